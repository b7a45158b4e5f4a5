// The picture. Each stage has a layer, finer ones in front, and the last picture stays behind them until it is covered.

import { element } from "../../../src/inspect/page/data.js";

/** @typedef {import("./renderer.js").Stage} Stage */
/** @typedef {import("./renderer.js").Tile} Tile */

/** @type {(canvas: HTMLCanvasElement) => CanvasRenderingContext2D} */
const contextOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

export class PictureCanvas {
  canvas = /** @type {HTMLCanvasElement} */ (element("picture"));
  /** @type {HTMLCanvasElement[]} */ layers = [];
  isDue = false;

  /** @type {(width: number, height: number) => void} */
  begin(width, height) {
    this.layers = [];
    if (width !== this.canvas.width || height !== this.canvas.height) Object.assign(this.canvas, { width, height });
  }

  /** @type {(layer: number, stage: Stage, tile: Tile, pixels: ArrayBuffer) => void} */
  add(layer, { width, height }, tile, pixels) {
    this.layers[layer] ??= Object.assign(document.createElement("canvas"), { width, height });
    contextOf(this.layers[layer]).putImageData(new ImageData(new Uint8ClampedArray(pixels), tile.width), tile.x, tile.y);
    if (!this.isDue) requestAnimationFrame(() => this.paint());
    this.isDue = true;
  }

  paint() {
    this.isDue = false;
    this.layers.forEach((layer) => contextOf(this.canvas).drawImage(layer, 0, 0, this.canvas.width, this.canvas.height));
  }

  /** @returns {Promise<Blob | null>} */
  toPng() {
    return new Promise((resolve) => this.canvas.toBlob(resolve, "image/png"));
  }
}
