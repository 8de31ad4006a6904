// Each control, on three rectangles whose barcodes are known.

import assert from "node:assert/strict";
import { test } from "node:test";
import { flange, generator, POINTS, RECTANGLES, randomPhi, view, write } from "./support.js";

const file = write("rectangles.flange", RECTANGLES);
const DIAGONAL = "#base=0,0&direction=1,1";
const named = ({ shapes }, name) => shapes.filter((shape) => shape.name === name);
const near = (a, b, slack) => assert.ok(Math.abs(a - b) <= slack, `${a} is not ${b}`);

/** The grade and the dimension that the page tells for a place in the window. */
async function hover(viewer, x, y) {
  await viewer.page.mouse.move(x, y);
  await viewer.settle();
  const readout = (await viewer.text("#readout")).replaceAll("−", "-");
  return readout
    .match(/\((.*), (.*)\): dimension (\d+)/)
    .slice(1)
    .map(Number);
}

/** The place in the window of any grade. */
async function placer(viewer) {
  const { x, y } = await viewer.page.locator("#figure").boundingBox();
  const [low, high] = [await hover(viewer, x + 150, y + 300), await hover(viewer, x + 450, y + 100)];
  const share = (grade, k) => (grade[k] - low[k]) / (high[k] - low[k]);
  return (...grade) => [x + 150 + 300 * share(grade, 0), y + 300 - 200 * share(grade, 1)];
}

async function drag(viewer, from, to) {
  const { mouse } = viewer.page;
  await mouse.move(...from);
  await mouse.down();
  await mouse.move(...to, { steps: 3 });
  await mouse.up();
  await viewer.settle();
}

async function touch(viewer, ...frames) {
  const session = await viewer.page.context().newCDPSession(viewer.page);
  for (const [i, points] of [...frames, []].entries()) {
    const type = i === 0 ? "touchStart" : points.length > 0 ? "touchMove" : "touchEnd";
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  }
  await viewer.settle();
}

test("the line is typed, and a bad one is refused with its cause", async () => {
  const viewer = await view([file], DIAGONAL);
  assert.equal(await viewer.csv(), "birth,death\n1.0,8.0\n2.0,4.0\n7.0,8.0\n");
  await viewer.fill("#base", "0, 7.5");
  await viewer.fill("#direction", "1 0");
  assert.equal(await viewer.csv(), "birth,death\n0.0,8.0\n6.0,inf\n");
  assert.equal(await viewer.text("#bars-count"), "2 bars, 1 infinite");
  const picture = await viewer.picture();
  assert.equal(named(picture, "infinite").length, 1);
  assert.equal(named(picture, "points").length, 2);
  for (const [text, cause] of Object.entries({ "1,-1": /runs against/, "0,0": /not zero/, "1,x": /2 numbers/ })) {
    await viewer.fill("#direction", text);
    assert.match(await viewer.text("#fault"), cause);
  }
  assert.equal(await viewer.text("#bars-count"), "2 bars, 1 infinite");
  await viewer.close();
});

test("the mouse moves and turns the line", async () => {
  const viewer = await view([file], DIAGONAL);
  const at = await placer(viewer);
  await drag(viewer, at(4, 4), at(4, 6));
  const [base, direction] = await viewer.line();
  near(base[1] - base[0], 2, 0.05);
  near(direction[1] / direction[0], 1, 0.01);
  const [first, second] = await viewer.handles();
  await drag(viewer, second, [second[0], first[1]]);
  const [level, flat] = await viewer.line();
  near(flat[1] / flat[0], 0, 0.01);
  assert.equal(await viewer.csv(), flange("barcode", file, `--base=${level}`, `--direction=${flat}`).output);
  await viewer.close();
});

test("a finger moves the line, and two zoom", async () => {
  const viewer = await view([file], DIAGONAL, { hasTouch: true });
  const at = await placer(viewer);
  await touch(viewer, [at(4, 4)], [at(5, 4)], [at(6, 4)]);
  near((await viewer.line())[0][1], -2, 0.05);
  await touch(viewer, [at(2, 6), at(3, 7)], [at(2, 6), at(4, 8)]);
  near((await hover(viewer, ...at(4, 8)))[0], 3, 0.05);
  await viewer.close();
});

