// Numbers as text: in full, for reading, and as ticks.

/**
 * As the command writes a number: the shortest digits that give it back.
 * @param {number} x
 */
export function inFull(x) {
  if (!Number.isFinite(x)) return x > 0 ? "inf" : "-inf";
  if (x === 0) return Object.is(x, -0) ? "-0.0" : "0.0";
  if (Math.abs(x) < 1e-4 || Math.abs(x) >= 1e16) return x.toExponential().replace("e+", "e");
  return Number.isInteger(x) ? `${x}.0` : `${x}`;
}

/**
 * `x`, with the digits that tell apart numbers `step` from each other.
 * @param {number} x
 * @param {number} step
 */
export function rounded(x, step) {
  if (!Number.isFinite(x) || x === 0) return x;
  const digits = Math.floor(Math.log10(Math.abs(x))) - Math.floor(Math.log10(step)) + 1;
  return digits < 1 ? 0 : Number(x.toPrecision(Math.min(digits || 17, 17)));
}

/**
 * @param {number} x
 * @param {number} [step] by default, four digits are kept
 */
export function readable(x, step = Math.abs(x) / 1000) {
  if (!Number.isFinite(x)) return x > 0 ? "∞" : "−∞";
  const short = rounded(x, step);
  const isLong = short !== 0 && (Math.abs(short) < 1e-4 || Math.abs(short) >= 1e7) && step >= Math.abs(short) / 1e4;
  return (isLong ? short.toExponential() : `${short + 0}`).replace("e+", "e").replaceAll("-", "−");
}

/**
 * The numbers of a list with commas; `null` unless there are `count`.
 * @param {string} text
 * @param {number} count
 */
export function parseList(text, count) {
  const words = text
    .replaceAll("−", "-")
    .replace(/[()]/g, "")
    .trim()
    .split(/\s*,\s*|\s+/);
  const numbers = words.map((word) => (word ? Number(word.replace(/(inf(inity)?|∞)$/i, "Infinity")) : NaN));
  return numbers.length === count && !numbers.some(Number.isNaN) ? numbers : null;
}

/**
 * Round numbers between `low` and `high`, at most about `most`.
 * @param {number} low
 * @param {number} high
 * @param {number} most
 */
export function ticksOf(low, high, most) {
  const rough = (high - low) / Math.max(most, 2);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const count = Math.min(Math.floor(high / step) - first + 1, 40) || 0;
  return { step, values: Array.from({ length: count }, (_, i) => (first + i) * step) };
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
