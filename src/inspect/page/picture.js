// ---- The picture: which object is at each pixel, and the ray trees.

/**
 * A shape as one object of the scene holds it: its own span and those of the groups around it, and then the places
 * of the macro calls that made them.
 * @typedef {{id: number, name: string, spans: Span[], sites: Span[]}} Part
 */

/** @type {(page: Root) => Part[]} */
function readParts(page) {
  /** @type {(call: number) => Span[]} */
  const sitesOf = (call) => {
    const site = page.calls[call - 1]?.span;
    return site ? [site, ...sitesOf(site.call)] : [];
  };
  return childrenOf(page, "part").map((part) => {
    const spans = [part, ...(part.children ?? [])].flatMap((step) => step.span ?? []);
    return { id: numberOf(part, "id"), name: part.label, spans, sites: spans.flatMap((span) => sitesOf(span.call)) };
  });
}

/**
 * Each pixel's part, counting from 1, from pairs of a part and a length.
 * @type {(runs: number[], count: number) => Uint32Array}
 */
function readOwners(runs, count) {
  const owners = new Uint32Array(count);
  for (let i = 0, at = 0; i < runs.length; i += 2) owners.fill(runs[i], at, (at += runs[i + 1]));
  return owners;
}

/**
 * The parts that a span is within, or else those that are within it.
 * @type {(parts: Part[], focus: Focus) => Part[]}
 */
function partsOf(parts, focus) {
  const own = parts.filter((part) => focus.id === undefined || part.id === focus.id);
  const found = focus.spans.flatMap((span) => {
    const containing = innermost(own, (part) => [...part.spans, ...part.sites], span);
    return containing.length > 0 ? containing : own.filter((part) => part.spans.some((inner) => holds(span, inner)));
  });
  return found.length > 0 || focus.id === undefined ? found : own;
}

/**
 * Dims all but the chosen parts, and outlines those.
 * @type {(image: ImageData, owners: Uint32Array, chosen: Uint8Array) => void}
 */
function paintOutline(image, owners, chosen) {
  const { data, width } = image;
  const neighbours = [-1, 1, -width, width, -2, 2, -2 * width, 2 * width];
  for (let i = 0; i < owners.length; i++) {
    if (chosen[owners[i]]) continue;
    data[4 * i + 3] = 120;
    for (let n = 0; n < neighbours.length; n++) {
      const wraps = Math.abs(neighbours[n]) <= 2 && ((i % width) + neighbours[n] < 0 || (i % width) + neighbours[n] >= width);
      if (!wraps && chosen[owners[i + neighbours[n]]]) data.set([255, 205, 50, 255], 4 * i);
    }
  }
}

/** @type {(pixel: Item) => void} */
function showRays(pixel) {
  element("pixel").textContent = `pixel ${numberOf(pixel, "x")},${numberOf(pixel, "y")}`;
  for (const branch of drawTree("rays", { kind: "", label: "", children: [pixel] })) branch.unfold(true);
}

/** @type {(page: Root, rays: Root) => void} */
function setUpPicture(page, rays) {
  const [picture] = childrenOf(page, "picture");
  const [map] = childrenOf(page, "owners");
  const [width, height, step] = ["width", "height", "step"].map((name) => numberOf(map, name));
  const parts = readParts(page);
  const owners = readOwners(numbersOf(map, "runs"), width * height);
  const pixels = childrenOf(rays, "pixel");
  const frame = element("frame");
  const canvas = /** @type {HTMLCanvasElement} */ (element("overlay"));
  const grid = /** @type {HTMLInputElement} */ (element("shows-grid"));
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  /** @type {HTMLImageElement} */ (element("picture")).src = String(picture.fields?.png);
  frame.style.setProperty("--aspect", String(numberOf(picture, "width") / numberOf(picture, "height")));
  Object.assign(canvas, { width, height });

  /** @type {Set<Part>} */
  let lit = new Set();
  /** @type {Item | undefined} */
  let traced;
  /** @type {(pixel: Item) => [number, number]} */
  const centreOf = (pixel) => [(numberOf(pixel, "x") + 0.5) / step, (numberOf(pixel, "y") + 0.5) / step];

  const paint = () => {
    const image = context.createImageData(width, height);
    if (lit.size > 0) paintOutline(image, owners, Uint8Array.from([0, ...parts.map((part) => Number(lit.has(part)))]));
    context.putImageData(image, 0, 0);
    Object.assign(context, { fillStyle: "#fff", strokeStyle: "#000", lineWidth: width / 600 });
    for (const pixel of pixels) {
      if (!grid.checked && pixel !== traced) continue;
      context.beginPath();
      context.arc(...centreOf(pixel), width / (pixel === traced ? 120 : 400), 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
  };
  grid.onchange = paint;

  let pointed = -1;
  /** @type {(x: number, y: number) => void} */
  const pointAtPixel = (x, y) => {
    const owner = owners[Math.min(Math.floor(y), height - 1) * width + Math.min(Math.floor(x), width - 1)];
    if (owner === pointed) return;
    const part = parts[(pointed = owner) - 1];
    lit = new Set(part ? [part] : []);
    pointAt({ spans: part?.spans.slice(0, 1) ?? [], around: part ? [...part.spans, ...part.sites] : [], id: part?.id, from: "picture" });
  };
  /** @type {(x: number, y: number) => void} */
  const trace = (x, y) => {
    /** @type {(pixel: Item) => number} */
    const distance = (pixel) => Math.hypot(centreOf(pixel)[0] - x, centreOf(pixel)[1] - y);
    traced = pixels.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    showRays(traced);
    paint();
  };
  /** @type {(event: MouseEvent) => [number, number]} */
  const placeOf = (event) => [Math.max(event.offsetX, 0) * width / canvas.clientWidth, Math.max(event.offsetY, 0) * height / canvas.clientHeight];
  canvas.onpointermove = (event) => pointAtPixel(...placeOf(event));
  canvas.onclick = (event) => trace(...placeOf(event));
  frame.onkeydown = (event) => {
    const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (!way) return;
    event.preventDefault();
    const [x, y] = traced ? centreOf(traced) : [width / 2, height / 2];
    const spacing = numberOf(rays, "spacing") / step;
    trace(x + way[0] * spacing, y + way[1] * spacing);
    if (traced) pointAtPixel(...centreOf(traced));
  };

  listeners.push((focus) => {
    if (focus.from !== "picture") {
      const found = new Set(partsOf(parts, focus));
      pointed = -1;
      if (found.size === lit.size && [...found].every((part) => lit.has(part))) return;
      lit = found;
    }
    const [first] = lit;
    const where = first?.spans[0] ? `, ${first.spans[0].file}:${first.spans[0].line}` : "";
    element("status").textContent =
      lit.size > 1 ? `${lit.size} shapes in view` : first ? first.name + where : "No shape in view";
    paint();
  });
}
