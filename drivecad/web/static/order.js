// The file stays in the browser, and is sent again for each download: the server keeps no orders.
import { addressOf, download, note, on, onEdit, show, showRefusal, toast, upToDate } from "./page.js";
import { fetched } from "./requests.js";

const form = document.getElementById("order");
const pasted = document.getElementById("pasted");
const invitation = document.getElementById("file-name").textContent;
const STRIKES = /line-through|<(s|strike|del)[\s>]/i;
const STRUCK_LOST = "What was pasted had struck-out text, which now counts like any other. Delete it from the box.";
const READ_ANEW = "The order was read anew, without the suggestions that were accepted.";
const TYPING_PAUSE = 300; // ms
let order = null;
let boxHasStrikes = false;
let building = new AbortController();
// These controls are drawn anew with each check.
const chosen = { shown: "all" };

function address(path, more = {}) {
  const accept = order.accepted.length ? { accept: JSON.stringify(order.accepted) } : {};
  return `${addressOf(form, path)}&${new URLSearchParams({ name: order.file.name, ...accept, ...more })}`;
}

const upload = () => ({ method: "POST", body: order.file });
const fits = (file) => file.size <= Number(form.dataset.mostBytes);

function begin(file, { wait = 0, warning = "" } = {}) {
  if (!fits(file)) return end(form.dataset.tooLarge);
  order = { file, warning, accepted: [] };
  chosen.shown = "all"; // a filter must not hide a new file's errors
  form.classList.add("filled");
  check({ wait });
}

// The empty page overtakes a check that is still on its way.
async function end(refusal) {
  order = null;
  building.abort();
  await show("/order", { remember: false });
  if (refusal && !order) showRefusal(refusal);
}

async function take(file) {
  if (!file) return;
  document.getElementById("file-name").textContent = file.name;
  [pasted.value, boxHasStrikes] = ["", false];
  try {
    // A copy, since the file on the disk may be changed before the downloads.
    begin(fits(file) ? new File([await file.arrayBuffer()], file.name) : file);
  } catch {
    end(`${file.name} cannot be read.`);
  }
}

// Plain text has lost what was struck out, so such a paste is read from its HTML until the box is edited.
function takePasted(html = "") {
  document.getElementById("file-name").textContent = invitation;
  boxHasStrikes &&= Boolean(pasted.value.trim());
  if (!pasted.value.trim()) return end();
  const file = new File(["\ufeff", boxHasStrikes && html ? `<html>${html}` : pasted.value], "pasted");
  begin(file, { wait: TYPING_PAUSE, warning: boxHasStrikes && !html ? STRUCK_LOST : "" });
}

async function check({ wait = 0, notice = "" } = {}) {
  if (!order) return;
  building.abort();
  await show(address("/order"), { ...upload(), wait, remember: false });
  const warnings = [order?.warning, notice].filter(Boolean);
  document.getElementById("notices")?.replaceChildren(...warnings.map((text) => note("warning", text)));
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
addEventListener("paste", (event) => {
  const { target, clipboardData } = event;
  const [text, html] = ["text/plain", "text/html"].map((type) => clipboardData.getData(type));
  if (target.matches("input:not([type])")) return;
  if (!text) return take(clipboardData.files[0]);
  const isAdded = target === pasted && pasted.selectionEnd - pasted.selectionStart < pasted.value.length;
  boxHasStrikes = STRIKES.test(html) || (isAdded && boxHasStrikes);
  if (isAdded) return;
  event.preventDefault();
  pasted.value = text;
  takePasted(html);
});
on("input", "#pasted", () => takePasted());
on("click", "[data-accept], [data-undo]", async (button) => {
  if (!order) return;
  const [edited, before] = [order, order.accepted];
  const line = JSON.parse(button.closest("tr").dataset.line);
  const code = button.dataset.accept;
  // Once accepted, a line reads as its new code. The rows of a merged cell are undone together.
  const inRow = order.accepted.filter(({ sheet, row }) => sheet === line.sheet && row === line.row);
  const undone = code
    ? inRow.filter(({ input }) => input === line.input)
    : (inRow.length ? inRow : order.accepted).filter((each) => each.code === line.input);
  order.accepted = [...order.accepted.filter((each) => !undone.includes(each)), ...(code ? [{ ...line, code }] : [])];
  await check();
  const refusal = document.querySelector("#checked > .error");
  if (!refusal || order !== edited) return;
  order.accepted = before;
  check({ notice: refusal.textContent });
});
on("click", "#copy-reply", async () => {
  await upToDate();
  const reply = document.getElementById("reply");
  if (!reply) return;
  try {
    await navigator.clipboard.writeText(reply.value);
    toast("The reply is copied.", "ok");
  } catch {
    reply.select(); // there is no clipboard over plain HTTP to another machine
    toast("The reply is selected, ready to copy.", "ok");
  }
});
on("change", "#cad-formats, #cad-model", ({ id, value }) => (chosen[id] = value));
on("change", "[name=shown]", ({ value }) => (chosen.shown = value));
onEdit("#order", (_, field) => {
  const movesLines = field && field.name !== "known_only" && order?.accepted.length;
  if (movesLines) order.accepted = [];
  check({ notice: movesLines ? READ_ANEW : "" });
});
on("click", "[data-report]", (button) => {
  if (order) download(button, address("/api/v1/order/report", { format: button.dataset.report }), upload());
});
on("click", "#download-cad", async ({ id }) => {
  await upToDate(); // a column that was named just before decides which parts there are
  const button = document.getElementById(id);
  if (button) downloadCad(button);
});
on("click", "#stop", () => building.abort());
