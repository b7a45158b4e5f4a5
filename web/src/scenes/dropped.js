// Files that are dropped on the page, or chosen in its file dialog.

import { MOST_FILES, USUAL_SIZE, checked, folderOf, isSceneName, newId, plainPath } from "./scene.js";

/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {import("./scene.js").Files} Files */

const MOST_EDITED_BYTES = 4 << 20; // a larger text is a program's output
const MOST_BYTES = 500 << 20;

/** @type {(bytes: ArrayBuffer) => string} */
function decode(bytes) {
  const [first, second] = new Uint8Array(bytes);
  const encoding = first === 0xff && second === 0xfe ? "utf-16le"
    : first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * The bytes are copied, since the file may change or go.
 * @type {(name: string, blob: Blob) => Promise<string | Blob>}
 */
export async function contentsOf(name, blob) {
  const bytes = await blob.arrayBuffer();
  const isEdited = /\.(scn|pov|inc|mcr|map|mtl)$/i.test(name) && blob.size <= MOST_EDITED_BYTES;
  return isEdited ? decode(bytes).replace(/\r\n?/g, "\n") : new Blob([bytes]);
}

/** @type {(entry: FileSystemEntry, found: [string, File][]) => Promise<void>} */
async function walk(entry, found) {
  if (entry.name.startsWith(".") || found.length > MOST_FILES) return;
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    found.push([entry.fullPath, await new Promise((...ends) => file.file(...ends))]);
    return;
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {() => Promise<FileSystemEntry[]>} */
  const readSome = () => new Promise((...ends) => reader.readEntries(...ends));
  for (let some; (some = await readSome()).length > 0;) for (const child of some) await walk(child, found);
}

/**
 * It must be called while the event lasts. Folders are followed.
 * @type {(transfer: DataTransfer) => Promise<[string, File][]>}
 */
export async function filesOfDrop(transfer) {
  const items = [...transfer.items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  /** @type {[string, File][]} */
  const found = [];
  for (const { entry, file } of items)
    if (entry?.isDirectory) await walk(entry, found);
    else if (file) found.push([file.name, file]);
  return found;
}

/** @type {(name: string) => string} */
const quoted = (name) => `"${name.replace(/["\\]/g, "\\$&")}"`;

/** @type {(model: string) => string} */
const sceneOfModel = (model) => `\
camera { location <1.8, 1.3, -3.2> look_at 0 angle 50 right x * image_width / image_height }
light_source { <-4, 8, -6>, rgb 1 }
light_source { <7, 3, -4>, rgb 0.35 shadowless }
background { rgb <0.1, 0.12, 0.16> }
mesh { obj ${quoted(model)} unitize pigment { rgb 0.8 } }
`;

/** @type {(image: string) => string} */
const sceneOfImage = (image) => `\
camera { location <0, 1, -3.5> look_at 0 angle 50 right x * image_width / image_height }
light_source { <-4, 6, -8>, rgb 1.2 }
background { rgb <0.1, 0.12, 0.16> }
sphere { 0, 1 pigment { image_map { ${quoted(image)} map_type 1 interpolate 2 } } }
`;

/** @type {(scene: Scene, name: string) => boolean} */
const mentions = (scene, name) => [...scene.files.values()].some((text) =>
  typeof text === "string" && text.toLowerCase().includes(name.replace(/.*\/|\.[^.]*$/g, "").toLowerCase() + "."));

/** @type {(dropped: [string, Blob][]) => Promise<Files>} */
export async function readFiles(dropped) {
  if (dropped.length > MOST_FILES || dropped.reduce((sum, [, blob]) => sum + blob.size, 0) > MOST_BYTES)
    throw new Error(`the page takes at most ${MOST_FILES} files and ${MOST_BYTES >> 20} MB`);
  /** @type {Files} */
  const files = new Map();
  for (const [name, blob] of dropped) files.set(plainPath(name), await contentsOf(name, blob));
  return files;
}

/**
 * A file replaces the scene's only file of that name, in whichever folder. Otherwise it goes beside the main file.
 * @type {(scene: Scene, added: Files) => Scene}
 */
function joined(scene, added) {
  const files = new Map(scene.files);
  for (const [name, contents] of added) {
    const same = [...scene.files.keys()].filter((old) => `/${old}`.endsWith(`/${name}`));
    files.set(same.length === 1 ? same[0] : folderOf(scene.main) + name, contents);
  }
  return { ...scene, files: checked(files) };
}

/**
 * A scene among the files is opened with them. Other files join the open scene, unless they are a model or an image
 * of which it says nothing: a new scene then shows that.
 * @type {(open: Scene, dropped: Files) => Scene}
 */
export function sceneWithFiles(open, dropped) {
  const files = new Map(checked(dropped));
  const names = [...files.keys()].sort().sort((a, b) => a.split("/").length - b.split("/").length);
  const scenes = names.filter(isSceneName);
  let main = scenes.find((name) => /\bcamera\b/.test(String(files.get(name)))) ?? scenes[0];
  if (!main) {
    const model = names.find((name) => /\.obj$/i.test(name));
    const shown = model ?? names.find((name) => /\.(png|jpe?g|gif|tga|bmp|hdr|ppm)$/i.test(name));
    if (!shown || names.some((name) => mentions(open, name))) return joined(open, files);
    main = shown.replace(/.*\//, "").replace(/\.[^.]*$/, ".scn");
    files.set(main, model ? sceneOfModel(shown) : sceneOfImage(shown));
  }
  return { id: newId(), main, files: checked(files), method: "", ...USUAL_SIZE };
}
