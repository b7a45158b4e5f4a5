// The menu of scenes: the examples that web/tools/examples.js has made, and the visitor's own. Edits are kept.

import { add, element } from "../../../src/inspect/page/data.js";
import { contentsOf } from "./dropped.js";
import { Store } from "./store.js";

/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {import("../../tools/examples.js").Example} Example */

const LAST_OPENED = "scnray playground: last opened";

/** @type {(path: string) => Promise<Response>} */
async function fetchOwn(path) {
  const response = await fetch(`${path}?${BUILD}`);
  if (!response.ok) throw new Error(`${path} could not be fetched`);
  return response;
}

export class Menu {
  select = /** @type {HTMLSelectElement} */ (element("scenes"));
  ownGroup = document.createElement("optgroup");

  /**
   * @param {Example[]} examples
   * @param {Store | undefined} store
   * @param {(text: string) => void} warn
   */
  constructor(examples, store, warn) {
    this.examples = examples;
    this.store = store;
    this.warn = warn;
    for (const label of new Set(examples.map((example) => example.group))) {
      const group = Object.assign(add(this.select, "optgroup"), { label });
      for (const example of examples)
        if (example.group === label) Object.assign(add(group, "option", "", example.title), { value: example.id });
    }
    this.ownGroup.label = "Your scenes";
    this.select.append(this.ownGroup);
  }

  /** @param {(text: string) => void} warn */
  static async create(warn) {
    const [examples, store] = await Promise.all([
      fetchOwn("examples.json").then((response) => response.json()),
      Store.open().catch(() =>
        void warn("This browser gives the page no storage, so edits will not survive a reload.")),
    ]);
    const menu = new Menu(examples, store, warn);
    for (const { id, main } of (await store?.list()) ?? []) menu.list(id, main);
    return menu;
  }

  /** @param {string} id */
  exampleOf(id) {
    return this.examples.find((example) => example.id === id);
  }

  /** @type {(id: string, main: string) => void} */
  list(id, main) {
    if (![...this.select.options].some((option) => option.value === id))
      Object.assign(add(this.ownGroup, "option", "", main), { value: id });
  }

  /**
   * Without an id, it is the scene that this tab or else this browser had open last.
   * @type {(id?: string) => Promise<Scene>}
   */
  async load(id) {
    id ??= (this.store && (sessionStorage.getItem(LAST_OPENED) ?? localStorage.getItem(LAST_OPENED))) ?? "";
    const stored = await this.store?.load(id);
    if (stored) return stored;
    const { id: found, main, text, others, method = "", width, height } = this.exampleOf(id) ?? this.examples[0];
    if (found !== id) return this.load(found);
    /** @type {import("./scene.js").Files} */
    const files = new Map([[main, text]]);
    for (const name of others)
      files.set(name, await contentsOf(name, await (await fetchOwn(`examples/${name}`)).blob()));
    return { id, main, files, method, width, height };
  }

  /** @param {Scene} scene */
  show({ id, main }) {
    this.list(id, main);
    this.select.value = id;
    const example = this.exampleOf(id);
    element("discard").textContent = example ? "Undo all" : "Delete";
    element("lesson").innerHTML = example?.html ?? ""; // made from our own manual when the site was built
    element("lesson-panel").hidden = !example?.html;
    if (this.store) for (const storage of [sessionStorage, localStorage]) storage.setItem(LAST_OPENED, id);
  }

  /** @param {Scene} scene */
  save(scene) {
    this.store?.save(scene).catch(() => this.warn("The browser could not store this scene; save it as a file."));
  }

  /**
   * Forgets the scene's edits, or the scene itself if it is no example.
   * @param {string} id
   */
  async discard(id) {
    await this.store?.remove(id);
    for (const option of this.ownGroup.querySelectorAll("option")) if (option.value === id) option.remove();
  }
}
