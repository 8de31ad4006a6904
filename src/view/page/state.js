// What the reader has chosen, and what follows from that.

import { barcode } from "./barcode.js";
import { currentTheme } from "./dom.js";
import { lineThrough } from "./line.js";
import { readable } from "./numbers.js";

/** @typedef {"dimensions" | "grades" | "summands" | "landscape" | "signed"} Layer */
/** @typedef {"line" | "view" | "choice" | "cursor" | "all"} Change */

/** @type {Layer[]} */
export const LAYERS = ["dimensions", "grades", "summands", "landscape", "signed"];

/** While the line is dragged, only these highest summands follow it, until it has rested for so many milliseconds. */
export const FOLLOWING = Uint32Array.from({ length: 2000 }, (_, rank) => rank);
const REST = 200;

export class State {
  /** @type {Set<Layer>} */
  layers = new Set(["dimensions", "grades"]);
  /** The horizontal and the vertical parameter. The line's base places the plane on the others. */
  plane = [0, 1];
  /** The part of each parameter that is in view. @type {[number, number][]} */
  ranges = [];
  /** @type {import("./barcode.js").Line} */
  line = { base: [], direction: [] };
  /** The rank of the chosen summand. @type {number | null} */
  chosen = null;
  /** Lower summands are hidden. */
  leastHeight = 0;
  /** The grade under the pointer. @type {number[] | null} */
  cursor = null;
  theme = currentTheme();
  /** @type {{ line: object, module: object, bars: import("./barcode.js").Bar[] } | null} */
  #known = null;
  /** Whether the bars are those of the following summands only. */
  isHurried = false;
  #timer = 0;

  /**
   * @param {import("./model.js").Study} study
   * @param {(change: Change) => void} changed
   */
  constructor(study, changed) {
    this.study = study;
    this.changed = changed;
    this.module = study.modules[0];
    this.open(this.module);
  }

  /**
   * Shows the whole of a module, with a line through its highest summand.
   * @param {import("./model.js").Module} module
   */
  open(module) {
    Object.assign(this, { module, chosen: module.ranking.length > 0 ? 0 : null, leastHeight: 0, cursor: null });
    this.showAll();
    this.line = module.n === 1 ? { base: [0], direction: [1] } : lineThrough(this, this.peak(0), Math.PI / 4);
  }

  showAll() {
    this.ranges = this.module.frame.map(([low, high]) => [low, high]);
  }

  /**
   * A point at which a summand is alive, or the middle of the frame if its peak is not known.
   * @param {number} rank
   */
  peak(rank) {
    const { n, peaks, frame } = this.module;
    return frame.map(([low, high], k) => Math.min(high, Math.max(low, peaks[rank * n + k] ?? low / 2 + high / 2)));
  }

  /** @param {number | null} rank */
  choose(rank) {
    this.chosen = rank;
    this.changed("choice");
  }

  /** @param {import("./barcode.js").Line} line */
  setLine(line) {
    const hasLeftPlane = line.base.some((x, k) => !this.plane.includes(k) && x !== this.line.base[k]);
    this.line = line;
    this.changed(hasLeftPlane ? "view" : "line");
  }

  /** @param {import("./barcode.js").Line} line */
  dragLine(line) {
    this.isHurried = this.module.ranking.length > FOLLOWING.length;
    this.setLine(line);
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.rest(), REST);
  }

  rest() {
    if (!this.isHurried) return;
    this.isHurried = false;
    this.setLine({ ...this.line });
  }

  /** The bars along the line, those of higher summands first. */
  get bars() {
    const { line, module } = this;
    if (this.#known?.line !== line || this.#known.module !== module) {
      this.#known = { line, module, bars: barcode(module, line, this.isHurried ? FOLLOWING : undefined) };
    }
    return this.#known.bars;
  }

  /** How many summands are high enough to be shown. */
  get shown() {
    const { heights } = this.module;
    let [low, high] = [0, heights.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      [low, high] = heights[middle] >= this.leastHeight ? [middle + 1, high] : [low, middle];
    }
    return low;
  }

  /** The parameters that are not in the plane. */
  get across() {
    return Array.from(this.line.base.keys()).filter((k) => !this.plane.includes(k));
  }

  /**
   * Turns upward coordinates into the user's, and back.
   * @param {ArrayLike<number>} grade
   */
  turned(grade) {
    return this.study.signs.map((sign, k) => sign * grade[k] + 0);
  }

  /** @param {ArrayLike<number>} grade */
  gradeText(grade) {
    const texts = this.turned(grade).map((x, k) => {
      const [low, high] = this.ranges[k];
      return readable(x, Math.min(Math.abs(x), high - low) / 1000);
    });
    return texts.length === 1 ? texts[0] : `(${texts.join(", ")})`;
  }

  /** @param {number} rank */
  colorOf(rank) {
    return this.study.colors.summands[rank] ?? this.theme.faint;
  }

  /**
   * The letter of a summand that has a colour of its own.
   * @param {number} rank
   */
  letterOf(rank) {
    return rank < this.study.colors.summands.length ? String.fromCharCode(65 + rank) : "";
  }

  /** @param {number} rank */
  nameOf(rank) {
    const letter = this.letterOf(rank);
    return `summand ${this.module.ranking[rank]}${letter ? ` (${letter})` : ""}`;
  }
}
