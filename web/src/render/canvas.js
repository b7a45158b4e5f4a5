// The picture. Tiles are drawn over the last picture as they come, but never over those of a finer stage.

import { element } from "../../../src/inspect/page/data.js";

/** @typedef {import("./renderer.js").Stage} Stage */
/** @typedef {import("./renderer.js").Tile} Tile */

/** @type {(canvas: HTMLCanvasElement) => CanvasRenderingContext2D} */
const contextOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

export class PictureCanvas {
  canvas = /** @type {HTMLCanvasElement} */ (element("picture"));
  /** @type {{layer: number, x: number, y: number, image: ImageData}[]} */ fine = []; // the tiles of full size so far
  coarse = document.createElement("canvas");

  /** @type {(width: number, height: number) => void} */
  begin(width, height) {
    this.fine = [];
    if (width !== this.canvas.width || height !== this.canvas.height) Object.assign(this.canvas, { width, height });
  }

  clear() {
    contextOf(this.canvas).clearRect(0, 0, this.canvas.width, this.canvas.height);
  }

  /** @type {(layer: number, stage: Stage, tile: Tile, pixels: ArrayBuffer) => void} */
  add(layer, stage, { x, y, width, height }, pixels) {
    const context = contextOf(this.canvas), image = new ImageData(new Uint8ClampedArray(pixels), width);
    if (layer > 0) {
      this.fine.push({ layer, x, y, image });
      context.putImageData(image, x, y);
    } else {
      const [across, down] = [this.canvas.width / stage.width, this.canvas.height / stage.height];
      contextOf(Object.assign(this.coarse, { width, height })).putImageData(image, 0, 0);
      context.drawImage(this.coarse, x * across, y * down, width * across, height * down);
    }
    for (const tile of this.fine.filter((other) => other.layer > layer).sort((a, b) => a.layer - b.layer))
      context.putImageData(tile.image, tile.x, tile.y);
  }

  /** @returns {Promise<Blob | null>} */
  toPng() {
    return new Promise((resolve) => this.canvas.toBlob(resolve, "image/png"));
  }
}
