// Each tab keeps its own edits, and a new tab starts from the latest of any.
const KEY = `plan playground ${new URL(".", location).pathname}`;
const STORES = ["sessionStorage", "localStorage"];

/** Returns whether a reload will find it. A browser may forbid storage, or have no room. */
export function save(state) {
  return STORES.map(store => attempt(() => (window[store].setItem(KEY, JSON.stringify(state)), true)))[0] ?? false;
}

export const load = () => STORES.map(store => attempt(() => JSON.parse(window[store].getItem(KEY)))).find(Boolean);

function attempt(work) {
  try {
    return work();
  } catch {
    return null;
  }
}
