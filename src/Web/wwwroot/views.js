// What each view runs, and what it makes of the result.
import { element, listing, outline, page, picture, smallestCase, verdict } from "./render.js";
import { Exit, FIGURE } from "./runner.js";
import { FILE_NAMES } from "./texts.js";

const SIZES = [3, 4, 6, 8, 12, 16, 24];
const MOST_TEXT = 1_000_000, MOST_HTML = 50_000_000;

/** A field that is left at the program's default is empty, and gives no option. */
const option = (name, value) => (value ? [`--${name}`, value] : []);
const limit = fields => option("time-limit", `${fields.seconds}s`);
const search = fields => [...option("objective", fields.objective), ...option("encoding", fields.encoding)];

function compare(fields, paths) {
  const rest = [...option("encoding", fields.encodings), ...option("solver", fields.solver), ...option("time-limit", `${fields.each}s`), "--format", "html"];
  if (fields.over === "problem") return [["compare", ...paths, ...rest]];
  return [...SIZES.map(size => ["generate", "--blocks", `${size}`, "--count", "1", "-o", "sizes"]), ["compare", "sizes", ...rest]];
}

function clauses(fields, paths) {
  const start = ["encode", ...paths, ...option("encoding", fields.encoding), ...option("moves", fields.k)];
  return ["text", "model"].map(format => [...start, "--format", format]);
}

/** The verdict comes first, and then the axioms, folded. */
function clausesWithVerdict({ outputs: [text, model] }) {
  if (!model) return [element("p", { className: "panel" }, "It is not known whether this formula is satisfiable."), outline(text, 0)];
  const [answer, ...lines] = model.trimEnd().split("\n");
  return [verdict(answer, answer.startsWith("satisfiable"), listing(lines.map(line => line.trim()))), outline(text, 0)];
}

const watch = ({ traced, conflict }) => [...option("solver", traced), "--figure", FIGURE, ...(traced ? option("conflict", conflict) : [])];

/** The menu of questions has the words that follow "plan logic". */
function logic(fields) {
  const [command, ...flags] = fields.question.split(" ");
  return [["logic", command, FILE_NAMES.formula, ...flags, ...(command === "sat" ? watch(fields) : [])]];
}

/** A table's rows scroll sideways, as its columns would be lost if they wrapped. */
function logicResult({ outputs: [text], figure }, { question }) {
  const className = question.startsWith("table") ? "panel scrolls unwrapped" : "panel";
  return [element("div", { className }, listing(text.trimEnd().split("\n"))), ...picture(figure)];
}

const asPage = { mostOutput: MOST_HTML, render: ({ outputs }) => page(outputs.at(-1)) };

// A view's blame is an editor, and a pattern that finds in the output the number of the line to mark there.
export const views = {
  plan: {
    ...asPage,
    commands: (fields, paths) => [[...paths, ...search(fields), ...option("solver", fields.solver), "--explain", ...limit(fields), "--format", "html"]],
  },
  clauses: { mostOutput: MOST_TEXT, commands: clauses, render: clausesWithVerdict },
  trace: {
    mostOutput: MOST_TEXT,
    commands: (fields, paths) => [[...paths, ...search(fields), fields.detail === "all" ? "--trace-all" : "--trace", ...watch(fields), ...limit(fields)]],
    render: ({ outputs: [text], figure }) => [...picture(figure), outline(text)],
  },
  compare: { ...asPage, commands: compare },
  check: {
    mostOutput: MOST_TEXT,
    commands: (fields, paths) => (fields.plan.trim() ? [["validate", ...paths, FILE_NAMES.plan, ...option("steps", fields.steps), ...limit(fields)]] : []),
    render: ({ outputs: [text], exit }) => [verdict(text.trimEnd(), exit === Exit.yes)],
    blame: { editor: "plan", pattern: /^invalid: step \d+ \(line (\d+)\)/ },
  },
  verdict: {
    mostOutput: MOST_TEXT,
    commands: (fields, paths, axiomsPath) => [["check-encoding", axiomsPath, ...limit(fields)]],
    render: ({ outputs: [text], exit }) => smallestCase(text, exit),
    blame: { editor: "axioms", pattern: /^(?:wrong|pruned): .*?\(line (\d+)\)/ },
  },
  logic: {
    mostOutput: MOST_TEXT,
    commands: logic,
    render: logicResult,
  },
};

/** The commands as one would type them. Those that differ only in a size become a loop. */
export function commandLines(commands) {
  const lines = commands.map(args => ["plan", ...args].join(" "));
  return lines.length < SIZES.length ? lines : [`for n in ${SIZES.join(" ")}; do ${lines[0].replace(/\d+/, "$n")}; done`, lines.at(-1)];
}
