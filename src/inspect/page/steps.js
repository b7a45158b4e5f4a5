// ---- The parser's shifts and reductions, one at a time.

import { add, element, holds, inSameCall, listeners, pointAt } from "./data.js";
import { showValue } from "./trees.js";

/** @typedef {import("./data.js").Item} Item */
/** @typedef {import("./data.js").Root} Root */

/**
 * `within` names the directives and macro calls for which the grammar was run again.
 * @typedef {{item: Item, within: string[]}} Step
 */

const EARLIER_STEPS_SHOWN = 12;

/** @type {(item: Item, within: string[]) => Step[]} */
const stepsOf = (item, within) => (item.children ?? []).flatMap((child) => {
  if (["shift", "reduce", "accept", "error"].includes(child.kind)) return [{ item: child, within }];
  return stepsOf(child, child.kind === "run" ? within : [...within, child.label]);
});

/** @type {(panel: HTMLElement, step: Step) => HTMLElement} */
function drawStep(panel, { item, within }) {
  const row = add(panel, "div", "step");
  add(row, "span", "kind", `${item.kind} `);
  add(row, "span", "", item.label);
  const { text, value, next } = item.fields ?? {};
  const facts = [text, value === undefined ? "" : `= ${showValue(value)}`, next && `before ${next}`,
    within.length && `in ${within.join(" > ")}`];
  add(row, "span", "field", facts.filter(Boolean).map((fact) => `  ${fact}`).join(""));
  return row;
}

/** @type {(panel: HTMLElement, step: Step) => void} */
function drawStack(panel, step) {
  const stack = add(panel, "div", "stack", "Stack ");
  const symbols = String(step.item.fields?.stack ?? "").match(/\(\d+ more\)|\S+/g) ?? [];
  symbols.forEach((symbol, i) => add(stack, "span", i + 1 === symbols.length ? "token lit" : "token", symbol));
}

/** @param {Root} root */
export function setUpSteps(root) {
  const steps = stepsOf(root, []);
  const panel = element("steps");
  const slider = /** @type {HTMLInputElement} */ (element("step"));
  slider.max = String(Math.max(steps.length - 1, 0));

  /** @type {(wanted: number, points: boolean) => void} */
  const show = (wanted, points) => {
    slider.value = String(wanted); // which keeps it within range
    const index = Number(slider.value);
    panel.replaceChildren();
    element("step-count").textContent = `${Math.min(index + 1, steps.length)} of ${steps.length}`;
    if (steps.length === 0) return;
    drawStack(panel, steps[index]);
    drawStep(panel, steps[index]).classList.add("lit");
    for (let i = index - 1; i >= Math.max(index - EARLIER_STEPS_SHOWN, 0); i--) drawStep(panel, steps[i]);
    if (root.omitted && index + 1 === steps.length)
      add(panel, "p", "remark", "Later steps are left out; --dump shows them all.");
    const { span } = steps[index].item;
    if (points) pointAt({ spans: span ? [span] : [], around: [], from: "steps" });
  };
  slider.oninput = () => show(Number(slider.value), true);
  element("step-back").onclick = () => show(Number(slider.value) - 1, true);
  element("step-on").onclick = () => show(Number(slider.value) + 1, true);
  show(Number(slider.value), false);

  // Pointing would lose the reader's place on the way to the buttons, so only a choice in the source moves it.
  listeners.set("steps", ({ spans: [span], isChosen }) => {
    const index = !isChosen || !span ? -1 : steps.findIndex(({ item }) =>
      item.kind === "shift" && item.span && holds(item.span, span) && inSameCall(item.span, span));
    if (index >= 0) show(index, false);
  });
}
