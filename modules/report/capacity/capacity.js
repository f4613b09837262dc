// Draws the plots and tables of a capacity study. Users' text reaches the document only through `textContent`.
"use strict";

const WIDTH = 600;
const HEIGHT = 440;
const MARGIN = { left: 52, right: 16, top: 12, bottom: 44 };
const COLOURS = 5; // The style sheet has this many.
const MOST_MINUTES = 10; // The delay plot ends here.

const data = JSON.parse(document.getElementById("data").textContent);

/** Appends an element, which is SVG inside a drawing and HTML elsewhere. */
function add(parent, tag, attributes = {}, text = "") {
  const space = tag === "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI;
  const element = parent.appendChild(document.createElementNS(space, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

/** Round values from 0 to `most` or just beyond. */
function ticksTo(most) {
  const rough = (most || 1) / 8;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough);
  return Array.from({ length: Math.ceil((most || 1) / step) + 1 }, (_, i) => Number((i * step).toPrecision(12)));
}

const largest = (marks, key) => marks.reduce((most, mark) => Math.max(most, mark[key]), 0);

class Plot {
  /** Each axis has a `title` and the `most` that it must show. */
  constructor(id, across, up) {
    this.figure = document.getElementById(id);
    this.figure.hidden = false;
    this.svg = this.figure.querySelector("svg");
    this.svg.setAttribute("viewBox", `0 0 ${WIDTH} ${HEIGHT}`);
    const [columns, rows] = [ticksTo(across.most), ticksTo(up.most)];
    const [left, right, top, bottom] = [MARGIN.left, WIDTH - MARGIN.right, MARGIN.top, HEIGHT - MARGIN.bottom];
    this.x = (value) => left + ((right - left) * value) / columns.at(-1);
    this.y = (value) => bottom - ((bottom - top) * value) / rows.at(-1);
    for (const tick of columns) {
      add(this.svg, "line", { class: tick ? "grid" : "axis", x1: this.x(tick), x2: this.x(tick), y1: top, y2: bottom });
      add(this.svg, "text", { class: "across", x: this.x(tick), y: bottom + 14 }, tick);
    }
    for (const tick of rows) {
      add(this.svg, "line", { class: tick ? "grid" : "axis", x1: left, x2: right, y1: this.y(tick), y2: this.y(tick) });
      add(this.svg, "text", { class: "up end", x: left - 8, y: this.y(tick) }, tick);
    }
    add(this.svg, "text", { x: (left + right) / 2, y: HEIGHT - 10 }, across.title);
    add(this.svg, "text", { transform: `translate(10 ${(top + bottom) / 2}) rotate(-90)` }, up.title);
  }

  /** A mark has `x`, `y`, `words`, and perhaps the `error` of its `y`. */
  draw({ style, marks }) {
    const group = add(this.svg, "g", { class: style });
    add(group, "polyline", { points: marks.map(({ x, y }) => `${this.x(x)},${this.y(y)}`).join(" ") });
    for (const { x, y, error, words } of marks) {
      const [cx, cy] = [this.x(x), this.y(y)];
      if (error) add(group, "line", { x1: cx, x2: cx, y1: this.y(y - error), y2: this.y(y + error) });
      if (cy >= 0) add(add(group, "circle", { cx, cy, r: style.includes("bound") ? 6 : 3.5 }), "title", {}, words);
    }
  }

  /** An entry of the legend. */
  explain(style, words) {
    const entry = add(this.figure.querySelector("figcaption"), "span");
    const sample = add(add(entry, "svg", { "aria-hidden": true }), "g", { class: style });
    add(sample, "polyline", { points: "3,6 23,6" });
    add(sample, "circle", { cx: 13, cy: 6, r: 3.5 });
    entry.append(words);
  }

  /** A single study colours its own legend. Several get an entry each. */
  explainAll(entries) {
    const isAlone = data.results.length === 1;
    for (const [style, words] of entries) this.explain(isAlone ? `${style} regime-0` : style, words);
    if (!isAlone) data.results.forEach((study, index) => this.explain(colourOf(index), study.name));
  }
}

const colourOf = (index) => `regime-${index % COLOURS}`;
const withError = (value, error) => (error ? `${value} ± ${error}` : `${value}`);

function envelopeOf(study, index, [style, name, key]) {
  const marks = study.points.map((point) => {
    const landings = (point[key] * point.landing_share) / 100;
    const rate = withError(point[key], point[`${key}_error`]);
    const words = `${study.name}, ${name}: ${rate} an hour at ${point.landing_share}% landings`;
    return { x: landings, y: point[key] - landings, words };
  });
  return { style: `${style} ${colourOf(index)}`, marks };
}

function drawEnvelope() {
  const { max_shift: shift, hours } = data.results[0];
  const kinds = [
    ["bound", "proved ceiling", "bound"],
    ["best", shift === null ? "best order" : `best within shifts of ${shift}`, "best"],
    ["first-come", "first come", "first_come"],
  ];
  const curves = kinds.flatMap((kind) => data.results.map((study, index) => envelopeOf(study, index, kind)));
  const marks = hours.map(({ start, landings, takeoffs }) => ({
    x: landings,
    y: takeoffs,
    words: `The hour from ${start}: ${landings} landings, ${takeoffs} takeoffs`,
  }));
  curves.push({ style: "hours", marks });
  const all = curves.flatMap((curve) => curve.marks);
  const most = Math.max(largest(all, "x"), largest(all, "y"));
  const plot = new Plot("envelope", { title: "landings an hour", most }, { title: "takeoffs an hour", most });
  for (const curve of curves) plot.draw(curve);
  plot.explainAll(kinds);
  if (hours.length > 0) plot.explain("hours", "an hour of the flight list");
}

function delayOf(study, index, [style, name, key]) {
  const loads = (study.delay?.loads ?? []).filter((load) => load[key] !== null);
  const marks = loads.map(({ demand, [key]: seconds, [`${key}_error`]: error }) => ({
    x: demand,
    y: seconds / 60,
    error: error / 60,
    words: `${study.name}, ${name}: ${withError(Math.round(seconds), Math.round(error))} s at ${demand} an hour`,
  }));
  return { style: `${style} ${colourOf(index)}`, marks };
}

function drawDelay() {
  const kinds = [
    ["best", "optimised", "optimised"],
    ["first-come", "first come", "first_come"],
  ];
  const curves = kinds.flatMap((kind) => data.results.map((study, index) => delayOf(study, index, kind)));
  const all = curves.flatMap((curve) => curve.marks);
  if (all.length === 0) return;
  const { landing_share: share, practical_capacity: practical } = data.results.find((study) => study.delay).delay;
  const across = { title: `movements an hour, of which ${share}% land`, most: largest(all, "x") };
  const plot = new Plot("delay", across, { title: "mean delay, minutes", most: MOST_MINUTES });
  const y = plot.y(practical.mean_delay / 60);
  add(plot.svg, "line", { class: "threshold", x1: MARGIN.left, x2: WIDTH - MARGIN.right, y1: y, y2: y });
  add(plot.svg, "text", { class: "start", x: MARGIN.left + 8, y: y - 11 }, "practical capacity");
  for (const curve of curves) plot.draw(curve);
  plot.explainAll(kinds);
}

function drawTable({ title, table: { columns, rows } }) {
  const section = add(document.getElementById("tables"), "section", { class: "table" });
  add(section, "h2", {}, title);
  const table = add(section, "table");
  const headings = columns.map((column) => column.heading.replaceAll("_", " "));
  for (const cells of headings.some(Boolean) ? [headings, ...rows] : rows) {
    const row = table.insertRow();
    cells.forEach((cell, i) => {
      if (rows.every((other) => other[i] === "")) return;
      add(row, cells === headings ? "th" : "td", { class: columns[i].is_number ? "number" : "" }, cell);
    });
  }
}

document.getElementById("subject").textContent = data.subject;
document.title += `: ${data.subject}`;
for (const note of data.notes) add(document.getElementById("notes"), "li", {}, `Note: ${note}.`);
drawEnvelope();
drawDelay();
data.tables.forEach(drawTable);
