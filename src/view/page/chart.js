// A box with two labelled axes, and the way between its pixels and its coordinates.

import { readable, ticksOf } from "./numbers.js";
import { boxPath, markPath } from "./pen.js";

/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {{ range: [number, number], label: string, sign: number }} Axis its ticks are `sign` times the coordinates */

/** A place is kept within so many pixels of the box, where paths stay exact. */
const OUTSIDE = 1e4;

/**
 * @param {Axis} axis
 * @param {number} most
 */
function labelledTicks({ range, sign }, most) {
  const { step, values } = ticksOf(range[0], range[1], most);
  return values.map((value) => ({ value, text: readable(sign * value, step) }));
}

/** @param {{ text: string }[]} ticks */
function widestText(ticks) {
  return 7.5 * Math.max(1, ...ticks.map(({ text }) => text.length));
}

/**
 * @param {[number, number]} range
 * @param {number} value
 * @param {number} length
 */
function pixelsAlong(range, value, length) {
  return Math.max(-OUTSIDE, Math.min(OUTSIDE, ((value - range[0]) / (range[1] - range[0])) * length));
}

export class Chart {
  /**
   * @param {{ clientWidth: number, clientHeight: number }} size
   * @param {Axis} x
   * @param {Axis | null} y
   */
  constructor({ clientWidth, clientHeight }, x, y) {
    this.xAxis = x;
    this.yAxis = y;
    this.yTicks = y ? labelledTicks(y, clientHeight / 55) : [];
    // The margin changes seldom, so that the picture does not slide under the pointer.
    const left = y ? 28 + Math.max(38, 15 * Math.ceil(widestText(this.yTicks) / 15)) : 22;
    this.box = { left, top: 8, right: Math.max(left + 20, clientWidth - 14), bottom: Math.max(28, clientHeight - 40) };
    this.width = this.box.right - left;
    this.height = this.box.bottom - this.box.top;
    this.xTicks = labelledTicks(x, this.width / (30 + widestText(labelledTicks(x, this.width / 60))));
  }

  /** @param {number} value */
  x(value) {
    return this.box.left + pixelsAlong(this.xAxis.range, value, this.width);
  }

  /** @param {number} value */
  y(value) {
    return this.box.bottom - pixelsAlong(this.yAxis?.range ?? [0, 1], value, this.height);
  }

  /**
   * How far a pixel is along each axis, from 0 to 1 inside the box.
   * @param {number} x
   * @param {number} y
   */
  shares(x, y) {
    return [(x - this.box.left) / this.width, (this.box.bottom - y) / this.height];
  }

  /**
   * @param {Pen} pen
   * @param {import("./dom.js").Theme} theme
   */
  drawAxes(pen, { ink, faint }) {
    const { left, top, right, bottom } = this.box;
    const marks = [
      ...this.xTicks.map(({ value }) => `M${this.x(value)} ${bottom}v4`),
      ...this.yTicks.map(({ value }) => `M${left} ${this.y(value)}h-4`),
    ];
    const border = boxPath({ left: left - 0.5, top: top - 0.5, right: right + 0.5, bottom: bottom + 0.5 });
    pen.shape(border + marks.join(""), { name: "axes", stroke: faint });
    for (const { value, text } of this.xTicks)
      pen.text(text, this.x(value), bottom + 14, { color: faint, align: "middle" });
    for (const { value, text } of this.yTicks) pen.text(text, left - 7, this.y(value), { color: faint, align: "end" });
    pen.text(this.xAxis.label, (left + right) / 2, bottom + 31, { color: ink, align: "middle" });
    if (this.yAxis) pen.text(this.yAxis.label, 9, (top + bottom) / 2, { color: ink, align: "middle", upright: true });
  }

  /**
   * Says something in the middle of the box.
   * @param {Pen} pen
   * @param {string} text
   * @param {string} color
   */
  say(pen, text, color) {
    pen.text(text, this.box.left + this.width / 2, this.box.top + this.height / 2, { color, align: "middle" });
  }
}

/** Marks as one path. Of those of one shape that fall on the same few pixels, only the first is drawn. */
export class Marks {
  path = "";
  /** @type {Set<number>} */
  #taken = new Set();

  /** @param {number} radius */
  constructor(radius) {
    this.radius = radius;
  }

  /**
   * @param {import("./pen.js").Shape} shape
   * @param {number} x
   * @param {number} y
   */
  add(shape, x, y) {
    const grain = Math.max(this.radius, 2);
    const key = (Math.round(x / grain) * 4096 + Math.round(y / grain)) * 8 + shape.length;
    if (this.#taken.has(key)) return;
    this.#taken.add(key);
    this.path += markPath(shape, x, y, this.radius);
  }
}
