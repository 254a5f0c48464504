import { addressOf, onEdit, show } from "./page.js";

onEdit("#pair", (form) => show(addressOf(form)));
