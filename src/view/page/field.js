// Sparse columns over GF(p) and ℚ. A column is only ever scaled, so no inverse and no fraction is needed.

/**
 * @template T
 * @typedef {object} Ring
 * @property {(a: T, x: T, b: T, y: T) => T} cross a·x − b·y
 * @property {T} zero
 * @property {(values: T[]) => T[]} tidy a multiple of a column's values that is cheap to go on with
 * @property {(from: number, to: number) => T[]} read a multiple of these entries of Φ, which are one column
 */

/**
 * @param {number} p
 * @param {Uint32Array | null} residues all are 1 if there are none
 * @returns {Ring<number>}
 */
export function primeField(p, residues) {
  // A product of two residues of 31 bits does not fit a double, so one is split.
  const times = (/** @type {number} */ a, /** @type {number} */ x) =>
    (((a * (x >>> 16)) % p) * 65536 + a * (x & 65535)) % p;
  return {
    cross: (a, x, b, y) => (times(a, x) + p - times(b, y)) % p,
    zero: 0,
    tidy: (values) => values,
    read: (from, to) => (residues ? Array.from(residues.subarray(from, to)) : new Array(to - from).fill(1)),
  };
}

/**
 * @param {bigint} first
 * @param {bigint} second
 */
function commonDivisor(first, second) {
  let [a, b] = [first, second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/**
 * @param {string[]} fractions
 * @returns {Ring<bigint>}
 */
export function rationals(fractions) {
  return {
    cross: (a, x, b, y) => a * x - b * y,
    zero: 0n,
    tidy(values) {
      const divisor = values.reduce(commonDivisor, 0n);
      return divisor > 1n ? values.map((value) => value / divisor) : values;
    },
    read(from, to) {
      const parts = fractions.slice(from, to).map((text) => text.split("/").map(BigInt));
      const scale = parts.reduce((all, [, below = 1n]) => (all / commonDivisor(all, below)) * below, 1n);
      return parts.map(([above, below = 1n]) => (above * scale) / below);
    },
  };
}

/**
 * @template T
 * @typedef {{ rows: number[], values: T[] }} Column its rows descend, so the first is the pivot
 */

/**
 * The combination of two columns with the same pivot that clears it, on the rows from `first` on.
 * @template T
 * @param {Ring<T>} ring
 * @param {Column<T>} own
 * @param {Column<T>} other
 * @param {number} first
 * @returns {Column<T>}
 */
export function clearPivot(ring, own, other, first) {
  const rows = [];
  const values = [];
  for (let i = 1, j = 1; ; ) {
    const row = Math.max(own.rows[i] ?? -1, other.rows[j] ?? -1);
    if (row < first) return { rows, values: ring.tidy(values) };
    const x = own.rows[i] === row ? own.values[i++] : ring.zero;
    const y = other.rows[j] === row ? other.values[j++] : ring.zero;
    const value = ring.cross(other.values[0], x, own.values[0], y);
    if (value !== ring.zero) {
      rows.push(row);
      values.push(value);
    }
  }
}
