// The WebAssembly module within a Web Worker: web/engine/engine.h with JavaScript's values.

import createModule from "engine";

/**
 * @typedef {{file: string, line: number, column: number, end_line: number, end_column: number, macro: string}} Place
 */
/** @typedef {{severity: string, text: string, replacement: string, include: string, places: Place[]}} Message */
/** @typedef {{from: [number, number], to: [number, number], text: string}} Edit each end is a line and a column */
/** @typedef {{kind: number, label: string, detail: string, documentation: string, edits: Edit[]}} Suggestion */

/**
 * What one call has given to the host_ functions. `bytes` is the size of the module's memory after it.
 * @typedef {object} Outcome
 * @property {number} status
 * @property {Message[]} messages
 * @property {Suggestion[]} items
 * @property {Record<string, string>} trees
 * @property {number} bytes
 * @property {ArrayBuffer} [pixels]
 * @property {number} [method]
 * @property {boolean} [hasPasses]
 */

const SEVERITIES = ["error", "warning", "note", "debug"];
const MOST_MESSAGES = 300; // a loop may say #debug without end
const MOST_TEXT = 4000;
const GIVEN_TIME = 1000; // the time stamp of a file from the page, until a scene writes to it

/**
 * @param {WebAssembly.Module} compiled
 * @param {(phase: string, done: number, total: number) => boolean} progress returns whether to go on
 */
export async function createEngine(compiled, progress) {
  /** @type {Outcome} */
  let outcome;
  /** @type {Message | undefined} */
  let message;
  const host = {
    progress,
    /** @type {(severity: number, text: string, replacement: string, include: string) => void} */
    message(severity, text, replacement, include) {
      message = { severity: SEVERITIES[severity], text: text.slice(0, MOST_TEXT), replacement, include, places: [] };
      if (outcome.messages.length < MOST_MESSAGES || message.severity === "error") outcome.messages.push(message);
    },
    /**
     * @type {(file: string, line: number, column: number, end_line: number, end_column: number, macro: string) => void}
     */
    place(file, line, column, end_line, end_column, macro) {
      message?.places.push({ file, line, column, end_line, end_column, macro });
    },
    /** @type {(name: string, json: string) => void} */
    tree(name, json) {
      outcome.trees[name] = json;
    },
    /** @type {(kind: number, label: string, detail: string, documentation: string) => void} */
    item(kind, label, detail, documentation) {
      outcome.items.push({ kind, label, detail, documentation, edits: [] });
    },
    /** @type {(line: number, column: number, endLine: number, endColumn: number, text: string) => void} */
    edit(line, column, endLine, endColumn, text) {
      outcome.items.at(-1)?.edits.push({ from: [line, column], to: [endLine, endColumn], text });
    },
  };
  const module = await createModule({
    host,
    /** @type {(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) => object} */
    instantiateWasm(imports, receive) {
      const instance = new WebAssembly.Instance(compiled, imports);
      queueMicrotask(() => receive(instance));
      return {};
    },
  });
  const { FS } = module;
  FS.mkdir("/fonts");
  FS.createLazyFile("/fonts", "DejaVuSans.ttf", "DejaVuSans.ttf", true, false);
  FS.mkdir("/scene");
  FS.chdir("/scene");
  /** @type {Map<string, string | Blob>} */
  const given = new Map();

  /**
   * Removes all but the files that are still as the page gave them, and lists those.
   * @type {(folder: string, changed: Map<string, unknown>) => string[]}
   */
  const prune = (folder, changed) => FS.readdir(`/scene/${folder}`).flatMap((/** @type {string} */ entry) => {
    if (entry === "." || entry === "..") return [];
    const name = folder + entry, { mode, mtime } = FS.stat(name);
    if (FS.isDir(mode)) {
      const kept = prune(`${name}/`, changed);
      if (kept.length === 0) FS.rmdir(name);
      return kept;
    }
    if (Number(mtime) === GIVEN_TIME && !changed.has(name)) return [name];
    FS.unlink(name);
    return [];
  });

  return {
    /**
     * Calls engine_NAME.
     * @type {(name: string, ...values: (string | number | boolean)[]) => Outcome}
     */
    call(name, ...values) {
      outcome = { status: 0, messages: [], items: [], trees: {}, bytes: 0 };
      const passed = values.map((value) => (typeof value === "string" ? module.allocateUTF8(value) : value));
      outcome.status = module[`_engine_${name}`](...passed) ?? 0;
      passed.forEach((value, i) => typeof values[i] === "string" && module._free(value));
      outcome.bytes = module.HEAPU8.length;
      if (name === "compile")
        Object.assign(outcome, { method: module._engine_method(), hasPasses: Boolean(module._engine_has_passes()) });
      if (name === "render" && outcome.status === 0) {
        const start = module._engine_pixels();
        outcome.pixels = module.HEAPU8.slice(start, start + 4 * Number(values[2]) * Number(values[3])).buffer;
      }
      return outcome;
    },

    /**
     * A file without contents is removed. What a scene has written is undone, so that all workers read the same.
     * @type {(changed: Map<string, string | Blob | undefined>) => void}
     */
    setFiles(changed) {
      for (const [name, contents] of changed)
        if (contents === undefined) given.delete(name);
        else given.set(name, contents);
      const kept = new Set(prune("", changed));
      for (const [name, contents] of given) {
        if (kept.has(name)) continue;
        const isText = typeof contents === "string";
        FS.createPath("/scene", name.split("/").slice(0, -1).join("/"), true, true);
        FS.writeFile(name, isText ? contents : new Uint8Array(new FileReaderSync().readAsArrayBuffer(contents)));
        FS.utime(name, GIVEN_TIME, GIVEN_TIME);
      }
    },
  };
}
