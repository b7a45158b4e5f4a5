// The menu of scenes: the examples that web/tools/examples.js has made, and the visitor's own. Edits are kept.

import { add, element } from "../../../src/inspect/page/data.js";
import { contentsOf } from "./dropped.js";
import { newId } from "./scene.js";
import { Store } from "./store.js";

/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {import("../../tools/examples.js").Example} Example */

const LAST_OPENED = "scnray playground: last opened";

/** The scene that this tab, or else this browser, had open last. A browser may refuse its storage. */
function lastOpened() {
  try {
    return sessionStorage.getItem(LAST_OPENED) ?? localStorage.getItem(LAST_OPENED) ?? "";
  } catch {
    return "";
  }
}

/** @param {string} id */
export function setLastOpened(id) {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(LAST_OPENED, id);
  } catch {
    // A reload then starts with another scene, and this one is still in the menu.
  }
}

/** @type {(path: string) => Promise<Response>} */
async function fetchOwn(path) {
  const response = await fetch(`${path}?${BUILD}`);
  if (!response.ok) throw new Error(`${path} could not be fetched`);
  return response;
}

export class Menu {
  select = /** @type {HTMLSelectElement} */ (element("scenes"));
  ownGroup = document.createElement("optgroup");
  otherTabs = new BroadcastChannel("scnray playground"); // each says the id of a scene that it changes
  /** @type {Set<string>} */ changedElsewhere = new Set(); // since this tab loaded them

  /**
   * @param {Example[]} examples
   * @param {Store | undefined} store
   * @param {(text: string) => void} warn
   */
  constructor(examples, store, warn) {
    this.examples = examples;
    this.store = store;
    this.warn = warn;
    this.otherTabs.onmessage = ({ data }) => this.changedElsewhere.add(data);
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
    const [examples, { store, stored }] = await Promise.all([
      fetchOwn("examples.json").then((response) => response.json()),
      Store.open().then(async (store) => ({ store, stored: await store.list() })).catch(() => {
        warn("This browser gives the page no storage, so edits will not survive a reload.");
        return { store: undefined, stored: [] };
      }),
    ]);
    const menu = new Menu(examples, store, warn);
    for (const { id, main } of stored) menu.list(id, main);
    return menu;
  }

  /** @param {string} id */
  exampleOf(id) {
    return this.examples.find((example) => example.id === id);
  }

  /** @type {(id: string, main: string) => void} */
  list(id, main) {
    if (this.exampleOf(id)) return;
    const listed = [...this.select.options].find((option) => option.value === id);
    Object.assign(listed ?? add(this.ownGroup, "option"), { value: id, textContent: main });
  }

  /**
   * An id that names no scene gives the first example.
   * @type {(id?: string) => Promise<Scene>}
   */
  async load(id = lastOpened()) {
    this.changedElsewhere.delete(id);
    const stored = await this.store?.load(id), example = this.exampleOf(id);
    return stored ?? (example ? this.loadUnedited(example) : this.load(this.examples[0].id));
  }

  /** @type {(example: Example) => Promise<Scene>} */
  async loadUnedited({ id, main, text, others, method = "", width, height }) {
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
    setLastOpened(id);
  }

  /**
   * Says whether the scene has been stored.
   * @type {(scene: Scene) => Promise<boolean>}
   */
  async save(scene) {
    if (!this.store) return false;
    this.otherTabs.postMessage(scene.id);
    try {
      await this.store.save(scene);
      return true;
    } catch {
      this.warn("The browser could not store this scene; save it as a file.");
      return false;
    }
  }

  /**
   * Saves a change. It gives the scene to go on with, which is a copy if saving would undo another tab's work.
   * @type {(scene: Scene) => Scene}
   */
  keep(scene) {
    if (this.changedElsewhere.has(scene.id)) {
      scene = { ...scene, id: newId() };
      this.show(scene);
      this.warn('Another tab has changed this scene, so this tab goes on with a copy, under "Your scenes".');
    }
    this.save(scene);
    return scene;
  }

  /**
   * Forgets the scene's edits, or the scene itself if it is no example.
   * @param {string} id
   */
  async discard(id) {
    this.otherTabs.postMessage(id);
    await this.store?.remove(id);
    for (const option of this.ownGroup.querySelectorAll("option")) if (option.value === id) option.remove();
  }
}
