// The reader's place: what stands at the top of the window, and how far from it.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const landmarks = all("main .overview[id], .chapter, .exhibit, .item");

function isShown(element) {
  const folded = element.parentElement.closest("details:not([open])");
  return !folded && element.getClientRects().length > 0;
}

// The last landmark to start above the first line that the reader can see.
function currentPlace() {
  const line = parseFloat(getComputedStyle(landmarks[0]).scrollMarginTop) + 2;
  let place = null;
  for (const element of landmarks) {
    if (!isShown(element)) continue;
    const top = element.getBoundingClientRect().top;
    if (place && top > line) break;
    place = { id: element.id, top };
  }
  return place;
}

// If the landmark is no longer shown, the next one that is takes its place.
function returnTo(place) {
  const element = place && byId(place.id);
  if (!element) return;
  if (isShown(element)) return scrollBy(0, element.getBoundingClientRect().top - place.top);
  const around = element.closest(".exhibit");
  const later = landmarks.slice(landmarks.indexOf(element)).find(isShown);
  const next = around && isShown(around) && !around.contains(later) ? around : later;
  if (next && next === landmarks.find(isShown)) scrollTo(0, 0);
  else (next ?? landmarks.findLast(isShown))?.scrollIntoView();
}

function unfold(element) {
  for (let part = element; part; part = part.parentElement) {
    if (part.matches("details")) part.open = true;
  }
}

const folds = all("main details");
const openFolds = () => folds.map((fold) => fold.open);
const setFolds = (open) => folds.forEach((fold, index) => (fold.open = open[index]));

// Some browsers print only what is open.
let beforePrint = null;
addEventListener("beforeprint", () => {
  beforePrint ??= { open: openFolds(), place: currentPlace() };
  for (const fold of folds) fold.open = true;
});
addEventListener("afterprint", () => {
  if (!beforePrint) return;
  setFolds(beforePrint.open);
  returnTo(beforePrint.place);
  beforePrint = null;
});
