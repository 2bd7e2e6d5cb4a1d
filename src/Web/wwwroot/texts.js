// The texts that can be edited, by the names of their fields.
export const FILE_NAMES = {
  yaml: "problem.yaml", domain: "domain.pddl", problem: "problem.pddl", plan: "my.plan", axioms: "my.axioms",
  formula: "formula.txt",
};
export const TEXTS = Object.keys(FILE_NAMES);

export const problemTexts = language => (language === "pddl" ? ["domain", "problem"] : ["yaml"]);
export const pick = (fields, names) => Object.fromEntries(names.map(name => [name, fields[name]]));
export const differ = (one, other, names = TEXTS) => names.some(name => one[name] !== other[name]);

/** The settings under which a text's editor is on the screen. */
export function showing(name) {
  if (name === "plan") return { view: "check" };
  if (name === "formula") return { view: "logic" };
  if (name === "axioms") return { encoding: FILE_NAMES.axioms };
  return { language: name === "yaml" ? "yaml" : "pddl" };
}

/** Whether the editor of axioms is on the screen. As an encoding, its text goes by the name of its file. */
export function showsAxioms({ view, encoding, encodings }) {
  const isCompared = view === "compare" && encodings.split(",").includes(FILE_NAMES.axioms);
  return view === "verdict" || (encoding === FILE_NAMES.axioms && view !== "logic") || isCompared;
}

/** The one stretch in which two texts differ: where it starts, and its length in each. */
export function difference(before, after) {
  const shorter = Math.min(before.length, after.length);
  let start = 0, tail = 0;
  while (start < shorter && before[start] === after[start]) start++;
  while (start + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start, removed: before.length - start - tail, inserted: after.length - start - tail };
}
