// The pointer, the wheel and the keys on the picture of the module.

import { barcode } from "./barcode.js";
import { figureChart, HANDLES, pixelOnLine } from "./figure.js";
import { angleOf, lineThrough, pointInView, timesInView } from "./line.js";

/** @typedef {import("./state.js").State} State */

/** How near to the line or a handle a press must be, in pixels. */
const GRIP = { mouse: 9, touch: 20 };
const ZOOM_STEP = 1.5;
/** One press of a key moves by this share of the view, or turns by this angle. */
const KEY_STEP = { move: 0.01, turn: Math.PI / 90, pan: 0.1 };

/**
 * Brings the point at the `shares` of the view to the shares `to`, with the view `factor` times as near.
 * @param {State} state
 * @param {number} factor
 * @param {number[]} shares
 * @param {number[]} to
 */
export function moveView(state, factor, shares = [0.5, 0.5], to = shares) {
  const moved = state.plane.map((k, side) => {
    const [low, high] = state.ranges[k];
    const start = low + (high - low) * (shares[side] - to[side] / factor);
    return /** @type {[number, number]} */ ([start, start + (high - low) / factor]);
  });
  const isFit = moved.every(
    ([low, high]) => Number.isFinite(high - low) && high - low > Math.max(1e-300, 1e-12 * Math.abs(low)),
  );
  if (!isFit) return;
  for (const [side, k] of state.plane.entries()) state.ranges[k] = moved[side];
  state.changed("view");
}

/**
 * @param {State} state
 * @param {boolean} isNearer
 */
export function zoom(state, isNearer) {
  moveView(state, isNearer ? ZOOM_STEP : 1 / ZOOM_STEP);
}

/**
 * Turns the line about the middle of its way through the view.
 * @param {State} state
 * @param {number} angle
 */
export function turnLine(state, angle) {
  state.setLine(lineThrough(state, pointInView(state, 0.5), angle));
}

/**
 * `point`, moved by these `shares` of the view.
 * @param {State} state
 * @param {number[]} point
 * @param {number[]} shares
 */
function shifted({ plane, ranges }, point, shares) {
  return point.map((x, k) => (plane.includes(k) ? x + shares[plane.indexOf(k)] * (ranges[k][1] - ranges[k][0]) : x));
}

/**
 * @param {State} state
 * @param {number[]} shares
 */
function gradeAt(state, shares) {
  const corner = state.line.base.map((x, k) => (state.plane.includes(k) ? state.ranges[k][0] : x));
  return shifted(state, corner, shares);
}

/**
 * The lowest of the shown summands that is alive at a grade, since a high one is easily hit elsewhere.
 * @param {State} state
 * @param {number[]} base
 */
function summandAt(state, base) {
  const bars = barcode(state.module, { base, direction: base.map((_, k) => Number(k === state.plane[0])) });
  const shown = state.shown;
  return bars.findLast(({ birth, death, rank }) => birth <= 0 && death > 0 && rank < shown)?.rank ?? null;
}

/**
 * What a press at this pixel takes hold of: the handle of that number, the line, or the view.
 * @param {State} state
 * @param {import("./chart.js").Chart} chart
 * @param {PointerEvent} event
 * @returns {number | "line" | "view"}
 */
function gripOf(state, chart, { offsetX, offsetY, pointerType }) {
  if (!timesInView(state)) return "view";
  const reach = pointerType === "touch" ? GRIP.touch : GRIP.mouse;
  const handles = HANDLES.map((share) => pixelOnLine(chart, state, share));
  const handle = handles.findIndex(([x, y]) => Math.hypot(x - offsetX, y - offsetY) <= reach + 3);
  if (handle >= 0) return handle;
  const [[x, y], [farX, farY]] = handles;
  const area = Math.abs((farX - x) * (offsetY - y) - (farY - y) * (offsetX - x));
  return area <= reach * Math.hypot(farX - x, farY - y) ? "line" : "view";
}

/**
 * What dragging does, from a press at the shares `start` to the shares that it is given.
 * @param {State} state
 * @param {number | "line" | "view"} grip
 * @param {number[]} start
 * @returns {(shares: number[], last: number[]) => void}
 */
