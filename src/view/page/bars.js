// The barcode along the line, and its diagram.

import { Chart, Marks } from "./chart.js";
import { timesInView } from "./line.js";
import { counted } from "./numbers.js";
import { markPath } from "./pen.js";
import { FOLLOWING } from "./state.js";

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./barcode.js").Bar} Bar */
/** @typedef {import("./pen.js").Pen} Pen */

/** A row that can carry a letter is this high, in pixels; and none is higher than twice that. */
const LETTERED_ROW = 11;

/** @param {State} state */
function shownBars(state) {
  const shown = state.shown;
  return shown === state.module.ranking.length ? state.bars : state.bars.filter(({ rank }) => rank < shown);
}

/**
 * The stretch of t that is in view. While the whole module is, it takes in every finite end.
 * @param {State} state
 * @returns {import("./chart.js").Axis}
 */
function timeAxis(state) {
  const { module, line, ranges, study } = state;
  const inView = timesInView(state);
  const isZoomed = ranges.some(([low, high], k) => low > module.frame[k][0] || high < module.frame[k][1]);
  let low = inView?.[0] ?? Infinity;
  let high = inView?.[1] ?? -Infinity;
  for (const { birth, death } of inView && isZoomed ? [] : state.bars) {
    low = Math.min(low, birth > -Infinity ? birth : death);
    high = Math.max(high, death < Infinity ? death : birth);
  }
  if (!(low <= high)) [low, high] = [0, 1];
  const margin = high / 50 - low / 50 || Math.max(1, Math.abs(high) / 50);
  const limit = Number.MAX_VALUE / 2;
  const k = state.plane.find((own) => line.base[own] === 0 && line.direction[own] === 1);
  const isPlain = k !== undefined && (module.n === 1 || study.signs[k] > 0);
  const label = !isPlain ? "t" : module.n === 1 ? study.labels[k] : `t = ${study.labels[k]}`;
  const range = /** @type {[number, number]} */ ([Math.max(low - margin, -limit), Math.min(high + 2 * margin, limit)]);
  return { range, label, sign: isPlain ? study.signs[k] : 1 };
}

/**
 * Where the row of each bar starts. If the bars are many, the first keep rows that can be read.
 * @param {number} count
 * @param {Chart} chart
 */
function rowTops(count, { box, height }) {
  const room = height - 8;
  const wide = count * LETTERED_ROW <= room ? count : Math.floor(room / 2 / LETTERED_ROW);
  const row = wide === count ? Math.min(2 * LETTERED_ROW, room / count) : LETTERED_ROW;
  const narrow = wide === count ? 0 : (room - wide * row) / (count - wide);
  return (/** @type {number} */ index) =>
    box.top + 4 + Math.min(index, wide) * row + Math.max(0, index - wide) * narrow;
}

/**
 * One thing for each colour, in the order of drawing: the uncoloured summands first, and the chosen one last.
 * @template T
 * @param {State} state
 * @param {(rank: number) => T} makeOne
 */
function byColor(state, makeOne) {
  const coloured = state.study.colors.summands.length;
  const ranks = Array.from({ length: coloured + 1 }, (_, i) => coloured - i);
  const groups = [...ranks, state.chosen ?? coloured].map((rank, i) => {
    const isChosen = i > coloured;
    const paint = { color: isChosen && rank >= coloured ? state.theme.ink : state.colorOf(rank), isChosen };
    return { ...paint, opacity: isChosen || state.chosen === null ? 1 : 0.6, own: makeOne(isChosen ? 0 : rank) };
  });
  const of = (/** @type {number} */ rank) =>
    groups[rank === state.chosen ? coloured + 1 : Math.max(0, coloured - rank)].own;
  return { groups, of };
}

/**
 * @param {State} state
 * @param {HTMLElement} element
 */
export function barcodeChart(state, element) {
  return new Chart(element, timeAxis(state), null);
}

/**
 * @param {Pen} pen
 * @param {Chart} chart
 * @param {State} state
 */
