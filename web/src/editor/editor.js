// The CodeMirror editor, with the compiler's messages in place, and linked to the panes.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { element, listeners, pointAt } from "../../../src/inspect/page/data.js";
import { highlighting } from "./highlighting.js";
import { placeAt, rangeOf } from "./positions.js";

/** @typedef {import("../../../src/inspect/page/data.js").Focus} Focus */
/** @typedef {import("../worker/engine.js").Message} Message */
/** @typedef {import("./assistant.js").Assistant} Assistant */

/** @type {import("@codemirror/state").StateEffectType<import("@codemirror/view").DecorationSet>} */
const setLit = StateEffect.define();
const lit = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setLit))?.value ?? (docChanged ? Decoration.none : old),
  provide: (field) => EditorView.decorations.from(field),
});

/** @type {(message: Message) => string} */
export const fixTitle = ({ replacement, include }) =>
  (replacement ? `Change to '${replacement}'` : include ? `Add #include "${include}"` : "");

export class Editor {
  view = new EditorView({ parent: element("editor") });
  /** @type {Map<string, EditorState>} */ states = new Map(); // of the scene's other files, with their histories
  name = "";
  pointed = -1;

  /**
   * @param {Assistant} assistant
   * @param {(name: string, text: string) => void} onChange
   */
  constructor(assistant, onChange) {
    this.assistant = assistant;
    this.extensions = [
      lineNumbers(), highlightSpecialChars(), history(), indentOnInput(), bracketMatching(), closeBrackets(),
      highlighting, lit,
      assistant.extensions(), EditorView.lineWrapping,
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "The scene's text" }),
      EditorView.domEventHandlers({
        pointermove: (event) => this.point(this.view.posAtCoords(event), false),
        pointerleave: () => this.point(null, false),
        drop: (event) => Boolean(event.dataTransfer?.files.length), // which the page takes
      }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) onChange(this.name, state.doc.toString());
        else if (selectionSet) queueMicrotask(() => this.point(state.selection.main.head, true));
      }),
    ];
    listeners.set("source", (focus) => this.follow(focus));
  }

  /** For another scene. */
  forget() {
    this.states.clear();
    this.name = "";
  }

  /** @type {(name: string, contents: string | Blob) => void} */
  show(name, contents) {
    if (this.name) this.states.set(this.name, this.view.state);
    const isText = typeof contents === "string", kept = this.states.get(name);
    const doc = isText ? contents : "// This file is not text, or is too large to be edited here.";
    this.name = name;
    const extensions = [this.extensions, EditorState.readOnly.of(!isText)];
    this.view.setState(kept?.doc.toString() === doc ? kept : EditorState.create({ doc, extensions }));
  }

  /** @type {(offset: number | null, isChosen: boolean) => void} */
  point(offset, isChosen) {
    if ((offset ?? -1) === this.pointed && !isChosen) return;
    this.pointed = offset ?? -1;
    const { doc } = this.view.state;
    const spans = offset === null ? [] : [{ file: this.name, call: -1, ...placeAt(doc, Math.min(offset, doc.length)) }];
    pointAt({ spans, around: [], from: "source", isChosen });
  }

  /** @param {Focus} focus */
  follow({ spans, around, from }) {
    /** @type {(all: Focus["spans"], name: string) => import("@codemirror/state").Range<Decoration>[]} */
    const marks = (all, name) => all.filter((span) => span.file === this.name && from !== "source")
      .map((span) => rangeOf(this.view.state.doc, span)).filter((range) => range.from < range.to)
      .map((range) => Decoration.mark({ class: name }).range(range.from, range.to));
    const all = [...marks(spans, "lit"), ...marks(around, "around")];
    this.view.dispatch({ effects: setLit.of(Decoration.set(all, true)) });
    if (all.length === 0) return;
    // scrollIntoView would move the whole page as well.
    const { scrollDOM } = this.view, top = this.view.lineBlockAt(all[0].from).top - scrollDOM.scrollTop;
    if (top < 0 || top > scrollDOM.clientHeight * 0.85) scrollDOM.scrollTop += top - scrollDOM.clientHeight / 4;
  }

  /** @param {Message} message which is in the open file, and of its present text */
  fix({ places: [{ line, column, end_line, end_column }], replacement, include }) {
    return this.assistant.apply(this.view, "quick_fix", line, column, end_line, end_column, replacement, include);
  }

  /**
   * One that arose in another file is shown at the #include or the macro call that led there.
   * @param {Message[]} messages
   */
  mark(messages) {
    const { doc } = this.view.state;
    const diagnostics = messages.flatMap((message) => {
      const place = message.places.find(({ file }) => file === this.name);
      if (!place || (message.severity !== "error" && message.severity !== "warning")) return [];
      const name = place === message.places[0] && fixTitle(message);
      const actions = name ? [{ name, apply: () => void (this.view.state.doc === doc && this.fix(message)) }] : [];
      const severity = /** @type {"error" | "warning"} */ (message.severity);
      return [{ ...rangeOf(doc, place), severity, message: message.text, actions }];
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** @param {import("./positions.js").Place} place */
  goTo(place) {
    const { from, to } = rangeOf(this.view.state.doc, place);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }
}