function dragOf(state, grip, start) {
  if (grip === "view") return (shares, last) => moveView(state, 1, last, shares);
  if (grip === "line") {
    const [middle, angle] = [pointInView(state, 0.5), angleOf(state)];
    return (shares) => {
      const way = shares.map((share, side) => Math.max(0, Math.min(1, share)) - start[side]);
      state.dragLine(lineThrough(state, shifted(state, middle, way), angle));
    };
  }
  const pivot = pointInView(state, HANDLES[1 - grip]);
  const fixed = state.plane.map((k) => (pivot[k] - state.ranges[k][0]) / (state.ranges[k][1] - state.ranges[k][0]));
  return (shares) => {
    const [x, y] = shares.map((share, side) => Math.max(0, (share - fixed[side]) * (grip === 1 ? 1 : -1)));
    if (x > 0 || y > 0) state.dragLine(lineThrough(state, pivot, Math.atan2(y, x)));
  };
}

/**
 * @param {State} state
 * @param {HTMLElement} element
 */
function followPointers(state, element) {
  /** The shares at which each pointer that is down was last. @type {Map<number, number[]>} */
  const down = new Map();
  /** @type {{ drag: ReturnType<typeof dragOf>, x: number, y: number, hasMoved: boolean } | null} */
  let press = null;
  const hover = (/** @type {number[] | null} */ shares) => {
    state.cursor = shares?.every((share) => share >= 0 && share <= 1) ? gradeAt(state, shares) : null;
    state.changed("cursor");
  };
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    const chart = figureChart(state, element);
    const shares = chart.shares(event.offsetX, event.offsetY);
    element.setPointerCapture(event.pointerId);
    down.set(event.pointerId, shares);
    const drag = dragOf(state, gripOf(state, chart, event), shares);
    press = down.size === 1 ? { drag, x: event.offsetX, y: event.offsetY, hasMoved: false } : null;
  });
  element.addEventListener("pointermove", (event) => {
    const chart = figureChart(state, element);
    const [shares, last] = [chart.shares(event.offsetX, event.offsetY), down.get(event.pointerId)];
    if (!last) {
      const grip = gripOf(state, chart, event);
      element.style.cursor = grip === "view" ? "crosshair" : grip === "line" ? "move" : "grab";
      return hover(shares);
    }
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const apart = (/** @type {number[]} */ at) => Math.max(0.02, Math.hypot(at[0] - other[0], at[1] - other[1]));
      moveView(state, apart(shares) / apart(last), other);
    } else if (press) {
      press.hasMoved ||= Math.hypot(event.offsetX - press.x, event.offsetY - press.y) > 3;
      if (!press.hasMoved) return;
      press.drag(shares, last);
    }
    down.set(event.pointerId, shares);
  });
  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
    element.addEventListener(type, (event) => {
      if (type === "pointerup" && press && !press.hasMoved) {
        hover(down.get(event.pointerId) ?? null);
        if (state.cursor) state.choose(summandAt(state, state.cursor));
      }
      state.rest();
      down.delete(event.pointerId);
      press = null;
    });
  }
  element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || hover(null));
}

/**
 * @param {State} state
 * @param {KeyboardEvent} event
 * @returns {(() => void) | undefined}
 */
function actionOfKey(state, { key, shiftKey }) {
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] }[key];
  const angle = angleOf(state);
  if (way && shiftKey) return () => turnLine(state, angle + KEY_STEP.turn * (way[1] - way[0]));
  if (way) {
    const point = shifted(
      state,
      pointInView(state, 0.5),
      way.map((step) => step * KEY_STEP.move),
    );
    return () => state.setLine(lineThrough(state, point, angle));
  }
  const pan = { a: [-1, 0], d: [1, 0], s: [0, -1], w: [0, 1] }[key];
  if (pan)
    return () =>
      moveView(
        state,
        1,
        pan.map((step) => step * KEY_STEP.pan),
        [0, 0],
      );
  const button = { h: "horizontal", v: "vertical", "+": "zoom-in", "=": "zoom-in", "-": "zoom-out", 0: "show-all" }[
    key
  ];
  return button ? () => document.getElementById(button)?.click() : undefined;
}

/**
 * @param {State} state
 * @param {HTMLElement} element
 */
export function listenToGestures(state, element) {
  followPointers(state, element);
  const onWheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const shares = figureChart(state, element).shares(event.offsetX, event.offsetY);
    moveView(state, ZOOM_STEP ** Math.max(-2, Math.min(2, -pixels / 200)), shares);
  };
  element.addEventListener("wheel", onWheel, { passive: false });
  element.addEventListener("keydown", (event) => {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actionOfKey(state, event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
