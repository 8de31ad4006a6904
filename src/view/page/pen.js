// Two ways to draw the same picture: on the screen, and into an SVG file. Shapes are SVG's path data.

/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */
/**
 * @typedef {object} Paint
 * @property {string} name what the shape shows; its class in SVG
 * @property {string} [fill]
 * @property {string} [stroke]
 * @property {number} [width]
 * @property {number} [opacity]
 * @property {boolean} [dashed]
 */
/** @typedef {{ color: string, align?: "start" | "middle" | "end", upright?: boolean, bold?: boolean }} Type */
/**
 * @typedef {object} Pen
 * @property {(path: string, paint: Paint) => void} shape
 * @property {(text: string, x: number, y: number, type: Type) => void} text centred on `y`
 * @property {(name: string, picture: HTMLCanvasElement, box: Box, opacity: number) => void} raster
 * @property {(box: Box, draw: () => void) => void} within
 */

const TYPEFACE = "system-ui, 'DejaVu Sans', sans-serif";
const TYPE_SIZE = 12;
const DASHES = [4, 3];

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/**
 * Clears `canvas`, at the screen's own resolution.
 * @param {HTMLCanvasElement} canvas
 * @returns {Pen}
 */
export function screenPen(canvas) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = contextOf(canvas);
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, canvas.clientWidth + 1, canvas.clientHeight + 1);
  return {
    shape(path, { fill, stroke, width = 1, opacity = 1, dashed }) {
      const shape = new Path2D(path);
      context.setLineDash(dashed ? DASHES : []);
      Object.assign(context, { globalAlpha: opacity, fillStyle: fill, strokeStyle: stroke, lineWidth: width });
      if (fill) context.fill(shape);
      if (stroke) context.stroke(shape);
    },
    text(text, x, y, { color, align = "start", upright, bold }) {
      context.save();
      context.translate(x, y);
      if (upright) context.rotate(-Math.PI / 2);
      const font = `${bold ? "bold " : ""}${TYPE_SIZE}px ${TYPEFACE}`;
      const textAlign = align === "middle" ? "center" : align;
      Object.assign(context, { font, textAlign, textBaseline: "middle", fillStyle: color, globalAlpha: 1 });
      context.fillText(text, 0, 0);
      context.restore();
    },
    raster(_, picture, { left, top, right, bottom }, opacity) {
      Object.assign(context, { globalAlpha: opacity, imageSmoothingEnabled: false });
      context.drawImage(picture, left, top, right - left, bottom - top);
    },
    within(box, draw) {
      context.save();
      context.clip(new Path2D(boxPath(box)));
      draw();
      context.restore();
    },
  };
}

/**
 * Adds an SVG element to `parent`.
 * @param {Element | null} parent
 * @param {string} tag
 * @param {Record<string, string | number | undefined>} attributes
 */
export function svgElement(parent, tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, `${value}`);
  }
  parent?.append(element);
  return element;
}

/**
 * @param {Element} group
 * @returns {Pen}
 */
export function svgPen(group) {
  let parent = group;
  const areaOf = (/** @type {Box} */ { left, top, right, bottom }) => [left, top, right - left, bottom - top];
  return {
    shape(d, { name, fill = "none", stroke, width, opacity, dashed }) {
      const line = { stroke, "stroke-width": width, "stroke-dasharray": dashed ? DASHES.join(" ") : undefined };
      if (d) svgElement(parent, "path", { class: name, d, fill, opacity, ...line });
    },
    text(text, x, y, { color, align, upright, bold }) {
      const transform = `translate(${x} ${y})${upright ? " rotate(-90)" : ""}`;
      const font = { "font-family": TYPEFACE, "font-size": TYPE_SIZE, "font-weight": bold ? "bold" : undefined };
      const element = svgElement(parent, "text", {
        transform,
        dy: "0.35em",
        fill: color,
        "text-anchor": align,
        ...font,
      });
      // XML has no way to write most control characters.
      element.textContent = text.replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
    },
    raster(name, picture, box, opacity) {
      const [x, y, width, height] = areaOf(box);
      const sharp = { preserveAspectRatio: "none", style: "image-rendering: pixelated" };
      svgElement(parent, "image", { class: name, x, y, width, height, opacity, href: picture.toDataURL(), ...sharp });
    },
    within(box, draw) {
      const [x, y, width, height] = areaOf(box);
      const outer = parent;
      parent = svgElement(outer, "svg", { x, y, width, height, viewBox: areaOf(box).join(" ") });
      draw();
      parent = outer;
    },
  };
}

/** @param {Box} box */
export function boxPath({ left, top, right, bottom }) {
  return `M${left} ${top}H${right}V${bottom}H${left}Z`;
}

/** @typedef {"disc" | "square" | "right" | "up" | "left"} Shape */

/**
 * An arrowhead has its tip at the point.
 * @param {Shape} shape
 * @param {number} x
 * @param {number} y
 * @param {number} r
 */
export function markPath(shape, x, y, r) {
  const at = `M${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
  if (shape === "disc") return `${at}m${-r} 0a${r} ${r} 0 1 1 ${2 * r} 0a${r} ${r} 0 1 1 ${-2 * r} 0Z`;
  if (shape === "square") return `${at}m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}Z`;
  if (shape === "up") return `${at}l${r} ${2 * r}h${-2 * r}Z`;
  return shape === "right" ? `${at}l${-2 * r} ${r}v${-2 * r}Z` : `${at}l${2 * r} ${-r}v${2 * r}Z`;
}

/**
 * A picture of one colour for each cell, with the rows from the bottom up. A colour of 0 is clear.
 * @param {number} width
 * @param {number} height
 * @param {(cell: number) => number} colorOf as from `packedColor`
 */
export function rasterOf(width, height, colorOf) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pixels[(height - 1 - y) * width + x] = colorOf(y * width + x);
  }
  contextOf(canvas).putImageData(image, 0, 0);
  return canvas;
}

/** @param {string} color as `#RRGGBB` */
export function packedColor(color) {
  const bytes = [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
  return new Uint32Array(Uint8Array.of(...bytes, 255).buffer)[0];
}
