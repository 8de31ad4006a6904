// The data as it stands at a grade, with the chosen summand's cycle on it.

import { byId, setText } from "./dom.js";
import { boxPath, contextOf, markPath, packedColor, rasterOf, screenPen } from "./pen.js";

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./model.js").Data} Data */

const DATA_MARGIN = 10;

/**
 * For each vertex, whether it is there at a grade.
 * @param {Data} data
 * @param {number[]} grade
 */
function presentAt({ offsets, grades }, grade) {
  const n = grade.length;
  return new Uint8Array(offsets.length - 1).map((_, vertex) => {
    for (let own = offsets[vertex]; own < offsets[vertex + 1]; own++) {
      let k = 0;
      while (k < n && grades[own * n + k] <= grade[k]) k++;
      if (k === n) return 1;
    }
    return 0;
  });
}

/**
 * The way from the data's coordinates to pixels, with equal units. An image's rows run downward.
 * @param {Data} data
 * @param {HTMLElement} element
 */
function placement({ bounds: [left, right, low, high], pixels }, { clientWidth, clientHeight }) {
  const fits = [(clientWidth - 2 * DATA_MARGIN) / (right - left), (clientHeight - 2 * DATA_MARGIN) / (high - low)];
  const scale = Math.min(...fits) < Infinity ? Math.max(0, Math.min(...fits)) : 1;
  return {
    scale,
    x: (/** @type {number} */ x) => clientWidth / 2 + (x - (left + right) / 2) * scale,
    y: (/** @type {number} */ y) => clientHeight / 2 + (y - (low + high) / 2) * (pixels ? scale : -scale),
  };
}

/**
 * @param {State} state
 * @param {Data} data
 * @param {Uint8Array} present
 */
function imageRaster({ module: { n }, theme }, { pixels, offsets, grades }, present) {
  const [width, height] = pixels ?? [0, 0];
  const finite = grades.filter((x, at) => at % n === 0 && Number.isFinite(x));
  const [low, high] = [
    finite.reduce((a, b) => Math.min(a, b), Infinity),
    finite.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const [ink, faint] = [theme.ink, theme.faint].map((color) => packedColor(color) & 0xffffff);
  return rasterOf(width, height, (cell) => {
    const vertex = (height - 1 - Math.floor(cell / width)) * width + (cell % width);
    if (offsets[vertex] === offsets[vertex + 1]) return 0;
    const early = Math.max(0, Math.min(1, (high - grades[offsets[vertex] * n]) / (high - low) || 0));
    return present[vertex] ? ink | ((110 + 120 * early) << 24) : faint | ((50 * early) << 24);
  });
}

/**
 * Thousands of discs are drawn faster one by one than as one path.
 * @param {HTMLCanvasElement} canvas
 * @param {ReturnType<typeof placement>} at
 * @param {Float32Array} places
 * @param {(vertex: number) => boolean} isDrawn
 * @param {{ radius: number, color: string }} paint
 */
function drawDiscs(canvas, at, places, isDrawn, { radius, color }) {
  const context = Object.assign(contextOf(canvas), { fillStyle: color, globalAlpha: 1 });
  const taken = new Set();
  const grain = Math.max(0.5, radius / 12);
  for (let vertex = 0; 2 * vertex < places.length; vertex++) {
    if (!isDrawn(vertex)) continue;
    const [x, y] = [at.x(places[2 * vertex]), at.y(places[2 * vertex + 1])];
    if (radius < 1) {
      context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    } else if (taken.size < taken.add(Math.round(x / grain) * 16384 + Math.round(y / grain)).size) {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }
}

/**
 * @param {import("./pen.js").Pen} pen
 * @param {ReturnType<typeof placement>} at
 * @param {State} state
 * @param {number} rank
 */
function drawCycle(pen, at, state, rank) {
  const { corners, places } = state.module.cycles[rank];
  let path = "";
  for (let i = 0; 2 * i < places.length; i++) {
    const [x, y] = [at.x(places[2 * i]), at.y(places[2 * i + 1])];
    if (corners === 1) path += markPath("disc", x, y, places.length > 40 ? 1 : 4);
    else path += `${i % corners === 0 ? "M" : "L"}${x} ${y}${corners > 2 && (i + 1) % corners === 0 ? "Z" : ""}`;
  }
  const color = state.letterOf(rank) ? state.colorOf(rank) : state.study.colors.negative;
  if (corners <= 2) pen.shape(path, { name: "halo", stroke: state.theme.paper, width: 5, opacity: 0.8 });
  pen.shape(path, { name: "cycle", stroke: color, width: corners > 2 ? 0.75 : 2.5 });
}

/** @param {State} state */
export function drawData(state) {
  const { module, chosen, theme } = state;
  if (module.data === null) return;
  const data = state.study.data[module.data];
  const canvas = byId("data", HTMLCanvasElement);
  const [pen, at] = [screenPen(canvas), placement(data, canvas)];
  const grade = state.cursor ?? state.peak(chosen ?? 0);
  const present = presentAt(data, grade);
  if (data.pixels) {
    const [left, right, top, bottom] = data.bounds.map((end, i) => (i < 2 ? at.x(end) : at.y(end)));
    pen.raster("image", imageRaster(state, data, present), { left, top, right, bottom }, 1);
    pen.shape(boxPath({ left, top, right, bottom }), { name: "axes", stroke: theme.rule });
  } else {
    const radius = present.length > 3000 ? 0.6 : present.length > 500 ? 1.3 : 2;
    const ball = Math.min(data.reach * grade[0] * at.scale, canvas.clientWidth + canvas.clientHeight);
    const isThere = (/** @type {number} */ vertex) => present[vertex] === 1;
    if (ball > radius) drawDiscs(canvas, at, data.places, isThere, { radius: ball, color: theme.ball });
    drawDiscs(canvas, at, data.places, (vertex) => !isThere(vertex), {
      radius: 0.75 * radius,
      color: `${theme.faint}60`,
    });
    drawDiscs(canvas, at, data.places, isThere, { radius, color: theme.ink });
  }
  const hasCycle = chosen !== null && chosen < module.cycles.length;
  if (hasCycle) drawCycle(pen, at, state, chosen);

  const count = present.reduce((sum, isThere) => sum + isThere, 0);
  const [some, all] = [count, present.length].map((number) => number.toLocaleString("en"));
  setText("data-count", `${some} of ${all} ${data.pixels ? "pixels" : "points"} at ${state.gradeText(grade)}`);
  const cycle = hasCycle
    ? `In colour, a cycle of ${state.nameOf(chosen)}.`
    : chosen !== null && `The page has the cycles of the highest ${module.cycles.length} summands only.`;
  setText("data-remark", [cycle, data.remark].filter(Boolean).join(" "));
}
