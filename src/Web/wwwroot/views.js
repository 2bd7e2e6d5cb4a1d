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

const asPage = { mostOutput: MOST_HTML, render: page };
const asOutline = { mostOutput: MOST_TEXT, render: text => [element("div", { className: "panel outline" }, ...outline(text))] };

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
    render: (text, exit) => [element("p", { className: `panel verdict ${exit === 0 ? "valid" : "invalid"}` }, text.trimEnd())],
  },
};

/** The commands as one would type them. Those that differ only in a size become a loop. */
export function commandLines(commands) {
  const lines = commands.map(args => ["plan", ...args].join(" "));
  return lines.length < 2 ? lines : [`for n in ${SIZES.join(" ")}; do ${lines[0].replace(/\d+/, "$n")}; done`, lines.at(-1)];
}
