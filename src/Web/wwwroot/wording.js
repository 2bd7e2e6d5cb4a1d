// The program's messages name flags and commands. The page has controls for those, and names them instead.
const IN_PAGE = [
  [/Try --encoding ([\w-]+)/g, "Choose the encoding $1"],
  [/Try --tseitin/g, "Choose “Tseitin’s clauses”"],
  [/Try --count/g, "Choose “the number of models”"],
  [/--trace-all shows them/g, "“every step” shows them"],
  [/--steps forall or --steps exists/g, "“forall” or “exists” under Steps"],
  [/--steps (?=needs|cannot)/g, "a check of parallel steps "],
  [/--steps (?=takes|would)/g, "this view "],
  [/run plan check-encoding \S+/g, "choose “Check my axioms”"],
  [/plan check-encoding says/g, "“Check my axioms” says"],
  [/ The plan comes last: plan validate .*/g, ""],
  [/^plan: validate wants a clean plan.*/gm, "Write only the steps, each on its own line."],
  [/encoding: satisfiable exactly when/g, "encoding: this formula has a model exactly when"],
];

export const inPage = text => IN_PAGE.reduce((all, [pattern, words]) => all.replace(pattern, words), text);
