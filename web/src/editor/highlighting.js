// Highlighting, from the lexer's own table of keywords.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import table from "keywords.def";

const KEYWORDS = new Set(
  Array.from(table.replace(/^(#|\/\/).*/gm, "").matchAll(/\b[A-Z_]+\((\w+)/g), (match) => match[1]));

/** @typedef {{depth: number, isInString: boolean, level: number}} State of comments, which nest; and of braces */

/**
 * Each pattern starts with ^, or it would be sought in all the rest of the line.
 * @type {(stream: import("@codemirror/language").StringStream, state: State) => string | null}
 */
function token(stream, state) {
  if (state.isInString || (state.depth === 0 && stream.eat('"'))) {
    stream.match(/^([^"\\]|\\.?)*/);
    state.isInString = !stream.eat('"');
    return "string";
  }
  if (stream.match("/*")) state.depth++;
  if (state.depth > 0) {
    if (stream.match("*/")) state.depth--;
    else if (!stream.match(/^[^*/]+/) && !stream.match("/*", false)) stream.next();
    return "comment";
  }
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?/)) return "number";
  if (stream.match(/^#\s*\w+/)) {
    const word = stream.current().replace(/#\s*/, "");
    state.level += Number(/^(if|ifdef|ifndef|switch|while|for|macro)$/.test(word)) - Number(word === "end");
    return "meta";
  }
  if (stream.match(/^\w+/)) return KEYWORDS.has(stream.current()) ? "keyword" : "variableName";
  const mark = stream.next() ?? "";
  state.level += Number("{([".includes(mark)) - Number("})]".includes(mark));
  return null;
}

const language = StreamLanguage.define({
  startState: () => ({ depth: 0, isInString: false, level: 0 }),
  token,
  indent: (state, after, { unit }) => unit * Math.max(state.level - Number(/^\s*([})\]]|#(end|else))/.test(after)), 0),
  languageData: {
    commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
    indentOnInput: /^\s*([})\]]|#(end|else))$/,
  },
});

// The classes are those of the panes.
const style = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.number, class: "number" },
  { tag: tags.string, class: "string" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.meta, class: "directive" },
]);

export const highlighting = [language, syntaxHighlighting(style)];
