"use strict";
// Plays the plan in #data. A spot is [column, height]; the heights TRAY and HAND are those of Stage.cs.
// A step is [block, column, height], where the block is -1 if none moves, and the column of a held block is its arm.
// Names reach the page through textContent only.
const TRAY = -1, HAND = -2;
const byId = id => document.getElementById(id);
const { names, start, steps, sizes, arms, captions, places, ceilings, goal, marks } = JSON.parse(byId("data").textContent);
const most = (items, measure) => items.reduce((best, item) => Math.max(best, measure(item)), 0);

// How many moves are made at each stop of the player. Those of one parallel step are made together.
const stops = [0];
for (const size of sizes ?? steps.map(() => 1)) stops.push(stops.at(-1) + size);
const LAST = stops.length - 1;
const movedBetween = (from, to) => steps.slice(stops[from], stops[to]).map(([block]) => block).filter(block => block >= 0);

const movesOf = names.map(() => []);
steps.forEach(([block], index) => movesOf[block]?.push(index));
// A pick and its put are one move.
const timesMoved = movesOf.map(moves => moves.filter((index, nth) => steps[index][2] !== HAND || nth === moves.length - 1).length);
const towerOf = new Map(goal.flatMap((tower, index) => tower.blocks.map(block => [block, index])));
const spots = start.concat(steps.map(step => step.slice(1)));

// Sizes, in the pictures' own units. Tall stacks get flat blocks.
const LONGEST_LABEL = 14, LETTER = 8.5, MARGIN = 6;
const rows = Math.max(1 + most(spots, spot => spot[1]), most(goal, tower => tower.blocks.length + 1), most(ceilings, Number));
const labels = names.map(shorten);
const W = Math.max(36, LETTER * most(labels.concat(places.map(shorten)), widthOf) + 8), H = rows > 12 ? 17 : 34, PITCH = W + 5;
const columns = places.length || Math.max(3, arms, 1 + most(spots, ([column, height]) => (height >= 0 ? column : 0)));
const trayRows = most(spots, ([column, height]) => (height === TRAY ? 1 + Math.floor(column / columns) : 0));
const ARM = arms > 1 ? 14 : 0, across = Math.max(columns, arms);
const FLOOR = ARM + (rows + 1) * H + MARGIN, TRAY_TOP = FLOOR + 28;
const HEIGHT = trayRows > 0 ? TRAY_TOP + trayRows * (H + 3) : FLOOR + (places.length > 0 ? 26 : 8);

function widthOf(text) {
  return [...text].reduce((sum, letter) => sum + (letter.codePointAt(0) >= 0x1100 && letter !== "…" ? 1.8 : 1), 0);
}

function shorten(name) {
  const letters = [...name], half = LONGEST_LABEL / 2;
  return letters.length <= LONGEST_LABEL ? name : [...letters.slice(0, half - 1), "…", ...letters.slice(-half)].join("");
}

function pointOf([column, height]) {
  if (height === HAND) return [MARGIN + ((across - arms) / 2 + column) * PITCH, ARM];
  if (height === TRAY) return [MARGIN + (column % columns) * PITCH, TRAY_TOP + Math.floor(column / columns) * (H + 3)];
  return [MARGIN + column * PITCH, FLOOR - (height + 1) * H];
}

const translate = ([x, y]) => `translate(${x}px, ${y}px)`;

