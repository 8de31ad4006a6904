// The barcode along a line: the only mathematics outside the library, which it is tested against.
//
// On a line, Φ is a matrix in one parameter. Each generator, from the eldest, is paired with the last cogenerator to
// die that elder ones cannot clear. Times are rounded as the library rounds them.

import { clearPivot } from "./field.js";

/** @typedef {import("./model.js").Module} Module */
/** @typedef {{ base: number[], direction: number[] }} Line */
/** @typedef {{ birth: number, death: number, rank: number }} Bar `rank` is its summand's place by height */

/**
 * The time from which a line is at or past `x` on parameter `k`.
 * @param {Line} line
 * @param {number} k
 * @param {number} x
 */
export function timeAt({ base, direction }, k, x) {
  if (direction[k] === 0) return x <= base[k] && x < Infinity ? -Infinity : Infinity;
  const time = (x - base[k]) / direction[k];
  if (Number.isFinite(time) || !Number.isFinite(x)) return time;
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, ((x / 2 - base[k] / 2) / direction[k]) * 2));
}

/**
 * @param {Line} line
 * @param {Float64Array} grades
 * @param {number} index
 */
function entersAt(line, grades, index) {
  const n = line.base.length;
  let latest = -Infinity;
  for (let k = 0; k < n; k++) {
    const time = timeAt(line, k, grades[index * n + k]);
    if (latest < time) latest = time;
  }
  return latest;
}

/**
 * @param {Line} line
 * @param {Float64Array} grades
 * @param {number} index
 */
function leavesAt(line, grades, index) {
  const n = line.base.length;
  let earliest = Infinity;
  for (let k = 0; k < n; k++) {
    const time = timeAt(line, k, grades[index * n + k]);
    if (time < earliest) earliest = time;
  }
  return earliest;
}

/**
 * The indices of `times`, from the earliest.
 * @param {Float64Array} times
 */
function inOrder(times) {
  return Array.from(times.keys()).sort((a, b) => (times[a] < times[b] ? -1 : times[a] > times[b] ? 1 : 0));
}

/**
 * @param {Module} module
 * @param {Line} line
 * @param {number} rank
 * @param {Bar[]} bars
 */
function addBarsOfSummand(module, line, rank, bars) {
  const { firstColumns, firstRows, offsets, ring } = module;
  const summand = module.ranking[rank];
  const [left, top] = [firstColumns[summand], firstRows[summand]];
  const births = new Float64Array(firstColumns[summand + 1] - left).map((_, j) =>
    entersAt(line, module.births, left + j),
  );
  const deaths = new Float64Array(firstRows[summand + 1] - top).map((_, i) => leavesAt(line, module.deaths, top + i));
  const rows = inOrder(deaths);
  const places = new Uint32Array(rows.length);
  for (let place = 0; place < rows.length; place++) places[rows[place]] = place;

  /** @type {import("./field.js").Column<unknown>[]} */
  const byPivot = new Array(rows.length);
  let dead = 0;
  for (const j of inOrder(births)) {
    while (dead < rows.length && deaths[rows[dead]] <= births[j]) dead++;
    if (dead === rows.length) return;
    const [from, to] = [offsets[left + j], offsets[left + j + 1]];
    const placeOf = (/** @type {number} */ entry) => places[module.rows[entry] - top];
    const alive = [];
    for (let entry = from; entry < to; entry++) if (placeOf(entry) >= dead) alive.push(entry);
    if (alive.length === 0) continue;
    alive.sort((a, b) => placeOf(b) - placeOf(a));
    const values = ring.read(from, to);
    let column = { rows: alive.map(placeOf), values: alive.map((entry) => values[entry - from]) };
    while (column.rows.length > 0 && byPivot[column.rows[0]]) {
      column = clearPivot(ring, column, byPivot[column.rows[0]], dead);
    }
    if (column.rows.length > 0) {
      byPivot[column.rows[0]] = column;
      bars.push({ birth: births[j], death: deaths[rows[column.rows[0]]], rank });
    }
  }
}

/**
 * The bars of the summands of these `ranks`, or of all, in that order.
 * @param {Module} module
 * @param {Line} line
 * @param {ArrayLike<number>} [ranks]
 */
export function barcode(module, line, ranks) {
  const { boxes, offsets, firstColumns, ranking } = module;
  /** @type {Bar[]} */
  const bars = [];
  for (let i = 0; i < (ranks ?? ranking).length; i++) {
    const rank = ranks ? ranks[i] : i;
    const birth = entersAt(line, boxes, 2 * rank);
    const death = leavesAt(line, boxes, 2 * rank + 1);
    if (!(birth < death)) continue;
    const summand = ranking[rank];
    const isBox = offsets[firstColumns[summand + 1]] - offsets[firstColumns[summand]] === 1;
    if (isBox) bars.push({ birth, death, rank });
    else addBarsOfSummand(module, line, rank, bars);
  }
  return bars;
}
