// ---- The source.

import { Lights, add, element, endOf, holds, listeners, pointAt, startOf } from "./data.js";
import { leavesOf, styleOf } from "./tokens.js";

/** @typedef {import("./data.js").Item} Item */
/** @typedef {import("./data.js").Root} Root */
/** @typedef {import("./data.js").Span} Span */

/**
 * Cuts each line into words that can be pointed at. Columns count characters, as the lexer's do.
 * @type {(panel: HTMLElement, file: Item, tokens: Item[]) => Map<HTMLElement, Span>}
 */
function showFile(panel, file, tokens) {
  const own = tokens.filter((token) => token.span?.file === file.label);
  const words = new Map();
  let next = 0;
  panel.replaceChildren();
  String(file.fields?.text).replace(/\n$/, "").split("\n").forEach((text, index) => {
    const row = add(panel, "div", "line");
    const line = index + 1;
    row.dataset.line = String(line);
    let column = 1;
    for (const word of text.match(/\s+|[\p{L}\p{N}_]+|./gu) ?? []) {
      const span = { file: file.label, line, column, end_line: line, end_column: column + [...word].length, call: -1 };
      while (next < own.length && endOf(/** @type {Span} */ (own[next].span)) <= startOf(span)) next++;
      const isInToken = next < own.length && startOf(/** @type {Span} */ (own[next].span)) < endOf(span);
      words.set(add(row, "span", isInToken ? styleOf(own[next]) : next < own.length ? "comment" : "", word), span);
      column = span.end_column;
    }
  });
  if (file.fields?.is_cut) add(panel, "p", "remark", "The rest of this file is left out.");
  return words;
}

/** @type {(files: Item[], tokens: Root) => void} */
export function setUpSource(files, tokens) {
  const panel = element("source");
  const chooser = /** @type {HTMLSelectElement} */ (element("files"));
  const lights = new Lights(panel);
  for (const file of files) add(chooser, "option", "", file.label);
  let words = showFile(panel, files[0], leavesOf(tokens));
  chooser.onchange = () => (words = showFile(panel, files[chooser.selectedIndex], leavesOf(tokens)));

  panel.onpointerover = panel.onclick = (/** @type {MouseEvent} */ event) => {
    const span = words.get(/** @type {HTMLElement} */ (event.target));
    if (span) pointAt({ spans: [span], around: [], from: "source", isChosen: event.type === "click" });
  };
  listeners.set("source", (focus) => {
    // The open file stays if it has any part in what is pointed at.
    const all = [...focus.spans, ...focus.around];
    const wanted = files.findIndex((file) => file.label === all[0]?.file);
    if (wanted >= 0 && !all.some((span) => span.file === files[chooser.selectedIndex].label)) {
      chooser.selectedIndex = wanted;
      words = showFile(panel, files[wanted], leavesOf(tokens));
    }
    /** @type {(spans: Span[]) => HTMLElement[]} */
    const within = (spans) =>
      [...words].filter(([, own]) => spans.some((span) => holds(span, own) || holds(own, span))).map(([word]) => word);
    const lit = within(focus.spans);
    const around = within(focus.around);
    lights.set(lit.length > 0 ? lit : within(focus.around.slice(-1)), around, focus.from !== "source");
  });
}
