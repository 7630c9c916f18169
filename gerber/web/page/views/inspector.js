// The fields of the thing that was tapped.

/** @import {Child} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Find, Handle, Item, Model} from "../types.js" */
/** @import {Drawing} from "./drawing.js" */
import { make } from "../screen/nodes.js";
import { select } from "../state/editing.js";
import { keyOf } from "../state/edits.js";
import { sentence } from "../words.js";
import { button } from "./controls.js";
import { fieldsOf } from "./fields.js";
import { toolsFor } from "./lengths.js";

/** The focus goes back to the thing on the beam, or to the picked tool. @param {Work} work */
export function closeInspector(work) {
  const item = work.screen.selected?.();
  select(work, null, item ? keyOf(item) : work.screen.tool?.id);
}

/** @param {Model} [model] */
function lengthsHeading(model) {
  const words = sentence("Lengths, from left to right");
  return model && !model.inLetters ? `${words} [${model.units.length}]` : words;
}

/** @type {(work: Work, item: Item, drawing: Drawing) => string} */
function headingOf({ model }, item, { drawn }) {
  const { index = 0 } = item;
  if (item.kind === "gap")
    return sentence("Segment {name}", { name: model?.order.slice(index, index + 2).join("") ?? "" });
  /** @type {Record<string, string>} */
  const ofTheBeam = {
    units: sentence("Units"),
    stiffness: sentence("Stiffness EI"),
    letters: sentence("Letters"),
    lengths: lengthsHeading(model),
  };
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
  const heading = headingOf(work, item, drawing);
  return make(
    "div",
    { class: "inspector", role: "group", "aria-label": heading },
    make("div", { class: "heading" }, make("h3", {}, heading), done),
    ["point", "gap"].includes(item.kind) && toolsFor(work, item, selected),
    make("div", { class: "fields" }, ...fields),
    downloadWarning(work),
    neighbours(work, drawing, item, near),
  );
}

/** It is said while a letter is being typed, before the download starts. @param {Work} work */
function downloadWarning({ engine, drafts, model }) {
  const size = Math.ceil(engine.downloadFor("sympy"));
  const hasALetter = drafts.all().some(({ text }) => /\p{L}/u.test(text) && !model?.order.includes(text.trim()));
  const words = sentence("A beam in letters, such as P or L, needs a download of {size} MB.", { size });
  return size > 0 && hasALetter && make("p", { class: "whole-row quiet" }, words);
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
    const thing = headingOf(work, other, drawing);
    return [button(sentence("Also here: {thing}", { thing }), open, {}, thing)];
  });
  return (
    buttons.length > 0 &&
    make("div", { class: "near" }, make("span", { class: "quiet" }, sentence("Nearby")), ...buttons)
  );
}
