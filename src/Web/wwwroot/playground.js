// Ties the page together. All its state is the fields of one form, as text; links and storage hold those.
import { Editor } from "./editor.js";
import { showLesson } from "./lesson.js";
import { LinkError, pack, unpack } from "./link.js";
import { Menu } from "./menu.js";
import { element } from "./render.js";
import { Exit, Runner } from "./runner.js";
import { FILE_NAMES, TEXTS, differ, difference, problemTexts, showsAxioms } from "./texts.js";
import { onUndo } from "./undo.js";
import { commandLines, views } from "./views.js";
import { inMessages, inResults } from "./wording.js";
import { Work } from "./work.js";

const byId = id => document.getElementById(id);
const form = byId("form"), controls = form.elements, runner = new Runner();
const FIRST_EXAMPLES = ["problems/pddl/sussman.pddl", "problems/sussman.yaml"];
const FIRST_AXIOMS = "encodings/explanatory.axioms";
const CHANGED = "Changed. Press Run.";
const editors = Object.fromEntries(TEXTS.map(name => [name, new Editor(controls[name])]));
const boxes = () => [...byId("encodings").querySelectorAll("input")];
const namesInUse = () => problemTexts(controls.language.value);

let examples, stepless, defaults, menu, work;

function read() {
  const encodings = boxes().filter(box => box.checked).map(box => box.value).join(",");
  return { ...Object.fromEntries(new FormData(form)), encodings };
}

/** Sets the fields that it knows, and returns the names of those whose value the page does not offer. */
function write(fields) {
  const before = read();
  const names = Object.keys(before).filter(name => typeof fields[name] === "string");
  const refused = names.filter(name => {
    set(name, fields[name]);
    const isTaken = name in editors || (read()[name] === fields[name] && controls[name]?.validity?.valid !== false);
    if (!isTaken) set(name, before[name]);
    return !isTaken;
  });
  arrange();
  return refused;
}

function set(name, value) {
  if (name === "encodings") for (const box of boxes()) box.checked = value.split(",").includes(box.value);
  else controls[name].value = value;
  editors[name]?.refresh();
}

/** Shows the controls that belong to the language, the view and the encoding. */
function arrange() {
  const fields = read(), { view, language, encoding, question, traced } = fields;
  const isTraced = view === "trace" || (view === "logic" && question.startsWith("sat"));
  const chosen = [
    view,
    ...(view === "logic" ? [] : ["problem", language]),
    showsAxioms(fields) && "axioms",
    view === "clauses" && !stepless.includes(encoding) && "steps",
    isTraced && "traced",
    isTraced && traced === "cdcl" && "learning",
  ];
  for (const part of document.querySelectorAll("[data-for]")) part.hidden = !part.dataset.for.split(" ").some(word => chosen.includes(word));
  for (const name of [...namesInUse(), "axioms"]) byId(`${name}-file`).textContent = pathOf(name);
}

function remember() {
  if (!work.save(read())) notify("This browser cannot keep these edits, so they may be lost. Save the file.");
  listEdits();
}

const listEdits = () => menu.show(work.edits.list(), read());

/** Takes away all that was said about the fields as they were. */
function changed() {
  notify("");
  byId("messages").replaceChildren();
  for (const editor of Object.values(editors)) editor.unmark();
  byId("result").classList.add("stale");
  if (byId("stop").disabled) byId("status").textContent = CHANGED;
  arrange();
  remember();
}

/** As write, but what it replaces can be had back. */
function replace(fields) {
  const before = read(), refused = write(fields);
  work.replaced(before, read());
  changed();
  return refused;
}

function undoOrRedo(isBack) {
  const before = read(), step = work.move(isBack, before);
  if (!step) return;
  const { name, fields } = step;
  write(fields);
  changed();
  if (name) {
    const { start, inserted } = difference(before[name], fields[name]);
    editors[name].moveCaret(start + inserted);
  }
  if (!name || differ(before, fields, ["language", "view"])) run();
}

function notify(text, ...more) {
  byId("notice").hidden = !text;
  byId("notice-text").replaceChildren(text, ...more);
}

/** An example that has not been edited keeps its path, so that the command line works in the repository. */
function pathOf(name) {
  const isSame = path => examples[path] === controls[name].value && path.endsWith(".axioms") === (name === "axioms");
  return Object.keys(examples).find(isSame) ?? FILE_NAMES[name];
}

/**
 * The menus of encodings call the editor's axioms my.axioms, and a command line calls them by their path. An encoding
 * without steps takes no k, and any other needs one.
 */
function commandsOf(view, fields) {
  const path = pathOf("axioms"), withPath = name => fields[name].replace(FILE_NAMES.axioms, path);
  const k = stepless.includes(fields.encoding) ? "" : fields.k || "1";
  const named = { ...fields, k, encoding: withPath("encoding"), encodings: withPath("encodings") };
  return view.commands(named, namesInUse().map(pathOf), path);
}

