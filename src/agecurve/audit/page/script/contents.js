// Links, the contents, and coming back to the same place after a reload.
const menu = byId("menu");
const entries = new Map(all("#contents a").map((link) => [link.hash.slice(1), link.parentElement]));
const linked = (hash) => (hash.length > 1 ? byId(hash.slice(1).replaceAll("%2F", "/")) : null);

function focusOn(element) {
  const target = element.querySelector(":scope > summary") ?? element;
  if (target.tabIndex < 0) target.tabIndex = -1;
  target.focus({ preventScroll: true });
}

// A link must not lead to something that is folded away, or that the filter hides.
function reveal(element) {
  if (Object.keys(state).length && element.closest("[hidden], .overview")) filter({}, { push: true });
  element.classList.remove("brief");
  unfold(element);
  element.querySelector(":scope > .deciding")?.setAttribute("open", "");
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  const element = link && linked(link.hash);
  if (element) reveal(element);
  if (link || !event.target.closest("#frame") || event.target.closest("#filter button")) {
    if (menu.ariaExpanded === "true" && event.target.closest("#filter button")) menu.focus();
    menu.ariaExpanded = false;
  }
});
addEventListener("hashchange", () => {
  const element = linked(location.hash);
  if (!element) return;
  const wasShown = isShown(element);
  reveal(element);
  if (!wasShown) element.scrollIntoView();
});
addEventListener("popstate", () => {
  if (`${new URLSearchParams(stateOf(location.search))}` === `${new URLSearchParams(state)}`) return;
  state = stateOf(location.search);
  show();
});
menu.addEventListener("click", () => (menu.ariaExpanded = menu.ariaExpanded !== "true"));
byId("frame").addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || menu.ariaExpanded !== "true") return;
  menu.ariaExpanded = false;
  menu.focus();
});

for (const button of all(".open-all")) {
  const exhibits = all(".exhibit:not(.left-out)", button.closest(".group"));
  const allOpen = () => exhibits.every((exhibit) => exhibit.open);
  const label = () => (button.textContent = allOpen() ? "Close all" : "Open all");
  button.hidden = exhibits.length < 2;
  button.addEventListener("click", () => {
    const open = !allOpen();
    for (const exhibit of exhibits) exhibit.open = open;
  });
  for (const exhibit of exhibits) exhibit.addEventListener("toggle", label);
}

function markPlace() {
  const element = byId(currentPlace()?.id);
  const here = [element?.closest("section"), element?.closest(".exhibit")].map((part) => part?.id);
  for (const [id, entry] of entries) {
    const arrived = here.includes(id) && !entry.classList.contains("here");
    entry.classList.toggle("here", here.includes(id));
    entry.firstElementChild.ariaCurrent = here.includes(id) ? "location" : null;
    if (!arrived) continue;
    const [panel, box] = [byId("contents"), entry.firstElementChild].map((part) => part.getBoundingClientRect());
    if (box.top < panel.top || box.bottom > panel.bottom) byId("contents").scrollTop += box.top - panel.top - 100;
  }
}
let scrolling;
addEventListener("scroll", () => {
  clearTimeout(scrolling);
  scrolling = setTimeout(markPlace, 80);
});
document.addEventListener("filtered", () => {
  for (const [id, entry] of entries) entry.hidden = byId(id).hidden;
  setTimeout(markPlace);
});

const memory = `agecurve:${location.pathname}`;
addEventListener("pagehide", () => {
  const left = { search: location.search, open: openFolds(), unfiltered, place: currentPlace() };
  try {
    sessionStorage.setItem(memory, JSON.stringify(left));
  } catch {
    // Without storage, a reload still keeps the filter.
  }
});

function remembered() {
  if (performance.getEntriesByType("navigation")[0]?.type === "navigate") return null;
  try {
    const left = JSON.parse(sessionStorage.getItem(memory));
    return left?.search === location.search && left.open.length === folds.length ? left : null;
  } catch {
    return null;
  }
}

state = stateOf(location.search);
show();
const left = remembered();
if (left) {
  unfiltered = left.unfiltered;
  setFolds(left.open);
  returnTo(left.place);
  addEventListener("load", () => setTimeout(returnTo, 0, left.place)); // after the browser's own guess
} else if (linked(location.hash)) {
  reveal(linked(location.hash));
  linked(location.hash).scrollIntoView();
}
