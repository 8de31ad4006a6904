// The picture of the module: its layers, and above them the line.

import { Chart, Marks } from "./chart.js";
import { pointInView, timesInView } from "./line.js";
import { readable } from "./numbers.js";
import { markPath, packedColor, rasterOf } from "./pen.js";
import { Cells, dimensionsOn, landscapeOn, supportPaths } from "./raster.js";

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {import("./legend.js").Key} Key */

/** Where along the visible part of the line its two handles are. */
export const HANDLES = [0.12, 0.88];
/** More signed bars than this in one view hide each other. */
const SIGNED_BARS = 400;

/**
 * @param {State} state
 * @param {HTMLElement} element
 */
export function figureChart({ plane, ranges, study }, element) {
  const [x, y] = plane.map((k) => ({ range: ranges[k], label: study.labels[k], sign: study.signs[k] }));
  return new Chart(element, x, y);
}

/** @typedef {(pen: Pen, chart: Chart, cells: Cells) => Key[]} LayerDrawing */

/** @type {LayerDrawing} */
function drawDimensions(pen, chart, cells) {
  const { module, layers } = cells.state;
  const dimensions = dimensionsOn(cells);
  const most = dimensions.reduce((a, b) => Math.max(a, b), 0);
  const classes = module.classes.filter(({ least }) => least <= most);
  const colors = new Uint32Array(most + 1);
  for (const { least, color } of classes) colors.fill(packedColor(color), least);
  const opacity = layers.has("summands") || layers.has("signed") ? 0.25 : 0.7;
  const [width, height] = cells.counts;
  pen.raster(
    "dimensions",
    rasterOf(width, height, (cell) => colors[dimensions[cell]]),
    chart.box,
    opacity,
  );
  return classes.map(({ name, color }, i) => ({
    lead: i === 0 ? "dimension" : "",
    colors: [color],
    opacity,
    text: name,
  }));
}

/** @type {LayerDrawing} */
function drawLandscape(pen, chart, cells) {
  const { study, theme } = cells.state;
  const values = landscapeOn(cells);
  const most = values.reduce((a, b) => (b < Infinity ? Math.max(a, b) : a), 0);
  const ramp = theme.isDark ? study.colors.amounts.toReversed() : study.colors.amounts;
  const colors = ramp.map(packedColor);
  const step = (/** @type {number} */ value) => Math.min(colors.length - 1, Math.floor((value / most) * colors.length));
  const [width, height] = cells.counts;
  const picture = rasterOf(width, height, (cell) => (values[cell] > 0 ? colors[step(values[cell])] : 0));
  pen.raster("landscape", picture, chart.box, 1);
  return [{ lead: "landscape 0", colors: ramp, text: readable(most) }];
}

/** @type {LayerDrawing} */
function drawSummands(pen, chart, cells) {
  const { state } = cells;
  const coloured = Math.min(state.shown, state.study.colors.summands.length);
  let others = "";
  for (let rank = state.shown - 1; rank >= coloured; rank--) {
    if (cells.shows(rank)) others += supportPaths(cells, rank, chart.box).outline;
  }
  pen.shape(others, { name: "summands", stroke: state.theme.faint, width: 0.6, opacity: 0.7 });
  const ranks = Array.from({ length: coloured }, (_, rank) => rank).filter((rank) => cells.shows(rank));
  for (const rank of ranks) {
    const { area, outline } = supportPaths(cells, rank, chart.box);
    pen.shape(area, { name: "summand", fill: state.colorOf(rank), opacity: 0.25 });
    pen.shape(outline, { name: "summands", stroke: state.colorOf(rank), width: 1.5 });
  }
  for (const rank of ranks.toReversed()) drawLetter(pen, chart, state, rank);
  return [];
}

/**
 * @param {Pen} pen
 * @param {Chart} chart
 * @param {State} state
 * @param {number} rank
 */
