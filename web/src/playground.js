// The open scene, and what follows from each change to it.

import { add, element } from "../../src/inspect/page/data.js";
import { Overlay } from "../../src/inspect/page/picture.js";
import { showRays } from "../../src/inspect/page/trees.js";
import { Assistant } from "./editor/assistant.js";
import { Editor } from "./editor/editor.js";
import { listMessages, messagesOf } from "./editor/messages.js";
import { Panes } from "./panes.js";
import { PictureCanvas } from "./render/canvas.js";
import { Cancelled, METHODS, STATUS } from "./render/engine_worker.js";
import { Renderer } from "./render/renderer.js";
import { isSceneName, withFile } from "./scenes/scene.js";

/** @typedef {import("./scenes/scene.js").Scene} Scene */
/** @typedef {import("./worker/engine.js").Message} Message */
/** @typedef {import("./worker/engine.js").Outcome} Outcome */

const METHOD_NAMES = ["", "Ray tracing", "Radiosity", "Path tracing"];
const ARROW_STRIDE = 8; // pixels

/** @type {(id: string) => HTMLSelectElement} */
export const selectOf = (id) => /** @type {HTMLSelectElement} */ (element(id));

/**
 * `state` is "working", "done" or "failed".
 * @type {(state: string, text: string, fraction?: number) => void}
 */
function showState(state, text, fraction) {
  const bar = /** @type {HTMLProgressElement} */ (element("progress"));
  document.body.dataset.state = state;
  element("state").textContent = text;
  element("state").ariaBusy = String(state === "working");
  /** @type {HTMLButtonElement} */ (element("save-png")).disabled = state !== "done";
  if (fraction === undefined) bar.removeAttribute("value");
  else bar.value = fraction;
}

/** @param {string} text in place of the ray tree */
function remarkOnRays(text = "Click any pixel of the picture.") {
  element("rays").replaceChildren();
  element("pixel").textContent = text;
}

export class Playground {
  /** @type {Message[]} */ messages = [];
  picture = new PictureCanvas();

  /**
   * @param {WebAssembly.Module} module
   * @param {import("./scenes/menu.js").Menu} menu
   * @param {Scene} scene
   */
  constructor(module, menu, scene) {
    this.menu = menu;
    this.scene = scene;
    this.renderer = new Renderer(module);
    this.overlay = new Overlay((pixel) => this.choosePixel(pixel), 0,
      (text) => (element("pointed").textContent = text));
    this.panes = new Panes(module, this.overlay);
    /** @type {Assistant} */
    this.assistant = new Assistant(module, () => ({ files: this.scene.files, name: this.editor.name }));
    /** @type {Editor} */
    this.editor = new Editor(this.assistant, (name, text) => this.change(withFile(this.scene, name, text)));
    this.open(scene);
  }

  /** @param {Scene} scene */
  open(scene) {
    if (scene.id !== this.scene.id || scene.main !== this.scene.main) {
      this.overlay.chosen = undefined;
      this.overlay.reset(this.overlay.width, this.overlay.height, ARROW_STRIDE);
      this.picture.clear();
      this.panes.remark("Reading the scene\u2026");
      remarkOnRays();
    }
    this.scene = scene;
    this.menu.show(scene);
    this.editor.forget();
    const files = selectOf("files"), sizes = selectOf("size"), size = `${scene.width}x${scene.height}`;
    files.replaceChildren();
    for (const name of [...scene.files.keys()].sort()) Object.assign(add(files, "option", "", name), { value: name });
    if (![...sizes.options].some((option) => option.value === size)) add(sizes, "option", "", size);
    sizes.value = size;
    selectOf("method").value = scene.method;
    this.messages = [];
    this.showFile(scene.main);
    this.draw();
  }

  /** @param {Scene} scene the open one, changed */
  change(scene) {
    this.scene = this.menu.keep(scene);
    for (const button of element("messages").querySelectorAll(".fix")) button.remove(); // their places are stale
    this.draw();
  }

