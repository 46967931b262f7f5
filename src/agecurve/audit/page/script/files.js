// Figures enlarge and numbers download from the page itself, which may have been sent alone.
const zoom = byId("zoom");
for (const button of all(".enlarge")) {
  button.addEventListener("click", () => {
    byId("zoom-title").textContent = button.getAttribute("aria-label").replace("Enlarge: ", "");
    zoom.lastElementChild.replaceChildren(button.firstElementChild.cloneNode());
    zoom.showModal();
  });
}
zoom.lastElementChild.addEventListener("click", () => zoom.close());

for (const picture of all(".exhibit .body img")) {
  const small = Object.assign(new Image(), { loading: "lazy", decoding: "async", alt: "", src: picture.src });
  picture.closest(".exhibit").querySelector(".thumb").append(small);
}

const bytesOf = (base64) => new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);

function contentOf(link) {
  if (!link.dataset.packed) return bytesOf(link.closest(".body").querySelector("img").src.split(",")[1]);
  const unpacked = bytesOf(link.dataset.packed).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(unpacked).blob();
}

for (const link of all("a[download]")) {
  link.addEventListener("click", async (event) => {
    event.preventDefault();
    const href = URL.createObjectURL(await contentOf(link));
    Object.assign(document.createElement("a"), { href, download: link.download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

// The PDFs are too large to carry. Their links show if the results folder lies beside the page.
const inFolder = all(".in-folder");
if (inFolder.length) {
  const probe = new Image();
  probe.onload = () => inFolder.forEach((link) => (link.hidden = false));
  probe.src = inFolder[0].href.replace(/pdf$/, "png");
}
