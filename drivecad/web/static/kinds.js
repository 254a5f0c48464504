// The tabs of a duty's or an axis's kind. The fields of a kind that is left are put aside whole, a chosen file too.
import { selectTab } from "./announcing.js";
import { addressOf, inTurn, on, show } from "./page.js";

const [form, fields] = ["duty", "fields"].map((id) => document.getElementById(id));
const aside = new Map();
const kindNow = () => form.elements.kind.value;

// `loading` may bring the fields of another kind.
export async function withOtherFields(loading) {
  aside.set(kindNow(), [...fields.childNodes]);
  await loading();
  const tab = document.getElementById(`kind-${kindNow()}`);
  selectTab(tab);
  fields.setAttribute("aria-labelledby", tab.id);
}

// `request` gives what goes with the address, and `then` is called once the new kind is shown.
export function onKind({ request = () => ({}), then = () => {} } = {}) {
  on("click", ".kinds a", ({ dataset: { kind } }, event) => {
    event.preventDefault();
    inTurn(async () => {
      if (kind === kindNow()) return;
      await withOtherFields(() => {
        if (aside.has(kind)) fields.replaceChildren(...aside.get(kind));
        const query = new URLSearchParams(addressOf(form, ""));
        query.set("was", kindNow());
        query.set("kind", kind);
        return show(`${form.getAttribute("action")}?${query}`, kind === kindNow() ? request() : {});
      });
      then();
    });
  });
}
