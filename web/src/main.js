// Starts the playground, and connects its controls.

import { element } from "../../src/inspect/page/data.js";
import { Playground, selectOf } from "./playground.js";
import { compiled } from "./render/engine_worker.js";
import { filesOfDrop, readFiles, sceneWithFiles } from "./scenes/dropped.js";
import { holdsScene, linkTo, sceneOfLink } from "./scenes/link.js";
import { Menu, setLastOpened } from "./scenes/menu.js";

/** @typedef {import("./scenes/scene.js").Scene} Scene */

/** @param {string} text */
function notify(text) {
  element("notice-text").textContent = text;
  element("notice").hidden = !text;
}

/**
 * A handler that tells the visitor if its work fails.
 * @template {unknown[]} T
 * @param {string} failure
 * @param {(...values: T) => Promise<unknown>} work
 * @returns {(...values: T) => Promise<unknown>}
 */
const trying = (failure, work) => (...values) => {
  notify("");
  return work(...values).catch((problem) => notify(`${failure}: ${problem.message}.`));
};

/** @type {(name: string, blob: Blob) => void} */
function download(name, blob) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name.replace(/.*\//, "") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * The link's scene becomes one of the visitor's own, so that it replaces nothing, and a reload keeps later edits.
 * Until it has been stored, the link stays in the address bar.
 * @type {(menu: Menu) => Promise<Scene | undefined>}
 */
async function takeLink(menu) {
  const { hash } = location;
  if (!holdsScene(hash)) return undefined;
  const scene = await sceneOfLink(hash).catch((problem) => notify(`The link cannot be opened: ${problem.message}.`));
  if (scene) setLastOpened(scene.id);
  if (!scene || await menu.save(scene)) history.replaceState(null, "", location.href.split("#")[0]);
  return scene ?? undefined;
}

/** @type {(playground: Playground, menu: Menu) => void} */
function connectScenes(playground, menu) {
  menu.select.onchange = trying("The scene cannot be opened", async () => {
    const { value: id } = menu.select;
    try {
      const scene = await menu.load(id);
      if (id === menu.select.value) playground.open(scene);
    } finally {
      if (id === menu.select.value) menu.select.value = playground.scene.id;
    }
  });
  element("discard").onclick = trying("The scene cannot be opened", async () => {
    const { id, main } = playground.scene;
    const question = menu.exampleOf(id)
      ? "Undo all your changes to this example?"
      : `Delete ${main} from this browser?`;
    if (!confirm(question)) return;
    await menu.discard(id);
    playground.open(await menu.load(id));
  });
  onhashchange = async () => {
    const scene = await takeLink(menu);
    if (scene) playground.open(scene);
  };

  const receive = trying("The files cannot be opened", async (/** @type {Promise<[string, Blob][]>} */ files) => {
    const dropped = await readFiles(await files); // the open scene may be edited meanwhile
    if (dropped.size > 0) playground.open(menu.keep(sceneWithFiles(playground.scene, dropped)));
  });
  const chooser = /** @type {HTMLInputElement} */ (element("chooser"));
  element("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    receive(Promise.resolve([...chooser.files ?? []].map((file) => [file.name, file])));
    chooser.value = "";
  };
  ondragover = (event) => void (event.dataTransfer?.types.includes("Files") && event.preventDefault());
  ondrop = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    receive(filesOfDrop(event.dataTransfer));
  };
}

/** @param {Playground} playground */
function connectOutputs(playground) {
  element("save-png").onclick = trying("The picture cannot be saved", async () => {
    const png = await playground.picture.toPng();
    if (png) download(playground.scene.main.replace(/\.[^./]*$/, "") + ".png", png);
  });
  element("save-scene").onclick = () => {
    const { name } = playground.editor;
    download(name, new Blob([playground.scene.files.get(name) ?? ""], { type: "application/octet-stream" }));
  };
  const link = /** @type {HTMLInputElement} */ (element("link"));
  element("share").onclick = trying("The scene cannot be shared", async () => {
    link.value = await linkTo(playground.scene);
    const isCopied = await navigator.clipboard?.writeText(link.value).then(() => true, () => false);
    element("link-note").textContent = isCopied ? "It has been copied." : "Copy it from here.";
    /** @type {HTMLDialogElement} */ (element("sharing")).showModal();
    link.select();
  });
}

/** @param {Playground} playground */
function connectSettings(playground) {
  selectOf("files").onchange = () => playground.showFile(selectOf("files").value);
  element("make-main").onclick = () => {
    playground.open(playground.menu.keep({ ...playground.scene, main: playground.editor.name }));
    playground.editor.view.focus(); // the button is gone
  };
  selectOf("size").onchange = () => {
    const [width, height] = selectOf("size").value.split("x").map(Number);
    playground.change({ ...playground.scene, width, height });
  };
  selectOf("method").onchange = () => {
    const method = selectOf("method").value;
    playground.change({ ...playground.scene, method });
    if (method === "radiosity") playground.panes.show("radiosity");
  };
  element("format").onclick = trying("The file is not formatted", async () => {
    const problem = await playground.assistant.apply(playground.editor.view, "format");
    if (problem) throw new Error(problem);
  });
}

async function start() {
  element("dismiss").onclick = () => notify("");
  const menu = await Menu.create(notify);
  const scene = (await takeLink(menu)) ?? (await menu.load().catch((problem) => {
    notify(`Your last scene cannot be opened: ${problem.message}.`);
    return menu.loadUnedited(menu.examples[0]);
  }));
  const playground = new Playground(await compiled, menu, scene);
  connectScenes(playground, menu);
  connectOutputs(playground);
  connectSettings(playground);
}

start().catch((problem) => {
  if (location.protocol === "file:") notify("This page must come from a web server, and not from a file.");
  else notify(`The playground cannot start: ${problem.message}. It needs a browser with WebAssembly SIMD.`);
});
