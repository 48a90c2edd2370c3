"use strict";

const vertices = page.Vertices ?? [];
const edges = page.Edges ?? [];
const byId = (id) => document.getElementById(id);
const drawing = byId("drawing");

const labelWidth = 130, rowHeight = 26, radius = 11;
const mostColumns = 12; // that fit without scrolling
const byRank = new Map(vertices.map((v, i) => [v.Rank, i]));

// The layout of the current frame: the column of each vertex that is drawn.
let columns, columnWidth, baseline;
const centre = (i) => (columns.get(i) + 0.5) * columnWidth;
const isDrawn = (edge) => columns.has(edge.Earlier) && columns.has(edge.Later);
const arcHeight = (edge) => 38 * Math.sqrt(columns.get(edge.Later) - columns.get(edge.Earlier)) + 6;

const rows = [
  ["vertex", (v) => v.Name],
  ["rank", (v) => v.Rank],
  ["elimination time", (v, s) => s.Time],
  ["eliminator", (v, s) => s.Eliminator],
  ["announced", (v, s) => (s.Announced ? "yes" : "no")],
  ["queued", (v, s) => [s.Plus ? "(+)" : "", s.Minus ? "(−)" : ""].join(" ").trim()],
  ["influenced", (v) => (v.Influenced ? "yes" : "")],
  ...(page.HasShells ? [["shell", (v) => v.Shell]] : []),
];
const rowY = (row) => baseline + 34 + row * rowHeight;
const timeRow = 2;

// touched lists the vertices that matter to a step, the most telling first. The
// first step borrows those of seeding, and the last has those that changed in all.
function touched(step) {
  const isLast = step === page.Frames.length - 1;
  const now = page.Frames[step || 1], before = page.Frames[isLast || !step ? 0 : step - 1];
  const where = (test) => vertices.map((_, i) => i).filter((i) => test(now.States[i], before.States[i]));
  const withEliminators = (i) => [i, byRank.get(now.States[i].Time), byRank.get(before.States[i].Time)];
  const lost = (now.Conflicts ?? []).filter((c) => c.Lost).flatMap((c) => [edges[c.Edge].Earlier, edges[c.Edge].Later]);
  const retimed = [...where((s, old) => s.Marked !== old.Marked), ...where((s, old) => s.Time !== old.Time)];
  const edited = step > 1 ? [] : edges.filter((e) => e.Inserted || e.Deleted).flatMap((e) => [e.Earlier, e.Later]);
  const all = [...lost, ...where((s) => s.Taken), ...retimed.flatMap(withEliminators), ...where((s) => s.Taken).flatMap(withEliminators), ...edited];
  return [...new Set(all.filter((i) => i !== undefined))];
}

function layOut(step) {
  const crowded = vertices.length > mostColumns;
  const wanted = crowded && byId("narrow").checked ? touched(step) : null;
  const drawn = wanted?.slice(0, mostColumns).sort((a, b) => a - b) ?? vertices.map((_, i) => i);
  byId("narrowing").hidden = !crowded;
  byId("drawn").textContent = wanted?.length > mostColumns ? `(${mostColumns} of those ${wanted.length} vertices)` : "";
  columns = new Map(drawn.map((i, column) => [i, column]));
  columnWidth = drawn.length <= 8 ? 110 : 80;
  baseline = 30 + Math.max(crowded ? 90 : 0, ...edges.filter(isDrawn).map(arcHeight));
}

