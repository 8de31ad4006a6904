// The line in the plane of the picture: where it lies, and how it is moved and turned.
//
// An angle is taken in the square that the view is stretched to: 0 is horizontal, and π/4 the view's diagonal.

import { timeAt } from "./barcode.js";
import { parseList, rounded } from "./numbers.js";

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./barcode.js").Line} Line */

/** Up to this angle, t is the horizontal coordinate, and past it the vertical one. */
const STEEP = 1.35;
/** A line that is placed by hand is rounded to this share of the view. */
const FINENESS = 1e-4;

/** @param {State} state */
function sidesInView({ plane, ranges }) {
  return plane.map((k) => ranges[k][1] - ranges[k][0]);
}

/**
 * @param {State} state
 * @param {number[]} point
 * @param {number} angle it is kept from running backward
 * @returns {Line}
 */
export function lineThrough(state, point, angle) {
  const sides = sidesInView(state);
  const [along, other] = angle <= STEEP ? [0, 1] : [1, 0];
  const rise = Math.tan(Math.max(0, along === 0 ? angle : Math.PI / 2 - angle));
  const exact = Math.min((rise * sides[other]) / sides[along], Number.MAX_VALUE);
  const slope = rounded(exact, exact / 1000);
  const [base, direction] = [point.slice(), point.map(() => 0)];
  const [k, l] = [state.plane[along], state.plane[other]];
  [direction[k], direction[l]] = [1, slope];
  // From a base at 0, t is a coordinate. Very far from 0, that would cost the line its digits.
  if (Math.abs(point[k]) < 1e6 * sides[along]) {
    [base[k], base[l]] = [0, rounded(point[l] - slope * point[k], FINENESS * sides[other])];
  }
  for (const j of state.across) base[j] = rounded(base[j], FINENESS * (state.ranges[j][1] - state.ranges[j][0]));
  return { base, direction };
}

/** @param {State} state */
export function angleOf(state) {
  const [x, y] = sidesInView(state).map((side, i) => state.line.direction[state.plane[i]] / side);
  return Math.atan2(y, x);
}

/**
 * @param {Line} line
 * @param {number} t
 */
export function pointAt({ base, direction }, t) {
  return base.map((x, k) => (direction[k] === 0 ? x : x + t * direction[k]));
}

/**
 * The times between which the line is in view, if it ever is.
 * @param {State} state
 * @returns {[number, number] | null}
 */
export function timesInView({ line, plane, ranges }) {
  const parameters = plane.filter((k) => k < ranges.length);
  const from = Math.max(...parameters.map((k) => timeAt(line, k, ranges[k][0])));
  const to = Math.min(...parameters.map((k) => timeAt(line, k, ranges[k][1])));
  return from < to && Number.isFinite(to - from) ? [from, to] : null;
}

/**
 * The point of the line at this `share` of its way through the view, or the middle of the view.
 * @param {State} state
 * @param {number} share
 */
export function pointInView(state, share) {
  const times = timesInView(state);
  const middle = state.ranges.map(([low, high]) => low / 2 + high / 2);
  const point = times ? pointAt(state.line, times[0] + share * (times[1] - times[0])) : middle;
  for (const k of state.across) point[k] = state.line.base[k];
  return point;
}

/**
 * The line that a user has typed, or why it is none.
 * @param {State} state
 * @param {string} baseText
 * @param {string} directionText
 * @returns {Line | string}
 */
export function parseLine(state, baseText, directionText) {
  const n = state.module.n;
  const [base, direction] = [baseText, directionText].map((text) => parseList(text, n));
  if (!base || !direction) return `The ${base ? "direction" : "base"} needs ${n} numbers, with commas between them.`;
  const line = { base: state.turned(base), direction: state.turned(direction) };
  if (!direction.every(Number.isFinite) || direction.every((x) => x === 0)) {
    return "The direction must be finite and not zero.";
  }
  const back = line.direction.findIndex((x) => x < 0);
  if (back >= 0) {
    const bound = state.study.signs[back] > 0 ? "least" : "most";
    return `The direction runs against ${state.study.labels[back]}, where it must be at ${bound} 0.`;
  }
  const isLost = base.some((x, k) => !Number.isFinite(x) && direction[k] !== 0);
  return isLost ? "The direction must be 0 where the base is infinite." : line;
}
