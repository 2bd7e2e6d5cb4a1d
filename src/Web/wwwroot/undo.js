// Undo and redo for all editors. The browser's own does not see a text that a script sets, and then applies its older
// steps to that text. A step is { before, after }, each with the fields to set; one of typing also has its editor's name.
import { difference, showing } from "./texts.js";

const MOST_STEPS = 500;

export class Undo {
  #done = [];
  #undone = [];

  /** The step that the next key joins, if it is of the same kind and goes on from the same place. */
  #run;

  replace(before, after) {
    this.#add({ before, after });
  }

  /** The kind is the event's inputType, and the caret is where the key has left it. */
  type(name, before, after, kind, caret) {
    const { removed, inserted } = difference(before, after), run = this.#run;
    const goesOn = run?.name === name && run.kind === kind && run.caret === caret - inserted + removed;
    if (goesOn && removed + inserted === 1) {
      run.after[name] = after;
      run.caret = caret;
      return;
    }
    const step = { name, kind, caret, before: { ...showing(name), [name]: before }, after: { ...showing(name), [name]: after } };
    this.#add(step);
    this.#run = step;
  }

  /** Takes a step back or forward, and returns { name, fields } to set; or nothing at the end. */
  move(isBack) {
    const [from, to] = isBack ? [this.#done, this.#undone] : [this.#undone, this.#done];
    const step = from.pop();
    if (!step) return null;
    to.push(step);
    this.#run = null;
    return { name: step.name, fields: isBack ? step.before : step.after };
  }

  #add(step) {
    this.#done = [...this.#done, step].slice(-MOST_STEPS);
    this.#undone = [];
    this.#run = null;
  }
}

/** Calls move(isBack) in place of the browser's undo and redo, from the keys or from a menu. */
export function onUndo(move) {
  document.addEventListener("keydown", event => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    // On a keyboard without Latin letters, shortcuts go by the key's position.
    const letter = /^\p{ASCII}+$/u.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", "");
    if (letter !== "Z" && !(letter === "Y" && event.ctrlKey)) return;
    event.preventDefault();
    move(letter === "Z" && !event.shiftKey);
  });
  document.addEventListener("beforeinput", event => {
    if (!event.inputType.startsWith("history")) return;
    event.preventDefault();
    move(event.inputType === "historyUndo");
  });
}
