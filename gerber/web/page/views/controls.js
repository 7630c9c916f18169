// Buttons, lists and fields, and how a fault is shown.

/** @import {Attribute, Child} from "../screen/nodes.js" */
/** @import {Field} from "../state/drafts.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Fault, Remedy} from "../types.js" */
import { mayPass } from "../engine/engine.js";
import { make } from "../screen/nodes.js";
import { tap, useRemedy } from "../state/editing.js";
import { leaveExercise, tryAgain } from "../state/opening.js";
import { asSentence, capitalised, sentence } from "../words.js";

/**
 * @typedef {object} Looks
 * @property {string} label
 * @property {unknown} value
 * @property {string} [unit]
 * @property {string} [placeholder]
 * @property {boolean} [isWords]
 * @property {(input: HTMLInputElement) => void} [onEnter]
 */

export const DOUBLE_TAP = 400; // milliseconds
const FINGER = 30; // pixels
let lastTap = { timeStamp: Number.NEGATIVE_INFINITY, clientX: 0, clientY: 0 };

/** Not every browser counts the taps of a finger. @param {PointerEvent} click */
function isSecondTap({ detail, pointerType, timeStamp, clientX, clientY }) {
  const isNear = Math.hypot(clientX - lastTap.clientX, clientY - lastTap.clientY) < FINGER;
  const isSoon = timeStamp - lastTap.timeStamp < DOUBLE_TAP;
  lastTap = { timeStamp, clientX, clientY };
  return detail > 1 || (detail === 1 && pointerType !== "mouse" && isNear && isSoon);
}

/**
 * A double tap acts once, even if another button has come under the finger.
 * @param {string} label
 * @param {(event: PointerEvent) => unknown} action
 * @param {Record<string, Attribute>} [attributes]
 * @param {Child[]} content  In place of the label's text.
 * @returns {Child}
 */
export function button(label, action, attributes = {}, ...content) {
  const click = (/** @type {PointerEvent} */ event) => isSecondTap(event) || action(event);
  return repeatingButton(label, click, attributes, ...content);
}

/** For what is tapped several times in a row on purpose, such as Undo. @type {typeof button} */
export function repeatingButton(label, click, attributes = {}, ...content) {
  const named = content.length ? { "aria-label": label } : {};
  return make("button", { type: "button", click, ...named, ...attributes }, ...(content.length ? content : [label]));
}

/**
 * @param {string} label
 * @param {Record<string, string>} options  The words for each value.
 * @param {string} chosen
 * @param {(value: string) => unknown} change
 * @param {string} [key]
 */
export function choice(label, options, chosen, change, key) {
  const listed = Object.entries(options).map(([value, words]) => make("option", { key: value, value }, words));
  const value = Object.hasOwn(options, chosen) ? chosen : Object.keys(options)[0];
  const attributes = {
    key,
    "aria-label": label,
    value,
    change: (/** @type {any} */ event) => change(event.target.value),
  };
  return make(
    "label",
    { class: "field", key: key && `field ${key}` },
    make("span", {}, label),
    make("select", attributes, ...listed),
  );
}

/** @type {(work: Work, label: string, name: string, options: Record<string, string>, shown?: string) => Child} */
export function settingChoice(work, label, name, options, shown = work.settings[name] ?? "") {
  const change = (/** @type {string} */ value) => work.act(() => work.setSettings({ [name]: value }));
  return choice(label, options, shown, change, name);
}

/** @type {(label: string, isOn: boolean, change: (isOn: boolean) => unknown) => Child} */
export function tick(label, isOn, change) {
  const box = make("input", { type: "checkbox", checked: isOn, change: (event) => change(event.target.checked) });
  return make("label", { class: "tick" }, box, label);
}

/** @type {(work: Work, label: string, name: string) => Child} */
export function settingTick(work, label, name) {
  const change = (/** @type {boolean} */ isOn) => work.act(() => work.setSettings({ [name]: isOn ? "yes" : "" }));
  return tick(label, Boolean(work.settings[name]), change);
}

export const PLAIN_TEXT = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };

/** One that holds a unit or a letter gets the full keyboard. @param {unknown} value */
export function forANumber(value) {
  const hasLetters = /\p{L}/u.test(String(value ?? ""));
  return { "data-kind": "number", inputmode: hasLetters ? "text" : "decimal" };
}

