// What a page holds and says: its data, its users' text, and what it leaves out.

import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { flange, frameOf, generator, POINTS, RECTANGLES, view, write } from "./support.js";

test("labels and file names stay text", async () => {
  const labels = ["</script><script>alert(1)</script><!--", "<img src=x onerror=alert(2)> &amp; ]]> $& <!--style-->"];
  const name = "<b onclick='alert(3)'>\"a\" & <!--scripts-->.flange";
  const file = write(
    name,
    RECTANGLES.replace("3 3\n", () => `# label-1: ${labels[0]}\n# label-2: ${labels[1]}\n3 3\n`),
  );
  const viewer = await view([file]);
  assert.equal(await viewer.text("#title"), name);
  assert.equal(await viewer.page.title(), name);
  assert.equal(await viewer.page.locator("img, b").count(), 0);
  const { texts, tags } = await viewer.picture();
  for (const text of [name, ...labels]) assert.ok(texts.includes(text), text);
  assert.deepEqual(tags.sort(), ["g", "image", "path", "svg", "text"]);
  assert.match((await viewer.saved("#save-csv")).name, /^[\w-]+\.csv$/);
  await viewer.close();
});

test("a zero module says that it is zero", async () => {
  const viewer = await view([write("zero.flange", "flange 1\nparameters 2\nfield 2\n0 0\n")]);
  assert.match(await viewer.text("#summary"), /the module is zero/);
  for (const layer of ["summands", "landscape", "signed"]) await viewer.click(`#layer-${layer}`);
  await viewer.click("#figure");
  assert.ok((await viewer.picture()).texts.includes("The module is zero."));
  assert.equal(await viewer.csv(), "birth,death\n");
  await viewer.close();
});

test("extreme and endless grades are drawn", async () => {
  const modules = ["-inf -inf ; 0\ninf inf ;", "-1e308 0 ; 0\n1e308 1e-300 ;", "1e15 5 ; 0\n1000000000000001 inf ;"];
  for (const grades of modules) {
    const file = write("extreme.flange", `flange 1\nparameters 2\nfield 2\n1 1\n${grades}\n`);
    const viewer = await view([file], "#layers=grades,summands,landscape,signed");
    await viewer.press("ArrowUp");
    assert.doesNotMatch((await viewer.saved("#save-svg")).text.replace(/href="[^"]*"/g, ""), /NaN|Infinity/, grades);
    const [base, direction] = await viewer.line();
    assert.equal(await viewer.csv(), flange("barcode", file, `--base=${base}`, `--direction=${direction}`).output);
    await viewer.close();
  }
});

test("the points stand as at the grade under the pointer, with the chosen cycle on them", async () => {
  const below = generator(3);
  const ring = Array.from({ length: 40 }, (_, i) => [Math.cos(i / 6.37) + below(9) / 200, Math.sin(i / 6.37), i]);
  const points = write("ring.csv", `x,y\n${ring.map((row) => row.slice(0, 2)).join("\n")}\n`);
  const values = write("ages.csv", `age\n${ring.map((row) => row[2]).join("\n")}\n`);
  const viewer = await view([points, "--build", "function-delaunay", "--values", values, "--degree", "1"]);
  const picture = await viewer.picture();
  assert.ok(picture.texts.includes("radius") && picture.texts.includes("age"));
  const color = picture.shapes.find(({ name }) => name === "chosen").fill.toLowerCase();
  assert.ok((await viewer.colors("#data"))[color] > 500);
  await viewer.click("#summands button");
  assert.equal((await viewer.colors("#data"))[color], undefined);

  const counts = new Set();
  for (const y of [150, 300]) {
    await viewer.page.hover("#figure", { position: { x: 200, y } });
    await viewer.settle();
    const [, count, age] = (await viewer.text("#data-count")).match(/(\d+) of 40 points at \(.*, (.*)\)/);
    assert.equal(Number(count), Math.floor(Number(age)) + 1);
    counts.add(count);
  }
  assert.equal(counts.size, 2);
  await viewer.close();
});

test("an image stands as at the grade, too", async () => {
  const header = `${"{'descr': '|u1', 'fortran_order': False, 'shape': (3, 4), }".padEnd(117)}\n`;
  const pixels = [0, 0, 0, 9, 0, 7, 0, 9, 0, 0, 0, 9];
  const image = write(
    "image.npy",
    Buffer.from(`\x93NUMPY\x01\0v\0${header}${String.fromCharCode(...pixels)}`, "latin1"),
  );
  const viewer = await view([image, "--build", "cubical", "--channels", "none", "--degree", "1"]);
  assert.equal(await viewer.csv(), "birth,death\n0.0,7.0\n");
  assert.equal(await viewer.text("#data-count"), "8 of 12 pixels at 3.5");
  assert.match(await viewer.text("#data-remark"), /a cycle of summand 0/);
  await viewer.close();
});

test("a module that is too large is simplified, and both the page and a note say by how much", async () => {
  const count = 200_001;
  const births = Array.from({ length: count }, (_, i) => `${i % 1000} ${Math.floor(i / 1000)} ; ${i}`);
  const deaths = births.map((_, i) => (i === 0 ? "900 150 ;" : `${(i % 1000) + 0.5} ${Math.floor(i / 1000) + 0.5} ;`));
  const lines = ["flange 1", "parameters 2", "field 2", `${count} ${count}`].concat(births, deaths);
  const file = write("large.flange", `${lines.join("\n")}\n`);
  const viewer = await view([file], "#base=0,0&direction=1,1");
  const [said, by] = viewer.notes.match(/simplified by \((.*?)\)/);
  assert.ok((await viewer.text("#remarks")).includes(said));
  assert.equal(await viewer.csv(), flange("barcode", file, `--simplify=${by.replace(" ", "")}`).output);
  assert.ok(statSync(viewer.file).size < 1e7);
  await viewer.close();
});

test("the page fits a notebook's cell, in a frame with no origin", async () => {
  const { output } = flange("view", POINTS, "--build", "function-rips", "--density", "knn:10", "--degree", "1");
  const source = output.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const sandbox = "allow-scripts allow-downloads";
  const { page, frame } = await frameOf(
    `<iframe width=600 height=700 sandbox="${sandbox}" srcdoc="${source}"></iframe>`,
  );
  await frame.locator("#horizontal").click();
  await frame.locator("body:not([aria-busy])").waitFor();
  assert.equal(await frame.locator("#direction").inputValue(), "1, 0");
  assert.ok(await frame.locator("html").evaluate((root) => root.scrollWidth <= root.clientWidth));
  const [download] = await Promise.all([page.waitForEvent("download"), frame.locator("#save-csv").click()]);
  assert.match(readFileSync(await download.path(), "utf8"), /^birth,death\n0\./);
  await page.close();
});
