// The page's handle on one Web Worker, which is started when it is needed and ended when its work has gone stale.

/** @typedef {import("../worker/engine.js").Outcome} Outcome */
/** @typedef {import("../scenes/scene.js").Files} Files */
/** @typedef {{phase: string, done: number, total: number}} Progress */

export const STATUS = { OK: 0, OUT_OF_MEMORY: 4, OVER_LIMIT: 5 }; // of scnray_status
export const METHODS = ["", "raytrace", "radiosity", "path"]; // of scnray_method

const GRACE_MILLISECONDS = 30; // a call that ends within this costs less than a new worker
const MOST_KEPT_BYTES = 256 << 20; // a module's memory never shrinks

/** Thrown to whoever waits for work that is no longer wanted. */
export class Cancelled extends Error {}

/** @type {(milliseconds: number) => Promise<void>} */
export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// Not every web host gives .wasm the media type that compileStreaming demands.
export const compiled = fetch(`engine.wasm?${BUILD}`)
  .then((response) => response.arrayBuffer()).then(WebAssembly.compile);

export class EngineWorker {
  /** @type {Worker | undefined} */ worker;
  /** @type {Files} */ files = new Map(); // that it has
  /** @type {Map<number, {resolve: (outcome: Outcome) => void, reject: (problem: Error) => void}>} */ calls = new Map();
  /** @type {(progress: Progress) => void} */ onProgress = () => {};
  count = 0;
  bytes = 0;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.module = module;
  }

  start() {
    const worker = new Worker(`worker.js?${BUILD}`);
    worker.postMessage({ compiled: this.module });
    worker.onerror = (event) => this.stop(new Error(event.message || "a Web Worker could not be started"));
    worker.onmessage = ({ data }) => {
      if (worker !== this.worker) return;
      if (data.progress) return this.onProgress(data.progress);
      if (data.problem) return this.stop(new Error(data.problem)); // after a trap, its memory cannot be trusted
      this.bytes = data.outcome.bytes;
      this.calls.get(data.id)?.resolve(data.outcome);
      this.calls.delete(data.id);
    };
    return worker;
  }

  /** @param {Error} reason */
  stop(reason = new Cancelled()) {
    this.worker?.terminate();
    for (const { reject } of this.calls.values()) reject(reason);
    Object.assign(this, { worker: undefined, files: new Map(), calls: new Map(), bytes: 0 });
  }

  /**
   * Calls engine_NAME of web/engine/engine.h, after any earlier calls, and with these files.
   * @type {(files: Files, name: string, ...values: (string | number | boolean)[]) => Promise<Outcome>}
   */
  call(files, name, ...values) {
    const changed = [...new Set([...this.files.keys(), ...files.keys()])]
      .filter((file) => this.files.get(file) !== files.get(file));
    const id = ++this.count;
    this.worker ??= this.start();
    this.worker.postMessage({ id, name, values, files: changed.map((file) => [file, files.get(file)]) });
    this.files = files;
    return new Promise((resolve, reject) => this.calls.set(id, { resolve, reject }));
  }

  /** Makes it free for new work. */
  async interrupt() {
    const last = this.count;
    const isBusy = () => [...this.calls.keys()].some((id) => id <= last);
    for (const end = performance.now() + GRACE_MILLISECONDS; isBusy() && performance.now() < end;) await sleep(2);
    if (isBusy() || (this.calls.size === 0 && this.bytes > MOST_KEPT_BYTES)) this.stop();
  }
}
