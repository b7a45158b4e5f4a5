// ---- The picture: which object is at each pixel, and which pixel is chosen.

import { childrenOf, element, holds, innermost, listeners, numberOf, numbersOf, pointAt } from "./data.js";

/** @typedef {import("./data.js").Focus} Focus */
/** @typedef {import("./data.js").Root} Root */
/** @typedef {import("./data.js").Span} Span */

/**
 * A shape as one object of the scene holds it: its own span and those of the groups around it, and then the places
 * of the macro calls that made them.
 * @typedef {{id: number, name: string, spans: Span[], sites: Span[]}} Part
 */

/** @type {(page: Root) => Part[]} */
function readParts(page) {
  /** @type {(call: number) => Span[]} */
  const sitesOf = (call) => {
    const site = page.calls[call - 1]?.span;
    return site ? [site, ...sitesOf(site.call)] : [];
  };
  return childrenOf(page, "part").map((part) => {
    const spans = [part, ...(part.children ?? [])].flatMap((step) => step.span ?? []);
    return { id: numberOf(part, "id"), name: part.label, spans, sites: spans.flatMap((span) => sitesOf(span.call)) };
  });
}

/**
 * Each pixel's part, counting from 1, from pairs of a part and a length.
 * @type {(runs: number[], count: number) => Uint32Array}
 */
function readOwners(runs, count) {
  const owners = new Uint32Array(count);
  for (let i = 0, at = 0; i < runs.length; i += 2) owners.fill(runs[i], at, (at += runs[i + 1]));
  return owners;
}

/**
 * The parts that a span is within, or else those that are within it.
 * @type {(parts: Part[], focus: Focus) => Part[]}
 */
function partsOf(parts, focus) {
  const own = parts.filter((part) => focus.id === undefined || part.id === focus.id);
  const found = focus.spans.flatMap((span) => {
    const containing = innermost(own, (part) => [...part.spans, ...part.sites], span);
    return containing.length > 0 ? containing : own.filter((part) => part.spans.some((inner) => holds(span, inner)));
  });
  return found.length > 0 || focus.id === undefined ? found : own;
}

/**
 * Outlines the chosen parts, and shades the rest with so much black, out of 255.
 * @type {(image: ImageData, owners: Uint32Array, chosen: Uint8Array, shade: number) => void}
 */
function paintOutline(image, owners, chosen, shade) {
  const { data, width } = image;
  const neighbours = [-1, 1, -width, width, -2, 2, -2 * width, 2 * width];
  for (let i = 0; i < owners.length; i++) {
    if (chosen[owners[i]]) continue;
    data[4 * i + 3] = shade;
    for (let n = 0; n < neighbours.length; n++) {
      const column = (i % width) + neighbours[n];
      const wraps = Math.abs(neighbours[n]) <= 2 && (column < 0 || column >= width);
      if (!wraps && chosen[owners[i + neighbours[n]]]) data.set([255, 205, 50, 255], 4 * i);
    }
  }
}

/** @typedef {[number, number]} Pixel */

const ARROWS = new Map([["ArrowLeft", [-1, 0]], ["ArrowRight", [1, 0]], ["ArrowUp", [0, -1]], ["ArrowDown", [0, 1]]]);

/** The canvas over the picture. It has the size of the map of owners, which may be coarser than the picture. */
export class Overlay {
  /** @type {Part[]} */ parts = [];
  /** @type {Set<Part>} */ lit = new Set();
  /** @type {Pixel[]} */ dots = [];
  /** @type {Pixel | undefined} */ chosen;
  /** @type {Uint32Array} */ owners = new Uint32Array();
  pointed = -1;
  width = 1;
  height = 1;
  stride = 1; // of an arrow key; with Shift it is one pixel

