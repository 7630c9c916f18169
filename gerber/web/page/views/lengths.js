// A beam as a book gives it: the row of its segments' lengths, and then what stands at a point or on a segment.

/** @import {Child} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Find, Item, Model} from "../types.js" */
import { make } from "../screen/nodes.js";
import { addTo, remove, tap, typedAt } from "../state/editing.js";
import { isStretch } from "../state/edits.js";
import { sentence } from "../words.js";
import { button, textField } from "./controls.js";
import { goToNextField } from "./keys.js";
import { moreTools, toolContent } from "./palette.js";

/** The row ends in an empty field, which adds a segment. @type {(work: Work, model: Model, scope: string) => Child[]} */
export function lengthFields(work, { lengths, order }, scope) {
  const keyOf = (/** @type {number} */ gap) => `${scope} length ${gap}`;
  let count = lengths.length;
  while (work.drafts.get(keyOf(count))?.text) count += 1;

  const fields = Array.from({ length: count + 1 }, (_nothing, gap) => {
    const key = keyOf(gap);
    const resize = typedAt(work, key, (now) => ({ gap: Math.min(gap, now.lengths.length) }));
    /** @type {typeof resize} */
    const read = async (text, isEarly) => {
      const isNew = gap >= (work.model?.lengths.length ?? 0);
      return isNew && !text.trim() ? undefined : resize(text, isEarly);
    };
    const label = gap < lengths.length ? `${order[gap]}–${order[gap + 1]}` : sentence("Add");
    // Half-typed text in a field further on would take the place of the one before it.
    const isLive = gap <= lengths.length;
    return textField(work, { key, label, value: lengths[gap], read, isLive, onEnter: goToNextField, placeholder: "+" });
  });
  const last = work.tracking()({ kind: "point", point: order.at(-1) });
  const shorten = button(sentence("Remove the last"), () => tap(work, () => remove(work, last)), { class: "quiet" });
  return [make("div", { class: "lengths" }, ...fields, order.length > 2 && shorten)];
}

/** What can be put at a point, or on a segment. @type {(work: Work, item: Item, find: Find) => Child} */
export function toolsFor(work, item, find) {
  const isPoint = item.kind === "point";
  const fitting = work.choices.tools.filter((tool) => (isPoint ? !isStretch(tool) : tool.kind === "load"));
  const shown = fitting.filter(
    (tool) => tool.isUsual || work.screen.showsAllTools || (!isPoint && tool.id === "linear"),
  );
  const buttons = shown.map((tool) => {
    const label = sentence("Add here: {thing}", { thing: tool.label });
    const add = () => tap(work, () => addTo(work, find, tool));
    return button(label, add, { class: "tool", key: `add ${tool.id}` }, ...toolContent(tool));
  });
  return make("div", { class: "tools whole-row" }, ...buttons, moreTools(work));
}
