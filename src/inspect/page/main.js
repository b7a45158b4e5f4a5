// ---- Putting the page together.

{
  const page = readTree("page");
  const tokens = readTree("tokens");
  element("title").textContent = document.title = page.label;
  setUpSource(childrenOf(page, "file"), tokens);
  setUpTokens({ tokens, expanded: readTree("expanded") });
  setUpTree("ast", readTree("ast"));
  setUpTree("scene", readTree("scene"));
  setUpPicture(page, readTree("rays"));
  for (const study of childrenOf(page, "radiosity")) setUpRadiosity(study);
}
