// ---- The source and its tokens.

/** @type {(token: Item) => string} */
function styleOf(token) {
  const kind = `${token.kind} ${token.fields?.kind ?? ""}`.toLowerCase();
  if (token.label.startsWith("#")) return "directive";
  if (/^"/.test(token.label)) return "string";
  if (/^[\d.]*\d/.test(token.label)) return "number";
  return /^[a-z]/i.test(token.label) && !/name/.test(kind) ? "keyword" : "";
}

/** @type {(root: Item) => Item[]} */
const leavesOf = (root) => (root.children ?? []).flatMap((child) => (child.children ? leavesOf(child) : [child]));

/**
 * Cuts each line into words that can be pointed at. Columns count characters, as the lexer's do.
 * @type {(panel: HTMLElement, file: Item, tokens: Item[]) => Map<HTMLElement, Span>}
 */
function showFile(panel, file, tokens) {
  const own = tokens.filter((token) => token.span?.file === file.label);
  const words = new Map();
  let next = 0;
  panel.replaceChildren();
  String(file.fields?.text).replace(/\n$/, "").split("\n").forEach((text, index) => {
    const row = add(panel, "div", "line");
    const line = index + 1;
    row.dataset.line = String(line);
    let column = 1;
    for (const word of text.match(/\s+|[\p{L}\p{N}_]+|./gu) ?? []) {
      const span = { file: file.label, line, column, end_line: line, end_column: column + [...word].length, call: -1 };
      while (next < own.length && endOf(/** @type {Span} */ (own[next].span)) <= startOf(span)) next++;
      const isInToken = next < own.length && startOf(/** @type {Span} */ (own[next].span)) < endOf(span);
      words.set(add(row, "span", isInToken ? styleOf(own[next]) : next < own.length ? "comment" : "", word), span);
      column = span.end_column;
    }
  });
  if (file.fields?.is_cut) add(panel, "p", "remark", "The rest of this file is left out.");
  return words;
}

/** @type {(files: Item[], tokens: Root) => void} */
function setUpSource(files, tokens) {
  const panel = element("source");
  const chooser = /** @type {HTMLSelectElement} */ (element("files"));
  const lights = new Lights(panel);
  for (const file of files) add(chooser, "option", "", file.label);
  let words = showFile(panel, files[0], leavesOf(tokens));
  chooser.onchange = () => (words = showFile(panel, files[chooser.selectedIndex], leavesOf(tokens)));

  panel.onpointerover = (event) => {
    const span = words.get(/** @type {HTMLElement} */ (event.target));
    if (span) pointAt({ spans: [span], around: [], from: "source" });
  };
  listeners.push((focus) => {
    // The open file stays if it has any part in what is pointed at.
    const all = [...focus.spans, ...focus.around];
    const wanted = files.findIndex((file) => file.label === all[0]?.file);
    if (wanted >= 0 && !all.some((span) => span.file === files[chooser.selectedIndex].label)) {
      chooser.selectedIndex = wanted;
      words = showFile(panel, files[wanted], leavesOf(tokens));
    }
    /** @type {(spans: Span[]) => HTMLElement[]} */
    const within = (spans) =>
      [...words].filter(([, own]) => spans.some((span) => holds(span, own) || holds(own, span))).map(([word]) => word);
    const lit = within(focus.spans);
    const around = within(focus.around);
    lights.set(lit.length > 0 ? lit : within(focus.around.slice(-1)), around, focus.from !== "source");
  });
}

/** @type {(stages: Record<string, Root>) => void} */
function setUpTokens(stages) {
  const panel = element("tokens");
  const chooser = /** @type {HTMLSelectElement} */ (element("stage"));
  const lights = new Lights(panel);
  /** @type {[HTMLElement, Span][]} */
  let chips = [];
  const show = () => {
    const root = stages[chooser.value];
    panel.replaceChildren();
    chips = [];
    for (const token of leavesOf(root)) {
      const chip = add(panel, "span", `token ${styleOf(token)}`, token.label);
      add(chip, "small", "", token.kind === "PUNCTUATION" ? "\u00a0" : token.kind);
      chip.title = Object.entries(token.fields ?? {}).map(([name, value]) => `${name} = ${value}`).join("\n");
      if (!token.span) continue;
      const span = chooser.value === "tokens" ? { ...token.span, call: -1 } : token.span;
      chips.push([chip, span]);
      chip.onpointerenter = () => pointAt({ spans: [span], around: [], from: "tokens" });
    }
    if (root.omitted) add(panel, "p", "remark", "Later tokens are left out; --dump shows them all.");
  };
  chooser.onchange = show;
  show();
  listeners.push((focus) => {
    const lit = chips.filter(([, own]) =>
      focus.spans.some((span) => (holds(span, own) || holds(own, span)) && inSameCall(span, own)));
    lights.set(lit.map(([chip]) => chip), [], focus.from !== "tokens");
  });
}
