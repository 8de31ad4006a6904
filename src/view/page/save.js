// The picture as SVG, and the barcode as CSV.

import { barcodeChart, barsSummary, drawBarcode, drawDiagram } from "./bars.js";
import { byId, make } from "./dom.js";
import { drawLayers, drawLine, figureChart } from "./figure.js";
import { drawLegend } from "./legend.js";
import { inFull } from "./numbers.js";
import { boxPath, svgElement, svgPen } from "./pen.js";

/** @typedef {import("./state.js").State} State */

/**
 * @param {State} state
 * @param {string} ending
 * @param {string} type
 * @param {string} text
 */
function download({ study }, ending, type, text) {
  const stem = study.title
    .replace(/\.\w+$/, "")
    .replace(/[^\p{L}\p{N}_-]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 80);
  const href = URL.createObjectURL(new Blob([text], { type }));
  make("a", { href, download: `${stem || "module"}${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * All the bars, hidden ones too, as `flange barcode` writes them.
 * @param {State} state
 */
export function saveBarcode(state) {
  const order = (/** @type {number} */ a, /** @type {number} */ b) => (a < b ? -1 : a > b ? 1 : 0);
  const bars = state.bars.toSorted((a, b) => order(a.birth, b.birth) || order(a.death, b.death));
  // One reversed parameter is given in its own coordinates.
  const { base, direction } = state.line;
  const isTurned = state.module.n === 1 && state.study.signs[0] < 0 && base[0] === 0 && direction[0] === 1;
  const rows = bars.map(({ birth, death }) => [birth, death].map((t) => inFull(isTurned ? 0 - t : t)).join(","));
  download(state, "-barcode.csv", "text/csv", `${["birth,death", ...rows].join("\n")}\n`);
}

/**
 * The module, with the barcode and the diagram beside it, as they are on the screen.
 * @param {State} state
 */
export function savePicture(state) {
  const [figure, bars, diagram] = ["figure", "bars", "diagram"].map((id) => byId(id, HTMLElement));
  const { ink, faint, paper } = state.theme;
  const svg = svgElement(null, "svg", {});
  const penAt = (/** @type {string} */ id, /** @type {number} */ x, /** @type {number} */ y) =>
    svgPen(svgElement(svg, "g", { id, transform: `translate(${x} ${y})` }));
  const [margin, top, sheet] = [12, 52, penAt("sheet", 0, 0)];

  let [left, bottom] = [margin, top + bars.clientHeight + diagram.clientHeight];
  if (state.module.n > 1) {
    const [pen, chart] = [penAt("module", margin, top), figureChart(state, figure)];
    const keys = drawLayers(pen, chart, state);
    drawLine(pen, chart, state);
    const below = top + figure.clientHeight;
    bottom = Math.max(bottom, below + drawLegend(penAt("legend", margin, below), keys, figure.clientWidth, faint));
    left += figure.clientWidth + margin;
  }
  drawBarcode(penAt("barcode", left, top), barcodeChart(state, bars), state);
  drawDiagram(penAt("diagram", left, top + bars.clientHeight), diagram, state);

  const remarks = state.module.remarks;
  const [width, height] = [left + bars.clientWidth + margin, bottom + margin + 18 * remarks.length];
  sheet.shape(boxPath({ left: 0, top: 0, right: width, bottom: height }), { name: "paper", fill: paper });
  sheet.text(state.study.title, margin, 18, { color: ink, bold: true });
  const along = `${state.gradeText(state.line.base)} + t·${state.gradeText(state.line.direction)}`;
  sheet.text(`${state.module.summary}; along ${along}: ${barsSummary(state)}`, margin, 36, { color: faint });
  for (const [i, remark] of remarks.entries()) sheet.text(remark, margin, bottom + 9 + 18 * i, { color: faint });
  for (const [name, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` })) {
    svg.setAttribute(name, `${value}`);
  }
  download(state, ".svg", "image/svg+xml", new XMLSerializer().serializeToString(svg));
}
