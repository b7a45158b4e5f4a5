// ---- What scnray wrote into the page, and the spans that link one part of it to another.
//
// These scripts are modules, which the playground imports. For --explain, page.am joins them into one.

/** @typedef {{file: string, line: number, column: number, end_line: number, end_column: number, call: number}} Span */
/** @typedef {string | number | boolean | (number | string)[]} Field */
/** @typedef {{kind: string, label: string, span?: Span, fields?: Record<string, Field>, children?: Item[]}} Item */
/** @typedef {Item & {omitted?: number, calls: {macro: string | null, span?: Span}[]}} Root */

/**
 * What is being pointed at. `spans` are lit, and `around` more faintly. `id` narrows it to one object of the scene.
 * `isChosen` if it was clicked or has the text cursor, and does not merely lie under the pointer.
 * @typedef {{spans: Span[], around: Span[], id?: number, from: string, isChosen?: boolean}} Focus
 */

/** @type {(id: string) => HTMLElement} */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(item: Item, name: string) => number} */
export const numberOf = (item, name) => Number(item.fields?.[name]);

/** @type {(item: Item, name: string) => number[]} */
export const numbersOf = (item, name) => /** @type {(number | string)[]} */ (item.fields?.[name] ?? []).map(Number);

/** @type {(item: Item, kind: string) => Item[]} */
export const childrenOf = (item, kind) => (item.children ?? []).filter((child) => child.kind === kind);

/**
 * A new element at the end of `parent`. The scene's own text enters the page only through here, and only as text.
 * @type {(parent: Element, tag: string, className?: string, text?: string) => HTMLElement}
 */
export function add(parent, tag, className = "", text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.className = className;
  child.textContent = text;
  return child;
}

/** @type {(line: number, column: number) => number} */
const place = (line, column) => line * 2 ** 26 + column;
/** @type {(span: Span) => number} */
export const startOf = (span) => place(span.line, span.column);
/** @type {(span: Span) => number} */
export const endOf = (span) => place(span.end_line, span.end_column);
/** @type {(span: Span) => number} */
const sizeOf = (span) => endOf(span) - startOf(span);

/** @type {(outer: Span, inner: Span) => boolean} */
export const holds = (outer, inner) =>
  outer.file === inner.file && startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);

/**
 * One text may be read in several macro calls. A span from the source itself has the call -1, and matches them all.
 * @type {(a: Span, b: Span) => boolean}
 */
export const inSameCall = (a, b) => a.call < 0 || b.call < 0 || a.call === b.call;

/**
 * Of the items that have spans, those with the smallest span that holds `inner`.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => Span[]} spansOf
 * @param {Span} inner
 * @returns {T[]}
 */
export function innermost(items, spansOf, inner) {
  let least = Infinity;
  /** @type {T[]} */
  let found = [];
  for (const item of items)
    for (const span of spansOf(item)) {
      if (!holds(span, inner) || !inSameCall(span, inner) || sizeOf(span) > least) continue;
      if (sizeOf(span) < least) found = [];
      least = sizeOf(span);
      found.push(item);
    }
  return found;
}

/**
 * Keeps track of what is lit in one panel.
 */
export class Lights {
  /** @param {HTMLElement} panel */
  constructor(panel) {
    this.panel = panel;
    /** @type {HTMLElement[]} */
    this.on = [];
  }

  /** @type {(lit: HTMLElement[], around: HTMLElement[], scrolls: boolean) => void} */
  set(lit, around, scrolls) {
    for (const old of this.on) old.classList.remove("lit", "around");
    for (const one of around) one.classList.add("around");
    for (const one of lit) one.classList.add("lit");
    this.on = [...lit, ...around];
    if (!scrolls || lit.length === 0) return;
    // scrollIntoView would move the whole page as well.
    const top = lit[0].getBoundingClientRect().top - this.panel.getBoundingClientRect().top;
    if (top < 0 || top > this.panel.clientHeight * 0.75) this.panel.scrollTop += top - this.panel.clientHeight / 5;
  }
}

/**
 * One for each panel, so that a panel that is set up again replaces its own.
 * @type {Map<string, (focus: Focus) => void>}
 */
export const listeners = new Map();

/** @type {(focus: Focus) => void} */
export function pointAt(focus) {
  for (const listener of listeners.values()) listener(focus);
}
