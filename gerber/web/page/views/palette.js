// The supports, hinges and loads to pick from. What is picked is placed by pointer, or by typing its x.

/** @import {Child} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Tool} from "../types.js" */
import { make, withMarkup } from "../screen/nodes.js";
import { place, select } from "../state/editing.js";
import { isStretch } from "../state/edits.js";
import { asSentence, sentence } from "../words.js";
import { button, forANumber, onEnter, PLAIN_TEXT } from "./controls.js";
import { icon } from "./icons.js";

/** @param {Work} work */
export function paletteView(work) {
  const { showsAllTools, tool: picked } = work.screen;
  const shown = work.choices.tools.filter((tool) => tool.isUsual || showsAllTools);
  const group = { class: "tools", role: "group", "aria-label": sentence("Supports, hinges and loads") };
  const advice = sentence("Tap anything on the beam to change it or add to it. Things can be dragged too.");
  return make(
    "div",
    { class: "palette" },
    make("div", group, ...shown.map((tool) => toolButton(work, tool)), moreTools(work)),
    picked ? make("div", { class: "guide" }, placeForm(work, picked)) : make("p", { class: "advice quiet" }, advice),
  );
}

/** @param {Work} work */
export function moreTools(work) {
  const { showsAllTools } = work.screen;
  const label = showsAllTools ? sentence("Fewer") : sentence("More");
  const toggle = () => work.show({ showsAllTools: !showsAllTools });
  return button(label, toggle, { class: "tool", key: "more" }, icon("more"), make("span", { class: "name" }, label));
}

/** @param {Tool} tool */
export function toolContent(tool) {
  return [
    withMarkup("span", { class: "picture", "aria-hidden": "true" }, tool.icon),
    make("span", { class: "name" }, tool.label),
  ];
}

/** @type {(work: Work, tool: Tool) => Child} */
function toolButton(work, tool) {
  const isPicked = tool.id === work.screen.tool?.id;
  const pick = (/** @type {PointerEvent} */ event) =>
    work.act(() => {
      select(work, null, event.detail ? "" : "guide");
      work.show({ tool: isPicked ? undefined : tool, pointed: undefined, where: ["", ""], whereFault: "" });
    });
  const attributes = { class: "tool", key: tool.id, "aria-pressed": String(isPicked) };
  return button(tool.label, pick, attributes, ...toolContent(tool));
}

/** @type {(work: Work, tool: Tool) => Child} */
function placeForm(work, tool) {
  const { screen } = work;
  const labels = isStretch(tool) ? [sentence("from x"), sentence("to x")] : [sentence("at x")];
  const submit = () => {
    const where = screen.where.slice(0, labels.length);
    work.act(async () => {
      if (screen.tool !== tool) return;
      screen.whereFault = (await place(work, tool, where, "fields"))?.message;
    });
  };
  const fields = labels.map((label, end) => {
    const input = (/** @type {any} */ event) => work.show({ where: screen.where.with(end, event.target.value) });
    const attributes = {
      type: "text",
      ...forANumber(""),
      value: screen.where[end],
      input,
      keydown: onEnter(submit),
    };
    return make("label", {}, `${label} `, make("input", { ...PLAIN_TEXT, ...attributes }));
  });
  return make(
    "div",
    { class: "order", key: tool.id },
    make("span", {}, make("strong", {}, `${tool.label}. `), placingWords(tool, screen.start)),
    ...fields,
    button(sentence("Place"), submit),
    screen.whereFault && make("p", { class: "fault", role: "alert" }, asSentence(screen.whereFault)),
  );
}

/** @type {(tool: Tool, start?: number) => string} */
function placingWords(tool, start) {
  if (!isStretch(tool)) return sentence("Tap the beam, or type:");
  if (start === undefined) return sentence("Tap both ends on the beam, or type:");
  return sentence("Now tap the other end, or type:");
}