/** An Enter that ends a composed letter is no Enter. @param {(event: any) => unknown} action */
export function onEnter(action) {
  return (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && !event.isComposing && action(event);
}

/**
 * What makes an input or a textarea hold a draft.
 * @param {Work} work
 * @param {Field} field
 * @param {unknown} value  That the beam has.
 * @returns {Record<string, Attribute>}
 */
export function drafting(work, field, value) {
  const draft = work.drafts.get(field.key);
  const { drafts } = work;
  return {
    ...PLAIN_TEXT,
    key: field.key,
    value: draft?.text ?? String(value ?? ""),
    "aria-invalid": draft?.fault && "true",
    input: (event) => {
      drafts.type(field, event.target.value);
      work.changed();
    },
    blur: (event) => event.target.dataset.staysOpen || work.commit(),
  };
}

/** Why a draft is not used, and the way to be rid of it. @type {(work: Work, key: string) => Child} */
export function draftFault(work, key) {
  const draft = work.drafts.get(key);
  if (!draft?.fault) return null;
  const discard = () => work.inTurn(() => work.drafts.drop(draft));
  return make(
    "div",
    { class: "fault", role: "alert" },
    make("p", {}, asSentence(draft.fault.message)),
    ...remedyButtons(work, draft.fault.remedies),
    mayPass(draft.fault) && button(sentence("Try again"), () => work.commit()),
    button(sentence("Discard what I typed"), discard, { class: "quiet" }),
  );
}

/**
 * @param {Work} work
 * @param {Field & Looks} field
 */
export function textField(work, field) {
  const { key, label, value, unit, placeholder, isWords } = field;
  const input = make("input", {
    type: "text",
    "aria-label": label,
    ...(isWords ? { "data-kind": "words" } : forANumber(value)),
    enterkeyhint: field.onEnter ? "next" : "done",
    placeholder,
    ...drafting(work, field, value),
    keydown: onEnter(({ target }) => {
      work.commit();
      field.onEnter?.(target);
    }),
  });
  const fault = draftFault(work, key);
  const named = make("label", { class: "field" }, make("span", {}, unit ? `${label} [${unit}]` : label), input);
  return make("div", { key: `field ${key}`, class: fault ? "with-fault" : "with-no-fault" }, named, fault);
}

/** @type {(work: Work, remedies?: Remedy[], isCurrent?: boolean) => Child[]} */
function remedyButtons(work, remedies = [], isCurrent = true) {
  const { beam } = work.entry;
  const offered = remedies.filter((remedy) => remedy.settings || !work.isExercise);
  const use = (/** @type {Remedy} */ remedy) => isCurrent && tap(work, () => useRemedy(work, remedy, beam));
  return offered.map((remedy) => button(capitalised(remedy.label), () => use(remedy)));
}

/**
 * @param {Work} work
 * @param {Fault} fault
 * @param {boolean} [isCurrent]  The remedies of an earlier beam do nothing.
 * @param {Child[]} more
 */
export function trouble(work, fault, isCurrent = true, ...more) {
  const needsAnEdit = work.isExercise && fault.remedies?.some((remedy) => !remedy.settings);
  return make(
    "div",
    { class: `trouble ${fault.kind}`, role: "alert" },
    make("p", {}, asSentence(fault.message)),
    ...remedyButtons(work, fault.remedies, isCurrent),
    needsAnEdit && button(sentence("Leave the exercise"), () => work.act(() => leaveExercise(work))),
    mayPass(fault) && button(sentence("Try again"), () => work.act(() => tryAgain(work))),
    ...more,
  );
}

/** @type {(work: Work, warnings?: (string | {message: string, remedies: Remedy[]})[], isCurrent?: boolean) => Child[]} */
export function notes(work, warnings = [], isCurrent = true) {
  return warnings.map((warning) => {
    const { message, remedies } = typeof warning === "string" ? { message: warning, remedies: [] } : warning;
    return make(
      "div",
      { class: "note" },
      make("p", {}, asSentence(message)),
      ...remedyButtons(work, remedies, isCurrent),
    );
  });
}
