// A Web Worker. Its first message is the compiled module, and each later one a call (render/engine_worker.js).

import { createEngine } from "./engine.js";

/**
 * @typedef {object} Request
 * @property {number} id
 * @property {string} name
 * @property {(string | number | boolean)[]} values
 * @property {[string, string | Blob | undefined][]} files those that have changed
 */

const REPORT_MILLISECONDS = 50;

// Workers share no memory unless the host sends special headers, so a long call is cancelled by ending its worker.
// Chromium lets an ended worker compute for two more seconds, but fails its synchronous requests at once.
const ownData = URL.createObjectURL(new Blob());
function canReadOwnData() {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", ownData, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}
const noticesItsEnd = canReadOwnData();

let nextReport = 0;

/** @type {(phase: string, done: number, total: number) => boolean} */
function reportProgress(phase, done, total) {
  if (performance.now() < nextReport) return true;
  postMessage({ progress: { phase, done, total } });
  nextReport = performance.now() + REPORT_MILLISECONDS;
  return !noticesItsEnd || canReadOwnData();
}

/** @type {ReturnType<typeof createEngine>} */
let started;

/** @param {Request} request */
async function perform({ id, name, values, files }) {
  try {
    const engine = await started;
    if (files.length > 0 || name === "compile" || name === "read_stages") engine.setFiles(new Map(files));
    nextReport = performance.now() + REPORT_MILLISECONDS;
    const outcome = engine.call(name, ...values);
    postMessage({ id, outcome }, { transfer: outcome.pixels ? [outcome.pixels] : [] });
  } catch (problem) {
    postMessage({ id, problem: String(/** @type {Error} */ (problem).message ?? problem) });
  }
}

onmessage = ({ data }) => {
  if (data.compiled) started = createEngine(data.compiled, reportProgress);
  else perform(data);
};