export function drawBarcode(pen, chart, state) {
  const bars = shownBars(state);
  const { left, right } = chart.box;
  const topOf = rowTops(bars.length, chart);
  const { groups, of } = byColor(state, () => ({ bars: "", arrows: "", drawn: new Set() }));
  for (let index = 0; index < bars.length; index++) {
    const { birth, death, rank } = bars[index];
    const row = topOf(index + 1) - topOf(index);
    const own = of(rank);
    const thickness = Math.max(1, Math.round(Math.min(row * 0.55, 9) + (rank === state.chosen && row > 4 ? 2 : 0)));
    const y = Math.round(topOf(index) + (row - thickness) / 2);
    const head = Math.max(2, Math.min(6, row / 2));
    const from = Math.round(Math.max(chart.x(birth), left + (birth === -Infinity ? head : 0)));
    const to = Math.round(Math.min(chart.x(death), right - (death === Infinity ? 2 * head : 0)));
    if (row >= LETTERED_ROW)
      pen.text(state.letterOf(rank), left - 7, y + thickness / 2, { color: state.theme.ink, align: "end" });
    if (chart.x(birth) > right || chart.x(death) < left) continue;
    const width = Math.max(1, to - from);
    // Thousands of bars fall on the same few pixels.
    const pixels = (y * 8192 + from) * 8192 + width;
    if (own.drawn.has(pixels)) continue;
    own.drawn.add(pixels);
    own.bars += `M${from} ${y}h${width}v${thickness}h${-width}Z`;
    if (death === Infinity) own.arrows += markPath("right", right, y + thickness / 2, head);
    if (birth === -Infinity) own.arrows += markPath("left", left, y + thickness / 2, head);
  }
  for (const { color, opacity, isChosen, own } of groups) {
    pen.shape(own.bars, { name: isChosen ? "chosen bars" : "bars", fill: color, opacity });
    pen.shape(own.arrows, { name: "infinite", fill: color, opacity });
  }
  if (bars.length === 0) chart.say(pen, state.bars.length > 0 ? "All bars are hidden." : "No bars.", state.theme.faint);
  chart.drawAxes(pen, state.theme);
}

/**
 * The bar in the row of this pixel.
 * @param {Chart} chart
 * @param {State} state
 * @param {number} y
 */
export function barAt(chart, state, y) {
  const bars = shownBars(state);
  const topOf = rowTops(bars.length, chart);
  return bars.find((_, index) => topOf(index) <= y && y < topOf(index + 1));
}

/**
 * @param {Pen} pen
 * @param {HTMLElement} element
 * @param {State} state
 */
export function drawDiagram(pen, element, state) {
  const axis = timeAxis(state);
  const [low, high] = axis.range;
  // The band above the finite deaths holds the infinite ones.
  const chart = new Chart(
    element,
    { ...axis, label: "birth" },
    { ...axis, label: "death", range: [low, high + (high - low) / 8] },
  );
  const { left, top, right, bottom } = chart.box;
  const band = chart.y(high);
  chart.yTicks = chart.yTicks.filter(({ value }) => chart.y(value) > band + 4);
  pen.shape(`M${left} ${bottom}L${right} ${band}H${left}`, { name: "diagonal", stroke: state.theme.rule });
  pen.text("∞", left - 7, (top + band) / 2, { color: state.theme.faint, align: "end" });
  const bars = shownBars(state);
  const coloured = state.study.colors.summands.length;
  const { groups, of } = byColor(state, (rank) => new Marks(rank < coloured || bars.length < 100 ? 3.5 : 1.5));
  for (const { birth, death, rank } of bars) {
    const x = birth === -Infinity ? left : chart.x(birth);
    if (x < left || x > right) continue;
    if (death === Infinity) of(rank).add("up", x, (top + band) / 2 - of(rank).radius);
    else if (death >= low && death <= high) of(rank).add("disc", x, chart.y(death));
  }
  for (const { color, opacity, isChosen, own } of groups) {
    pen.shape(own.path, { name: "points", fill: color, opacity, stroke: isChosen ? state.theme.ink : undefined });
  }
  chart.drawAxes(pen, state.theme);
}

/** @param {State} state */
export function barsSummary(state) {
  const { bars } = state;
  if (state.isHurried) return `of the highest ${counted(FOLLOWING.length, "summand")}`;
  const hidden = bars.length - shownBars(state).length;
  const endless = bars.filter(({ birth, death }) => birth === -Infinity || death === Infinity).length;
  const parts = [counted(bars.length, "bar"), endless > 0 && `${endless} infinite`, hidden > 0 && `${hidden} hidden`];
  return parts.filter(Boolean).join(", ");
}
