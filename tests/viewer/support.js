// The command, a folder and a browser for one file of tests, and seeded random modules.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { launch, Viewer } from "./browser.js";

const folder = mkdtempSync(join(tmpdir(), "flange-viewer-"));
const browser = await launch();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const POINTS = fileURLToPath(new URL("../../examples/data/noisy-circle.csv", import.meta.url));
/** The rectangles [0, 8) × [1, 9), [2, 5) × [0, 4) and [6, ∞) × [7, 8). */
export const RECTANGLES = "flange 1\nparameters 2\nfield 2\n3 3\n0 1 ; 0\n2 0 ; 1\n6 7 ; 2\n8 9 ;\n5 4 ;\ninf 8 ;\n";

export function flange(...words) {
  const { status, stdout, stderr } = spawnSync(process.env.FLANGE, words, { encoding: "utf8", timeout: 200_000 });
  if (status !== 0) throw new Error(`flange ${words.join(" ")}: ${stderr}`);
  return { output: stdout, notes: stderr };
}

export function write(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Opens the page of `flange view` with these words. */
export async function view(words, address, settings) {
  const file = join(folder, "page.html");
  const { notes } = flange("view", ...words, "-o", file);
  return Object.assign(await Viewer.open(browser, file, address, settings), { file, notes });
}

/** Opens any file that comes to show a viewer in a frame. */
export async function frameOf(html) {
  const page = await browser.newPage();
  await page.goto(`file://${write("outer.html", html)}`);
  return { page, frame: page.frameLocator("iframe") };
}

/** A function that gives whole numbers from 0 up to its argument. */
export function generator(seed) {
  let state = BigInt(seed);
  return (end) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 32n) % end;
  };
}

/**
 * A Φ whose births lie near one antichain and whose deaths near another, so that it has large summands. Small
 * coefficients cancel often, and large ones overflow careless arithmetic.
 */
export function randomPhi(below, field, signs) {
  const size = (signs.length > 2 ? 12 : 24) - (field === "Q" ? 3 : 0);
  const grade = (level) => {
    const shares = signs.map(() => 1 + below(9));
    const total = shares.reduce((a, b) => a + b);
    return shares.map((share) => level + Math.round((16 * share) / total) / 2 + below(3) / 4);
  };
  const spread = (end) => (x) => (below(25) === 0 ? end : x);
  const births = Array.from({ length: size }, () => grade(0).map(spread(-Infinity)));
  const deaths = Array.from({ length: size }, () => grade(3 + below(4)).map(spread(Infinity)));
  const [small, p] = [() => [1, -1, 2][below(3)], Number(field)];
  const coefficient = () => (below(2) ? small() : p ? 1 + below(p - 1) : `${small() * (1 + below(5))}/${1 + below(3)}`);
  const text = (at) => at.map((x, k) => `${x * signs[k] + 0}`.replace("Infinity", "inf")).join(" ");
  const columns = births.map((birth) => {
    const rows = deaths.flatMap((death, i) => (death.every((x, k) => birth[k] < x) && below(2) ? [i] : []));
    return `${text(birth)} ; ${rows.map((i) => (p === 2 ? i : `${i}:${coefficient()}`)).join(" ")}`;
  });
  const reversed = signs.flatMap((sign, k) => (sign < 0 ? [k + 1] : []));
  const head = ["flange 1", `parameters ${signs.length}`, `field ${field}`];
  if (reversed.length > 0) head.push(`reverse ${reversed.join(" ")}`);
  return [...head, `${size} ${size}`, ...columns, ...deaths.map((death) => `${text(death)} ;`), ""].join("\n");
}