function drawLetter(pen, chart, state, rank) {
  const [peak, { frame }] = [state.peak(rank), state.module];
  const [k, l] = state.plane;
  // A peak on the edge of the frame would lose half of its letter.
  const [x, y] = [
    Math.min(chart.x(peak[k]), chart.x(frame[k][1]) - 10),
    Math.max(chart.y(peak[l]), chart.y(frame[l][1]) + 10),
  ];
  pen.shape(markPath("disc", x, y, 8), { name: "letter", fill: state.colorOf(rank), stroke: state.theme.paper });
  pen.text(state.letterOf(rank), x, y + 0.5, { color: "#ffffff", align: "middle", bold: true });
}

/**
 * The pixel of a grade. An infinite coordinate stands on the edge.
 * @param {Chart} chart
 * @param {State} state
 * @param {Float64Array} grades
 * @param {number} index
 */
function placeOf(chart, { module, plane }, grades, index) {
  const x = grades[index * module.n + plane[0]];
  const y = grades[index * module.n + plane[1]];
  const { left, top, right, bottom } = chart.box;
  return {
    x: Number.isFinite(x) ? chart.x(x) : x > 0 ? right : left,
    y: Number.isFinite(y) ? chart.y(y) : y > 0 ? top : bottom,
    /** @type {import("./pen.js").Shape | null} */
    arrow: x === Infinity ? "right" : y === Infinity ? "up" : null,
  };
}

/** @type {LayerDrawing} */
function drawSignedBars(pen, chart, cells) {
  const { state } = cells;
  const { births, deaths, weights, remark } = state.module.signed;
  const { left, top, right, bottom } = chart.box;
  const paths = ["", ""];
  let count = 0;
  // They come longest first.
  for (let i = 0; i < weights.length && count <= SIGNED_BARS; i++) {
    const [from, to] = [placeOf(chart, state, births, i), placeOf(chart, state, deaths, i)];
    const isInView = from.x <= right && to.x >= left && from.y >= top && to.y <= bottom;
    if (!isInView || !cells.isBorn(births, i) || !cells.isAlive(deaths, i) || ++count > SIGNED_BARS) continue;
    const isNegative = weights[i] < 0;
    const mark = markPath(isNegative ? "square" : "disc", from.x, from.y, 2);
    paths[Number(isNegative)] += `${mark}M${from.x} ${from.y}L${to.x} ${to.y}`;
  }
  const { positive, negative } = state.study.colors;
  pen.shape(paths[1], { name: "signed negative", stroke: negative, dashed: true, opacity: 0.8 });
  pen.shape(paths[0], { name: "signed positive", stroke: positive, opacity: 0.8 });
  const limit = count > SIGNED_BARS ? `the ${SIGNED_BARS} largest rectangles in view` : remark;
  /** @type {Key[]} */
  const keys = [
    { lead: "signed bars", shape: "solid", colors: [positive], text: "positive" },
    { shape: "dashed", colors: [negative], text: "negative" },
  ];
  return [...(weights.length > 0 ? keys : []), ...(limit ? [{ colors: [], text: limit }] : [])];
}

/** @type {LayerDrawing} */
function drawGrades(pen, chart, cells) {
  const { state } = cells;
  const { births, deaths, firstColumns, firstRows, ranking, boxes } = state.module;
  const { left, top, right, bottom } = chart.box;
  // A summand that covers no pixel would only be a heap of marks.
  const ranks = Array.from(ranking.subarray(0, state.shown).keys()).filter((rank) =>
    ranking.length <= 2000 ? cells.isBorn(boxes, 2 * rank) && cells.isAlive(boxes, 2 * rank + 1) : cells.shows(rank),
  );
  const count = ranks.reduce((sum, rank) => sum + firstColumns[ranking[rank] + 1] - firstColumns[ranking[rank]], 0);
  const radius = count < 150 ? 3 : count < 1500 ? 1.75 : 0.9;
  const [born, dying] = [new Marks(radius), new Marks(radius)];
  for (const summand of ranks.map((rank) => ranking[rank])) {
    for (let j = firstColumns[summand]; j < firstColumns[summand + 1]; j++) {
      const { x, y } = placeOf(chart, state, births, j);
      if (x >= left && x <= right && y >= top && y <= bottom && cells.isBorn(births, j)) born.add("disc", x, y);
    }
    for (let i = firstRows[summand]; i < firstRows[summand + 1]; i++) {
      const { x, y, arrow } = placeOf(chart, state, deaths, i);
      if (x >= left && x <= right && y >= top && y <= bottom && cells.isAlive(deaths, i))
        dying.add(arrow ?? "square", x, y);
    }
  }
  const [ink, red] = [state.theme.ink, state.study.colors.negative];
  pen.shape(dying.path, { name: "deaths", fill: red });
  pen.shape(born.path, { name: "births", fill: ink });
  /** @type {Key[]} */
  const keys = [
    { shape: "disc", colors: [ink], text: "birth" },
    { shape: "square", colors: [red], text: "death" },
    { shape: "right", colors: [red], text: "at ∞" },
  ];
  const isThinned = ranking.length > 2000 && ranks.length < state.shown;
  return isThinned ? [...keys, { colors: [], text: "of the summands that cover a pixel" }] : keys;
}

