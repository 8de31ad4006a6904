// Opens a page of the viewer, drags its line across the module, and prints the times and the last barcode as JSON.

import { launch, Viewer } from "../tests/viewer/browser.js";

const FRAMES = 120;

const browser = await launch();
const start = performance.now();
const viewer = await Viewer.open(browser, process.argv[2]);
const opening = (performance.now() - start) / 1000;

const [first, second] = await viewer.handles();
const middle = first.map((x, k) => (x + second[k]) / 2);
const figure = await viewer.page.locator("#figure").boundingBox();
await viewer.page.mouse.move(...middle);
await viewer.page.mouse.down();
// The browser hands on one move for each frame, and only then takes the next.
const times = [];
for (let frame = 0; frame < FRAMES; frame++) {
  const begun = performance.now();
  await viewer.page.mouse.move(middle[0], figure.y + figure.height * (0.1 + (0.75 * frame) / FRAMES));
  times.push((performance.now() - begun) / 1000);
}
await viewer.page.mouse.up();
await viewer.settle();

const rate = (own) => own.length / own.reduce((a, b) => a + b);
const slowest = Math.min(...times.slice(9).map((_, at) => rate(times.slice(at, at + 10))));
const [[base, direction], csv] = [await viewer.line(), await viewer.csv()];
const digest = Buffer.from(await crypto.subtle.digest("SHA-256", Buffer.from(csv))).toString("hex");
console.log(JSON.stringify({ opening, rate: rate(times), slowest, base, direction, digest }));
await viewer.close();
await browser.close();
