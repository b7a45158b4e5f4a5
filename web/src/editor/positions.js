// From the engine's lines and columns to CodeMirror's offsets. A place beyond the text is taken to be its end.

/** @typedef {import("@codemirror/state").Text} Text */
/** @typedef {{line: number, column: number, end_line: number, end_column: number}} Place */
/** @typedef {import("../worker/engine.js").Edit} Edit */

/**
 * The compiler counts from 1, and in characters.
 * @type {(doc: Text, line: number, column: number) => number}
 */
function offsetOf(doc, line, column) {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(line, 1));
  let units = 0;
  for (; column > 1 && units < text.length; column--) units += (text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  return from + units;
}

/** @type {(doc: Text, place: Place) => {from: number, to: number}} */
export function rangeOf(doc, place) {
  const from = offsetOf(doc, place.line, place.column);
  return { from, to: Math.max(from, offsetOf(doc, place.end_line, place.end_column)) };
}

/**
 * The one character at the offset.
 * @type {(doc: Text, offset: number) => Place}
 */
export function placeAt(doc, offset) {
  const { number, from, text } = doc.lineAt(offset);
  const column = [...text.slice(0, offset - from)].length + 1;
  return { line: number, column, end_line: number, end_column: column + 1 };
}

/**
 * src/editor/ counts from 0, and in UTF-16 units.
 * @type {(doc: Text, offset: number) => [number, number]}
 */
export const positionAt = (doc, offset) => [doc.lineAt(offset).number - 1, offset - doc.lineAt(offset).from];

/** @type {(doc: Text, edit: Edit) => {from: number, to: number, insert: string}} */
export function changeOf(doc, edit) {
  const [from, to] = [edit.from, edit.to].map(([line, column]) => doc.line(line + 1).from + column);
  return { from, to, insert: edit.text };
}
