// The panes of the --explain page, as tabs. Their trees come from a worker of their own, and only the pane that is in
// view is drawn.

import { add, element, listeners } from "../../src/inspect/page/data.js";
import { setUpRadiosity } from "../../src/inspect/page/radiosity.js";
import { setUpSteps } from "../../src/inspect/page/steps.js";
import { setUpTokens } from "../../src/inspect/page/tokens.js";
import { setUpTree } from "../../src/inspect/page/trees.js";
import { Cancelled, EngineWorker, METHODS, sleep } from "./render/engine_worker.js";

/** @typedef {import("./scenes/scene.js").Scene} Scene */
/** @typedef {import("./worker/engine.js").Outcome} Outcome */
/** @typedef {import("../../src/inspect/page/picture.js").Overlay} Overlay */

const DELAY_MILLISECONDS = 400; // that the picture has the processor to itself, unless it is done sooner

/** @type {Record<string, (tree: (name: string) => any) => void>} */
const DRAW = {
  tokens: (tree) => setUpTokens({
    get tokens() { return tree("tokens"); },
    get expanded() { return tree("expanded"); },
  }),
  steps: (tree) => setUpSteps(tree("parse")),
  ast: (tree) => setUpTree("ast", tree("ast")),
  scene: (tree) => setUpTree("scene", tree("scene")),
};

export class Panes {
  tabs = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[role=tab]"))];
  shown = "";
  /** @type {Record<string, string> | undefined} */ trees;
  /** @type {Scene | undefined} */ scene;
  /** @type {Scene | undefined} */ studied;
  isReady = false; // the scene has been read without an error, and the worker is free
  usesRadiosity = false;
  freed = Promise.resolve(); // the worker, of its work on earlier scenes

  /**
   * @param {WebAssembly.Module} module
   * @param {Overlay} overlay
   */
  constructor(module, overlay) {
    this.worker = new EngineWorker(module);
    this.overlay = overlay;
    this.tabs.forEach((tab, i) => {
      tab.onclick = () => this.show(String(tab.dataset.pane));
      tab.onkeydown = (event) => {
        const step = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
        const next = this.tabs.at((i + step) % this.tabs.length);
        if (next === tab) return;
        next?.focus();
        next?.click();
      };
    });
    this.show("ast");
  }

  /** @param {string} name */
  show(name) {
    listeners.delete(this.shown);
    this.shown = name;
    for (const tab of this.tabs) {
      const isShown = tab.dataset.pane === name;
      tab.setAttribute("aria-selected", String(isShown));
      tab.tabIndex = isShown ? 0 : -1;
      element(`${tab.dataset.pane}-panel`).hidden = !isShown;
    }
    this.draw();
  }

  draw() {
    const { trees } = this;
    if (trees) DRAW[this.shown]?.((name) => JSON.parse(trees[name]));
    if (this.shown === "radiosity") this.guard(this.study());
  }

  /** @param {string} text */
  remark(text) {
    for (const name of Object.keys(DRAW)) {
      listeners.delete(name);
      element(name).replaceChildren();
      add(element(name), "p", "remark", text);
    }
    this.trees = undefined;
    this.remarkOnRadiosity(text);
  }

  /** @param {string} text in place of the patches and the solver */
  remarkOnRadiosity(text) {
    Object.assign(element("radiosity-note"), { hidden: false, textContent: text });
    element("radiosity").hidden = true;
  }

  /** @param {Promise<void>} work */
  guard(work) {
    work.catch((problem) => {
      if (!(problem instanceof Cancelled)) this.remark(`This could not be worked out: ${problem.message}.`);
    });
  }

  /** The scene has changed. What the panes show stays until there is something new. */
  cancel() {
    this.scene = undefined;
    this.isReady = false;
    this.freed = this.worker.interrupt();
  }

  /** @type {(scene: Scene, usesRadiosity: boolean, drawn: Promise<unknown>) => Promise<void>} */
  async read(scene, usesRadiosity, drawn) {
    Object.assign(this, { scene, usesRadiosity });
    await Promise.all([this.freed, Promise.race([drawn, sleep(DELAY_MILLISECONDS)])]);
    if (scene !== this.scene) return;
    const { trees } = await this.call(scene, "read_stages");
    this.trees = trees.ast ? trees : undefined;
    this.isReady = Boolean(trees.page);
    this.outline();
    if (!this.isReady) this.remarkOnRadiosity("The scene has an error.");
    if (!trees.ast) this.remark("The scene is too large to be shown here.");
    this.draw();
  }

  /** The owners of the pixels may come before the picture or after it. */
  outline() {
    if (this.isReady && this.trees) this.overlay.setOwners(JSON.parse(this.trees.page));
  }

  /** @type {(scene: Scene, name: string, ...more: (number | boolean)[]) => Promise<Outcome>} */
  async call(scene, name, ...more) {
    const { files, main, width, height, method } = scene;
    const outcome = await this.worker.call(files, name, main, width, height, METHODS.indexOf(method), ...more);
    if (scene !== this.scene) throw new Cancelled();
    return outcome;
  }

  /** It solves the scene several times more, so it waits until someone looks. */
  async study() {
    const { scene } = this, note = element("radiosity-note");
    if (!scene || !this.isReady || this.studied === scene) return;
    this.studied = scene;
    if (!this.usesRadiosity)
      return this.remarkOnRadiosity("Choose the method Radiosity to see the patches and the solver at work.");
    Object.assign(note, { hidden: false, textContent: "Solving\u2026" });
    await this.call(scene, "compile", 0, false);
    const { trees } = await this.worker.call(scene.files, "study_radiosity");
    if (scene !== this.scene) return;
    note.hidden = Boolean(trees.page);
    if (trees.page) setUpRadiosity(JSON.parse(trees.page));
    else this.remarkOnRadiosity("The scene is too large to be studied here.");
  }
}
