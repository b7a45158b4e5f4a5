// A link that holds a scene: `#scene=` and then, in Base64 for URLs, the deflated JSON of its settings and files.
// The part of a link after '#' is never sent to the web host.

import { newId, sceneFrom, settingsOf } from "./scene.js";

/** @typedef {import("./scene.js").Scene} Scene */

const MARK = "#scene=";
const LONGEST_LINK = 1 << 20; // characters; browsers refuse much more
const MOST_BYTES = 16 << 20; // inflated

/** @type {(bytes: Uint8Array) => string} */
const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** @type {(text: string) => Blob} */
const fromBase64 = (text) => new Blob([Uint8Array.from(atob(text), (character) => character.charCodeAt(0))]);

/** @type {(blob: Blob) => Promise<Uint8Array>} */
const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());

/** @type {(scene: Scene) => Promise<string>} */
export async function linkTo(scene) {
  const tooLarge = new Error("it is too large for a link; save its files instead");
  if (new Blob([...scene.files.values()]).size > MOST_BYTES / 2) throw tooLarge;
  const files = await Promise.all([...scene.files].map(async ([name, contents]) =>
    typeof contents === "string" ? { name, text: contents } : { name, base64: toBase64(await bytesOf(contents)) }));
  const json = new Blob([JSON.stringify({ ...settingsOf(scene), files })]);
  const deflated = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).blob();
  if (deflated.size * 4 / 3 > LONGEST_LINK || json.size > MOST_BYTES) throw tooLarge;
  const digits = toBase64(await bytesOf(deflated)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return location.href.split("#")[0] + MARK + digits;
}

/** @type {(deflated: Blob) => Promise<string>} */
function inflate(deflated) {
  let bytes = 0;
  const limit = new TransformStream({
    transform: (chunk, stream) => ((bytes += chunk.length) > MOST_BYTES ? stream.error() : stream.enqueue(chunk)),
  });
  return new Response(deflated.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).text();
}

/** @type {(hash: string) => boolean} */
export const holdsScene = (hash) => hash.startsWith(MARK);

/** @type {(hash: string) => Promise<Scene>} */
export async function sceneOfLink(hash) {
  /** @type {{files: {name: string, text?: string, base64: string}[]}} */
  let settings;
  /** @type {[string, string | Blob][]} */
  let entries;
  try {
    settings = JSON.parse(await inflate(fromBase64(hash.slice(MARK.length).replaceAll("-", "+").replaceAll("_", "/"))));
    entries = settings.files.map(({ name, text, base64 }) =>
      [String(name), typeof text === "string" ? text : fromBase64(base64)]);
  } catch {
    throw new Error("it is damaged, or was cut short");
  }
  return sceneFrom(newId(), settings, entries);
}
