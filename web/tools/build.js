// build.js SOURCE_TREE FONT SITE: bundles the scripts and writes the site. web/web.am runs it in a folder that has the
// engine, node_modules, the libraries' sources, and copies of web/ and src/inspect/page/.

import { createHash } from "node:crypto";
import {
  copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync,
} from "node:fs";
import { build } from "esbuild";
import { examplesOf } from "./examples.js";

const [top, font, finalSite] = process.argv.slice(2);
const site = "site";

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8");

/** @type {(id: string) => Promise<string[]>} the files that went into the scripts */
async function bundle(id) {
  copyFileSync("engine.js", "engine.cjs");
  copyFileSync(`${top}/src/syntax/lexer/keywords.def`, "keywords.def");
  const { metafile } = await build({
    entryPoints: [
      { in: "web/src/main.js", out: "playground" },
      { in: "web/playground.css", out: "playground" },
      { in: "web/src/worker/main.js", out: "worker" },
    ],
    outdir: site,
    bundle: true,
    minify: true,
    metafile: true,
    target: "es2022",
    alias: { "engine": "./engine.cjs", "keywords.def": "./keywords.def" },
    loader: { ".def": "text" },
    define: { BUILD: JSON.stringify(id) },
    logLevel: "warning",
  });
  return Object.keys(metafile.inputs);
}

/** @type {(inputs: string[]) => string} */
function licences(inputs) {
  const packages = new Set(inputs.flatMap((path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  /** @type {[string, string][]} */
  const parts = [
    ["scnray", `${top}/COPYING`],
    ["zlib", "libraries/zlib/README"],
    ["libpng", "libraries/libpng1.6/LICENSE"],
    ["libjpeg-turbo; this software is based in part on the work of the Independent JPEG Group",
      "libraries/libjpeg-turbo/LICENSE.md"],
    ["giflib", "libraries/giflib/COPYING"],
    ["FreeType, copyright The FreeType Project", "libraries/freetype/docs/FTL.TXT"],
    ["Emscripten and musl", "/usr/share/doc/emscripten/copyright"],
    ["DejaVu Sans", "/usr/share/doc/fonts-dejavu-core/copyright"],
    ...[...packages].sort().map((folder) =>
      /** @type {[string, string]} */ ([folder.replace("node_modules/", ""), `${folder}/LICENSE`])),
  ];
  return parts.map(([name, path]) =>
    `==== ${name}\n\n${existsSync(path) ? read(path) : "See its own distribution for its licence.\n"}`).join("\n");
}

function writeExamples() {
  const examples = examplesOf(top);
  mkdirSync(`${site}/examples`);
  for (const { folder, others } of examples)
    for (const name of others) copyFileSync(`${folder}/${name}`, `${site}/examples/${name}`);
  writeFileSync(`${site}/examples.json`,
    JSON.stringify(examples, (key, value) => (key === "folder" ? undefined : value)));
}

rmSync(site, { recursive: true, force: true });
mkdirSync(site);
writeExamples();
copyFileSync("engine.wasm", `${site}/engine.wasm`);
copyFileSync(font, `${site}/DejaVuSans.ttf`);
await bundle("");
const hash = createHash("sha256");
for (const name of readdirSync(site).sort()) if (name !== "examples") hash.update(readFileSync(`${site}/${name}`));
const id = hash.digest("hex").slice(0, 10);
writeFileSync(`${site}/licences.txt`, licences(await bundle(id)));
writeFileSync(`${site}/index.html`, read("web/index.html").replaceAll("{{build}}", id)
  .replace(/\{\{(\w+\.html)\}\}\n/g, (_, name) => read(`src/inspect/page/${name}`)));
rmSync(finalSite, { recursive: true, force: true });
renameSync(site, finalSite);
