import { addressOf, inTurn, on, onEdit, say, show } from "./page.js";

const field = document.getElementById("code");
// What was given before the typing began, so that a code that is only passed on the way costs no figure.
let beforeTyping = null;

// The figures on the page, and the code that they were given for. The server says what it cannot carry over.
function given() {
  const form = document.getElementById("figures");
  const now = new URLSearchParams(form ? addressOf(form, "") : location.search);
  const figures = [...now].filter(([name]) => name.startsWith("set.") || ["motor_shaft", "stand_in"].includes(name));
  return figures.length ? [...figures, ["was", now.get("was") ?? now.get("code")]] : [];
}

function address(code, more) {
  return code.trim() ? `/?${new URLSearchParams({ code, ...Object.fromEntries(more) })}` : "/";
}

function choose(code, more = given()) {
  field.value = code;
  beforeTyping = null;
  return show(address(code, more), { remember: "push" });
}

field.addEventListener("input", () => {
  beforeTyping ??= given();
  show(address(field.value.slice(0, 500), beforeTyping), { wait: 90 }); // far more than any code has
});
on("submit", "#ask", (_, event) => event.preventDefault());
on("click", "a[data-code]", (link, event) => {
  event.preventDefault();
  inTurn(() => choose(link.dataset.code, "clears" in link.dataset ? [] : given()));
  scrollTo({ top: 0 });
});

// Each of these waits its turn and then looks at the page anew, or it would undo the choice before it.
on("change", "#menu-family", ({ value }) => inTurn(() => choose(value)));
on("change", "select[data-field]", ({ id, dataset, selectedOptions: [{ dataset: { text } }] }) =>
  inTurn(() => {
    const menu = document.getElementById(id);
    const option = [...(menu?.options ?? [])].find((each) => each.dataset.text === text);
    if (!option) return say(`${text} does not go with the choice before it, and was not taken.`);
    const was = document.getElementById("menus").dataset.for;
    return choose(option.value, [["was", was], ...given(), ["menu", dataset.field]]);
  }),
);
onEdit("#figures", (_, { id, value } = {}) =>
  inTurn(() => {
    const [form, input] = ["figures", id].map((each) => document.getElementById(each));
    if (!form || (id && !input)) return say(`The figure ${value} was not taken: the code has changed.`);
    if (input) input.value = value;
    beforeTyping = null;
    return show(addressOf(form), { remember: "push" });
  }),
);
onEdit("form.blank", (form) => {
  const numbers = [...new FormData(form).values()].map((text) => text.trim());
  const isHalfDone = numbers.some(Boolean) && !numbers.every(Boolean);
  form.querySelector(".note").hidden = !isHalfDone;
  if (isHalfDone) return;
  inTurn(() => {
    const { before, letter, after } = document.getElementById(form.id)?.dataset ?? {};
    if (!before) return say(`${numbers.join(" and ")} was not taken: the code has changed.`);
    return choose([before, numbers[0] && letter + numbers.join("X"), after].filter(Boolean).join("-"));
  });
});

on("click", "a[href^='#']", (link, event) => {
  event.preventDefault(); // the address stays that of the part
  document.querySelector(link.hash).scrollIntoView({ behavior: "smooth" });
});
addEventListener("popstate", () => {
  field.value = new URLSearchParams(location.search).get("code") ?? "";
  beforeTyping = null;
  show(location.href, { remember: false });
});
