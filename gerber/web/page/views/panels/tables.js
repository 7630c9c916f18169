// The beam as tables of fields.

/** @import {Child} from "../../screen/nodes.js" */
/** @import {Work} from "../../state/work.js" */
/** @import {Item, Model} from "../../types.js" */
import { make } from "../../screen/nodes.js";
import { sentence } from "../../words.js";
import { button } from "../controls.js";
import { fieldsOf, valueField } from "../fields.js";
import { letterFields, stiffnessFields } from "../strip.js";

const ROWS_AT_A_TIME = 40;

/** @type {(work: Work, model: Model, title: string, items: Item[]) => Child} */
function table(work, model, title, items) {
  const shown = work.screen.rows ?? ROWS_AT_A_TIME;
  const rows = items.slice(0, shown).map((item, position) => {
    const fields = fieldsOf(work, model, item, `${item.kind} row ${position}`, { isInATable: true });
    const name = make("th", { scope: "row" }, item.point ?? String(position + 1));
    return make("tr", {}, name, make("td", {}, make("div", { class: "fields" }, ...fields)));
  });
  const more = items.length > shown && button(sentence("More"), () => work.show({ rows: shown + ROWS_AT_A_TIME }));
  return (
    rows.length > 0 && make("div", {}, make("table", {}, make("caption", {}, title), make("tbody", {}, ...rows)), more)
  );
}

/** @param {Work} work */
export function tablesPanel(work) {
  const { model } = work;
  if (!model) return null;
  const { beam, order } = model;
  const atPoints = (/** @type {string} */ kind, /** @type {string[]} */ points = []) =>
    order.filter((point) => points.includes(point)).map((point) => ({ kind, point }));
  const loads = [...(beam.loads ?? []).keys()].map((index) => ({ kind: "load", index }));
  const title = valueField(work, model, { key: "title", label: sentence("Title"), locate: () => ["title"] });
  const advice = sentence("A moving load is set under Envelope. Combinations and a course are written in the file.");
  return make(
    "fieldset",
    { class: "tables", disabled: work.isExercise },
    make("div", { class: "fields title" }, title),
    table(work, model, sentence("Points"), atPoints("point", order)),
    table(work, model, sentence("Supports"), atPoints("support", Object.keys(beam.supports))),
    table(work, model, sentence("Hinges"), atPoints("hinge", beam.hinges)),
    table(work, model, sentence("Sliders"), atPoints("slider", beam.sliders)),
    table(work, model, sentence("Loads"), loads),
    make(
      "div",
      { class: "fields" },
      ...stiffnessFields(work, model, "tables").slice(0, work.screen.rows ?? ROWS_AT_A_TIME),
    ),
    make("div", { class: "fields" }, ...letterFields(work, model, "tables")),
    make("p", { class: "quiet" }, advice),
  );
}
