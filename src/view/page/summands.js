// The list of the summands by height, and the chosen one's block of Φ.

import { byId, make, setText } from "./dom.js";
import { counted, readable } from "./numbers.js";
import { packedColor, rasterOf } from "./pen.js";

/** @typedef {import("./state.js").State} State */

const LISTED = 200;
/** A block with more rows or columns is drawn as a pattern, of at most so many cells on a side. */
const TABLE_SIDE = 40;
const PATTERN_SIDE = 400;

/**
 * @param {State} state
 * @param {number} rank
 */
function blockOf({ module: { ranking, firstColumns, firstRows, offsets } }, rank) {
  const summand = ranking[rank];
  const [left, top] = [firstColumns[summand], firstRows[summand]];
  const [width, height] = [firstColumns[summand + 1] - left, firstRows[summand + 1] - top];
  return { left, top, width, height, entries: offsets[left + width] - offsets[left] };
}

/**
 * @param {State} state
 * @param {number} rank
 */
function listRow(state, rank) {
  const { width, height } = blockOf(state, rank);
  const badge = make("span", { className: "badge" }, state.letterOf(rank));
  badge.style.background = state.colorOf(rank);
  const texts = [`${state.module.ranking[rank]}`, readable(state.module.heights[rank]), `${height} × ${width}`];
  const button = make(
    "button",
    { type: "button", value: `${rank}` },
    badge,
    ...texts.map((text) => make("span", {}, text)),
  );
  button.setAttribute("aria-pressed", `${rank === state.chosen}`);
  button.addEventListener("click", () => state.choose(rank === state.chosen ? null : rank));
  return button;
}

/** @param {State} state */
export function listSummands(state) {
  const { shown, chosen, module } = state;
  const ranks = Array.from({ length: Math.min(shown, LISTED) }, (_, rank) => rank);
  if (chosen !== null && chosen >= ranks.length) ranks.push(chosen);
  const list = byId("summands", HTMLElement);
  const focused = list.contains(document.activeElement) ? document.activeElement?.getAttribute("value") : null;
  const rows = ranks.map((rank) => listRow(state, rank));
  list.replaceChildren(...rows);
  rows.find((row) => row.value === focused)?.focus({ preventScroll: true });
  const all = counted(module.ranking.length, "summand");
  const count = shown < module.ranking.length ? `${shown.toLocaleString("en")} of ${all}` : all;
  setText("summands-count", shown > LISTED ? `${count}; the highest ${LISTED} are listed` : count);
}

/**
 * @param {State} state
 * @param {ReturnType<typeof blockOf>} block
 */
function blockTable(state, { left, top, width, height }) {
  const { n, births, deaths, offsets, rows, residues, fractions } = state.module;
  const heading = (/** @type {Float64Array} */ grades, /** @type {number} */ index, /** @type {string} */ scope) =>
    make("th", { scope }, make("span", {}, state.gradeText(grades.subarray(index * n))));
  const cells = Array.from({ length: height }, () =>
    Array.from({ length: width }, () => make("td", { className: "zero" }, "·")),
  );
  for (let j = 0; j < width; j++) {
    for (let entry = offsets[left + j]; entry < offsets[left + j + 1]; entry++) {
      cells[rows[entry] - top][j] = make("td", {}, `${(fractions ?? residues)?.[entry] ?? 1}`.replace("-", "−"));
    }
  }
  const head = Array.from({ length: width }, (_, j) => heading(births, left + j, "col"));
  const body = cells.map((own, i) => make("tr", {}, heading(deaths, top + i, "row"), ...own));
  const corner = make("td", { className: "corner" }, "births →", make("br", {}), "deaths ↓");
  return make("table", { className: width > 2 ? "wide" : "" }, make("tr", {}, corner, ...head), ...body);
}

/**
 * @param {State} state
 * @param {ReturnType<typeof blockOf>} block
 * @param {string} color
 */
function blockPattern(state, { left, top, width, height }, color) {
  const { n, births, deaths, offsets, rows } = state.module;
  const [across, down] = [width, height].map((side) => Math.min(side, PATTERN_SIDE));
  const cells = new Uint32Array(across * down);
  const ink = packedColor(color);
  for (let j = 0; j < width; j++) {
    for (let entry = offsets[left + j]; entry < offsets[left + j + 1]; entry++) {
      cells[
        (down - 1 - Math.floor(((rows[entry] - top) * down) / height)) * across + Math.floor((j * across) / width)
      ] = ink;
    }
  }
  const pattern = rasterOf(across, down, (cell) => cells[cell]);
  const readout = make("p", { className: "remark" }, "The nonzero entries. Point at one for its birth and death.");
  pattern.addEventListener("pointermove", ({ offsetX, offsetY }) => {
    const index = (/** @type {number} */ share, /** @type {number} */ count) =>
      Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    const [j, i] = [index(offsetX / pattern.clientWidth, width), index(offsetY / pattern.clientHeight, height)];
    const [birth, death] = [births.subarray((left + j) * n), deaths.subarray((top + i) * n)];
    readout.textContent = `birth ${state.gradeText(birth)}, death ${state.gradeText(death)}`;
  });
  return make("div", { className: "pattern" }, pattern, readout);
}

/** @param {State} state */
export function showBlock(state) {
  const [place, { chosen }] = [byId("block", HTMLElement), state];
  if (chosen === null) {
    setText("block-name", "");
    return place.replaceChildren(
      make("p", { className: "remark" }, "Choose a summand in the list, the picture or the barcode."),
    );
  }
  const block = blockOf(state, chosen);
  const sizes = [counted(block.width, "birth"), counted(block.height, "death"), `${block.entries} nonzero`];
  setText("block-name", `${state.nameOf(chosen)}: ${sizes.join(", ")}`);
  const isSmall = Math.max(block.width, block.height) <= TABLE_SIDE;
  place.replaceChildren(isSmall ? blockTable(state, block) : blockPattern(state, block, state.colorOf(chosen)));
}
