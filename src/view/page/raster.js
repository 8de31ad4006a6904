// The module on the pixels of the view: its dimensions, its landscape, and the supports of its summands.
//
// A cell stands for the grade at its centre. Rows run from the bottom up.

import { barcode } from "./barcode.js";

/** @typedef {import("./state.js").State} State */

export class Cells {
  /**
   * @param {State} state
   * @param {number[]} counts along the horizontal and the vertical parameter
   */
  constructor(state, counts) {
    this.state = state;
    this.counts = counts;
    this.starts = state.plane.map((k) => state.ranges[k][0]);
    this.steps = state.plane.map((k, side) => (state.ranges[k][1] - state.ranges[k][0]) / counts[side]);
    this.across = state.across;
  }

  /**
   * The first cell along a `side` whose centre is at or past a grade; or the number of cells.
   * @param {number} side
   * @param {Float64Array} grades
   * @param {number} index
   */
  first(side, grades, index) {
    const x = grades[index * this.state.module.n + this.state.plane[side]];
    return Math.max(0, Math.min(this.counts[side], Math.ceil((x - this.starts[side]) / this.steps[side] - 0.5)));
  }

  /**
   * Whether the plane is at or past a grade on all the other parameters.
   * @param {Float64Array} grades
   * @param {number} index
   */
  isBorn(grades, index) {
    const { module, line } = this.state;
    for (const k of this.across) if (grades[index * module.n + k] > line.base[k]) return false;
    return true;
  }

  /**
   * Whether the plane is before a death on all the other parameters.
   * @param {Float64Array} grades
   * @param {number} index
   */
  isAlive(grades, index) {
    const { module, line } = this.state;
    for (const k of this.across) {
      if (grades[index * module.n + k] <= Math.min(line.base[k], Number.MAX_VALUE)) return false;
    }
    return true;
  }

  /**
   * Whether the box of a summand's support covers a cell.
   * @param {number} rank
   */
  shows(rank) {
    const { boxes } = this.state.module;
    const [least, most] = [2 * rank, 2 * rank + 1];
    const covers =
      this.first(0, boxes, least) < this.first(0, boxes, most) &&
      this.first(1, boxes, least) < this.first(1, boxes, most);
    return covers && this.isBorn(boxes, least) && this.isAlive(boxes, most);
  }
}

/**
 * Replaces each number by the sum of those at or below it.
 * @param {Int32Array} table
 * @param {number} width
 */
function accumulate(table, width) {
  for (let row = 0; row < table.length; row += width) {
    let sum = 0;
    for (let cell = row; cell < row + width; cell++) {
      sum += table[cell];
      table[cell] = row > 0 ? sum + table[cell - width] : sum;
    }
  }
  return table;
}

/**
 * @param {import("./model.js").Module} module
 * @param {number[]} grade
 */
export function dimensionAt({ n, measure: { grades, weights } }, grade) {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) {
    let k = 0;
    while (k < n && grades[i * n + k] <= grade[k]) k++;
    if (k === n) sum += weights[i];
  }
  return sum;
}

/** @param {Cells} cells */
export function dimensionsOn(cells) {
  const { grades, weights } = cells.state.module.measure;
  const [width, height] = cells.counts;
  const table = new Int32Array(width * height);
  for (let i = 0; i < weights.length; i++) {
    const x = cells.first(0, grades, i);
    const y = cells.first(1, grades, i);
    if (x < width && y < height && cells.isBorn(grades, i)) table[y * width + x] += weights[i];
  }
  return accumulate(table, width);
}

/**
 * The first layer of the landscape in the plane, off the barcodes of lines that are one cell apart.
 * @param {Cells} cells
 */