function setBusy(isBusy) {
  const [from, to] = isBusy ? ["run", "stop"] : ["stop", "run"];
  const hadFocus = document.activeElement === byId(from);
  byId("stop").disabled = !isBusy;
  byId("result").ariaBusy = isBusy;
  if (hadFocus) byId(to).focus();
}

/** Runs commands on the editors' files, and shows their progress and their messages. */
async function execute(commands, mostOutput) {
  const named = [...[...namesInUse(), "axioms"].map(name => [pathOf(name), name]), [FILE_NAMES.plan, "plan"], [FILE_NAMES.formula, "formula"]];
  const files = Object.fromEntries(named.map(([path, name]) => [path, controls[name].value]));
  const editorOf = new Map(named.map(([path, name]) => [path, editors[name]]));
  const seconds = Math.max(Number(controls.seconds.value), controls.view.value === "compare" ? Number(controls.each.value) : 0);
  const start = performance.now(), fields = read();
  let progress = "";
  setBusy(true);
  byId("command").replaceChildren(...commandLines(commands).map(prompt));
  byId("status").textContent = "Running…";
  byId("messages").replaceChildren();
  const result = await runner.run({ files, commands, mostOutput, seconds, onProgress: line => (byId("status").textContent = progress = line) });
  if (!result) return null;
  setBusy(false);
  // Messages about a text that has been edited meanwhile may be mended already, and their lines have moved.
  if (differ(fields, read())) {
    byId("status").textContent = CHANGED;
    return { ...result, isStale: true };
  }
  const time = `${((performance.now() - start) / 1000).toFixed(2)} s`, isEmpty = !result.outputs.some(Boolean) && progress;
  byId("status").textContent = commands.length === 0 ? "Write a plan, and press Run." : `${endOf(result.exit)} ${time}${isEmpty ? `: ${progress}` : ""}`;
  for (const editor of Object.values(editors)) editor.unmark();
  byId("messages").replaceChildren(...inMessages(result.errors).split("\n").filter(Boolean).map(line => message(line, editorOf, result.exit)));
  if (result.exit === Exit.closedPipe)
    byId("messages").append(message(`The output is cut after ${mostOutput.toLocaleString("en")} characters. The command prints it all in a terminal.`, editorOf));
  return result;
}

/** A line that wraps between its words, and not at their hyphens. */
const prompt = line => element("div", {}, ...line.split(" ").flatMap(word => [" ", element("span", {}, word)]).slice(1));

function endOf(exit) {
  const words = { [Exit.interrupted]: "Stopped", [Exit.limit]: "Reached a limit", [Exit.badInput]: "Refused", [Exit.fault]: "Failed", [Exit.closedPipe]: "Cut short" };
  return exit in words ? `${words[exit]} after` : "Done in";
}

/** A message that names a line marks it, and leads there. */
function message(text, editorOf, exit) {
  const [, path, line, column, warning] = text.match(/^([^:]*):(\d+):(\d+): (warning:)?/) ?? [];
  const className = !warning && [Exit.badInput, Exit.fault].includes(exit) ? "message error" : "message";
  const editor = editorOf.get(path);
  if (!editor) return element("p", { className }, text);
  if (!warning) editor.mark(Number(line));
  return element("button", { type: "button", className, onclick: () => editor.goTo(Number(line), Number(column)) }, text);
}

async function run() {
  const fields = read(), view = views[fields.view];
  if (![controls.k, controls.conflict].every(input => input.parentElement.hidden || input.reportValidity())) return;
  byId("result").classList.add("stale");
  const result = await execute(commandsOf(view, fields), view.mostOutput);
  if (!result) return;
  const outputs = result.outputs.map(inResults);
  byId("result").replaceChildren(...(outputs.some(Boolean) ? view.render({ ...result, outputs }, fields) : []));
  byId("result").classList.toggle("stale", result.isStale === true);
  const wrongLine = !result.isStale && view.blame?.pattern.exec(outputs[0]);
  if (wrongLine) editors[view.blame.editor].mark(Number(wrongLine[1]));
}

async function drawProblem() {
  if (!byId("blocks").reportValidity()) return;
  const seed = `${1 + Math.floor(Math.random() * 9999)}`, isPddl = controls.language.value === "pddl";
  const result = await execute([["generate", "--blocks", byId("blocks").value, "--seed", seed, ...(isPddl ? ["--format", "pddl"] : [])]], views.plan.mostOutput);
  if (result?.exit !== Exit.yes) return;
  const fields = isPddl ? { ...menu.fieldsOf(FIRST_EXAMPLES[0]), problem: result.outputs[0] } : { yaml: result.outputs[0] };
  work.edits.give(fields);
  replace(fields);
  run();
}

