// The scenes of the playground's menu, with their texts from the manual.

import { readFileSync, readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { Marked } from "marked";

/**
 * `others` are files that lie in examples/ on the site, and `folder` is where they come from.
 * @typedef {object} Example
 * @property {string} id
 * @property {string} group
 * @property {string} title
 * @property {string} html
 * @property {string} main
 * @property {string} text
 * @property {string[]} others
 * @property {string} [folder]
 * @property {string} [method]
 * @property {number} width
 * @property {number} height
 */

const WIDEST = 640; // a browser is slower than the program

// The site has neither the manual's other pages nor its pictures.
const markdown = new Marked({
  renderer: {
    link({ tokens }) {
      return this.parser.parseInline(tokens);
    },
  },
});

/** @type {(text: string) => string} */
const htmlOf = (text) =>
  markdown.parse(text.split("\n\n").filter((block) => !block.includes("![")).join("\n\n"), { async: false });

/**
 * Leaves out the tutorial's code blocks, and its sentences about the command line.
 * @type {(text: string) => string}
 */
const withoutCommands = (text) => text.replace(/```[^]*?```/g, "").split("\n\n")
  .map((paragraph) => paragraph.split(/(?<=\.)\s+(?=[A-Z`])/)
    .filter((sentence) => !/`--|\.png`|:$/.test(sentence)).join(" "))
  .join("\n\n");

/** @type {(top: string, page: string) => {title: string, body: string}[]} */
const lessonsOf = (top, page) => readFileSync(`${top}/doc/${page}`, "utf8").split(/^## /m)
  .filter((section) => /^\d+\. /.test(section))
  .map((section) => ({ title: section.split("\n")[0], body: section.slice(section.indexOf("\n")) }));

/** @type {(text: string) => {width: number, height: number}} */
function sizeOf(text) {
  const [width, height] = (text.match(/^\/\/ args:.*--size (\d+)x(\d+)/m) ?? [0, 640, 480]).slice(1).map(Number);
  return { width: Math.min(width, WIDEST), height: Math.round(height * Math.min(1, WIDEST / width)) };
}

/** @type {(path: string) => Pick<Example, "main" | "text" | "others" | "folder" | "width" | "height">} */
function sceneAt(path) {
  const text = readFileSync(path, "utf8"), main = basename(path), folder = dirname(path);
  const others = readdirSync(folder)
    .filter((name) => name.startsWith(main.replace(/scn$/, "")) && /\.(obj|mtl)$/.test(name));
  return { main, text, others, folder, ...sizeOf(text) };
}

/** @type {(top: string) => Example[]} */
export function examplesOf(top) {
  const tutorial = lessonsOf(top, "tutorial.md").map(({ title, body }) => {
    const [, text, main] = /** @type {string[]} */ (body.match(/```pov\n(\/\/ (\S+)\n[^]*?)```/));
    return { id: `example:tutorial/${main}`, group: "Tutorial", title, html: htmlOf(withoutCommands(body)),
      main, text, others: [], ...sizeOf(text) };
  });
  const course = lessonsOf(top, "course.md").map(({ title, body }) => {
    const [path] = /** @type {string[]} */ (body.match(/scenes\/lessons\/\w+\.scn/));
    const id = `example:course/${title.replace(/^\d+\. /, "").toLowerCase()}`;
    return { id, group: "Course", title, html: htmlOf(body), method: /path/i.test(title) ? "path" : "",
      ...sceneAt(`${top}/${path}`) };
  });
  const paths = ["demo.scn", ...readdirSync(`${top}/scenes/gallery`)
    .filter((name) => name.endsWith(".scn")).sort().map((name) => `gallery/${name}`)];
  const gallery = paths.map((path) => ({
    id: `example:${path}`, group: "Gallery", title: basename(path), html: "", ...sceneAt(`${top}/scenes/${path}`),
  }));
  return [...tutorial, ...course, ...gallery];
}
