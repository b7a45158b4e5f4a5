// ---- The tokens, as scanned and as expanded.

import { Lights, add, element, holds, inSameCall, listeners, pointAt } from "./data.js";

/** @typedef {import("./data.js").Item} Item */
/** @typedef {import("./data.js").Root} Root */
/** @typedef {import("./data.js").Span} Span */

const TOKENS_IN_GROUP = 100; // a group ends with a line if it can, and is laid out only when it comes into view

/** @type {(token: Item) => string} */
export function styleOf(token) {
  const kind = `${token.kind} ${token.fields?.kind ?? ""}`.toLowerCase();
  if (token.label.startsWith("#")) return "directive";
  if (/^"/.test(token.label)) return "string";
  if (/^[\d.]*\d/.test(token.label)) return "number";
  return /^[a-z]/i.test(token.label) && !/name/.test(kind) ? "keyword" : "";
}

/** @type {(root: Item) => Item[]} */
export const leavesOf = (root) =>
  (root.children ?? []).flatMap((child) => (child.children ? leavesOf(child) : [child]));

/** @type {(stages: Record<string, Root>) => void} */
export function setUpTokens(stages) {
  const panel = element("tokens");
  const chooser = /** @type {HTMLSelectElement} */ (element("stage"));
  const lights = new Lights(panel);
  /** @type {[HTMLElement, Span][]} */
  let chips = [];
  const show = () => {
    const root = stages[chooser.value];
    panel.replaceChildren();
    chips = [];
    let group = add(panel, "div", "group"), line = 0;
    for (const token of leavesOf(root)) {
      const count = group.childElementCount;
      if (count >= TOKENS_IN_GROUP * (token.span?.line === line ? 4 : 1)) group = add(panel, "div", "group");
      line = token.span?.line ?? line;
      const chip = add(group, "span", `token ${styleOf(token)}`, token.label);
      add(chip, "small", "", token.kind === "PUNCTUATION" ? "\u00a0" : token.kind);
      chip.title = Object.entries(token.fields ?? {}).map(([name, value]) => `${name} = ${value}`).join("\n");
      if (!token.span) continue;
      const span = chooser.value === "tokens" ? { ...token.span, call: -1 } : token.span;
      chips.push([chip, span]);
      chip.onpointerenter = () => pointAt({ spans: [span], around: [], from: "tokens" });
    }
    if (root.omitted) add(panel, "p", "remark", "Later tokens are left out; --dump shows them all.");
  };
  chooser.onchange = show;
  show();
  listeners.set("tokens", (focus) => {
    const lit = chips.filter(([, own]) =>
      focus.spans.some((span) => (holds(span, own) || holds(own, span)) && inSameCall(span, own)));
    lights.set(lit.map(([chip]) => chip), [], focus.from !== "tokens");
  });
}
