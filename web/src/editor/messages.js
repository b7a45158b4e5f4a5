// The list of the compiler's messages beneath the editor.

import { add, element } from "../../../src/inspect/page/data.js";
import { STATUS } from "../render/engine_worker.js";
import { fixTitle } from "./editor.js";

/** @typedef {import("../worker/engine.js").Message} Message */
/** @typedef {import("../worker/engine.js").Place} Place */

/**
 * The library's words for a limit are meant for a programmer.
 * @type {(outcome: import("../worker/engine.js").Outcome) => Message[]}
 */
export function messagesOf({ status, messages }) {
  const last = messages.at(-1);
  if (!last || (status !== STATUS.OVER_LIMIT && status !== STATUS.OUT_OF_MEMORY)) return messages;
  const text = /steps/.test(last.text)
    ? "reading the scene takes too many steps; does a loop never end?"
    : "the scene takes more memory than this page has";
  return [...messages.slice(0, -1), { ...last, text }];
}

/**
 * @param {Message[]} messages
 * @param {(place: Place) => boolean} canOpen
 * @param {(place: Place) => void} open
 * @param {(message: Message) => void} fix
 */
export function listMessages(messages, canOpen, open, fix) {
  const list = element("messages");
  list.replaceChildren();
  for (const message of messages) {
    const row = add(list, "li", message.severity);
    const place = message.places.find(canOpen), [own] = message.places;
    if (place) add(row, "button", "place", `${place.file}:${place.line}:${place.column}`).onclick = () => open(place);
    if (message.severity !== "debug") add(row, "b", "", ` ${message.severity}: `);
    const origin = own && own !== place ? `in ${own.file.replace(/.*\//, "")}:${own.line}: ` : "";
    add(row, "span", "", origin + message.text);
    if (place && place === own && fixTitle(message))
      add(row, "button", "fix", fixTitle(message)).onclick = () => fix(message);
  }
  const first = list.querySelector(".error") ?? list;
  list.scrollTop += first.getBoundingClientRect().top - list.getBoundingClientRect().top;
}
