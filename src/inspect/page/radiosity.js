// ---- Radiosity: the patches, the first iterations, and how fast each solver converges.

import { add, childrenOf, element, numberOf, numbersOf } from "./data.js";

/** @typedef {import("./data.js").Item} Item */

/** @type {(parent: Element, tag: string, attributes: Record<string, string | number>, text?: string) => Element} */
function addFigure(parent, tag, attributes, text = "") {
  const child = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, String(value));
  child.textContent = text;
  return child;
}

/** @param {Item[]} solvers */
function plotResiduals(solvers) {
  const svg = element("residuals");
  const [left, right, top, bottom] = [48, 470, 10, 300];
  const series = solvers.map((solver) => numbersOf(solver, "residuals"));
  const powers = series.flat().filter((residual) => residual > 0 && residual < Infinity).map(Math.log10);
  const high = Math.ceil(Math.max(0, ...powers));
  const low = Math.floor(Math.min(-1, ...powers));
  const longest = Math.max(2, ...series.map((residuals) => residuals.length));
  /** @type {(iteration: number) => number} */
  const x = (iteration) => left + ((right - left) * (iteration - 1)) / (longest - 1);
  /** @type {(power: number) => number} */
  const y = (power) => top + ((bottom - top) * (high - Math.min(Math.max(power || 0, low), high))) / (high - low);

  for (let power = high; power >= low; power -= Math.ceil((high - low) / 10)) {
    addFigure(svg, "line", { x1: left, x2: right, y1: y(power), y2: y(power) });
    addFigure(svg, "text", { x: left - 6, y: y(power) + 4, "text-anchor": "end" }, power ? `1e${power}` : "1");
  }
  for (let iteration = 1; iteration <= longest; iteration += Math.ceil(longest / 10))
    addFigure(svg, "text", { x: x(iteration), y: bottom + 17, "text-anchor": "middle" }, String(iteration));
  addFigure(svg, "text", { x: (left + right) / 2, y: bottom + 35, "text-anchor": "middle" }, "iteration");

  series.forEach((residuals, i) => {
    const group = addFigure(svg, "g", { class: `solver ${["keyword", "string", "number"][i]}` });
    const points = residuals.map((residual, k) => [x(k + 1), y(Math.log10(residual))]);
    addFigure(group, "polyline", { points: points.join(" ") });
    if (longest < 50) for (const [cx, cy] of points) addFigure(group, "circle", { cx, cy, r: 2.5 });
    const outcome = solvers[i].fields?.converges ? `${residuals.length} iterations` : "does not converge";
    addFigure(group, "text", { x: right, y: top + 18 * (i + 1), "text-anchor": "end" },
      `${solvers[i].label}: ${outcome}`);
  });
}

/** @param {Item} study */
export function setUpRadiosity(study) {
  element("radiosity").hidden = false;
  element("strip").replaceChildren();
  element("residuals").replaceChildren();
  /** @type {HTMLImageElement} */ (element("patches")).src = String(childrenOf(study, "patches")[0].fields?.png);
  element("patches-caption").textContent =
    `${numberOf(study, "patches")} patches, joined by ${numberOf(study, "links")} form factors.`;

  const iterations = childrenOf(study, "iteration");
  const slider = /** @type {HTMLInputElement} */ (element("iterations"));
  /** @param {number} index */
  const show = (index) => {
    slider.value = String(index);
    /** @type {HTMLImageElement} */ (element("iteration")).src = String(iterations[index].fields?.png);
    element("iteration-caption").textContent = `${study.label}: ${iterations[index].label}`;
  };
  slider.max = String(iterations.length - 1);
  slider.oninput = () => show(Number(slider.value));
  iterations.forEach((iteration, index) => {
    const figure = add(element("strip"), "figure");
    Object.assign(add(figure, "img"), { src: String(iteration.fields?.png), alt: "" });
    add(figure, "figcaption", "", iteration.label);
    figure.onpointerenter = () => show(index);
  });
  show(0);
  plotResiduals(childrenOf(study, "solver"));
}
