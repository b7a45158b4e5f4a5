// Draws a scene in stages, from coarse to fine, with the tiles of each shared among workers.
//
// Workers share no memory, so each compiles and lights the scene for itself. The first tries it alone, and so only one
// meets a mistake, an endless loop or a scene too large to be held several times.

import { Cancelled, EngineWorker, METHODS, STATUS, sleep } from "./engine_worker.js";

/** @typedef {import("../worker/engine.js").Outcome} Outcome */
/** @typedef {import("../scenes/scene.js").Scene} Scene */
/** @typedef {{x: number, y: number, width: number, height: number}} Tile */
/** @typedef {{width: number, height: number, samples: number, isDraft: boolean, tiles: Tile[]}} Stage */

/**
 * @typedef {object} Listener
 * @property {(outcome: Outcome) => void} compiled for the first worker's first compilation
 * @property {(outcome: Outcome) => void} said for any other call that has messages
 * @property {(layer: number, stage: Stage, tile: Tile, pixels: ArrayBuffer) => void} drawn
 * @property {(phase: string, fraction?: number) => void} advanced
 */

const COARSE_SHRINK = 4;
const COARSE_PATHS = 4; // for each pixel
const ROUGH_PATHS = 8; // in the path tracer's middle stage
const HEAD_START_MILLISECONDS = 100; // that the coarse picture has the processor to itself
const FRAME_MILLISECONDS = 120; // fine tiles are shown together, since repainting takes time from tracing
const MOST_BYTES = 1500 << 20; // over all workers

/** @type {(width: number, height: number, across: number, down: number) => Tile[]} */
function tilesOf(width, height, across, down) {
  /** @type {Tile[]} */
  const tiles = [];
  for (let y = 0; y < height; y += down)
    for (let x = 0; x < width; x += across)
      tiles.push({ x, y, width: Math.min(across, width - x), height: Math.min(down, height - y) });
  /** @type {(tile: Tile) => number} */
  const distance = (tile) => Math.hypot(2 * tile.x + tile.width - width, 2 * tile.y + tile.height - height);
  return tiles.sort((a, b) => distance(b) - distance(a)); // they are taken from the end, and so from the middle
}

/** One picture. Its methods throw Cancelled once it has been cancelled, or has failed. */
class Job {
  isOver = false;
  /** @type {Stage[]} */ stages = [];
  /** @type {Promise<unknown> | undefined} */ lastCompiled; // by the first worker
  /** @type {Parameters<Listener["drawn"]>[]} */ waiting = [];
  left = 0;
  total = 0;
  workerCount = 1;

  constructor(/** @type {Scene} */ scene, /** @type {Listener} */ listener) {
    this.scene = scene;
    this.listener = listener;
  }

  /** @type {(worker: EngineWorker, name: string, ...values: (string | number | boolean)[]) => Promise<Outcome>} */
  async call(worker, name, ...values) {
    const outcome = this.isOver ? undefined : await worker.call(this.scene.files, name, ...values);
    if (!outcome || this.isOver) throw new Cancelled();
    return outcome;
  }

  /** @type {(worker: EngineWorker, stage: Stage) => Promise<Outcome>} */
  compile(worker, { width, height, samples, isDraft }) {
    const { main, method } = this.scene;
    return this.call(worker, "compile", main, width, height, METHODS.indexOf(method), samples, isDraft);
  }

  /** @param {Outcome} outcome */
  check(outcome) {
    if (outcome.messages.length > 0) this.listener.said(outcome);
    if (outcome.status === STATUS.OK) return;
    this.isOver = true;
    throw new Cancelled();
  }

  flush() {
    if (this.isOver || this.waiting.length === 0) return;
    for (const tile of this.waiting.splice(0)) this.listener.drawn(...tile);
    this.listener.advanced("tracing", 1 - this.left / this.total);
  }

  /** @type {(worker: EngineWorker, stage: Stage) => Promise<void>} */
  async drawTiles(worker, stage) {
    const drawSome = async () => {
      for (let tile; (tile = stage.tiles.pop());) {
        const outcome = await this.call(worker, "render", tile.x, tile.y, tile.width, tile.height);
        this.check(outcome);
        const layer = this.stages.indexOf(stage), pixels = /** @type {ArrayBuffer} */ (outcome.pixels);
        if (stage === this.stages.at(-1)) this.left--;
        if (layer === 0) this.listener.drawn(layer, stage, tile, pixels);
        else if (this.waiting.push([layer, stage, tile, pixels]) === 1)
          setTimeout(() => this.flush(), FRAME_MILLISECONDS);
      }
    };
    // With a second tile waiting, the worker need not wait for the page between tiles.
    await Promise.all([drawSome(), stage.tiles.length > this.workerCount && drawSome()]);
  }

