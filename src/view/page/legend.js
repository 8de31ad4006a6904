// The keys of a picture, in rows.

import { boxPath, markPath } from "./pen.js";

/**
 * @typedef {object} Key
 * @property {string} [lead] it stands before the sample
 * @property {string[]} colors one for a mark or a patch, several for a ramp, and none for a remark
 * @property {import("./pen.js").Shape | "solid" | "dashed"} [shape]
 * @property {number} [opacity]
 * @property {string} text
 */

const LEGEND_ROW = 18;

/**
 * Returns the height that the keys take.
 * @param {import("./pen.js").Pen | null} pen none, to measure only
 * @param {Key[]} keys
 * @param {number} width
 * @param {string} color
 */
export function drawLegend(pen, keys, width, color) {
  const widthOf = (/** @type {string} */ text) => (text ? 7 * text.length + 5 : 0);
  let [x, y] = [0, LEGEND_ROW / 2];
  for (const { lead = "", colors, shape, opacity, text } of keys) {
    const sample = colors.length > 1 ? 64 : 13 * colors.length;
    if (x > 0 && x + widthOf(lead) + sample + widthOf(text) > width) [x, y] = [0, y + LEGEND_ROW];
    if (lead) pen?.text(lead, x, y, { color });
    x += widthOf(lead);
    for (const [i, fill] of colors.entries()) {
      const [left, right] = [i, i + 1].map((at) => x + (at * sample) / colors.length);
      if (!shape) pen?.shape(boxPath({ left, right, top: y - 6, bottom: y + 6 }), { name: "key", fill, opacity });
      else if (shape === "solid" || shape === "dashed") {
        pen?.shape(`M${left} ${y}H${right}`, { name: "key", stroke: fill, width: 2, dashed: shape === "dashed" });
      } else pen?.shape(markPath(shape, x + (shape === "right" ? 11 : 8), y, 3.5), { name: "key", fill });
    }
    pen?.text(text, x + sample + 3, y, { color });
    x += sample + widthOf(text) + 5;
  }
  return y + LEGEND_ROW / 2;
}
