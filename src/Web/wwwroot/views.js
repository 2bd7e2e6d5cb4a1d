// What each view runs, and how it shows what was printed. Users' text reaches the page through textContent only.
const SIZES = [3, 4, 6, 8, 12, 16, 24];
const MOST_TEXT = 1_000_000, MOST_HTML = 50_000_000, MOST_OPEN_LINES = 400;
const FIT_TO_FRAME = `<style>
body { display: flex; flex-direction: column; padding: 2px 0; }
#why, #legend, #moves { order: 1; }
#now, #goal { max-height: 62vh; }
h1 { font-size: 18px; }
h2 { margin-top: 10px; }
table { font-size: 13px; }
.panels:has(.plot) { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)); gap: 0 10px; max-width: none; }
@media (min-width: 560px) { .panels { display: flex; } }
</style>`;

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A field that is left at the program's default is empty, and gives no option. */
const option = (name, value) => (value ? [`--${name}`, value] : []);
const limit = fields => option("time-limit", `${fields.seconds}s`);
const search = fields => [...option("objective", fields.objective), ...option("encoding", fields.encoding)];

function compare(fields, paths) {
  const rest = [...option("encoding", fields.encodings), ...option("solver", fields.solver), ...option("time-limit", `${fields.each}s`), "--format", "html"];
  if (fields.over === "problem") return [["compare", ...paths, ...rest]];
  return [...SIZES.map(size => ["generate", "--blocks", `${size}`, "--count", "1", "-o", "sizes"]), ["compare", "sizes", ...rest]];
}

/** The program's own page, in a frame that can reach nothing of this one. */
function page(html) {
  if (!html.trimEnd().endsWith("</html>")) return [];
  return [element("iframe", { title: "The result", sandbox: "allow-scripts", srcdoc: html + FIT_TO_FRAME })];
}

/** Folds each run of indented lines under the line before it. */
function outline(text) {
  let room = MOST_OPEN_LINES;
  return text.trimEnd().split(/\n+(?=\S)/).map(part => {
    const [heading, ...lines] = part.split("\n");
    if (lines.length === 0) return element("p", {}, heading);
    const [, title, sentence] = heading.match(/^([^:]*:?)(.*)/s);
    const body = element("pre", { tabIndex: 0 }, lines.map(line => line.slice(2)).join("\n"));
    return element("details", { open: (room -= lines.length) >= 0 }, element("summary", {}, element("b", {}, title), sentence), body);
  });
}

const verdict = (text, exit) => element("p", { className: `panel verdict ${exit === 0 ? "valid" : "invalid"}` }, text);

/** The check of an encoding: its verdict, and a panel for each paragraph that follows. The scenes stand in a row. */
function smallestCase(text, exit) {
  const [reason, ...rest] = text.split("\n");
  // A blank line ends a paragraph, unless it follows a heading.
  const paragraphs = rest.join("\n").trim().replace(/:\n\n/, ":\n").split(/\n\n+/);
  const panels = paragraphs.filter(Boolean).map(paragraph => {
    const [heading, ...lines] = paragraph.split("\n");
    if (heading.startsWith("Tried:")) return element("p", { className: "aside" }, heading);
    const className = heading.endsWith(":") ? "panel" : "panel scene";
    return element("div", { className }, element("b", {}, heading), element("pre", {}, lines.join("\n")));
  });
  return [verdict(reason, exit), element("div", { className: "case" }, ...panels)];
}

const asPage = { mostOutput: MOST_HTML, render: page };
const asOutline = { mostOutput: MOST_TEXT, render: text => [element("div", { className: "panel outline" }, ...outline(text))] };

// A view's blame is an editor, and a pattern that finds in the output the number of the line to mark there.
export const views = {
  plan: {
    ...asPage,
    commands: (fields, paths) => [[...paths, ...search(fields), ...option("solver", fields.solver), "--explain", ...limit(fields), "--format", "html"]],
  },
  clauses: {
    ...asOutline,
    commands: (fields, paths) => [["encode", ...paths, ...option("encoding", fields.encoding), ...option("moves", fields.k), "--format", "text"]],
  },
  trace: {
    ...asOutline,
    commands: (fields, paths) => [[...paths, ...search(fields), fields.detail === "all" ? "--trace-all" : "--trace", ...limit(fields)]],
  },
  compare: { ...asPage, commands: compare },
  check: {
    mostOutput: MOST_TEXT,
    commands: (fields, paths) => (fields.plan.trim() ? [["validate", ...paths, "my.plan", ...limit(fields)]] : []),
    render: (text, exit) => [verdict(text.trimEnd(), exit)],
    blame: { editor: "plan", pattern: /^invalid: step \d+ \(line (\d+)\)/ },
  },
  verdict: {
    mostOutput: MOST_TEXT,
    commands: (fields, paths, axiomsPath) => [["check-encoding", axiomsPath, ...limit(fields)]],
    render: smallestCase,
    blame: { editor: "axioms", pattern: /^(?:wrong|pruned): .*?\(line (\d+)\)/ },
  },
};

/** The commands as one would type them. Those that differ only in a size become a loop. */
export function commandLines(commands) {
  const lines = commands.map(args => ["plan", ...args].join(" "));
  return lines.length < 2 ? lines : [`for n in ${SIZES.join(" ")}; do ${lines[0].replace(/\d+/, "$n")}; done`, lines.at(-1)];
}
