// Chromium, and a page of the viewer in it, used as a reader would use it. The benchmark shares this.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export function launch() {
  const places = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({ executablePath: places.find(existsSync), args: ["--disable-quic"] });
}

export class Viewer {
  /** Errors in the console, dialogs, and requests for anything but the page. */
  troubles = [];

  static async open(browser, file, address = "", settings = {}) {
    const viewer = new Viewer();
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...settings });
    const url = pathToFileURL(file).href;
    const note = (trouble) => viewer.troubles.push(trouble);
    page.on("console", (message) => message.type() === "error" && note(message.text()));
    page.on("pageerror", (error) => note(error.stack));
    page.on("dialog", (dialog) => dialog.dismiss(note(`a dialog: ${dialog.message()}`)));
    page.on("request", (request) => request.url().split("#")[0] === url || note(`a request for ${request.url()}`));
    page.setDefaultTimeout(120_000);
    viewer.page = page;
    await page.goto(url + address);
    await viewer.settle();
    return viewer;
  }

  /** Waits until all that has changed is drawn. */
  async settle() {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    const isDrawn = this.page.waitForFunction(() => !document.body.hasAttribute("aria-busy"));
    await isDrawn.finally(() => assert.deepEqual(this.troubles, []));
  }

  async close() {
    await this.page.close();
    assert.deepEqual(this.troubles, []);
  }

  async click(selector, options) {
    await this.page.click(selector, options);
    await this.settle();
  }

  async fill(selector, text) {
    await this.page.fill(selector, `${text}`);
    await this.page.press(selector, "Enter");
    await this.settle();
  }

  async press(key) {
    await this.page.press("#figure", key);
    await this.settle();
  }

  async goTo(address) {
    await this.page.evaluate(
      (hash) =>
        new Promise((done) => {
          addEventListener("hashchange", done, { once: true });
          location.hash = hash;
        }),
      address,
    );
    await this.settle();
  }

  text(selector) {
    return this.page.textContent(selector);
  }

  /** The base and the direction. */
  line() {
    const numbers = async (id) => (await this.page.inputValue(id)).split(",").map(Number);
    return Promise.all(["#base", "#direction"].map(numbers));
  }

  async saved(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(button)]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  async csv() {
    return (await this.saved("#save-csv")).text;
  }

  /** The saved SVG: its texts, and each shape with its class, its part of the picture and its box in that part. */
  async picture() {
    const { text } = await this.saved("#save-svg");
    return this.page.evaluate((source) => {
      const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
      if (parsed.querySelector("parsererror")) throw new Error("the SVG is not well formed");
      const svg = document.body.appendChild(parsed.documentElement);
      const shapes = Array.from(svg.querySelectorAll("path, image"), (shape) => {
        const { x, y, width, height } = shape.getBBox();
        const [name, fill, stroke, path] = ["class", "fill", "stroke", "d"].map((key) => shape.getAttribute(key));
        return { name, part: shape.closest("g").id, fill, stroke, path, x, y, width, height };
      });
      const texts = Array.from(svg.querySelectorAll("text"), (element) => element.textContent);
      const tags = [...new Set(Array.from(svg.querySelectorAll("*"), (element) => element.tagName))];
      svg.remove();
      return { shapes, texts, tags };
    }, text);
  }

  /** The places of the two handles of the line, in the window. */
  async handles() {
    const [{ shapes }, figure] = [await this.picture(), await this.page.locator("#figure").boundingBox()];
    const handles = shapes.filter(({ name }) => name === "handle");
    return handles.map(({ x, y, width, height }) => [figure.x + x + width / 2, figure.y + y + height / 2]);
  }

  /** The colours of a canvas's pixels, counted, as `#rrggbb`. Clear ones are left out. */
  colors(selector) {
    return this.page.$eval(selector, (canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const counts = new Map();
      for (let at = 0; at < data.length; at += 4) {
        const color = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
        if (data[at + 3] > 0) counts.set(color, (counts.get(color) ?? 0) + 1);
      }
      return Object.fromEntries(Array.from(counts, ([key, count]) => [`#${key.toString(16).padStart(6, "0")}`, count]));
    });
  }
}