function add(parent, tag, attributes, text) {
  const element = parent.appendChild(document.createElementNS(byId("now").namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return element;
}

function drawTable(svg, columnCount) {
  const width = 2 * MARGIN + columnCount * PITCH - (PITCH - W);
  svg.setAttribute("viewBox", `0 0 ${width} ${HEIGHT}`);
  svg.style.setProperty("--width", `${width}px`);
  svg.closest("figure").style.flexGrow = width;
  add(svg, "rect", { class: "table", y: FLOOR, width, height: 6, rx: 2 });
}

// A place's name goes under its column, and its ceiling over it.
function drawPlace(svg, place, column) {
  const [x] = pointOf([column, 0]);
  if (ceilings[place] > 0) add(svg, "rect", { class: "table", x, y: FLOOR - ceilings[place] * H - 3, width: W, height: 2 });
  if (places.length > 0) add(svg, "text", { class: "note", x: x + W / 2, y: FLOOR + 16 }, place < 0 ? "any" : shorten(places[place]));
}

// A gripper that hangs from the top of the picture.
function drawArm(svg, arm) {
  const [x] = pointOf([arm, HAND]);
  add(svg, "path", { class: "table arm", d: `M${x + W / 2 - 2},0 h4 v${ARM - 4} h${W / 2} v12 h-2 v-8 h${-W} v8 h-2 v-12 h${W / 2} z` });
}

function drawBlock(svg, block, spot) {
  const group = add(svg, "g", { class: towerOf.has(block) ? "block" : "block free" });
  // Steps of the golden angle keep any number of hues apart.
  group.style.setProperty("--hue", 210 + 137.5 * (towerOf.get(block) ?? 0));
  group.style.transform = translate(pointOf(spot));
  add(group, "title", {}, names[block]);
  add(group, "rect", { y: 0.5, width: W, height: H - 1, rx: 3 });
  add(group, "text", { x: W / 2, y: H / 2 }, labels[block]);
  if (marks[block]) add(group, "circle", { class: marks[block], cx: 5.5, cy: 6, r: 3 });
  if (timesMoved[block] > 1) add(group, "path", { class: "twice", d: `M${W - 10},0.5 h10 v10 z` });
  return group;
}

function drawGoal() {
  const svg = byId("goal"), drawn = new Map();
  // A tower stands in its place, unless it has none or shares it: then it gets a column after the places.
  const shown = places.map((_, place) => place), taken = new Set();
  const columnOf = goal.map(({ place }) => (place >= 0 && !taken.has(place) && taken.add(place) ? place : shown.push(place) - 1));
  drawTable(svg, Math.max(2, shown.length));
  shown.forEach((place, column) => drawPlace(svg, place, column));
  goal.forEach(({ blocks, onTable, clear }, index) => {
    const column = columnOf[index];
    const base = onTable ? 0 : 1;
    blocks.forEach((block, height) => drawn.set(block, drawBlock(svg, block, [column, base + height])));
    if (!onTable) addNote("any", [column, 0]);
    if (clear) addNote("clear", [column, base + blocks.length]);
  });
  byId("goal-panel").hidden = goal.length === 0;
  return drawn;

  function addNote(text, spot) {
    const [x, y] = pointOf(spot);
    add(svg, "text", { class: "note", x: x + W / 2, y: y + H / 2 }, text);
  }
}

function listMoves() {
  const list = byId("moves");
  list.hidden = byId("controls").hidden = byId("legend").hidden = steps.length === 0;
  return captions.map((caption, index) => {
    const item = list.appendChild(document.createElement("li"));
    item.textContent = caption;
    item.classList.toggle("again", movedBetween(index, index + 1).some(block => timesMoved[block] > 1));
    item.onclick = () => jump(index + 1);
    return item;
  });
}

drawTable(byId("now"), across);
for (let arm = 0; arms > 1 && arm < arms; arm++) drawArm(byId("now"), arm);
ceilings.forEach((_, place) => drawPlace(byId("now"), place, place));
if (trayRows > 0) add(byId("now"), "text", { class: "note tray", x: MARGIN, y: FLOOR + 17 }, "also on the table:");
const blocks = start.map((spot, block) => drawBlock(byId("now"), block, spot));
const goalBlocks = drawGoal(), items = listMoves();
let position = 0, timer = null;

function spotOf(block, stop) {
  const last = movesOf[block].findLast(index => index < stops[stop]);
  return last === undefined ? start[block] : steps[last].slice(1);
}

function place(block) {
  blocks[block].style.transform = translate(pointOf(spotOf(block, position)));
  blocks[block].classList.toggle("pending", movesOf[block].at(-1) >= stops[position]);
}

function markLastMove(isMarked) {
  if (position === 0) return;
  const drawn = movedBetween(position - 1, position).flatMap(block => [blocks[block], goalBlocks.get(block)]);
  for (const element of [...drawn, items[position - 1]]) element?.classList.toggle("current", isMarked);
}

const duration = () => 700 / byId("speed").value;

// Up, across and down, in front of the other blocks.
function fly(block, from, to) {
  byId("now").appendChild(blocks[block]);
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const path = [from, [from[0], ARM], [to[0], ARM], to];
  blocks[block].animate(path.map(point => ({ transform: translate(point) })), { duration: 0.85 * duration(), easing: "ease-in-out" });
}

// When zoomed in, keeps the block of the last move in sight, in both pictures.
function follow() {
  const block = steps[Math.max(0, stops[position] - 1)]?.[0];
  for (const element of [blocks[block], goalBlocks.get(block)].filter(Boolean)) {
    const { e: x, f: y } = new DOMMatrix(element.style.transform), view = element.closest(".scrolls");
    view.scrollTo(x - view.clientWidth / 2, y - view.clientHeight / 2);
  }
}

const captionAt = stop => (stop === 0 ? "Start" : `${stop} of ${LAST}: ${captions[stop - 1]}`);

function show(target) {
  const before = position;
  for (const animation of document.getAnimations()) animation.finish();
  markLastMove(false);
  position = Math.max(0, Math.min(LAST, target));
  markLastMove(true);

  const moved = movedBetween(Math.min(before, position), Math.max(before, position));
  moved.forEach(place);
  if (Math.abs(position - before) === 1) moved.forEach(block => fly(block, pointOf(spotOf(block, before)), pointOf(spotOf(block, position))));
  follow();
  byId("slider").value = position;
  byId("caption").firstChild.textContent = captionAt(position);
}

function pause() {
  clearTimeout(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function play() {
  byId("play").textContent = "Pause";
  show(position === LAST ? 0 : position + 1);
  timer = setTimeout(position === LAST ? pause : play, duration());
}

function jump(target) {
  pause();
  show(target);
}

const actions = [
  { id: "first", key: "Home", run: () => jump(0) },
  { id: "back", key: "ArrowLeft", run: () => jump(position - 1) },
  { id: "play", key: " ", run: () => (timer === null ? play() : pause()) },
  { id: "next", key: "ArrowRight", run: () => jump(position + 1) },
  { id: "last", key: "End", run: () => jump(LAST) },
];
for (const { id, run } of actions) byId(id).onclick = run;
document.onkeydown = event => {
  const action = actions.find(({ key }) => key === event.key);
  if (!action || event.altKey || event.ctrlKey || event.metaKey || event.target.matches("select")) return;
  if (event.key === " " && event.target.matches("#zoom")) return;
  event.preventDefault();
  action.run();
};
byId("slider").max = LAST;
byId("slider").oninput = event => jump(event.target.valueAsNumber);
byId("speed").value = steps.length > 200 ? 10 : steps.length > 30 ? 3 : 1;
byId("zoom").onchange = event => {
  document.body.classList.toggle("zoomed", event.target.checked);
  follow();
};
byId("zoom").parentElement.hidden = columns < 16 && rows < 25;

// A line of the explanation picks out its blocks, under the pointer or with the focus.
for (const line of document.querySelectorAll("#why li")) {
  const pick = isPicked => () => {
    const picked = line.dataset.blocks.split(" ").filter(Boolean).map(Number);
    for (const element of picked.flatMap(block => [blocks[block], goalBlocks.get(block)])) element?.classList.toggle("picked", isPicked);
  };
  line.onmouseenter = line.onfocus = pick(true);
  line.onmouseleave = line.onblur = pick(false);
}

const twice = names.filter((_, block) => timesMoved[block] > 1);
const often = timesMoved.some(times => times > 2) ? "twice or more" : "twice";
byId("twice").textContent =
  twice.length === 0 ? "No block moves twice." : `Moved ${often}: ${twice.length > 8 ? `${twice.length} blocks` : twice.join(", ")}.`;
byId("caption").dataset.longest = stops.map((_, stop) => captionAt(stop)).reduce((best, each) => (widthOf(each) > widthOf(best) ? each : best));
names.forEach((_, block) => place(block));
show(0);
