// Edited scenes, kept in the browser's IndexedDB. A scene's settings and each of its files are stored apart, so
// that a keystroke writes only one text.

import { sceneFrom, settingsOf } from "./scene.js";

/** @typedef {import("./scene.js").Scene} Scene */

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const resultOf = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

/** @type {(id: string) => IDBKeyRange} */
const filesOf = (id) => IDBKeyRange.bound([id], [id, []]);

export class Store {
  /** @type {Scene | undefined} */ saved; // the last that was loaded or saved

  /** @param {IDBDatabase} database */
  constructor(database) {
    this.database = database;
  }

  static async open() {
    const request = indexedDB.open("scnray playground", 1);
    request.onupgradeneeded = () => ["scenes", "files"].forEach((name) => request.result.createObjectStore(name));
    return new Store(await resultOf(request));
  }

  /** @type {(change: (scenes: IDBObjectStore, files: IDBObjectStore) => void) => Promise<unknown>} */
  async write(change) {
    const transaction = this.database.transaction(["scenes", "files"], "readwrite");
    change(transaction.objectStore("scenes"), transaction.objectStore("files"));
    transaction.commit();
    return new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => {
        this.saved = undefined;
        reject(transaction.error);
      };
    });
  }

  /** @param {Scene} scene */
  save(scene) {
    const old = this.saved?.id === scene.id ? this.saved.files : undefined;
    this.saved = scene;
    return this.write((scenes, files) => {
      scenes.put({ id: scene.id, ...settingsOf(scene) }, scene.id);
      for (const [name, contents] of scene.files)
        if (old?.get(name) !== contents) files.put([name, contents], [scene.id, name]);
    });
  }

  /** @param {string} id */
  remove(id) {
    this.saved = undefined;
    return this.write((scenes, files) => {
      scenes.delete(id);
      files.delete(filesOf(id));
    });
  }

  /** @type {(id: string) => Promise<Scene | undefined>} */
  async load(id) {
    const transaction = this.database.transaction(["scenes", "files"]);
    const [settings, entries] = await Promise.all([
      resultOf(transaction.objectStore("scenes").get(id)),
      resultOf(transaction.objectStore("files").getAll(filesOf(id))),]);
    return (this.saved = settings && sceneFrom(id, settings, entries));
  }

  /** @returns {Promise<{id: string, main: string}[]>} */
  list() {
    return resultOf(this.database.transaction("scenes").objectStore("scenes").getAll());
  }
}
