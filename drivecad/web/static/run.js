import { addressOf, on, onEdit, say, show } from "./page.js";

// A pinion and the user's figures belong to one size.
on("change", "#size", ({ form, value: size }) => {
  const own = [...form.elements].filter(({ name, value }) => value && (name === "pinion" || name.startsWith("set.")));
  const lost = own.map(({ name, value }) => `${name.replace("set.", "").replaceAll("_", " ")} ${value}`);
  if (lost.length) say(`What belongs to one size does not carry over to ${size}: ${lost.join(", ")}.`, { later: true });
  for (const field of own) field.value = "";
});
onEdit("#run", (form) => {
  document.getElementById("distance").name = document.getElementById("measure").value;
  show(addressOf(form));
});
