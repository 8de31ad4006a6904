// Opens the page, and after a change redraws what depends on it, once for each frame.

import { addressOf, followAddress } from "./address.js";
import { barcodeChart, barsSummary, drawBarcode, drawDiagram } from "./bars.js";
import { addControls, updateControls } from "./controls.js";
import { drawData } from "./data.js";
import { byId, currentTheme, make, setText } from "./dom.js";
import { drawLayers, drawLine, figureChart } from "./figure.js";
import { listenToGestures } from "./gestures.js";
import { drawLegend } from "./legend.js";
import { readStudy } from "./model.js";
import { screenPen } from "./pen.js";
import { dimensionAt } from "./raster.js";
import { State } from "./state.js";
import { listSummands, showBlock } from "./summands.js";

/** Browsers limit how often the address may change, so it waits for so many quiet milliseconds. */
const ADDRESS_DELAY = 250;

/** @param {State} state */
function drawModule(state) {
  const [layers, legend] = ["layers", "legend"].map((id) => byId(id, HTMLCanvasElement));
  const draw = () => drawLayers(screenPen(layers), figureChart(state, layers), state);
  const keys = draw();
  // The legend's rows take their room from the picture.
  const height = drawLegend(null, keys, legend.clientWidth, "");
  if (height !== legend.clientHeight) {
    legend.style.height = `${height}px`;
    draw();
  }
  drawLegend(screenPen(legend), keys, legend.clientWidth, state.theme.faint);
}

/** @param {State} state */
function drawAlongLine(state) {
  const [figure, bars, diagram] = ["figure", "bars", "diagram"].map((id) => byId(id, HTMLCanvasElement));
  if (state.module.n > 1) drawLine(screenPen(figure), figureChart(state, figure), state);
  drawBarcode(screenPen(bars), barcodeChart(state, bars), state);
  drawDiagram(screenPen(diagram), diagram, state);
  setText("bars-count", barsSummary(state));
}

/**
 * @param {State} state
 * @param {Set<import("./state.js").Change>} changes
 */
function redraw(state, changes) {
  const { module, cursor } = state;
  const after = (/** @type {import("./state.js").Change[]} */ ...kinds) =>
    changes.has("all") || kinds.some((kind) => changes.has(kind));
  if (after()) {
    state.theme = currentTheme();
    document.body.dataset.parameters = `${Math.min(module.n, 3)}`;
    document.body.classList.toggle("with-data", module.data !== null);
    setText("summary", module.summary);
    setText("heights-along", module.n > 1 ? `along ${state.gradeText(module.direction)}` : "");
    byId("remarks", HTMLElement).replaceChildren(...module.remarks.map((remark) => make("p", {}, remark)));
  }
  if (after("line", "view", "choice")) updateControls(state);
  if (after("view", "choice") && module.n > 1) drawModule(state);
  if (after("line", "view", "choice")) drawAlongLine(state);
  if (after("choice")) listSummands(state);
  if (after("choice")) showBlock(state);
  if (after("cursor", "choice")) drawData(state);
  if (after("cursor"))
    setText("readout", cursor ? `${state.gradeText(cursor)}: dimension ${dimensionAt(module, cursor)}` : "");
}

/** @param {State} state */
function keepInAddress(state) {
  // A notebook's frame has no address of its own.
  if (!location.href.startsWith("about:")) history.replaceState(null, "", addressOf(state));
}

async function openPage() {
  const study = await readStudy(byId("study", HTMLScriptElement).text);
  /** @type {Set<import("./state.js").Change>} */
  let pending = new Set();
  let timer = 0;
  const state = new State(study, (change) => {
    if (pending.size === 0) {
      requestAnimationFrame(() => {
        const changes = pending;
        pending = new Set();
        redraw(state, changes);
        document.body.removeAttribute("aria-busy");
      });
    }
    pending.add(change);
    document.body.setAttribute("aria-busy", "true");
    if (change === "line" || change === "view") setText("fault", "");
    if (change === "cursor" || (change === "all" && !location.hash)) return;
    clearTimeout(timer);
    timer = window.setTimeout(keepInAddress, ADDRESS_DELAY, state);
  });
  document.title = study.title;
  setText("title", study.title);
  addControls(state);
  listenToGestures(state, byId("figure", HTMLCanvasElement));
  const follow = () => {
    setText("fault", followAddress(state, location.hash));
    state.changed("all");
  };
  addEventListener("hashchange", follow);
  addEventListener("resize", () => state.changed("all"));
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  const followSystem = () => {
    document.documentElement.dataset.theme = darkness.matches ? "dark" : "light";
    state.changed("all");
  };
  darkness.addEventListener("change", followSystem);
  followSystem();
  follow();
}

openPage().catch((error) => {
  setText("summary", `This browser cannot show the page: ${error}`);
  throw error;
});
