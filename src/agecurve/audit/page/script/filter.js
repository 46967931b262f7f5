// Search and filters. They stand in the address, so that a reload or a link brings them back.
const KEYS = ["q", "verdict", "cause", "basis", "chapter"];
const causeNames = JSON.parse(byId("names").textContent);
const verdictButtons = all("#filter button");
const claimCount = all("[data-verdict]").length;
let state = {};
let unfiltered = null; // which folds were open before the filter
let kept = null; // the place to which the last change returned, while the reader stays there

const plain = (text) =>
  text.toLowerCase().replace(/[−–]/g, "-").replace(/[’‘]/g, "'").replace(/[_\s]/g, " ");
const textOf = (...parts) =>
  plain(parts.flatMap((part) => textNodes(part).map((node) => node.data)).join(" ")).replace(/ +/g, " ");

function textNodes(element) {
  const nodes = [];
  const walker = element && document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  while (walker?.nextNode()) nodes.push(walker.currentNode);
  return nodes;
}

// An item is found by its own words, and by those of its exhibit's heading and its chapter.
const texts = new Map();
function searched(element) {
  if (!texts.has(element)) {
    const chapter = element.closest(".chapter");
    const heading = element.closest(".exhibit")?.querySelector("h4");
    const own = element.matches(".exhibit") ? all(".caption, .scroll", element) : [element];
    const names = `${chapter.id} ${chapter.querySelector("h2").textContent} ${element.id.split("/").pop()}`;
    texts.set(element, `${textOf(...own, heading)} ${plain(names)}`);
  }
  return texts.get(element);
}

// Every term must start a word. "Table 3" and words in quotation marks are one term.
function terms(query = "") {
  const found = plain(query).match(/"[^"]+"|\b(?:table|figure|section) +[\d.]+|[^ "]+/g) ?? [];
  return found.map((term) => {
    const words = term.replaceAll('"', "").replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replace(/ +/g, " ");
    const end = /^(table|figure) \d+$/.test(words) ? "(?!\\d)" : "";
    return new RegExp(`${/^\w/.test(words) ? "\\b" : ""}${words}${end}`, "g");
  });
}

function show() {
  const active = Object.keys(state).length > 0;
  const wanted = terms(state.q);
  const ofClaims = ["verdict", "cause", "basis"].filter((key) => state[key]);
  const matches = (element) =>
    (!state.chapter || element.closest(".chapter").id === state.chapter) &&
    ofClaims.every((key) => element.dataset[key] === state[key]) &&
    wanted.every((term) => searched(element).search(term) >= 0);

  if (active) unfiltered ??= openFolds();
  document.body.classList.toggle("filtered", active);
  for (const item of all(".item")) item.hidden = !matches(item);
  for (const meaning of all("[data-explains]")) {
    meaning.hidden = Boolean(state.verdict) && meaning.dataset.explains !== state.verdict;
  }
  let exhibits = 0;
  for (const exhibit of all(".exhibit")) {
    const itself = matches(exhibit);
    const rows = exhibit.querySelector(".item:not([hidden])") !== null;
    exhibits += itself;
    exhibit.hidden = !itself && !rows;
    exhibit.classList.toggle("brief", !itself);
    const claims = exhibit.querySelector(".claims");
    if (claims) claims.hidden = !rows;
    if (active) exhibit.open = itself || rows;
    if (active && claims) claims.open = true;
  }
  for (const part of all(".group, .chapter")) {
    part.hidden = active && !part.querySelector(":is(.item, .exhibit):not([hidden])");
  }
  if (!active && unfiltered) setFolds(unfiltered);
  if (!active) unfiltered = null;

  for (const button of verdictButtons) button.setAttribute("aria-pressed", button.value === state.verdict);
  if (byId("search").value.trim() !== (state.q ?? "")) byId("search").value = state.q ?? "";
  byId("status").hidden = !active;
  byId("status").firstElementChild.textContent = active ? describe(exhibits) : "";
  highlight(wanted);
  document.dispatchEvent(new Event("filtered"));
}

function describe(exhibits) {
  const count = (n, noun) => n > 0 && `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
  const claims = all("[data-verdict]:not([hidden])").length;
  const found = [
    claims > 0 && `${claims.toLocaleString("en")} of ${count(claimCount, "claim")}`,
    count(exhibits, "exhibit"),
    count(all("li.item:not([hidden])").length, "finding"),
  ].filter(Boolean);
  const asked = [
    state.chapter && (byId(state.chapter)?.dataset.title ?? state.chapter),
    state.basis,
    state.verdict,
    state.cause && (causeNames[state.cause] ?? state.cause),
    state.q && `“${state.q}”`,
  ].filter(Boolean);
  return `${found.join(", ") || "Nothing found"}: ${asked.join(", ")}`;
}

function highlight(wanted) {
  if (!CSS.highlights) return;
  const ranges = [];
  const parts = ".item:not([hidden]), .exhibit:not([hidden]) h4, .exhibit:not(.brief) :is(.caption, .scroll)";
  for (const node of wanted.length ? all(parts).flatMap(textNodes) : []) {
    const text = plain(node.data);
    if (text.length !== node.length || ranges.length > 2000) continue;
    for (const { 0: found, index } of wanted.flatMap((term) => [...text.matchAll(term)])) {
      const [startOffset, endOffset] = [index, index + found.length];
      ranges.push(new StaticRange({ startContainer: node, endContainer: node, startOffset, endOffset }));
    }
  }
  CSS.highlights.set("found", new Highlight(...ranges));
}

function stateOf(search) {
  const given = new URLSearchParams(search);
  return Object.fromEntries(KEYS.map((key) => [key, given.get(key)?.trim()]).filter(([, value]) => value));
}

// `fromTop` is for a search or a count, whose first result the reader wants to see.
function filter(wanted, { fromTop = false, push = false } = {}) {
  const place = kept && Math.abs(kept.scrollY - scrollY) < 2 ? kept.place : currentPlace();
  state = stateOf(Object.entries(wanted).filter(([, value]) => value));
  const query = new URLSearchParams(state).toString();
  try {
    history[push ? "pushState" : "replaceState"](null, "", query ? `?${query}` : location.pathname);
  } catch {
    // A preview pane has no address of its own.
  }
  show();
  if (!query && place) unfold(byId(place.id).parentElement);
  if (query && fromTop) scrollTo(0, 0);
  else returnTo(place);
  kept = { place, scrollY };
}

for (const button of verdictButtons) {
  button.addEventListener("click", () => {
    filter({ ...state, cause: "", verdict: state.verdict === button.value ? "" : button.value });
  });
}
let typing;
byId("search").addEventListener("input", (event) => {
  clearTimeout(typing);
  typing = setTimeout(() => filter({ ...state, q: event.target.value }, { fromTop: true }), 150);
});
byId("clear").addEventListener("click", () => {
  filter({});
  focusOn(byId(kept.place?.id ?? "report"));
});
for (const link of all("a.filters")) {
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    filter(stateOf(link.search), { fromTop: true, push: true });
    byId("clear").focus({ preventScroll: true });
  });
}
for (const button of all(".reveal")) {
  button.addEventListener("click", () => {
    button.parentElement.classList.remove("brief");
    focusOn(button.parentElement);
  });
}
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target === byId("search")) return;
  event.preventDefault();
  byId("search").select();
  byId("search").focus();
});