  /** @param {string} name */
  showFile(name) {
    selectOf("files").value = name;
    element("make-main").hidden = name === this.scene.main || !isSceneName(name);
    this.editor.show(name, this.scene.files.get(name) ?? "");
    this.showMessages(this.messages);
  }

  /** @param {Message[]} messages */
  showMessages(messages) {
    /** @type {(place: import("./worker/engine.js").Place) => void} */
    const open = (place) => {
      if (place.file !== this.editor.name) this.showFile(place.file);
      this.editor.goTo(place);
    };
    this.messages = messages;
    this.editor.mark(messages);
    listMessages(messages, (place) => typeof this.scene.files.get(place.file) === "string", open, (message) => {
      open(message.places[0]);
      this.editor.fix(message);
    });
  }

  /**
   * Every worker says the same of each stage.
   * @param {Outcome} outcome
   */
  addMessages(outcome) {
    const known = new Set(this.messages.map((message) => JSON.stringify(message)));
    const news = messagesOf(outcome)
      .filter((message) => message.severity !== "debug" && !known.has(JSON.stringify(message)));
    if (news.length > 0) this.showMessages([...this.messages, ...news]);
  }

  async draw() {
    const { scene } = this, began = performance.now();
    let method = "", isFirst = true;
    showState("working", "Reading the scene");
    this.panes.cancel();
    /** @type {import("./render/renderer.js").Listener} */
    const listener = {
      compiled: (outcome) => {
        method = METHOD_NAMES[outcome.method ?? 0];
        this.showMessages(messagesOf(outcome));
        if (outcome.status >= STATUS.OUT_OF_MEMORY) this.panes.remark("The scene could not be read to its end.");
        else this.panes.guard(this.panes.read(scene, METHODS[outcome.method ?? 0] === "radiosity", drawn));
      },
      said: (outcome) => this.addMessages(outcome),
      drawn: (...tile) => {
        if (isFirst) {
          this.picture.begin(scene.width, scene.height);
          this.overlay.reset(scene.width, scene.height, ARROW_STRIDE);
          element("pointed").textContent = "";
          this.panes.outline();
          performance.measure("first picture", { start: began });
          if (this.overlay.chosen) this.tracePixel(this.overlay.chosen);
          else remarkOnRays();
        }
        isFirst = false;
        this.picture.add(...tile);
      },
      advanced: (phase, fraction) =>
        showState("working", method ? `${method}: ${phase}` : "Reading the scene", fraction),
    };
    /** @type {Promise<boolean>} */
    const drawn = this.renderer.render(scene, listener).catch((problem) => {
      const text = /call stack|recursion/i.test(problem.message)
        ? "the scene is nested too deeply for this browser"
        : `the renderer stopped: ${problem.message}`;
      this.showMessages([{ severity: "error", text, replacement: "", include: "", places: [] }]);
      this.panes.cancel();
      this.panes.remark("The scene could not be drawn.");
      return false;
    });
    const isDone = await drawn;
    if (this.renderer.job?.listener !== listener) return;
    if (!isDone) {
      remarkOnRays("The scene has an error.");
      return showState("failed", "The scene has an error", 0);
    }
    const { duration } = performance.measure("whole picture", { start: began });
    showState("done", `${method}, ${(duration / 1000).toFixed(duration < 9950 ? 2 : 0)} s`, 1);
  }

  /** @type {(pixel: [number, number]) => [number, number]} */
  choosePixel(pixel) {
    this.panes.show("rays");
    this.tracePixel(pixel);
    return pixel;
  }

  /** @param {[number, number]} pixel */
  async tracePixel(pixel) {
    if (document.body.dataset.state === "failed") return;
    element("pixel").textContent = `Tracing pixel ${pixel}\u2026`;
    try {
      const json = await this.renderer.tracePixel(...pixel);
      if (pixel !== this.overlay.chosen) return;
      if (json) showRays(JSON.parse(json));
      else remarkOnRays("This pixel could not be traced.");
    } catch (problem) {
      if (!(problem instanceof Cancelled)) remarkOnRays("This pixel could not be traced.");
    }
  }
}
