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
 * The indices from `first` up to `end` whose times pass the test, from the earliest.
 * @param {Float64Array} times
 * @param {number} first
 * @param {number} end
 * @param {(time: number) => boolean} isKept
 */
function inOrder(times, first, end, isKept) {
  const kept = [];
  for (let i = first; i < end; i++) if (isKept(times[i])) kept.push(i);
  return kept.sort((a, b) => (times[a] < times[b] ? -1 : times[a] > times[b] ? 1 : 0));
}

/**
 * The times of each generator and each cogenerator, and the place of the latter in its summand's order.
 * @typedef {{ births: Float64Array, deaths: Float64Array, places: Int32Array }} Times
 * @type {WeakMap<Module, Times>}
 */
const ROOMS = new WeakMap();

/** @param {Module} module */
function roomFor(module) {
  const [width, height] = [module.births, module.deaths].map((grades) => grades.length / module.n);
  const room = ROOMS.get(module) ?? {
    births: new Float64Array(width),
    deaths: new Float64Array(height),
    places: new Int32Array(height),
  };
  ROOMS.set(module, room);
  return room;
}

/**
 * @param {Module} module
 * @param {Line} line
 * @param {number} rank
 * @param {Times} room
 * @param {Bar[]} bars
 */
function addBarsOfSummand(module, line, rank, { births, deaths, places }, bars) {
  const { firstColumns, firstRows, offsets, ring } = module;
  const summand = module.ranking[rank];
  const left = firstColumns[summand];
  const right = firstColumns[summand + 1];
  const top = firstRows[summand];
  const bottom = firstRows[summand + 1];
  let first = Infinity;
  let last = -Infinity;
  for (let j = left; j < right; j++) {
    births[j] = entersAt(line, module.births, j);
    if (births[j] < first) first = births[j];
  }
  for (let i = top; i < bottom; i++) {
    deaths[i] = leavesAt(line, module.deaths, i);
    if (last < deaths[i]) last = deaths[i];
    places[i] = -1;
  }
  if (!(first < last)) return;
  // A single column or row of a summand has no zero.
  if (right - left === 1 || bottom - top === 1) {
    bars.push({ birth: first, death: last, rank });
    return;
  }
  const rows = inOrder(deaths, top, bottom, (death) => death > first);
  for (let place = 0; place < rows.length; place++) places[rows[place]] = place;
  const placeOf = (/** @type {number} */ entry) => places[module.rows[entry]];

  /** @type {import("./field.js").Column<unknown>[]} */
  const byPivot = new Array(rows.length);
  let dead = 0;
  for (const j of inOrder(births, left, right, (birth) => birth < last)) {
    while (deaths[rows[dead]] <= births[j]) dead++;
    const from = offsets[j];
    const alive = [];
    for (let entry = from; entry < offsets[j + 1]; entry++) if (placeOf(entry) >= dead) alive.push(entry);
    if (alive.length === 0) continue;
    alive.sort((a, b) => placeOf(b) - placeOf(a));
    const values = ring.read(from, offsets[j + 1]);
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
  const [{ boxes, ranking }, room] = [module, roomFor(module)];
  /** @type {Bar[]} */
  const bars = [];
  for (let i = 0; i < (ranks ?? ranking).length; i++) {
    const rank = ranks ? ranks[i] : i;
    const meetsBox = entersAt(line, boxes, 2 * rank) < leavesAt(line, boxes, 2 * rank + 1);
    if (meetsBox) addBarsOfSummand(module, line, rank, room, bars);
  }
  return bars;
}
