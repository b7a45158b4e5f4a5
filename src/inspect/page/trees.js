// ---- Trees that unfold. A node's children are made when it is first opened, since there may be thousands.

import { Lights, add, element, innermost, listeners, numberOf, pointAt } from "./data.js";

/** @typedef {import("./data.js").Field} Field */
/** @typedef {import("./data.js").Item} Item */
/** @typedef {import("./data.js").Root} Root */

const MOST_REVEALED = 12; // nodes that are opened to show what is pointed at
const SAID_IN_LABELS = ["x", "y", "level", "shape", "intervals", "wavelength", "outcome", "reason"];

/** @type {(value: Field) => string} */
export function showValue(value) {
  if (Array.isArray(value)) return `<${value.map(showValue).join(", ")}>`;
  return typeof value === "number" ? String(Number(value.toPrecision(4))) : String(value);
}

class Branch {
  /** @type {HTMLElement | undefined} */ row;
  /** @type {HTMLElement | undefined} */ list;
  /** @type {HTMLButtonElement | undefined} */ button;

  /**
   * @param {Item} item
   * @param {Branch | undefined} parent
   * @param {string} panel
   */
  constructor(item, parent, panel) {
    this.item = item;
    this.parent = parent;
    this.panel = panel;
    /** @type {number | undefined} */
    this.id = item.fields?.id !== undefined ? numberOf(item, "id") : parent?.id;
    /** @type {Branch[]} */
    this.children = (item.children ?? []).map((child) => new Branch(child, this, panel));
  }

  /** @returns {Branch[]} */
  all() {
    return [this, ...this.children.flatMap((child) => child.all())];
  }

  /** @param {HTMLElement} list */
  draw(list) {
    const { kind, label, span, fields } = this.item;
    const row = (this.row = add(list, "div", "row"));
    this.button = /** @type {HTMLButtonElement} */ (add(row, "button", "", "\u25b8"));
    this.button.className = this.children.length === 0 ? "leaf" : ""; // which the keyboard can still point at
    this.button.setAttribute("aria-label", `${kind} ${label}`);
    this.button.onclick = () => this.unfold(Boolean(this.list?.hidden ?? true));
    add(row, "span", "kind", `${kind} `);
    add(row, "span", "", label);
    for (const [name, value] of Object.entries(fields ?? {})) {
      if (this.panel === "rays" && SAID_IN_LABELS.includes(name)) continue;
      row.append(" ");
      const field = add(row, "span", "field", `${name}=`);
      if (Array.isArray(value) && /^(share|colou?r)$/.test(name))
        add(field, "span", "swatch").style.background = `color(srgb-linear ${value.slice(0, 3).map(Number).join(" ")})`;
      field.append(showValue(value));
    }
    row.onpointerenter = this.button.onfocus = () =>
      pointAt({ spans: span ? [span] : [], around: [], id: this.id, from: this.panel });
  }

  /** @param {boolean} open */
  unfold(open) {
    if (!this.row || !this.button || this.children.length === 0) return;
    if (!this.list) {
      this.list = document.createElement("div");
      this.list.className = "children";
      this.row.after(this.list);
      for (const child of this.children) child.draw(this.list);
    }
    this.list.hidden = !open;
    this.button.textContent = open ? "\u25be" : "\u25b8";
    this.button.setAttribute("aria-expanded", String(open));
  }

  /**
   * Opens the way to this node and the node itself, and returns those that were closed.
   * @returns {Branch[]}
   */
  reveal() {
    const opened = this.parent?.reveal() ?? [];
    if (this.row && (this.list?.hidden ?? true)) opened.push(this);
    this.unfold(true);
    return opened;
  }
}

/** @type {(name: string, root: Item & {omitted?: number}) => Branch[]} */
function drawTree(name, root) {
  const panel = element(name);
  panel.replaceChildren();
  const top = new Branch(root, undefined, name);
  for (const branch of top.children) branch.draw(panel);
  if (root.omitted) add(panel, "p", "remark", "Later nodes are left out; --dump shows them all.");
  return top.all().slice(1);
}

/** @type {(name: string, root: Root) => void} */
export function setUpTree(name, root) {
  const branches = drawTree(name, root);
  const lights = new Lights(element(name));
  /** @type {Branch[]} */
  let opened = [];
  listeners.set(name, (focus) => {
    const candidates = branches.filter((branch) =>
      name !== "scene" || focus.id === undefined || branch.id === focus.id);
    let found = focus.spans.flatMap((span) =>
      innermost(candidates, (branch) => (branch.item.span ? [branch.item.span] : []), span));
    if (found.length === 0 && name === "scene" && focus.id !== undefined) found = candidates.slice(0, 1);
    // What was opened only to be shown is closed again, but never under the pointer.
    if (focus.from !== name) {
      for (const branch of opened) branch.unfold(false);
      opened = found.slice(0, MOST_REVEALED).flatMap((branch) => branch.reveal());
    } else {
      opened = [];
    }
    lights.set(found.flatMap((branch) => branch.row ?? []), [], focus.from !== name);
  });
}

/** @type {(pixel: Item) => void} */
export function showRays(pixel) {
  element("pixel").textContent = `pixel ${numberOf(pixel, "x")},${numberOf(pixel, "y")}`;
  for (const branch of drawTree("rays", { kind: "", label: "", children: [pixel] })) branch.unfold(true);
}
