// What the browser keeps for this page, as JSON. A browser may forbid storage, or have no room.
const KEY = `plan playground ${new URL(".", location).pathname}`;

class Store {
  #area;

  /** What the browser refused lasts as long as the page. */
  #refused = new Map();

  constructor(area) {
    this.#area = area;
  }

  get(name = "") {
    return this.#refused.get(name) ?? this.#attempt(area => JSON.parse(area.getItem(KEY + name)));
  }

  /** Returns whether a reload will find it. */
  set(value, name = "") {
    const isKept = this.#attempt(area => (area.setItem(KEY + name, JSON.stringify(value)), true)) ?? false;
    if (isKept) this.#refused.delete(name);
    else this.#refused.set(name, value);
    return isKept;
  }

  remove(name) {
    this.#refused.delete(name);
    this.#attempt(area => area.removeItem(KEY + name));
  }

  namesFrom(prefix) {
    const keys = this.#attempt(Object.keys) ?? [];
    const names = keys.filter(key => key.startsWith(KEY)).map(key => key.slice(KEY.length));
    return [...new Set([...names, ...this.#refused.keys()])].filter(name => name.startsWith(prefix));
  }

  #attempt(work) {
    try {
      return work(window[this.#area]);
    } catch {
      return null;
    }
  }
}

export const thisTab = new Store("sessionStorage"), allTabs = new Store("localStorage");
