// ---- Putting the --explain page together.

import { childrenOf, element, numberOf } from "./data.js";
import { Overlay } from "./picture.js";
import { setUpRadiosity } from "./radiosity.js";
import { setUpSource } from "./source.js";
import { setUpSteps } from "./steps.js";
import { setUpTokens } from "./tokens.js";
import { setUpTree, showRays } from "./trees.js";

/** @typedef {import("./data.js").Item} Item */
/** @typedef {import("./data.js").Root} Root */
/** @typedef {import("./picture.js").Pixel} Pixel */

/** @type {(name: string) => Root} */
const readTree = (name) => JSON.parse(element(`${name}-data`).textContent ?? "");

/**
 * Only the pixels of a grid have ray trees, so a click takes the nearest.
 * @type {(page: Root, rays: Root) => void}
 */
function setUpPicture(page, rays) {
  const [picture] = childrenOf(page, "picture");
  const pixels = childrenOf(rays, "pixel");
  /** @type {(pixel: Item) => Pixel} */
  const placeOf = (pixel) => [numberOf(pixel, "x"), numberOf(pixel, "y")];
  /** @type {(wanted: Pixel) => Pixel} */
  const choose = ([x, y]) => {
    /** @type {(pixel: Item) => number} */
    const distance = (pixel) => Math.hypot(placeOf(pixel)[0] - x, placeOf(pixel)[1] - y);
    const nearest = pixels.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    showRays(nearest);
    return placeOf(nearest);
  };
  const overlay = new Overlay(choose, 120, (text) => (element("status").textContent = text || "No shape in view"));
  /** @type {HTMLImageElement} */ (element("picture")).src = String(picture.fields?.png);
  overlay.reset(numberOf(picture, "width"), numberOf(picture, "height"), numberOf(rays, "spacing"));
  overlay.setOwners(page);
  const grid = /** @type {HTMLInputElement} */ (element("shows-grid"));
  grid.onchange = () => {
    overlay.dots = grid.checked ? pixels.map(placeOf) : [];
    overlay.paint();
  };
}

{
  const page = readTree("page");
  const tokens = readTree("tokens");
  element("title").textContent = document.title = page.label;
  setUpSource(childrenOf(page, "file"), tokens);
  setUpTokens({ tokens, expanded: readTree("expanded") });
  setUpSteps(readTree("parse"));
  setUpTree("ast", readTree("ast"));
  setUpTree("scene", readTree("scene"));
  setUpPicture(page, readTree("rays"));
  for (const study of childrenOf(page, "radiosity")) {
    element("to-radiosity").hidden = false;
    setUpRadiosity(study);
  }
}
