// Every change to the page's fields is told to this, which keeps it for Undo, in the history and over a reload.
import { Edits } from "./edits.js";
import { allTabs, thisTab } from "./storage.js";
import { TEXTS, differ, pick } from "./texts.js";
import { Undo } from "./undo.js";

const VERSION = 2;

export class Work {
  #undo = new Undo();
  #fields;
  #isInHistory = true;

  /** Whether a text has changed since the last save. */
  #isEdited = false;

  edits;

  constructor(exampleTexts) {
    this.edits = new Edits(exampleTexts);
    // A state without a version is from before the history, and may hold the only copy of a text, also as its draft.
    const old = [allTabs.get(), thisTab.get()].filter(state => state && !state.version);
    for (const fields of old.flatMap(state => [state.fields, state.draft]).filter(Boolean))
      for (const name of TEXTS) this.edits.keep(name, fields);
  }

  /** Each tab keeps its own fields, and a new tab starts from those that were last edited in any. */
  load() {
    return (thisTab.get() ?? allTabs.get())?.fields ?? {};
  }

  /** Returns whether the browser has kept everything. */
  save(fields) {
    const state = { version: VERSION, fields: (this.#fields = fields) }, latest = allTabs.get()?.fields;
    // What an older release stored lacks the texts of newer editors.
    if (this.#isEdited || !differ({ ...fields, ...latest }, fields)) allTabs.set(state);
    this.#isEdited = false;
    return thisTab.set(state) && this.#isInHistory;
  }

  /** The kind is the event's inputType. */
  typed(name, fields, kind, caret) {
    this.#undo.type(name, this.#fields[name], fields[name], kind, caret);
    this.#keep(name, this.#fields, fields);
  }

  replaced(before, after) {
    const changed = Object.keys(before).filter(name => before[name] !== after[name]);
    if (changed.length === 0) return;
    const names = ["language", ...changed];
    this.#undo.replace(pick(before, names), pick(after, names));
    this.#keep(null, before, after);
  }

  /** Undoes or redoes a step. Returns the new fields, and the editor's name if the step was typing; or null. */
  move(isBack, before) {
    const step = this.#undo.move(isBack);
    if (!step) return null;
    const fields = { ...before, ...step.fields };
    this.#keep(step.name, before, fields);
    return { name: step.name, fields };
  }

  #keep(typedIn, before, after) {
    this.#isEdited = true;
    this.#isInHistory = !typedIn || this.edits.type(typedIn, before, after);
    if (typedIn) return;
    for (const name of TEXTS) if (before[name] !== after[name]) this.edits.close(name, before);
  }
}