/**
 * Draws all that does not move with the line, and returns its legend.
 * @param {Pen} pen
 * @param {Chart} chart
 * @param {State} state
 */
export function drawLayers(pen, chart, state) {
  const sharp = new Cells(
    state,
    [chart.width, chart.height].map((side) => Math.round(side * devicePixelRatio)),
  );
  const plain = new Cells(state, [chart.width, chart.height]);
  const { layers, chosen, theme } = state;
  /** @type {Key[]} */
  const keys = [];
  pen.within(chart.box, () => {
    if (state.module.ranking.length === 0) return chart.say(pen, "The module is zero.", theme.ink);
    if (layers.has("landscape")) keys.push(...drawLandscape(pen, chart, plain));
    else if (layers.has("dimensions")) keys.push(...drawDimensions(pen, chart, sharp));
    if (layers.has("signed")) keys.push(...drawSignedBars(pen, chart, sharp));
    if (layers.has("grades")) keys.push(...drawGrades(pen, chart, sharp));
    if (layers.has("summands")) drawSummands(pen, chart, sharp);
    if (chosen === null) return;
    const { area, outline } = supportPaths(sharp, chosen, chart.box);
    pen.shape(area, { name: "chosen", fill: state.colorOf(chosen), opacity: 0.12 });
    pen.shape(outline, { name: "chosen outline", stroke: state.colorOf(chosen), width: 2.5 });
    if (area && state.letterOf(chosen)) drawLetter(pen, chart, state, chosen);
  });
  chart.drawAxes(pen, theme);
  return keys;
}

/**
 * The pixel of the line at this `share` of its way through the view.
 * @param {Chart} chart
 * @param {State} state
 * @param {number} share
 */
export function pixelOnLine(chart, state, share) {
  const point = pointInView(state, share);
  return [chart.x(point[state.plane[0]]), chart.y(point[state.plane[1]])];
}

/**
 * The line, with the bars of the chosen summand on it.
 * @param {Pen} pen
 * @param {Chart} chart
 * @param {State} state
 */
export function drawLine(pen, chart, state) {
  const times = timesInView(state);
  if (!times) return;
  const { ink, paper } = state.theme;
  const stretch = (/** @type {number} */ from, /** @type {number} */ to) =>
    `M${pixelOnLine(chart, state, from).join(" ")}L${pixelOnLine(chart, state, to).join(" ")}`;
  const share = (/** @type {number} */ t) => Math.max(0, Math.min(1, (t - times[0]) / (times[1] - times[0])));
  pen.shape(stretch(0, 1), { name: "halo", stroke: paper, width: 4, opacity: 0.7 });
  if (state.chosen !== null) {
    const own = state.bars.filter(({ rank }) => rank === state.chosen).slice(0, 200);
    const path = own.map(({ birth, death }) => stretch(share(birth), share(death))).join("");
    pen.shape(path, { name: "chosen on line", stroke: state.colorOf(state.chosen), width: 6 });
  }
  pen.shape(stretch(0, 1), { name: "line", stroke: ink, width: 1.5 });
  for (const [x, y] of HANDLES.map((at) => pixelOnLine(chart, state, at))) {
    pen.shape(markPath("disc", x, y, 6), { name: "handle", fill: paper, stroke: ink, width: 1.5 });
  }
}
