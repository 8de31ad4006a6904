// What the library has written into the page. Every coordinate runs upward: a reversed parameter is negated.

import { primeField, rationals } from "./field.js";

/**
 * @typedef {object} Study
 * @property {string} title
 * @property {string[]} labels
 * @property {number[]} signs −1 on a reversed parameter, and else 1
 * @property {{ summands: string[], amounts: string[], positive: string, negative: string }} colors
 * @property {Module[]} modules
 * @property {Data[]} data
 */

/**
 * A list of grades has one after another. Summand k has the columns from `firstColumns[k]` up to the next's.
 * @typedef {object} Module
 * @property {number | null} degree
 * @property {string} summary
 * @property {string[]} remarks
 * @property {number} n
 * @property {[number, number][]} frame
 * @property {number[]} direction the one that heights and the landscape are measured along
 * @property {Float64Array[]} axes
 * @property {Float64Array} births
 * @property {Float64Array} deaths
 * @property {Uint32Array} offsets
 * @property {Uint32Array} rows
 * @property {number} characteristic
 * @property {Uint32Array | null} residues
 * @property {string[] | null} fractions
 * @property {import("./field.js").Ring<any>} ring
 * @property {Uint32Array} firstColumns
 * @property {Uint32Array} firstRows
 * @property {Uint32Array} ranking the summands, highest first
 * @property {Float64Array} heights in that order
 * @property {Float64Array} peaks of the first few in that order
 * @property {Float64Array} boxes in that order, the least and the greatest corner of each support
 * @property {{ grades: Float64Array, weights: Int32Array }} measure its weights below a point sum to the dimension
 * @property {{ births: Float64Array, deaths: Float64Array, weights: Int32Array, remark: string }} signed
 * @property {{ least: number, name: string, color: string }[]} classes the dimensions above 0
 * @property {number | null} data
 * @property {{ corners: number, places: Float32Array }[]} cycles of the first few: the corners of each cell
 */

/**
 * @typedef {object} Data
 * @property {[number, number] | null} pixels the width and the height, if the vertices are an image's pixels
 * @property {[number, number, number, number]} bounds the least and the greatest x, and the same for y
 * @property {Float32Array} places
 * @property {Uint32Array} offsets
 * @property {Float64Array} grades
 * @property {number} reach the radius of a point's ball for each unit of the first parameter
 * @property {string} remark
 */

const ARRAY_TYPES = { f64: Float64Array, f32: Float32Array, u32: Uint32Array, i32: Int32Array };

/**
 * An array is deflated, with the first bytes of all its numbers before the second ones.
 * @param {{ packed: keyof typeof ARRAY_TYPES, bytes: string }} array
 */
async function unpackArray({ packed, bytes }) {
  const text = atob(bytes);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const width = ARRAY_TYPES[packed].BYTES_PER_ELEMENT;
  const count = planes.length / width;
  const whole = new Uint8Array(planes.length);
  for (let byte = 0; byte < width; byte++) {
    for (let i = 0; i < count; i++) whole[i * width + byte] = planes[byte * count + i];
  }
  return new ARRAY_TYPES[packed](whole.buffer);
}

/**
 * @param {any} value
 * @returns {Promise<any>}
 */
async function unpackAll(value) {
  if (value === null || typeof value !== "object") return value;
  if ("packed" in value) return unpackArray(value);
  const inner = Object.keys(value).filter((key) => typeof value[key] === "object");
  const unpacked = await Promise.all(inner.map((key) => unpackAll(value[key])));
  for (const [i, key] of inner.entries()) value[key] = unpacked[i];
  return value;
}

/**
 * @param {Float64Array[]} axes
 * @param {ArrayLike<number>} levels
 */
function gradesOf(axes, levels) {
  const grades = new Float64Array(levels.length);
  for (const [k, axis] of axes.entries()) {
    for (let i = k; i < levels.length; i += axes.length) grades[i] = axis[levels[i]];
  }
  return grades;
}

/** @param {Module} module */
function supportBoxes({ n, births, deaths, firstColumns, firstRows, ranking }) {
  const boxes = new Float64Array(2 * n * ranking.length);
  for (let rank = 0; rank < ranking.length; rank++) {
    const summand = ranking[rank];
    for (let k = 0; k < n; k++) {
      let least = Infinity;
      let most = -Infinity;
      for (let j = firstColumns[summand]; j < firstColumns[summand + 1]; j++)
        least = Math.min(least, births[j * n + k]);
      for (let i = firstRows[summand]; i < firstRows[summand + 1]; i++) most = Math.max(most, deaths[i * n + k]);
      boxes[2 * n * rank + k] = least;
      boxes[2 * n * rank + n + k] = most;
    }
  }
  return boxes;
}

/**
 * @param {string} json
 * @returns {Promise<Study>}
 */
export async function readStudy(json) {
  /** @type {Study} */
  const study = await unpackAll(JSON.parse(json));
  for (const module of study.modules) {
    const { axes, measure, signed, fractions } = module;
    module.n = axes.length;
    for (const ends of [module, signed]) {
      ends.births = gradesOf(axes, ends.births);
      ends.deaths = gradesOf(axes, ends.deaths);
    }
    measure.grades = gradesOf(axes, measure.grades);
    module.ring = fractions ? rationals(fractions) : primeField(module.characteristic, module.residues);
    module.boxes = supportBoxes(module);
  }
  return study;
}
