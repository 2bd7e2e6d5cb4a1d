// The history of each editor. An edit is { name, time, fields }: the editor's name, and its text among the fields that
// it was written for, such as a problem's domain. Each edit has its own key, so that no tab writes over another's.
import { allTabs } from "./storage.js";
import { TEXTS, difference, pick, problemTexts, showing } from "./texts.js";

const EDIT = " edit ", GIVEN = " given";
const MOST_EDITS = 10, MOST_GIVEN = 200, LARGE = 100_000;

const sizeOf = edit => Object.values(edit.fields).reduce((sum, text) => sum + text.length, 0);

export class Edits {
  #examples;

  /** By editor, the key of the edit that typing in this tab updates. */
  #open = {};

  constructor(exampleTexts) {
    this.#examples = new Set(exampleTexts);
  }

  /** Those of all tabs, newest first, each with its key. */
  list() {
    const all = stored();
    const latest = TEXTS.flatMap(name => all.filter(edit => edit.name === name).slice(0, MOST_EDITS));
    return all.filter(edit => latest.includes(edit));
  }

  /** Notes texts that nobody typed here, from a link or a random problem. They never become edits. */
  give(fields) {
    const prints = TEXTS.filter(name => fields[name]).map(name => fingerprint(fields[name].replace(/\r\n?/g, "\n")));
    allTabs.set([...new Set([...prints, ...(allTabs.get(GIVEN) ?? [])])].slice(0, MOST_GIVEN), GIVEN);
  }

  /** Follows typing, and returns whether the browser kept it. Removing most of a text at once starts another edit. */
  type(name, before, after) {
    if (difference(before[name], after[name]).removed > Math.max(1, before[name].length / 2)) this.close(name, before);
    const key = (this.#open[name] ??= newKey());
    if (this.#isNew(name, after[name], key)) return store(key, name, after);
    allTabs.remove(key);
    return true;
  }

  /** To be called when a text is replaced. Another tab may have taken its edit further, so it may need keeping again. */
  close(name, fields) {
    this.#open[name] = null;
    if (!stored().some(edit => edit.fields[name] === fields[name])) this.keep(name, fields);
  }

  keep(name, fields) {
    if (this.#isNew(name, fields[name])) store(newKey(), name, fields);
  }

  #isNew(name, text, ownKey) {
    if (!text?.trim() || this.#examples.has(text) || allTabs.get(GIVEN)?.includes(fingerprint(text))) return false;
    return !this.list().some(edit => edit.key !== ownKey && edit.name === name && edit.fields[name] === text);
  }
}

function stored() {
  const edits = allTabs.namesFrom(EDIT).sort().map(key => ({ ...allTabs.get(key), key }));
  return edits.filter(edit => typeof edit.fields?.[edit.name] === "string").sort((one, other) => other.time - one.time);
}

const newKey = () => EDIT + crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Axioms and formulas belong to no one problem, so they come back without one. */
function fieldsToKeep(name, fields) {
  if (name === "axioms" || name === "formula") return { ...showing(name), [name]: fields[name] };
  const settings = { language: fields.language, ...showing(name) };
  return { ...settings, ...pick(fields, [name, ...problemTexts(settings.language)]) };
}

function store(key, name, fields) {
  const edit = { name, time: Date.now(), fields: fieldsToKeep(name, fields) };
  // One more is stored than is listed, so that a key that is typed in an example and taken back pushes nothing out.
  for (const old of stored().filter(each => each.name === name && each.key !== key).slice(MOST_EDITS)) allTabs.remove(old.key);
  while (!allTabs.set(edit, key)) {
    // A few huge texts would otherwise fill the storage for good.
    const huge = stored().findLast(each => each.key !== key && sizeOf(each) > LARGE);
    if (!huge) return false;
    allTabs.remove(huge.key);
  }
  return true;
}

/** A polynomial hash, with a modulus so small that every product is exact in a double. */
function fingerprint(text) {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (hash * 65_599 + text.charCodeAt(index)) % (2 ** 36 - 5);
  return hash;
}
