// A scene with its files and settings, and the form in which it is stored and shared.

/** @typedef {Map<string, string | Blob>} Files what can be edited is a string; a map is never changed */

/**
 * `id` is "example:NAME" or "own:RANDOM". `method` is "" for the scene's own.
 * @typedef {{id: string, main: string, files: Files, method: string, width: number, height: number}} Scene
 */

export const FORMAT_VERSION = 1; // of what is stored in the browser, and of links
export const USUAL_SIZE = { width: 640, height: 480 };

const LARGEST_SIDE = 2048;
const LONGEST_NAME = 1000;
export const MOST_FILES = 2000;

export const newId = () => `own:${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`;

/** @type {(name: string) => boolean} */
export const isSceneName = (name) => /\.(scn|pov)$/i.test(name);

/**
 * A relative path that cannot leave the scene's folder.
 * @type {(name: string) => string}
 */
export const plainPath = (name) =>
  name.replaceAll("\0", "").split(/[/\\]/).filter((part) => !/^\.{0,2}$/.test(part)).join("/");

/** @type {(name: string) => string} */
export const folderOf = (name) => name.replace(/[^/]*$/, "");

/**
 * Refuses files that could not be stored, or could not stand in one folder.
 * @type {(files: Files) => Files}
 */
export function checked(files) {
  if (files.size > MOST_FILES) throw new Error(`a scene has at most ${MOST_FILES} files`);
  for (const name of files.keys()) {
    if (!name || name.length > LONGEST_NAME) throw new Error("a file's name is empty or too long");
    for (const { index } of name.matchAll(/\//g))
      if (files.has(name.slice(0, index))) throw new Error(`${name.slice(0, index)} is both a file and a folder`);
  }
  return files;
}

/** @type {(scene: Scene, name: string, contents: string | Blob) => Scene} */
export const withFile = (scene, name, contents) => ({ ...scene, files: new Map(scene.files).set(name, contents) });

/** @type {(scene: Scene) => object} */
export const settingsOf = ({ main, method, width, height }) =>
  ({ version: FORMAT_VERSION, main, method, width, height });

/**
 * Checks settings and files that may come from a stranger.
 * @type {(id: string, settings: any, entries: [string, string | Blob][]) => Scene}
 */
export function sceneFrom(id, settings, entries) {
  if (settings?.version > FORMAT_VERSION) throw new Error("it was made by a later version of this page");
  const files = new Map(entries.map(([name, contents]) => [plainPath(name), contents]));
  const main = plainPath(String(settings?.main));
  if (settings?.version !== FORMAT_VERSION || !files.has(main)) throw new Error("it holds no scene");
  const isSized = [settings.width, settings.height]
    .every((side) => Number.isInteger(side) && side > 0 && side <= LARGEST_SIDE);
  const { width, height } = isSized ? settings : USUAL_SIZE;
  const method = ["raytrace", "radiosity", "path"].includes(settings.method) ? settings.method : "";
  return { id, main, files: checked(files), method, width, height };
}
