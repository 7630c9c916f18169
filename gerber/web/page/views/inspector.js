// The fields of the thing that was tapped.

/** @import {Child} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Find, Handle, Item} from "../types.js" */
/** @import {Drawing} from "./drawing.js" */
import { make } from "../screen/nodes.js";
import { select } from "../state/editing.js";
import { keyOf } from "../state/edits.js";
import { sentence } from "../words.js";
import { button } from "./controls.js";
import { fieldsOf } from "./fields.js";

/** The focus goes back to the thing on the beam, or to the picked tool. @param {Work} work */
export function closeInspector(work) {
  const item = work.screen.selected?.();
  select(work, null, item ? keyOf(item) : work.screen.tool?.id);
}

/** @type {(item: Item, drawing: Drawing) => string} */
function headingOf(item, { drawn }) {
  /** @type {Record<string, string>} */
  const ofTheBeam = { units: sentence("Units"), stiffness: sentence("Stiffness EI"), letters: sentence("Letters") };
  /** @type {Handle[]} */
  const handles = drawn?.reply.figure.handles ?? [];
  const same = handles.filter((own) => keyOf(own.item) === keyOf(item));
  return ofTheBeam[item.kind] ?? (same.find((own) => !own.isValue) ?? same[0])?.label ?? sentence("Selected");
}

/** @type {(work: Work, drawing: Drawing) => Child} */
export function inspectorView(work, drawing) {
  const { selected, selections, near = [] } = work.screen;
  const item = selected?.();
  const fields = item && work.model ? fieldsOf(work, work.model, item, `selection ${selections}`) : [];
  if (!fields.length) return null;
  const done = button(sentence("Done"), () => work.actIfAllIsRead(() => closeInspector(work)), { class: "main" });
  const heading = headingOf(item, drawing);
  return make(
    "div",
    { class: "inspector", role: "group", "aria-label": heading },
    make("div", { class: "heading" }, make("h3", {}, heading), done),
    make("div", { class: "fields" }, ...fields),
    neighbours(work, drawing, item, near),
  );
}

/** What else the finger may have meant. @type {(work: Work, drawing: Drawing, item: Item, near: {find: Find}[]) => Child} */
function neighbours(work, drawing, item, near) {
  const buttons = near.flatMap(({ find }) => {
    const other = find();
    if (!other || keyOf(other) === keyOf(item)) return [];
    const open = () =>
      work.act(() => {
        select(work, find());
        work.screen.near = near;
      });
    const label = sentence("Also here: {thing}", { thing: headingOf(other, drawing) });
    return [button(label, open, { class: "quiet" })];
  });
  return buttons.length > 0 && make("div", { class: "near" }, ...buttons);
}
