import { FILE_NAMES, differ, showing } from "./texts.js";

const LONGEST_EXCERPT = 50;
const WHEN = new Intl.DateTimeFormat("en", { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit", hourCycle: "h23" });

/** The menu of the user's edits and the examples. An entry stands for the fields that it sets. */
export class Menu {
  #select;
  #examples;
  #edits = [];

  constructor(select, examples) {
    this.#select = select;
    this.#examples = examples;
    const paths = Object.keys(examples).filter(path => !path.endsWith("/domain.pddl")).sort(new Intl.Collator("en", { numeric: true }).compare);
    for (const path of paths) {
      const group = select.querySelector(`#${path.split(".").at(-1)}-examples`);
      group.append(new Option(path.replace(/^\w+\/|(\/problem)?\.\w+$/g, ""), path));
    }
  }

  fieldsOf(value) {
    if (!(value in this.#examples)) return this.#edits.find(edit => edit.key === value)?.fields;
    if (value.endsWith(".axioms")) return { ...showing("axioms"), axioms: this.#examples[value] };
    return value.endsWith(".pddl")
      ? { language: "pddl", domain: this.#examples[value.replace(/[^/]*$/, "domain.pddl")], problem: this.#examples[value] }
      : { language: "yaml", yaml: this.#examples[value] };
  }

  /** The chosen entry stays chosen while the page shows it, as the arrow keys go on from there. */
  show(edits, fields) {
    const chosen = this.#select.value, group = this.#select.querySelector("#edits");
    this.#edits = edits;
    group.replaceChildren(...edits.map(edit => new Option(labelOf(edit), edit.key)));
    group.hidden = edits.length === 0;
    const isShown = value => {
      const entry = this.fieldsOf(value);
      return entry && !differ(entry, fields, Object.keys(entry).filter(name => name !== "view"));
    };
    this.#select.value = [chosen, ...Object.keys(this.#examples)].find(isShown) ?? "";
  }
}

function labelOf({ name, time, fields }) {
  const words = fields[name].trim().slice(0, 4 * LONGEST_EXCERPT).replace(/\s+/g, " ");
  return `${FILE_NAMES[name]}, ${WHEN.format(time)}: ${words.length > LONGEST_EXCERPT ? `${words.slice(0, LONGEST_EXCERPT)}…` : words}`;
}
