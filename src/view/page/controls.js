// The buttons, boxes and sliders: what each does, and how it follows the state.

import { listText } from "./address.js";
import { barAt, barcodeChart } from "./bars.js";
import { byId, currentTheme, make, setText } from "./dom.js";
import { turnLine, zoom } from "./gestures.js";
import { lineThrough, parseLine, pointAt, pointInView } from "./line.js";
import { readable, rounded } from "./numbers.js";
import { saveBarcode, savePicture } from "./save.js";
import { LAYERS } from "./state.js";

/** @typedef {import("./state.js").State} State */

const SLIDER_STEPS = 1000;

/**
 * The slider of heights ends at the greatest finite one. It is cubic, since most summands are very low.
 * @param {State} state
 */
function greatestHeight({ module }) {
  return module.heights.find(Number.isFinite) ?? 0;
}

/** @param {State} state */
function listenToButtons(state) {
  const actions = {
    horizontal: () => turnLine(state, 0),
    diagonal: () => turnLine(state, Math.PI / 4),
    vertical: () => turnLine(state, Math.PI / 2),
    "zoom-in": () => zoom(state, true),
    "zoom-out": () => zoom(state, false),
    "show-all": () => {
      state.showAll();
      state.changed("view");
    },
    "save-svg": () => savePicture(state),
    "save-csv": () => saveBarcode(state),
    theme: () => {
      document.documentElement.dataset.theme = currentTheme().isDark ? "light" : "dark";
      state.changed("all");
    },
  };
  for (const [id, action] of Object.entries(actions)) byId(id, HTMLButtonElement).addEventListener("click", action);
}

/** @param {State} state */
function listenToBarcode(state) {
  const canvas = byId("bars", HTMLCanvasElement);
  canvas.addEventListener("click", ({ offsetY }) =>
    state.choose(barAt(barcodeChart(state, canvas), state, offsetY)?.rank ?? null),
  );
  canvas.addEventListener("pointermove", ({ offsetX, offsetY }) => {
    const chart = barcodeChart(state, canvas);
    const { range, sign } = chart.xAxis;
    const bar = barAt(chart, state, offsetY);
    const ends =
      bar && [bar.birth, bar.death].map((t) => readable(sign * t, Math.min(Math.abs(t), range[1] - range[0]) / 1000));
    canvas.title = bar && ends ? `[${ends.join(", ")}) of ${state.nameOf(bar.rank)}` : "";
    state.cursor = pointAt(state.line, range[0] + chart.shares(offsetX, offsetY)[0] * (range[1] - range[0]));
    state.changed("cursor");
  });
  canvas.addEventListener("pointerleave", () => {
    state.cursor = null;
    state.changed("cursor");
  });
}

/** @param {State} state */
function addPlaneControls(state) {
  const { labels } = state.study;
  for (const [side, id] of ["plane-x", "plane-y"].entries()) {
    const select = byId(id, HTMLSelectElement);
    select.append(...labels.map((label, k) => make("option", { value: `${k}` }, label)));
    select.addEventListener("change", () => {
      const [k, point] = [Number(select.value), pointInView(state, 0.5)];
      state.plane = k === state.plane[1 - side] ? state.plane.toReversed() : state.plane.with(side, k);
      state.showAll();
      const inFrame = point.map((x, j) => Math.max(state.ranges[j][0], Math.min(state.ranges[j][1], x)));
      state.line = lineThrough(state, inFrame, Math.PI / 4);
      state.changed("all");
    });
  }
  const sliders = labels.map((label, k) => {
    const slider = make("input", { type: "range", id: `at-${k + 1}`, max: `${SLIDER_STEPS}` });
    slider.addEventListener("input", () => {
      const [low, high] = state.module.frame[k];
      const at = rounded(low + ((high - low) * slider.valueAsNumber) / SLIDER_STEPS, (high - low) / SLIDER_STEPS / 10);
      const direction = state.line.direction.with(k, 0);
      const line = { base: state.line.base.with(k, at), direction };
      state.setLine(direction.some((x) => x > 0) ? line : lineThrough(state, line.base, Math.PI / 4));
    });
    return make("label", {}, label, slider, make("output", {}));
  });
  byId("sliders", HTMLElement).append(...sliders);
}

/** @param {State} state */
export function addControls(state) {
  const { modules } = state.study;
  listenToButtons(state);
  listenToBarcode(state);
  if (state.module.n > 2) addPlaneControls(state);
  for (const [index, module] of modules.length > 1 ? modules.entries() : []) {
    const tab = make(
      "button",
      { type: "button" },
      module.degree === null ? `module ${index + 1}` : `degree ${module.degree}`,
    );
    tab.addEventListener("click", () => {
      const { line } = state;
      state.open(module);
      state.line = line;
      state.changed("all");
    });
    byId("degrees", HTMLElement).append(tab);
  }
  for (const layer of LAYERS) {
    const box = byId(`layer-${layer}`, HTMLInputElement);
    box.addEventListener("change", () => {
      if (box.checked) state.layers.add(layer);
      else state.layers.delete(layer);
      // Each of these two fills the picture.
      if (box.checked && layer === "dimensions") state.layers.delete("landscape");
      if (layer === "landscape") state.layers[box.checked ? "delete" : "add"]("dimensions");
      state.changed("view");
    });
  }
  const [base, direction] = ["base", "direction"].map((id) => byId(id, HTMLInputElement));
  for (const input of [base, direction]) {
    input.addEventListener("change", () => {
      const line = parseLine(state, base.value, direction.value);
      if (typeof line === "string") setText("fault", line);
      else state.setLine(line);
    });
  }
  const slider = byId("least-height", HTMLInputElement);
  slider.addEventListener("input", () => {
    state.leastHeight = greatestHeight(state) * (slider.valueAsNumber / SLIDER_STEPS) ** 3;
    if (state.chosen !== null && state.chosen >= state.shown) state.chosen = null;
    state.changed("choice");
  });
}

/**
 * Makes the controls show the state.
 * @param {State} state
 */
export function updateControls(state) {
  const { line, module, study, plane } = state;
  byId("base", HTMLInputElement).value = listText(state.turned(line.base)).replaceAll(",", ", ");
  byId("direction", HTMLInputElement).value = listText(state.turned(line.direction)).replaceAll(",", ", ");
  for (const layer of LAYERS) byId(`layer-${layer}`, HTMLInputElement).checked = state.layers.has(layer);
  for (const [index, tab] of Array.from(byId("degrees", HTMLElement).children).entries()) {
    tab.setAttribute("aria-pressed", `${study.modules[index] === module}`);
  }
  const share = Math.min(1, Math.cbrt(state.leastHeight / greatestHeight(state)) || 0);
  byId("least-height", HTMLInputElement).valueAsNumber = Math.round(SLIDER_STEPS * share);
  setText("least-height-value", readable(state.leastHeight));
  if (module.n <= 2) return;
  for (const [side, id] of ["plane-x", "plane-y"].entries()) byId(id, HTMLSelectElement).value = `${plane[side]}`;
  for (const [k, [low, high]] of module.frame.entries()) {
    const slider = byId(`at-${k + 1}`, HTMLInputElement);
    slider.valueAsNumber = Math.round(SLIDER_STEPS * Math.max(0, Math.min(1, (line.base[k] - low) / (high - low))));
    slider.parentElement?.toggleAttribute("hidden", plane.includes(k));
    slider.nextElementSibling?.replaceChildren(readable(study.signs[k] * line.base[k], (high - low) / SLIDER_STEPS));
  }
}