test("keys and buttons move and turn the line", async () => {
  const viewer = await view([file], DIAGONAL);
  await viewer.press("ArrowUp");
  assert.ok((await viewer.line())[0][1] > 0.05);
  await viewer.press("Shift+ArrowUp");
  assert.ok((await viewer.line())[1][1] > 1.02);
  await viewer.click("#horizontal");
  assert.deepEqual((await viewer.line())[1], [1, 0]);
  await viewer.press("v");
  assert.deepEqual((await viewer.line())[1], [0, 1]);
  await viewer.click("#diagonal");
  near((await viewer.line())[1][1], 9 / 8, 0.01);
  await viewer.close();
});

test("hovering and the heat map give the dimensions, also after zooming and panning", async () => {
  const viewer = await view([file], "#base=0,20&direction=1,0&layers=dimensions&summand=none");
  const colorAt = ([x, y]) =>
    viewer.page.$eval(
      "#layers",
      (canvas, place) => {
        const { left, top } = canvas.getBoundingClientRect();
        return canvas
          .getContext("2d")
          .getImageData(place.x - left, place.y - top, 1, 1)
          .data.join();
      },
      { x, y },
    );
  let at = await placer(viewer);
  const colors = [await colorAt(at(1, 0.5)), await colorAt(at(1, 5)), await colorAt(at(3, 2))];
  assert.equal(new Set(colors).size, 3);
  await viewer.page.mouse.move(...at(5, 4));
  for (let turn = 0; turn < 5; turn++) await viewer.page.mouse.wheel(0, -400);
  await viewer.settle();
  await drag(viewer, at(3, 3), at(3.5, 2.5));
  const [before, corner] = [at, at(5.5, 3.5)];
  const [x, y] = await hover(viewer, ...corner);
  near(x, 5, 0.03);
  near(y, 4, 0.03);
  at = await placer(viewer);
  assert.ok(at(5.01, 4)[0] - at(5, 4)[0] > 20);
  for (const [grade, dimension] of [
    [[4.998, 3.998], 2],
    [[5.002, 3.998], 1],
    [[4.998, 4.002], 1],
  ]) {
    assert.equal((await hover(viewer, ...at(...grade)))[2], dimension);
    assert.equal(await colorAt(at(...grade)), colors[dimension]);
  }
  await viewer.click("#show-all");
  await viewer.click("#zoom-in");
  assert.ok((await hover(viewer, ...before(1, 1)))[0] > 1.5);
  await viewer.click("#zoom-out");
  near((await hover(viewer, ...before(1, 1)))[0], 1, 0.03);
  await viewer.close();
});

test("each layer is switched", async () => {
  const viewer = await view([file], "#layers=&summand=none");
  const shapes = { dimensions: "dimensions", grades: "births", summands: "summand", signed: "signed positive" };
  for (const [layer, shape] of Object.entries({ ...shapes, landscape: "landscape" })) {
    const before = await viewer.colors("#layers");
    assert.deepEqual(named(await viewer.picture(), shape), []);
    await viewer.click(`#layer-${layer}`);
    assert.notDeepEqual(named(await viewer.picture(), shape), [], layer);
    assert.notDeepEqual(await viewer.colors("#layers"), before, layer);
    if (layer !== "landscape") await viewer.click(`#layer-${layer}`);
  }
  const [height] = await viewer.page.locator("#summands button span:nth-child(3)").allTextContents();
  const { texts } = await viewer.picture();
  near(Number(texts[texts.indexOf("landscape 0") + 1]) / Number(height), 1, 0.02);
  await viewer.close();
});

test("choosing a summand lights up its support, its bars and its block", async () => {
  const viewer = await view([file], DIAGONAL);
  const at = await placer(viewer);
  const figure = await viewer.page.locator("#figure").boundingBox();
  await viewer.click("#summands button:nth-child(2)");
  assert.match(await viewer.text("#block"), /\(2, 0\).*\(5, 4\)1$/);
  const picture = await viewer.picture();
  const [[support], [bars]] = [named(picture, "chosen"), named(picture, "chosen bars")];
  near(figure.x + support.x, at(2, 4)[0], 2);
  near(figure.y + support.y, at(2, 4)[1], 2);
  near(support.width, at(5, 0)[0] - at(2, 0)[0], 2);
  near(bars.width / Math.max(...named(picture, "bars").map(({ width }) => width)), 2 / 7, 0.01);
  assert.equal(bars.fill, support.fill);

  await viewer.page.mouse.click(...at(6.5, 7.7));
  await viewer.settle();
  assert.match(await viewer.text("#block"), /\(6, 7\).*\(∞, 8\)/);
  await viewer.click("#bars", { position: { x: 150, y: 20 } });
  assert.match(await viewer.text("#block"), /\(0, 1\).*\(8, 9\)/);
  await viewer.close();
});

