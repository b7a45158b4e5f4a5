// Completion, hovers, quick fixes and formatting. A worker of their own answers them, and it never runs the scene.

import { autocompletion, pickedCompletion } from "@codemirror/autocomplete";
import { hoverTooltip } from "@codemirror/view";
import { add } from "../../../src/inspect/page/data.js";
import { EngineWorker } from "../render/engine_worker.js";
import { changeOf, positionAt } from "./positions.js";

/** @typedef {import("@codemirror/autocomplete").Completion} Completion */
/** @typedef {import("@codemirror/view").EditorView} EditorView */
/** @typedef {import("../worker/engine.js").Suggestion} Suggestion */
/** @typedef {import("../worker/engine.js").Message} Message */
/** @typedef {import("../scenes/scene.js").Files} Files */

// completion_kind_t
const KINDS = ["keyword", "class", "function", "variable", "constant", "property", "text", "namespace"];
const [BLOCK, FILE] = [1, 6];

/**
 * The engine's Markdown has only code blocks, paragraphs and inline code. All of it becomes text nodes.
 * @type {(markdown: string) => HTMLElement}
 */
function describe(markdown) {
  const box = Object.assign(document.createElement("div"), { className: "description" });
  for (const [, , code, paragraph] of markdown.matchAll(/^(`{3,})\w*\n([^]*?)\n\1$|^(.+)$/gm)) {
    if (paragraph === undefined) add(box, "pre", "", code);
    else {
      const row = add(box, "p");
      paragraph.split("`").forEach((part, i) => add(row, i % 2 ? "code" : "span", "", part));
    }
  }
  return box;
}

export class Assistant {
  /** @type {Files} */ known = new Map();

  /**
   * @param {WebAssembly.Module} module
   * @param {() => {files: Files, name: string}} current
   */
  constructor(module, current) {
    this.worker = new EngineWorker(module);
    this.current = current;
  }

  /**
   * Asks about the open file. Other than texts, the worker needs only the names of the files.
   * @type {(name: string, ...values: (string | number)[]) => Promise<Suggestion[]>}
   */
  async ask(name, ...values) {
    const { files, name: file } = this.current();
    const names = new Map([...files.keys()].map((each) => [each, ""]));
    const isFresh = !this.worker.worker || [...this.known.keys()].some((each) => !files.has(each));
    const calls = isFresh ? [this.worker.call(names, "forget_texts")] : [];
    for (const [each, text] of files)
      if (typeof text === "string" && (isFresh || this.known.get(each) !== text))
        calls.push(this.worker.call(names, "set_text", each, text));
    this.known = files;
    const outcomes = await Promise.all([...calls, this.worker.call(names, name, file, ...values)]).catch(() => []);
    return outcomes.at(-1)?.items ?? [];
  }

  /** @type {import("@codemirror/autocomplete").CompletionSource} */
  async complete({ state: { doc }, pos, explicit }) {
    const last = doc.sliceString(Math.max(pos - 1, 0), pos);
    if (!explicit && !/[\w#."/]/.test(last)) return null;
    const items = await this.ask("complete", ...positionAt(doc, pos));
    if (items.length === 0 || (!explicit && /["/]/.test(last) && items[0].kind < FILE)) return null;
    const options = items.map(({ kind, label, detail, documentation, edits: [, include] }, rank) => ({
      label,
      type: KINDS[kind],
      detail: include ? detail : undefined,
      boost: -99 * rank / items.length,
      info: documentation ? () => describe(documentation) : undefined,
      /** @type {(view: EditorView, picked: Completion, from: number, to: number) => void} */
      apply(view, picked, from, to) {
        const insert = kind === BLOCK ? `${label} {  }` : label, added = include ? [changeOf(doc, include)] : [];
        const anchor = from + insert.length - (kind === BLOCK ? 2 : 0) + (added[0]?.insert.length ?? 0);
        view.dispatch({ changes: [...added, { from, to, insert }], selection: { anchor },
          annotations: pickedCompletion.of(picked), userEvent: "input.complete" });
      },
    }));
    return { from: changeOf(doc, items[0].edits[0]).from, options };
  }

  extensions() {
    return [
      autocompletion({ override: [(context) => this.complete(context)] }),
      hoverTooltip(async (view, pos) => {
        const [item] = await this.ask("hover", ...positionAt(view.state.doc, pos));
        const word = view.state.wordAt(pos);
        if (!item || !word) return null;
        return { pos: word.from, end: word.to, create: () => ({ dom: describe(item.documentation) }) };
      }, { hideOnChange: true }),
    ];
  }

  /**
   * Makes the one suggestion's edits, unless the text has changed meanwhile.
   * @type {(view: EditorView, name: string, ...values: (string | number)[]) => Promise<string>}
   */
  async apply(view, name, ...values) {
    const { doc } = view.state;
    const [item] = await this.ask(name, ...values);
    if (item && view.state.doc === doc) view.dispatch({ changes: item.edits.map((edit) => changeOf(doc, edit)) });
    return item?.label ?? "";
  }
}
