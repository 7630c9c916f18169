// The supports, hinges and loads to pick from. What is picked is placed by pointer, or by typing its x.

/** @import {Child} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Tool} from "../types.js" */
import { make, withMarkup } from "../screen/nodes.js";
import { place, select } from "../state/editing.js";
import { isStretch } from "../state/edits.js";
import { asSentence, sentence } from "../words.js";
import { button, onEnter, PLAIN_TEXT } from "./controls.js";

/** @param {Work} work */
export function paletteView(work) {
  const { showsAllTools, tool: picked } = work.screen;
  const shown = work.choices.tools.filter((tool) => tool.isUsual || showsAllTools);
  const label = showsAllTools ? sentence("Fewer") : sentence("More");
  const more = button(label, () => work.show({ showsAllTools: !showsAllTools }), { class: "quiet more", key: "more" });
  const group = { class: "tools", role: "group", "aria-label": sentence("Supports, hinges and loads") };
  const advice = make(
    "p",
    {},
    sentence("Pick one to add it. Drag things along the beam, and tap a number to type it."),
  );
  return make(
    "div",
    { class: "palette" },
    make("div", group, ...shown.map((tool) => toolButton(work, tool)), more),
    make("div", { class: "guide" }, picked ? placeForm(work, picked) : advice),
  );
}

/** @type {(work: Work, tool: Tool) => Child} */
function toolButton(work, tool) {
  const isPicked = tool.id === work.screen.tool?.id;
  const pick = (/** @type {PointerEvent} */ event) =>
    work.act(() => {
      select(work, null, event.detail ? "" : "guide");
      work.show({ tool: isPicked ? undefined : tool, pointed: undefined, where: ["", ""], whereFault: "" });
    });
  const icon = withMarkup("span", { class: "picture", "aria-hidden": "true" }, tool.icon);
  const attributes = { class: "tool", key: tool.id, "aria-pressed": String(isPicked) };
  return button(tool.label, pick, attributes, icon, make("span", {}, tool.label));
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
      "data-kind": "number",
      value: screen.where[end],
      input,
      keydown: onEnter(submit),
    };
    return make("label", {}, `${label} `, make("input", { ...PLAIN_TEXT, ...attributes }));
  });
  return make(
    "div",
    { class: "order", key: tool.id },
    make("span", {}, placingWords(tool, screen.start)),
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