function draw(parent, tag, attributes, text = "") {
  const element = document.createElementNS(drawing.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text; // never markup: names come from files
  return parent.appendChild(element);
}

function drawEdge(edge, index, frame, started) {
  if (!isDrawn(edge) || (edge.Inserted && !started)) return;
  const gone = edge.Deleted && started;
  const conflict = frame.Conflicts?.find((c) => c.Edge === index);
  const eliminating = !gone && frame.States[edge.Later].Time === vertices[edge.Earlier].Rank;
  const classes = ["edge", gone && "deleted", eliminating && "eliminating", conflict && "conflict", conflict?.Lost && "lost"];
  const group = draw(drawing, "g", { class: classes.filter(Boolean).join(" ") });
  const left = centre(edge.Earlier), right = centre(edge.Later);
  const foot = baseline - radius, top = foot - arcHeight(edge), middle = (left + right) / 2;
  draw(group, "path", { d: `M${left},${foot} Q${middle},${2 * top - foot} ${right},${foot}` });
  if (!gone) {
    const way = frame.Backward?.includes(index) ? -1 : 1;
    draw(group, "polygon", { points: `${middle + 7 * way},${top} ${middle - 6 * way},${top - 6} ${middle - 6 * way},${top + 6}` });
  }
  const signs = [edge.Inserted && "+", edge.Deleted && "×", conflict && (conflict.Lost ? "! lost" : "!")];
  draw(group, "text", { x: middle, y: gone ? top : top - 14 }, signs.filter(Boolean).join(" "));
}

function drawVertex(vertex, i, state) {
  const x = centre(i), room = Math.floor(columnWidth / 9);
  if (state.Taken) draw(drawing, "circle", { class: "outline", cx: x, cy: baseline, r: radius + 5 });
  draw(drawing, "circle", { class: state.Marked ? "vertex marked" : "vertex", cx: x, cy: baseline, r: radius });
  if (state.Retimed) draw(drawing, "rect", { class: "outline", x: x - 30, y: rowY(timeRow) - 11, width: 60, height: 22, rx: 4 });
  rows.forEach(([, value], row) => {
    const letters = [...String(value(vertex, state))];
    const text = letters.length > room ? letters.slice(0, room - 1).join("") + "…" : letters.join("");
    const cell = draw(drawing, "text", { class: row === 0 ? "strong" : "", x, y: rowY(row) }, text);
    if (letters.length > room) draw(cell, "title", {}, letters.join(""));
  });
}

function drawFrame(frame, started) {
  const labels = byId("labels"), height = rowY(rows.length);
  for (const [svg, width] of [[labels, labelWidth], [drawing, columns.size * columnWidth]]) {
    svg.replaceChildren();
    svg.setAttribute("width", width);
    svg.setAttribute("height", height);
    rows.forEach((_, row) => draw(svg, "line", { class: "rule", x1: 0, x2: width, y1: rowY(row + 0.5), y2: rowY(row + 0.5) }));
  }
  rows.forEach(([label], row) => draw(labels, "text", { class: "label", x: 0, y: rowY(row) }, label));
  for (const i of columns.keys()) {
    if (vertices[i].Shell !== frame.Shell) continue;
    drawing.prepend(draw(drawing, "rect", { class: "active", x: centre(i) - columnWidth / 2, y: baseline - 22, width: columnWidth, height: height - baseline + 9 }));
  }
  edges.forEach((edge, index) => drawEdge(edge, index, frame, started));
  for (const i of columns.keys()) drawVertex(vertices[i], i, frame.States[i]);
}

function listConflicts(frame) {
  const items = (frame.Conflicts ?? [{ Text: "None." }]).map((conflict) =>
    Object.assign(document.createElement("li"), { textContent: conflict.Text, className: conflict.Lost ? "lost" : "" }));
  byId("conflicts").replaceChildren(...items);
}

// keepInView scrolls a wide drawing to the first vertex that the stage touched.
function keepInView(frame) {
  const scroller = byId("scroller"), i = (frame.States ?? []).findIndex((s, i) => columns.has(i) && (s.Taken || s.Retimed));
  const offset = centre(i) - scroller.scrollLeft;
  if (i >= 0 && (offset < 0 || offset > scroller.clientWidth - columnWidth)) scroller.scrollLeft = centre(i) - scroller.clientWidth / 3;
}

let current = 0;
const last = page.Frames.length - 1;

function show(step) {
  current = Math.max(0, Math.min(last, step));
  const frame = page.Frames[current];
  byId("position").textContent = `${current} of ${last}`;
  byId("heading").textContent = frame.Heading + (frame.Shell ? `, in shell ${frame.Shell}` : "");
  byId("sentence").textContent = frame.Sentence;
  const entries = vertices.flatMap((v, i) => [frame.States[i].Plus && `(${v.Name},+)`, frame.States[i].Minus && `(${v.Name},-)`]);
  byId("queue").textContent = entries.filter(Boolean).join(" ") || "No entry.";
  for (const id of ["first", "previous"]) byId(id).setAttribute("aria-disabled", current === 0);
  for (const id of ["next", "last"]) byId(id).setAttribute("aria-disabled", current === last);
  listConflicts(frame);
  layOut(current);
  drawFrame(frame, current > 0);
  keepInView(frame);
}

const moves = { first: () => 0, previous: () => current - 1, next: () => current + 1, last: () => last };
const keys = { Home: "first", ArrowLeft: "previous", ArrowRight: "next", End: "last" };
for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", () => show(move()));
byId("narrow").addEventListener("change", () => show(current));
document.addEventListener("keydown", (event) => {
  if (!Object.hasOwn(keys, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(moves[keys[event.key]]());
});

// PAGE.html#3 opens at step 3.
const showLinkedStep = () => show(parseInt(location.hash.slice(1), 10) || 0);
window.addEventListener("hashchange", showLinkedStep);
showLinkedStep();
