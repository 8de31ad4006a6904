// The page's one piece of mathematics, against the library's.

import assert from "node:assert/strict";
import { test } from "node:test";
import { flange, generator, POINTS, randomPhi, view, write } from "./support.js";

async function compare(viewer, words, base, direction) {
  await viewer.goTo(`#base=${base}&direction=${direction}`);
  assert.equal(await viewer.text("#fault"), "");
  const { output } = flange("barcode", ...words, `--base=${base}`, `--direction=${direction}`);
  assert.equal(await viewer.csv(), output, `along ${base} + t·${direction}`);
  return output.trim().split("\n").length - 1;
}

const SIGNS = [
  [1, 1],
  [1, -1],
  [-1, 1, -1],
];
for (const [f, field] of ["2", "3", "2147483647", "Q"].entries()) {
  for (const [s, signs] of SIGNS.entries()) {
    test(`random lines over ${field}, with parameters that run ${signs}`, async () => {
      const below = generator(10 * f + s);
      const file = write("random.flange", randomPhi(below, field, signs));
      const viewer = await view([file]);
      const blocks = await viewer.page.locator("#summands button span:last-child").allTextContents();
      assert.ok(Math.max(...blocks.map(Number.parseFloat)) >= 6, `no summand needs a reduction: ${blocks}`);
      let bars = 0;
      for (let trial = 0; trial < 6; trial++) {
        // Half of the lines pass through grades, and two lie along an axis.
        const grain = trial % 2 ? 4 : 997;
        const base = signs.map((sign) => sign * (3 + below(4 * grain) / grain));
        const step = (k) => (trial < 2 ? Number(k === trial) : (1 + below(2 * grain)) / grain);
        const direction = signs.map((sign, k) => sign * step(k) + 0);
        bars += await compare(viewer, [file], base, direction);
      }
      assert.ok(bars > 20, `only ${bars} bars`);
      await viewer.close();
    });
  }
}

test("one parameter, either way", async () => {
  for (const sign of [1, -1]) {
    const file = write("bars.flange", randomPhi(generator(7), "3", [sign]));
    const viewer = await view([file]);
    assert.equal(await viewer.csv(), flange("barcode", file).output);
    assert.ok(!(await viewer.page.isVisible("#figure")) && (await viewer.page.isVisible("#bars")));
    await viewer.close();
  }
});

test("a cloud, whose count of neighbours is reversed", async () => {
  const words = [POINTS, "--build", "core-delaunay", "--max-count", "12", "--degree", "1"];
  const viewer = await view(words);
  assert.ok((await compare(viewer, words, [0, 12], [0.05, -1])) > 0);
  assert.ok((await compare(viewer, words, [0, 3], [1, 0])) > 0);
  await viewer.close();
});
