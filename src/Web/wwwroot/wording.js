// The program's messages name flags and commands. The page has controls for those, and names them instead.
const IN_MESSAGES = [
  [/Try --encoding ([\w-]+)/g, "Choose the encoding $1"],
  [/Try --tseitin/g, "Choose “Tseitin’s clauses”"],
  [/Try --count/g, "Choose “the number of models”"],
  [/--steps forall or --steps exists/g, "“forall” or “exists” under Steps"],
  [/--steps (?=needs|cannot)/g, "a check of parallel steps "],
  [/--steps (?=takes|would)/g, "this view "],
  [/run plan check-encoding \S+/g, "choose “Check my axioms”"],
  [/plan check-encoding says/g, "“Check my axioms” says"],
  [/ The plan comes last: plan validate .*/g, ""],
  [/^plan: validate wants a clean plan.*/gm, "Write only the steps, each on its own line."],
];

// A result holds the user's names, so only our own lines are changed there.
const IN_RESULTS = [
  [/^(  … \S+ more steps?; )--trace-all shows them$/gm, "$1“every step” shows them"],
  [/^(\S+ encoding: )satisfiable exactly when/, "$1this formula has a model exactly when"],
  [/run plan check-encoding my\.axioms/g, "choose “Check my axioms”"],
];

const reword = table => text => table.reduce((all, [pattern, words]) => all.replace(pattern, words), text);

export const inMessages = reword(IN_MESSAGES), inResults = reword(IN_RESULTS);
