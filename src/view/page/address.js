// The state in the address, after its `#`. A summand has its number in the decomposition, and parameters count from 1.

import { lineThrough, parseLine } from "./line.js";
import { parseList } from "./numbers.js";
import { LAYERS } from "./state.js";

/** @typedef {import("./state.js").State} State */

/** @param {number[]} numbers */
export function listText(numbers) {
  return numbers.map((x) => `${x}`.replace("Infinity", "inf").replace("e+", "e")).join(",");
}

/** @param {State} state */
export function addressOf(state) {
  const { module, line, ranges, chosen } = state;
  const isWhole = ranges.every((range, k) => range.every((x, end) => x === module.frame[k][end]));
  const parts = {
    degree: module.degree,
    base: listText(state.turned(line.base)),
    direction: listText(state.turned(line.direction)),
    plane: module.n > 2 ? listText(state.plane.map((k) => k + 1)) : null,
    layers: LAYERS.filter((layer) => state.layers.has(layer)).join(","),
    summand: chosen === null ? "none" : module.ranking[chosen],
    "min-height": state.leastHeight > 0 ? listText([state.leastHeight]) : null,
    from: isWhole ? null : listText(state.turned(ranges.map((range) => range[0]))),
    to: isWhole ? null : listText(state.turned(ranges.map((range) => range[1]))),
  };
  const given = Object.entries(parts).filter(([, value]) => value !== null);
  return `#${given.map((part) => part.join("=")).join("&")}`;
}

/**
 * Takes what an address says. The result tells what was wrong with it, if anything.
 * @param {State} state
 * @param {string} address
 */
export function followAddress(state, address) {
  const parts = new URLSearchParams(address.slice(1).replaceAll("+", "%2B"));
  const degree = parts.get("degree");
  const named = state.study.modules.filter((module) => `${module.degree}` === degree);
  if (degree !== null && named.length === 0) return `The page has no degree ${degree}.`;
  state.open(named.includes(state.module) ? state.module : (named[0] ?? state.module));
  const { n, ranking } = state.module;

  const plane = parseList(parts.get("plane") ?? "", 2)?.map((k) => k - 1);
  if (plane && plane[0] !== plane[1] && plane.every((k) => Number.isInteger(k) && k >= 0 && k < n)) {
    state.plane = plane;
    state.line = lineThrough(state, state.peak(0), Math.PI / 4);
  }
  const [from, to] = ["from", "to"]
    .map((name) => parseList(parts.get(name) ?? "", n))
    .map((at) => at && state.turned(at));
  if (from && to && from.every((x, k) => x < to[k] && Number.isFinite(to[k] - x))) {
    state.ranges = from.map((x, k) => [x, to[k]]);
  }
  const layers = parts.get("layers")?.split(",");
  if (layers) state.layers = new Set(LAYERS.filter((layer) => layers.includes(layer)));
  if (parts.has("summand")) {
    const rank = ranking.indexOf(Number(parts.get("summand")));
    state.chosen = rank < 0 ? null : rank;
  }
  state.leastHeight = Math.max(0, parseList(parts.get("min-height") ?? "0", 1)?.[0] ?? 0);

  if (!parts.has("base") && !parts.has("direction")) return "";
  const origin = listText(state.study.signs.map(() => 0));
  const line = parseLine(state, parts.get("base") ?? origin, parts.get("direction") ?? listText(state.study.signs));
  if (typeof line === "string") return line;
  state.line = line;
  return "";
}