  /**
   * @param {(wanted: Pixel) => Pixel} choose shows a pixel's rays, and says which pixel it took
   * @param {number} shade
   * @param {(text: string) => void} say what is pointed at
   */
  constructor(choose, shade, say) {
    this.choose = choose;
    this.shade = shade;
    this.say = say;
    this.canvas = /** @type {HTMLCanvasElement} */ (element("overlay"));
    this.context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    /** @type {(event: MouseEvent) => Pixel} */
    const pixelOf = ({ offsetX, offsetY }) =>
      this.within(offsetX * this.width / this.canvas.clientWidth, offsetY * this.height / this.canvas.clientHeight);
    this.canvas.onpointermove = (event) => this.pointAtPixel(pixelOf(event));
    this.canvas.onclick = (event) => this.select(pixelOf(event));
    element("frame").onkeydown = (event) => {
      const way = event.key === "Enter" ? [0, 0] : ARROWS.get(event.key);
      if (!way) return;
      event.preventDefault();
      const [x, y] = this.chosen ?? [this.width / 2, this.height / 2];
      const stride = event.shiftKey ? 1 : this.stride;
      this.pointAtPixel(this.select(this.within(x + way[0] * stride, y + way[1] * stride)));
    };
    listeners.set("picture", (focus) => this.follow(focus));
  }

  /** @type {(x: number, y: number) => Pixel} */
  within(x, y) {
    /** @type {(place: number, size: number) => number} */
    const clamp = (place, size) => Math.min(Math.max(Math.floor(place), 0), size - 1);
    return [clamp(x, this.width), clamp(y, this.height)];
  }

  /**
   * For a new picture, whose owners are not known yet.
   * @type {(width: number, height: number, stride: number) => void}
   */
  reset(width, height, stride) {
    if (width !== this.width || height !== this.height) this.chosen = undefined;
    Object.assign(this, { width, height, stride, parts: [], owners: new Uint32Array(), lit: new Set(), pointed: -1 });
    Object.assign(this.canvas, { width, height });
    element("frame").style.setProperty("--aspect", String(width / height));
    this.paint();
  }

  /** @param {Root} page */
  setOwners(page) {
    const [map] = childrenOf(page, "owners");
    Object.assign(this.canvas, { width: numberOf(map, "width"), height: numberOf(map, "height") });
    this.parts = readParts(page);
    this.owners = readOwners(numbersOf(map, "runs"), this.canvas.width * this.canvas.height);
    this.pointed = -1;
    this.paint();
  }

  paint() {
    const { context, canvas: { width, height } } = this;
    context.clearRect(0, 0, width, height);
    if (this.lit.size > 0) {
      const image = context.createImageData(width, height);
      const chosen = Uint8Array.from([0, ...this.parts.map((part) => Number(this.lit.has(part)))]);
      paintOutline(image, this.owners, chosen, this.shade);
      context.putImageData(image, 0, 0);
    }
    Object.assign(context, { fillStyle: "#fff", strokeStyle: "#000", lineWidth: width / 600 });
    for (const dot of [...this.dots, ...(this.chosen ? [this.chosen] : [])]) {
      context.beginPath();
      context.arc((dot[0] + 0.5) * width / this.width, (dot[1] + 0.5) * height / this.height,
        width / (dot === this.chosen ? 120 : 400), 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
  }

  /** @type {(wanted: Pixel) => Pixel} */
  select(wanted) {
    this.chosen = this.choose(wanted);
    this.paint();
    return this.chosen;
  }

  /** @param {Pixel} pixel */
  pointAtPixel([x, y]) {
    const { width, height } = this.canvas;
    const owner = this.owners[Math.floor(y * height / this.height) * width + Math.floor(x * width / this.width)];
    if (owner === undefined || owner === this.pointed) return;
    const part = this.parts[(this.pointed = owner) - 1];
    this.lit = new Set(part ? [part] : []);
    const around = part ? [...part.spans, ...part.sites] : [];
    pointAt({ spans: part?.spans.slice(0, 1) ?? [], around, id: part?.id, from: "picture" });
  }

  /** @param {Focus} focus */
  follow(focus) {
    if (focus.from !== "picture") {
      const found = new Set(partsOf(this.parts, focus));
      this.pointed = -1;
      if (found.size === this.lit.size && [...found].every((part) => this.lit.has(part))) return;
      this.lit = found;
    }
    const [first] = this.lit;
    const where = first?.spans[0] ? `, ${first.spans[0].file}:${first.spans[0].line}` : "";
    this.say(this.lit.size > 1 ? `${this.lit.size} shapes in view` : first ? first.name + where : "");
    this.paint();
  }
}