test("the slider hides the low summands, and the address keeps the state", async () => {
  const viewer = await view([file], DIAGONAL);
  await viewer.fill("#least-height", 620);
  assert.equal(await viewer.text("#summands-count"), "2 of 3 summands");
  assert.equal(await viewer.text("#bars-count"), "3 bars, 1 hidden");
  await viewer.click("#summands button:nth-child(2)");
  await viewer.click("#layer-summands");
  await viewer.press("ArrowLeft");
  await viewer.press("+");
  await viewer.page.waitForURL(/&to=/);
  const before = await viewer.picture();
  await viewer.page.reload();
  await viewer.settle();
  assert.deepEqual(await viewer.picture(), before);
  await viewer.close();
});

test("the page is light or dark", async () => {
  const viewer = await view([file], "", { colorScheme: "dark" });
  const paper = async () => named(await viewer.picture(), "paper")[0].fill;
  assert.equal(await paper(), "#17181c");
  await viewer.click("#theme");
  assert.equal(await paper(), "#ffffff");
  await viewer.close();
});

test("three parameters have a choice of plane, and a slider for the rest", async () => {
  const solid = write("solid.flange", randomPhi(generator(1), "3", [1, 1, -1]));
  const viewer = await view([solid]);
  await viewer.page.selectOption("#plane-x", "2");
  await viewer.settle();
  assert.ok(!(await viewer.page.isVisible("#at-3")));
  const { x, y } = await viewer.page.locator("#figure").boundingBox();
  const dimensions = new Set();
  for (const step of [250, 450, 650]) {
    await viewer.fill("#at-1", step);
    const [base, direction] = await viewer.line();
    assert.ok(direction[0] === 0 && direction[2] < 0);
    assert.equal(await viewer.csv(), flange("barcode", solid, `--base=${base}`, `--direction=${direction}`).output);
    await viewer.page.mouse.move(x + 350 + step / 100, y + 220);
    await viewer.settle();
    const [, grade, dimension] = (await viewer.text("#readout")).match(/\((.*)\): dimension (\d+)/);
    const at = grade.replaceAll("−", "-").replaceAll(" ", "");
    assert.equal(flange("rank", solid, `--from=${at}`, `--to=${at}`).output.trim(), dimension);
    dimensions.add(dimension);
  }
  assert.ok(dimensions.size > 1);
  await viewer.close();
});

test("each degree has its tab", async () => {
  const words = [POINTS, "--build", "function-delaunay", "--density", "knn:10"];
  const barcode = (degree) => flange("barcode", ...words, "--degree", degree, "--base=0,0.3", "--direction=1,0").output;
  const viewer = await view([...words, "--degree", "0,1"], "#degree=1&base=0,0.3&direction=1,0");
  assert.equal(await viewer.csv(), barcode("1"));
  await viewer.click("text='degree 0'");
  assert.equal(await viewer.csv(), barcode("0"));
  await viewer.goTo("#degree=5");
  assert.equal(await viewer.text("#fault"), "The page has no degree 5.");
  await viewer.close();
});

test("the low summands of a large module join when the line is let go", async () => {
  const births = Array.from({ length: 2500 }, (_, i) => `0 0 ; ${i}`);
  const deaths = births.map((_, i) => `${5 + i / 500} 10 ;`);
  const many = write(
    "many.flange",
    `flange 1\nparameters 2\nfield 2\n2500 2500\n${[...births, ...deaths].join("\n")}\n`,
  );
  const viewer = await view([many], DIAGONAL);
  const at = await placer(viewer);
  await drag(viewer, at(4, 4), at(4, 5));
  const [base, direction] = await viewer.line();
  near(base[1], 1, 0.1);
  assert.equal(await viewer.text("#bars-count"), "2,500 bars");
  assert.equal(await viewer.csv(), flange("barcode", many, `--base=${base}`, `--direction=${direction}`).output);
  await viewer.close();
});