export function landscapeOn(cells) {
  const { state, counts, starts, steps } = cells;
  const { module, plane } = state;
  const ranks = Array.from(module.ranking.keys()).filter((rank) => cells.shows(rank));
  const direction = module.direction.map((x, k) => (plane.includes(k) ? x : 0));
  const speeds = plane.map((k, side) => direction[k] / steps[side]);
  const [fast, slow] = speeds[0] >= speeds[1] ? [0, 1] : [1, 0];
  const slope = speeds[slow] / speeds[fast];
  const strides = [1, counts[0]];
  const values = new Float64Array(counts[0] * counts[1]);
  for (let offset = -Math.ceil(slope * counts[fast]); offset < counts[slow]; offset++) {
    const base = state.line.base.slice();
    base[plane[fast]] = starts[fast] + steps[fast] / 2;
    base[plane[slow]] = starts[slow] + (offset + 0.5) * steps[slow];
    for (const { birth, death } of barcode(module, { base, direction }, ranks)) {
      const end = Math.min(counts[fast], death * speeds[fast]);
      for (let i = Math.max(0, Math.ceil(birth * speeds[fast])); i < end; i++) {
        const j = offset + Math.round(slope * i);
        if (j < 0 || j >= counts[slow]) continue;
        const cell = i * strides[fast] + j * strides[slow];
        values[cell] = Math.max(values[cell], Math.min(i / speeds[fast] - birth, death - i / speeds[fast]));
      }
    }
  }
  return values;
}

/**
 * The support of a summand is the union of the boxes from the birth to the death of each entry.
 * @param {Cells} cells
 * @param {number} rank
 * @param {import("./pen.js").Box} box the pixels that the cells cover
 */
export function supportPaths(cells, rank, box) {
  const { births, deaths, offsets, rows, firstColumns, ranking } = cells.state.module;
  /** @type {number[][]} */
  const ends = [[], []];
  for (let j = firstColumns[ranking[rank]]; j < firstColumns[ranking[rank] + 1]; j++) {
    if (!cells.isBorn(births, j)) continue;
    for (let entry = offsets[j]; entry < offsets[j + 1]; entry++) {
      if (!cells.isAlive(deaths, rows[entry])) continue;
      for (const side of [0, 1]) ends[side].push(cells.first(side, births, j), cells.first(side, deaths, rows[entry]));
    }
  }
  const [xs, ys] = ends.map((own) => Array.from(new Set(own)).sort((a, b) => a - b));
  const [columnOf, rowOf] = [xs, ys].map((cuts) => new Map(cuts.map((cut, index) => [cut, index])));
  const table = new Int32Array(xs.length * ys.length);
  for (let i = 0; i < ends[0].length; i += 2) {
    for (let corner = 0; corner < 4; corner++) {
      const [x, y] = [columnOf.get(ends[0][i + (corner & 1)]) ?? 0, rowOf.get(ends[1][i + (corner >> 1)]) ?? 0];
      table[y * xs.length + x] += corner === 0 || corner === 3 ? 1 : -1;
    }
  }
  accumulate(table, xs.length);

  const inside = (/** @type {number} */ x, /** @type {number} */ y) => x >= 0 && y >= 0 && table[y * xs.length + x] > 0;
  const px = xs.map((x) => box.left + (x * (box.right - box.left)) / cells.counts[0]);
  const py = ys.map((y) => box.bottom - (y * (box.bottom - box.top)) / cells.counts[1]);
  let [area, outline] = ["", ""];
  for (let y = 0; y < ys.length; y++) {
    for (let x = 0, from = 0; x < xs.length; x++) {
      if (inside(x, y) !== inside(x, y - 1)) outline += `M${px[x]} ${py[y]}H${px[x + 1]}`;
      if (inside(x, y) === inside(x - 1, y)) continue;
      outline += `M${px[x]} ${py[y]}V${py[y + 1]}`;
      if (inside(x, y)) from = x;
      else area += `M${px[from]} ${py[y]}H${px[x]}V${py[y + 1]}H${px[from]}Z`;
    }
  }
  return { area, outline };
}
