import { onKind } from "./kinds.js";
import { addressOf, download, on, onEdit, show } from "./page.js";

const form = document.getElementById("duty");
const trace = () => document.getElementById("trace");
const upload = () => (trace()?.files[0] ? { method: "POST", body: trace().files[0] } : {});
// An empty form is not nagged about: it is worked out as it changes only once it has been sent.
let isSent = !document.querySelector(".empty");

function calculate() {
  if (isSent) return show(addressOf(form), upload());
}

on("click", "#duty .submit button", async (_, event) => {
  event.preventDefault();
  isSent = true;
  await calculate();
  const result = document.getElementById("head");
  if (result.getBoundingClientRect().top > innerHeight / 2) result.scrollIntoView(); // below the form, on a phone
});
on("keydown", "#duty input", (_, { key }) => (isSent ||= key === "Enter"));
onEdit("#duty", calculate);
onKind({ request: upload, then: () => (isSent = !document.querySelector(".empty")) });
on("change", "#trace", calculate);
on("click", "#remove-trace", () => {
  trace().value = "";
  calculate();
});
on("click", "[data-report]", (button) => download(button, addressOf(form, "/size/report"), upload()));

// There is always an empty row for the next phase.
on("input", "#phases tr:last-child", (row) => {
  const next = row.cloneNode(true);
  for (const field of next.querySelectorAll("input")) {
    field.name = field.name.replace(/\d+/, (number) => Number(number) + 1);
    field.value = field.defaultValue = "";
  }
  row.after(next);
});