/** A button of the lesson sets every control, so that it shows the same whatever was chosen before. */
async function followLesson(fieldsOf, heading) {
  byId("result").ariaBusy = true;
  const isOwn = pathOf("axioms") === FILE_NAMES.axioms;
  const fields = await fieldsOf({ fieldsOfExample: path => menu.fieldsOf(path), axioms: isOwn ? controls.axioms.value : null });
  work.edits.give(fields);
  replace({ ...defaults, plan: controls.plan.value, ...fields });
  await run();
  byId("result").scrollTop = 0;
  const parts = [...byId("result").querySelectorAll("details")], wanted = parts.find(part => part.textContent.startsWith(heading));
  if (heading && wanted) for (const part of parts) part.open = part === wanted;
  ((heading && wanted) || byId("result")).scrollIntoView({ block: "nearest" });
}

function toggleLesson() {
  byId("lesson").hidden = !byId("lesson").hidden;
  byId("open-lesson").ariaExpanded = !byId("lesson").hidden;
}

async function withLink(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notify(error.message);
  }
}

async function share() {
  const unused = ["yaml", "domain", "problem"].filter(name => !namesInUse().includes(name));
  if (controls.view.value !== "check") unused.push("plan");
  if (!showsAxioms(read())) unused.push("axioms");
  if (controls.view.value !== "logic") unused.push("formula");
  const address = new URL(location);
  address.hash = await pack(Object.fromEntries(Object.entries(read()).filter(([name]) => !unused.includes(name))));
  const isCopied = await navigator.clipboard?.writeText(address.href).then(() => true, () => false);
  const box = element("input", { id: "link", readOnly: true, value: address.href, ariaLabel: "The link" });
  notify(isCopied ? "Copied a link to this problem and view:" : "A link to this problem and view:", box);
  box.focus();
  box.select();
}

async function openLink() {
  const fragment = location.hash.slice(1);
  if (!fragment) return;
  // Otherwise a reload would open the link again, over any edits.
  history.replaceState(null, "", location.pathname + location.search);
  const fields = await unpack(fragment);
  work.edits.give(fields);
  const refused = replace({ ...defaults, ...fields });
  if (refused.length > 0) notify(`The link has settings that this page does not offer, and they were left out: ${refused.join(", ")}.`);
}

function download(name) {
  const href = URL.createObjectURL(new Blob([controls[name].value], { type: "application/octet-stream" }));
  element("a", { href, download: pathOf(name).split("/").at(-1) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

function fillMenus(listed) {
  const encoding = listed.encoding.map(value => (value === "FILE.axioms" ? FILE_NAMES.axioms : value));
  const choices = { ...listed, encoding };
  // The first entry of each menu is the program's default. That of the objective follows from the encoding.
  for (const [name, values] of Object.entries({ ...choices, objective: ["auto", ...choices.objective] }))
    controls[name].append(...values.map((value, index) => new Option(value, index ? value : "")));
  byId("encodings").append(...choices.encoding.slice(1).map(value => element("label", {}, element("input", { type: "checkbox", value }), value)));
}

function listen() {
  form.onsubmit = event => {
    event.preventDefault();
    run();
  };
  form.oninput = ({ target, inputType }) => {
    if (!(target.name in editors)) return;
    work.typed(target.name, read(), inputType, target.selectionEnd);
    changed();
  };
  form.onchange = ({ target }) => {
    if (target.name in editors || target.id === "blocks") return;
    if (target.name === "view") byId("result").replaceChildren();
    if (target.id === "examples") replace(menu.fieldsOf(target.value));
    else changed();
    run();
  };
  onUndo(undoOrRedo);
  onstorage = listEdits;
  document.onkeydown = event => {
    if (event.key === "Escape") byId("stop").click();
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || event.target.id === "blocks")) return;
    event.preventDefault();
    byId(event.target.id === "blocks" ? "random" : "run").click();
  };
  byId("stop").onclick = () => {
    byId("status").textContent = "Stopping…";
    runner.stop();
  };
  byId("open-lesson").onclick = toggleLesson;
  byId("random").onclick = drawProblem;
  byId("share").onclick = () => withLink(share);
  for (const button of document.querySelectorAll("[data-saves]")) button.onclick = () => download(button.dataset.saves);
  onhashchange = () => withLink(openLink).then(run);
}

async function start() {
  byId("dismiss").onclick = () => notify("");
  const menus = await runner.ready;
  ({ examples, stepless } = menus);
  menu = new Menu(byId("examples"), examples);
  work = new Work(Object.values(examples));
  fillMenus(menus.choices);
  showLesson(byId("lesson"), menus.lesson, (...pressed) => followLesson(...pressed).catch(error => notify(error.message)));
  byId("all").disabled = byId("open-lesson").disabled = false;
  for (const path of FIRST_EXAMPLES) write(menu.fieldsOf(path));
  write({ axioms: examples[FIRST_AXIOMS] });
  // A link leaves alone the problems, axioms and formula that it does not hold.
  defaults = Object.fromEntries(Object.entries(read()).filter(([name]) => name === "plan" || !TEXTS.includes(name)));
  write(work.load());
  remember();
  listen();
  await withLink(openLink);
  run();
}

start().catch(error => {
  byId("status").textContent = "";
  notify(`The planner could not be loaded: ${error.message}. Try a reload. It needs a browser with WebAssembly.`);
});
