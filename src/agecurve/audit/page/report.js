// Show only the claims with the chosen verdict, and only the exhibits that have one.
const buttons = document.querySelectorAll("#filter button");

function filter(verdict) {
  for (const button of buttons) button.setAttribute("aria-pressed", button.value === verdict);
  for (const claim of document.querySelectorAll("[data-verdict]")) {
    claim.hidden = verdict !== "" && claim.dataset.verdict !== verdict;
  }
  for (const part of document.querySelectorAll(".exhibit, .study")) {
    part.hidden = verdict !== "" && !part.querySelector("[data-verdict]:not([hidden])");
  }
  for (const claims of document.querySelectorAll(".claims")) claims.open = verdict !== "";
  for (const contents of document.querySelectorAll(".contents")) contents.hidden = verdict !== "";
}

for (const button of buttons) button.addEventListener("click", () => filter(button.value));
// A link must not lead to an exhibit that the filter hides.
for (const link of document.querySelectorAll("#summary a")) {
  link.addEventListener("click", () => filter(""));
}
