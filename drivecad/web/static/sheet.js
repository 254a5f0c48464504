// A drawing is shown as a picture, in which nothing can run. The wheel zooms it, and dragging moves it.
const paper = document.getElementById("paper");
const picture = paper.querySelector("img");
const menu = document.getElementById("sheet-number");
const MOST_ZOOM = 12;
let pages = [];
let zoom = 1;
let wanted = 0;

export async function present(sheets) {
  pages.forEach(URL.revokeObjectURL);
  pages = sheets.map((svg) => URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })));
  menu.replaceChildren(...sheets.map((svg, index) => new Option(`${index + 1} of ${pages.length}: ${titleOf(svg)}`)));
  listTitles(sheets.map(titleOf));
  menu.hidden = pages.length < 2;
  if (!pages.length) throw new Error("This part has no drawing.");
  await turnTo(wanted < pages.length ? wanted : 0);
  wanted = 0;
}

// How many sheets a run has is known only once they are drawn, so its list is filled here.
function listTitles(titles) {
  const items = titles.map((title, index) => {
    const link = Object.assign(document.createElement("a"), { href: "#stage", textContent: title });
    link.dataset.sheet = index;
    const item = document.createElement("li");
    item.append(link);
    return item;
  });
  document.querySelector(".results > #sheet-list ol")?.replaceChildren(...items);
}

// A sheet is named "number: title".
function titleOf(svg) {
  return svg.match(/<title>[^<]*?: ([^<]*)</)?.[1].replaceAll("&amp;", "&") ?? "Sheet";
}

function turnTo(index) {
  menu.selectedIndex = index;
  picture.src = pages[index];
  zoomBy(0);
  return picture.decode();
}

// The point (x, y) of the pane stays where it is.
function zoomBy(factor, x = paper.clientWidth / 2, y = paper.clientHeight / 2) {
  const step = Math.min(Math.max(zoom * factor, 1), MOST_ZOOM) / zoom;
  const [left, top] = [(paper.scrollLeft + x) * step - x, (paper.scrollTop + y) * step - y];
  zoom *= step;
  picture.style.width = picture.style.height = `${100 * zoom}%`;
  paper.scrollTo(left, top);
}

// A link names its sheet. One that is asked for before the sheets have come is shown when they do.
document.addEventListener("click", ({ target }) => {
  const link = target.closest("a[data-sheet]");
  if (!link) return;
  document.getElementById("tab-sheet").click();
  if (link.dataset.sheet < pages.length) turnTo(Number(link.dataset.sheet));
  else wanted = Number(link.dataset.sheet);
});
menu.onchange = () => turnTo(menu.selectedIndex);
for (const button of document.querySelectorAll("[data-zoom]")) button.onclick = () => zoomBy(Number(button.dataset.zoom));
paper.addEventListener("wheel", (event) => {
  if (zoom <= 1.001 && event.deltaY > 0) return; // nothing left to zoom out of, so the page scrolls
  event.preventDefault();
  const { left, top } = paper.getBoundingClientRect();
  zoomBy(event.deltaY < 0 ? 1.2 : 1 / 1.2, event.clientX - left, event.clientY - top);
});
paper.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
  if (buttons && pointerType === "mouse") paper.scrollBy(-movementX, -movementY);
});
