// The lesson, as docs/lesson.md has it. Each of its commands becomes a button, which stands for settings of the page.
import { element } from "./render.js";

const FIELD_OF_FLAG = { encoding: "encoding", moves: "k", objective: "objective", conflict: "conflict" };
const FIRST_AXIOMS = "problems/axioms/no-frame.axioms";
const VIEW_OF_COMMAND = { encode: "clauses", compare: "compare", "check-encoding": "verdict" };

/**
 * @param press gets a function that makes a command's fields from those of an example and the student's own axioms, if any; and
 * how the heading begins of the part that the lesson looks at, if it picks one out.
 */
export function showLesson(pane, html, press) {
  const lesson = new DOMParser().parseFromString(html, "text/html").body;
  // The rest of the manual is not in the page.
  for (const link of lesson.querySelectorAll("a")) link.replaceWith(...link.childNodes);
  for (const block of lesson.querySelectorAll(".language-console")) {
    const examples = block.textContent.split(/^\$ /m).slice(1).map(example => {
      const [line, ...output] = example.trimEnd().split("\n");
      const onclick = () => press(context => fieldsOf(line, context), line.match(/\| (?:grep|sed) [^']*'\/?\^([^'/]+)/)?.[1]);
      return element("div", { className: "example" }, element("button", { onclick }, line), element("pre", {}, output.join("\n")));
    });
    block.parentElement.replaceWith(...examples);
  }
  pane.replaceChildren(...lesson.childNodes);
}

async function textOf(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${response.url} could not be fetched`);
  return response.text();
}

async function fieldsOf(line, { fieldsOfExample, axioms }) {
  // The lesson starts its own axioms from one file, and then adds another.
  if (line.includes("my.axioms")) axioms ??= await textOf(FIRST_AXIOMS);
  if (/^(cp|tee) /.test(line)) {
    const text = await textOf(line.match(/problems\/\S+\.axioms/)[0]), before = line.startsWith("tee") ? axioms.replace(text, "") : "";
    return { ...fieldsOfExample("problems/sussman.yaml"), view: "clauses", k: "3", encoding: "my.axioms", axioms: before + text };
  }
  // The page draws problems of growing size only as a part of comparing on them.
  if (line.includes("plan generate")) line = "plan compare sizes --time-limit 0.2";
  const words = line.split(" | ")[0].split(" ").slice(1);
  const valueOf = flag => (words.includes(`--${flag}`) ? words[words.indexOf(`--${flag}`) + 1] : "");
  const problem = words.find(word => word.startsWith("problems/")), isTraced = /--trace|--figure/.test(line);
  const view = VIEW_OF_COMMAND[words[0]] ?? (isTraced ? "trace" : "plan");
  // As on the command line, a trace is of dpll unless it says otherwise, and a figure alone is of cdcl.
  const traced = line.includes("--trace") ? valueOf("solver").replace("dpll", "") : isTraced ? "cdcl" : "";
  const fields = { ...(problem && fieldsOfExample(problem)), view, traced, ...(axioms && { axioms }) };
  if (view === "compare") return { ...fields, encodings: valueOf("encoding"), over: problem ? "problem" : "sizes", each: valueOf("time-limit") || "1" };
  for (const [flag, field] of Object.entries(FIELD_OF_FLAG)) if (valueOf(flag)) fields[field] = valueOf(flag);
  return fields;
}
