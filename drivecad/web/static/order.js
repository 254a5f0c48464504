// The file stays in the browser, and is sent again for each download: the server keeps no orders.
import { addressOf, download, note, on, onEdit, show, showRefusal, upToDate } from "./page.js";
import { fetched } from "./requests.js";

const form = document.getElementById("order");
let order = null;
let building = new AbortController();
// These controls are drawn anew with each check.
const chosen = { shown: "all" };

const address = (path, more = {}) => `${addressOf(form, path)}&${new URLSearchParams({ name: order.name, ...more })}`;
const upload = () => ({ method: "POST", body: order.bytes });

async function take(file) {
  if (!file) return;
  document.getElementById("file-name").textContent = file.name;
  form.classList.add("filled");
  order = null;
  chosen.shown = "all"; // a filter must not hide a new file's errors
  building.abort();
  if (file.size > Number(form.dataset.mostBytes)) return showRefusal(form.dataset.tooLarge);
  try {
    order = { name: file.name, bytes: await file.arrayBuffer() };
  } catch {
    return showRefusal(`${file.name} cannot be read.`);
  }
  check();
}

async function check() {
  if (!order) return;
  building.abort();
  await show(address("/order"), { ...upload(), remember: false });
  for (const menu of document.querySelectorAll("#cad-formats, #cad-model")) menu.value = chosen[menu.id] ?? menu.value;
  for (const radio of document.querySelectorAll("[name=shown]")) radio.checked = radio.value === chosen.shown;
  if (document.querySelector("#checked > .error")) document.getElementById("reading").open = true;
}

// Part by part first, to show progress. The server keeps the files, so the zip then comes at once.
async function downloadCad(button) {
  const { signal } = (building = new AbortController());
  const codes = button.dataset.parts.split(" ");
  const formats = document.getElementById("cad-formats").value;
  const asked = { formats, ...Object.fromEntries(new URLSearchParams(document.getElementById("cad-model").value)) };
  const model = formats.match(/step|glb|stl/)?.[0];
  const [panel, lacks] = ["building", "lacks"].map((id) => document.getElementById(id));
  lacks.replaceChildren();
  panel.hidden = false;
  button.disabled = true;
  for (const [done, code] of codes.entries()) {
    Object.assign(panel.querySelector("progress"), { max: codes.length, value: done });
    panel.querySelector("span").textContent = `Building ${code}, ${done + 1} of ${codes.length}`;
    try {
      const { files } = await (await fetched(`/api/v1/files?${new URLSearchParams({ code, ...asked })}`, { signal })).json();
      if (model && !files.some(({ name }) => name.endsWith(`.${model}`))) {
        lacks.append(note("warning", `${code} has no 3D model; contents.csv in the zip says why.`));
      }
    } catch (error) {
      if (signal.aborted) break;
      lacks.append(note("error", `${code}: ${error.message}`));
    }
  }
  if (!signal.aborted) await download(button, address("/api/v1/order/download", asked), { ...upload(), signal });
  panel.hidden = true;
  button.disabled = false;
}

on("change", "#file", (input) => {
  take(input.files[0]);
  input.value = ""; // so that the same file can be chosen again once it is put right
});
for (const type of ["dragover", "dragleave", "drop"]) {
  addEventListener(type, (event) => {
    event.preventDefault();
    form.classList.toggle("dragging", type === "dragover");
    if (type === "drop") take(event.dataTransfer.files[0]);
  });
}
addEventListener("paste", ({ target, clipboardData }) => {
  const text = clipboardData.getData("text/plain");
  if (!target.matches("input:not([type])")) take(text ? new File([text], "pasted.txt") : clipboardData.files[0]);
});
on("change", "#cad-formats, #cad-model", ({ id, value }) => (chosen[id] = value));
on("change", "[name=shown]", ({ value }) => (chosen.shown = value));
onEdit("#order", check);
on("click", "[data-report]", (button) => {
  download(button, address("/api/v1/order/report", { format: button.dataset.report }), upload());
});
on("click", "#download-cad", async ({ id }) => {
  await upToDate(); // a column that was named just before decides which parts there are
  const button = document.getElementById(id);
  if (button) downloadCad(button);
});
on("click", "#stop", () => building.abort());
