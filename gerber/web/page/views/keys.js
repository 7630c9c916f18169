// What a phone's numeric keypad lacks: a minus sign, the way to units and letters, and the next field.

import { make } from "../screen/nodes.js";
import { sentence } from "../words.js";
import { repeatingButton } from "./controls.js";

/** @param {HTMLInputElement} field */
function changeSign(field) {
  const isReplaced = field.selectionEnd !== field.selectionStart; // as by any other key
  const text = isReplaced ? "" : field.value;
  field.value = /^[-−]/.test(text) ? text.slice(1) : `-${text}`;
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** A phone changes its keyboard only when the focus comes anew. @param {HTMLInputElement} field */
function changeKeyboard(field) {
  field.inputMode = field.inputMode === "text" ? "decimal" : "text";
  field.dataset.staysOpen = "yes";
  field.blur();
  field.focus();
  delete field.dataset.staysOpen;
}

/** After the last field the keyboard closes. @param {HTMLInputElement} field */
export function goToNextField(field) {
  const fields = [...(field.closest(".inspector, .guide, #panel")?.querySelectorAll("input[type=text]") ?? [])];
  const next = fields[fields.indexOf(field) + 1];
  if (!(next instanceof HTMLInputElement)) return field.blur();
  next.focus();
  next.select();
}

/** The styles show them while a number is typed on a touch screen. */
export function keysView() {
  const key = (/** @type {string} */ label, /** @type {(field: HTMLInputElement) => void} */ use, sign = label) => {
    const click = () => document.activeElement instanceof HTMLInputElement && use(document.activeElement);
    return repeatingButton(label, click, { tabindex: -1 }, sign);
  };
  const keepTheFocus = (/** @type {Event} */ event) => event.preventDefault();
  return make(
    "div",
    { class: "keys", role: "group", "aria-label": sentence("More keys"), mousedown: keepTheFocus },
    key(sentence("Minus sign"), changeSign, "−"),
    key(sentence("Units and letters"), changeKeyboard),
    key(sentence("Next"), goToNextField),
  );
}
