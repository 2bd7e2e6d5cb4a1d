// How what the program printed is shown. Users' text reaches the page through textContent only.
import { FIGURE } from "./runner.js";

const MOST_OPEN_LINES = 400;

// The explanation goes below the pictures, and so gets a button in sight that leads to it.
const FIT_TO_FRAME = `<style>
body { display: flex; flex-direction: column; padding: 2px 0; }
#why, #legend, #moves { order: 1; }
#now, #goal { max-height: 62vh; }
#summary button { margin-left: 8px; padding: 0 8px; color: var(--accent); }
h1 { font-size: 18px; }
h2 { margin-top: 10px; }
table { font-size: 13px; }
@media (min-width: 560px) { .panels { display: flex; } }
</style>
<script>
if (window.why) summary.append(Object.assign(document.createElement("button"), {
  textContent: why.firstChild.textContent + " ↓",
  onclick: () => scrollTo(0, why.offsetTop),
}));
</script>`;

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** The program's own page, in a frame that can reach nothing of this one. */
export function page(html) {
  if (!html.trimEnd().endsWith("</html>")) return [];
  return [element("iframe", { title: "The result", sandbox: "allow-scripts", srcdoc: html + FIT_TO_FRAME })];
}

/** Lines of code. One that is too long wraps, and hangs under its own start. */
export function listing(lines) {
  const list = element("div", { className: "listing" });
  for (const line of lines) {
    const row = list.appendChild(element("div", {}, line.trimStart()));
    row.style.setProperty("--indent", line.length - line.trimStart().length);
  }
  return list;
}

/** Folds each run of indented lines under the line before it. The first are open, as far as there is room. */
export function outline(text, room = MOST_OPEN_LINES) {
  const parts = text.trimEnd().split(/\n+(?=\S)/).map(part => {
    const [heading, ...lines] = part.split("\n");
    if (lines.length === 0) return element("p", {}, heading);
    const [, title, sentence] = heading.match(/^([^:]*:?)(.*)/s);
    const summary = element("summary", {}, element("b", {}, title), sentence);
    return element("details", { open: (room -= lines.length) >= 0 }, summary, listing(lines.map(line => line.slice(2))));
  });
  return element("div", { className: "panel outline" }, ...parts);
}

export const verdict = (text, isYes, ...more) => element("div", { className: `panel verdict ${isYes ? "valid" : "invalid"}` }, text, ...more);

/** As an image, in which nothing can run. */
export function picture(svg) {
  if (!svg) return [];
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`, image = element("img", { src, alt: "A figure of the solver’s search" });
  // Any smaller, and its text could not be read. It scrolls instead.
  image.onload = () => (image.style.minWidth = `${0.6 * image.naturalWidth}px`);
  return [element("figure", { className: "panel" }, element("div", { className: "scrolls", tabIndex: 0 }, image), element("a", { href: src, download: FIGURE }, "Save the figure"))];
}

/** The check of an encoding: its verdict, and a panel for each paragraph that follows. The scenes stand in a row. */
export function smallestCase(text, exit) {
  const [reason, ...rest] = text.split("\n");
  // A blank line ends a paragraph, unless it follows a heading.
  const paragraphs = rest.join("\n").trim().replace(/:\n\n/, ":\n").split(/\n\n+/);
  const panels = paragraphs.filter(Boolean).map(paragraph => {
    const [heading, ...lines] = paragraph.split("\n");
    if (heading.startsWith("Tried:")) return element("p", { className: "aside" }, heading);
    const className = heading.endsWith(":") ? "panel" : "panel scene";
    return element("div", { className }, element("b", {}, heading), element("pre", {}, lines.join("\n")));
  });
  return [verdict(reason, exit === 0), element("div", { className: "case" }, ...panels)];
}