  /**
   * The first worker always ends with the last stage's scene, since it is asked for the ray trees.
   * @type {(worker: EngineWorker, onLast?: () => void) => Promise<void>}
   */
  async drawFineStages(worker, onLast) {
    for (const stage of this.stages.slice(1)) {
      const isWanted = onLast && stage === this.stages.at(-1);
      if (stage.tiles.length === 0 && !isWanted) continue;
      const outcome = await this.compile(worker, stage).catch((problem) => {
        if (onLast || problem instanceof Cancelled) throw problem;
      });
      if (!outcome) return; // the browser has no room for this worker, and the others take its tiles
      this.check(outcome);
      if (isWanted) onLast();
      await this.drawTiles(worker, stage);
    }
  }

  /**
   * A spectral scene is lit anew for each rectangle, so it has few.
   * @type {(first: Outcome) => void}
   */
  plan({ method, hasPasses }) {
    const { width, height } = this.scene, [coarse] = this.stages;
    const isPath = METHODS[method ?? 0] === "path";
    /** @type {(side: number) => Tile[]} */
    const cut = (side) => hasPasses
      ? tilesOf(width, height, width, Math.min(Math.ceil(height / this.workerCount), 512))
      : tilesOf(width, height, side, side);
    coarse.tiles = tilesOf(coarse.width, coarse.height, coarse.width, hasPasses ? coarse.height : 64);
    if (isPath) this.stages.push({ width, height, samples: ROUGH_PATHS, isDraft: true, tiles: cut(64) });
    this.stages.push({ width, height, samples: 0, isDraft: false, tiles: cut(isPath ? 32 : 64) });
    this.left = this.total = cut(isPath ? 32 : 64).length;
  }

  /** @param {EngineWorker[]} workers */
  async run(workers) {
    const [first] = workers;
    const [width, height] = [this.scene.width, this.scene.height].map((side) => Math.ceil(side / COARSE_SHRINK));
    const coarse = { width, height, samples: COARSE_PATHS, isDraft: true, tiles: [] };
    /** @type {(value?: unknown) => void} */
    let onLast = () => {};
    this.lastCompiled = new Promise((resolve) => (onLast = resolve));
    this.stages = [coarse];
    const freed = workers.map((worker) => worker.interrupt());
    await freed[0];
    first.onProgress = ({ phase, done, total }) => {
      if (!this.isOver && this.left === this.total && phase !== "tracing")
        this.listener.advanced(phase, total > 0 ? done / total : undefined);
    };
    const outcome = await this.compile(first, coarse);
    this.listener.compiled(outcome);
    this.check({ ...outcome, messages: [] });
    const helpers = workers.slice(1, Math.floor(MOST_BYTES / outcome.bytes));
    this.workerCount = 1 + helpers.length;
    this.plan(outcome);
    this.listener.advanced("tracing");
    const coarseDrawn = this.drawTiles(first, coarse);
    const begun = Promise.all([Promise.race([coarseDrawn, sleep(HEAD_START_MILLISECONDS)]), ...freed]);
    await Promise.all([
      begun,
      coarseDrawn.then(() => this.drawFineStages(first, onLast)),
      ...helpers.map((helper) => begun.then(() => this.drawFineStages(helper))),
    ]);
    this.flush();
  }
}

export class Renderer {
  /** @type {Job | undefined} */ job;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.workers = Array.from({ length: navigator.hardwareConcurrency || 2 }, () => new EngineWorker(module));
  }

  /**
   * Cancels any earlier picture. It gives false if this one is cancelled in turn, or if the scene has an error.
   * @type {(scene: Scene, listener: Listener) => Promise<boolean>}
   */
  async render(scene, listener) {
    if (this.job) this.job.isOver = true;
    const job = (this.job = new Job(scene, listener));
    try {
      await job.run(this.workers);
      return true;
    } catch (problem) {
      job.isOver = true;
      if (job === this.job) for (const worker of this.workers) worker.interrupt();
      if (problem instanceof Cancelled || job !== this.job) return false;
      throw problem;
    }
  }

  /**
   * The JSON of a pixel's ray tree, once the scene has been compiled at its full size.
   * @type {(x: number, y: number) => Promise<string | undefined>}
   */
  async tracePixel(x, y) {
    const { job } = this;
    await job?.lastCompiled;
    return (await job?.call(this.workers[0], "trace_pixel", x, y))?.trees.rays;
  }
}
