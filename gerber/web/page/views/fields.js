// The fields of each thing on a beam, for the inspector and the tables.

/** @import {Child} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Beam, Find, Item, Model, Path} from "../types.js" */
import { alter, changeSupport, moveTyped, namePoint, remove, tap, typedAt } from "../state/editing.js";
import { pointsOf, tableOf } from "../state/edits.js";
import { isOnARelease, needsASide } from "../state/outline.js";
import { sentence } from "../words.js";
import { button, choice, textField, tick } from "./controls.js";
import { lengthFields } from "./lengths.js";
import { letterFields, stiffnessFields, stretchStiffnessField, unitsFields } from "./strip.js";
import { unitAt } from "./units.js";

/**
 * @typedef {object} Subject  The thing whose fields are made.
 * @property {Work} work
 * @property {Model} model
 * @property {Item} item
 * @property {Find} find
 * @property {string} scope  The start of each field's key.
 */

/** @returns {Record<string, string>} */
function keyWords() {
  return {
    down: sentence("down"),
    up: sentence("up"),
    right: sentence("to the right"),
    left: sentence("to the left"),
    ccw: sentence("counter-clockwise"),
    cw: sentence("clockwise"),
    force: sentence("Size"),
    angle: sentence("Angle from +x, in degrees"),
    dT: sentence("Warmer below by"),
    alpha: sentence("Expansion per degree"),
    depth: sentence("Depth"),
    settlement: sentence("Settlement"),
    rotation: sentence("Rotation"),
    k: sentence("Stiffness k"),
    k_rot: sentence("Rotational stiffness"),
  };
}

const DIRECTIONS = [
  ["down", "up", "right", "left"],
  ["ccw", "cw"],
];
const NOT_SIZES = ["at", "from", "to", "side", "case", "total"];
const WORDS = ["title", "case"];

/** @type {(beam: Beam, path: Path) => any} */
function valueAt(beam, path) {
  return path.reduce((/** @type {any} */ table, key) => (typeof table === "object" ? table?.[key] : undefined), beam);
}

/**
 * @param {Work} work
 * @param {Model} model
 * @param {{key: string, label: string, locate: (model: Model) => Path | undefined}} field
 *   `locate` is asked again when the text is read, and gives nothing if the value's owner is gone by then.
 */
export function valueField(work, model, { key, label, locate }) {
  const path = locate(model) ?? [];
  const read = typedAt(work, key, (now) => {
    const found = locate(now);
    return found && { path: found };
  });
  const isWords = WORDS.includes(String(path.at(-1)));
  // Half the name of a load case would take the case out of its combinations.
  const isLive = path.at(-1) !== "case";
  return textField(work, {
    key,
    label,
    value: valueAt(model.beam, path),
    unit: unitAt(model, path),
    read,
    isLive,
    isWords,
  });
}

/** @type {(subject: Subject, isInATable: boolean) => Child[]} */
function placeFields({ work, model, item, find, scope }, isInATable) {
  const points = pointsOf(model.beam, item);
  const labels = points.length > 1 ? [sentence("from x"), sentence("to x")] : [sentence("at x")];
  return points.map((point, end) =>
    textField(work, {
      key: `${scope} x${end}`,
      label: labels[end],
      value: model.beam.points[point],
      unit: unitAt(model, ["points"]),
      read: moveTyped(work, isInATable ? "" : `${scope} x${end}`, find, end),
      isLive: !isInATable, // there the rows would change places under the caret
    }),
  );
}

/** @param {Subject} subject */
function supportFields({ work, model, item, find, scope }) {
  const { type } = tableOf(model.beam.supports[item.point ?? ""]);
  const tools = Object.fromEntries(
    work.choices.tools.filter(({ kind }) => kind === "support").map((own) => [own.id, own]),
  );
  const types = Object.fromEntries(Object.values(tools).map(({ id, label }) => [id, label]));
  const options = work.choices.supportOptions[type].map((option) => {
    const locate = () => {
      const point = find()?.point;
      return point === undefined ? undefined : ["supports", point, option];
    };
    return valueField(work, model, { key: `${scope} ${option}`, label: keyWords()[option], locate });
  });
  return [
    choice(sentence("Type"), types, type, (id) => tap(work, () => changeSupport(work, find, tools[id]))),
    ...options,
  ];
}

/** @param {Beam} load */
const sizeKeys = (load) => Object.keys(load).filter((key) => !NOT_SIZES.includes(key));

/** @type {(subject: Subject, change: (load: Beam) => Beam) => void} */
function alterLoad({ work, find }, change) {
  tap(work, () =>
    alter(work, ({ loads }) => {
      const index = find()?.index;
      if (index !== undefined) loads[index] = change(loads[index]);
    }),
  );
}

/** A size keeps its field when its direction, and so its key, changes. @type {(subject: Subject, position: number) => Child[]} */
function sizeFields(subject, position) {
  const { work, model, item, find, scope } = subject;
  const load = model.beam.loads[item.index ?? 0];
  const [key, words] = [sizeKeys(load)[position], keyWords()];
  const field = (/** @type {string} */ label, /** @type {number[]} */ ...end) => {
    const locate = (/** @type {Model} */ { beam }) => {
      const index = find()?.index;
      return index === undefined ? undefined : ["loads", index, sizeKeys(beam.loads[index])[position], ...end];
    };
    return valueField(work, model, { key: `${scope} size ${position} ${end}`, label, locate });
  };
  const directions = DIRECTIONS.find((group) => group.includes(key));
  if (!directions) return [field(words[key])];

  const turn = (/** @type {string} */ other) =>
    alterLoad(subject, (now) => {
      const turned = sizeKeys(now)[position];
      return Object.fromEntries(Object.entries(now).map(([own, value]) => [own === turned ? other : own, value]));
    });
  const free = directions.filter((own) => own === key || !(own in load)).map((own) => [own, words[own]]);
  const sizes = Array.isArray(load[key])
    ? [field(sentence("Size at the start"), 0), field(sentence("Size at the end"), 1)]
    : [field(sentence("Size"))];
  return [...sizes, choice(sentence("Direction"), Object.fromEntries(free), key, turn)];
}

/** A book's load often runs over several segments. @type {(subject: Subject, load: Beam) => Child} */
function extendButton({ work, model, find }, load) {
  const end = model.points[load.to] > model.points[load.from] ? 1 : 0;
  const next = model.order[model.order.indexOf(end ? load.to : load.from) + 1];
  const extend = () => tap(work, () => moveTyped(work, "", find, end)(next, false));
  return next !== undefined && button(sentence("Extend to {point}", { point: next }), extend, { key: "extend" });
}

/** @param {Subject} subject */
function loadFields(subject) {
  const { beam } = subject.model;
  const load = beam.loads[subject.item.index ?? 0];
  const fields = sizeKeys(load).flatMap((_key, position) => sizeFields(subject, position));
  if ("from" in load) fields.push(extendButton(subject, load));
  if ("from" in load && !("dT" in load)) {
    const change = (/** @type {boolean} */ isTotal) =>
      alterLoad(subject, (now) => ({ ...now, total: isTotal || undefined }));
    fields.push(tick(sentence("Given as a total"), Boolean(load.total), change));
  }
  if (isOnARelease(beam, load)) {
    const parts = { left: sentence("the left part"), right: sentence("the right part") };
    const sides = needsASide(beam, load) ? parts : { "": sentence("either part"), ...parts };
    const change = (/** @type {string} */ side) => alterLoad(subject, (now) => ({ ...now, side: side || undefined }));
    fields.push(choice(sentence("Acts on"), sides, load.side ?? "", change));
  }
  return fields;
}

/** @param {Subject} subject */
function caseField({ work, model, find, scope }) {
  const locate = () => {
    const index = find()?.index;
    return index === undefined ? undefined : ["loads", index, "case"];
  };
  return valueField(work, model, { key: `${scope} case`, label: sentence("Load case"), locate });
}

/** @param {Subject} subject */
function pointFields({ work, item, find, scope }) {
  const read = (/** @type {string} */ name) => namePoint(work, find, name.trim());
  return [textField(work, { key: `${scope} name`, label: sentence("Name"), value: item.point, read, isWords: true })];
}

/** @param {Subject} subject */
function segmentFields({ work, model, item, find, scope }) {
  const [gap, key] = [item.index ?? 0, `${scope} length`];
  if (gap >= model.lengths.length) return [];
  const read = typedAt(work, key, ({ lengths }) => (find() && gap < lengths.length ? { gap } : null));
  const unit = unitAt(model, ["points"]);
  return [
    textField(work, { key, label: sentence("Length"), value: model.lengths[gap], unit, read, isLive: true }),
    stretchStiffnessField(work, model, `${scope} EI`, model.order[gap], model.order[gap + 1]),
  ];
}

/** @type {(model: Model, item: Item) => boolean} */
function isThere({ beam, order }, { kind, point = "", index = 0 }) {
  if (kind === "load") return Boolean(beam.loads?.[index]);
  if (kind === "support") return Object.hasOwn(beam.supports, point);
  return (kind === "point" ? order : (beam[`${kind}s`] ?? [])).includes(point);
}

/**
 * Its own values first, then its place, and the button that takes it away. None, if it is no longer there.
 * @param {Work} work
 * @param {Model} model
 * @param {Item} item
 * @param {string} scope
 * @param {{isInATable?: boolean}} [more]
 * @returns {Child[]}
 */
export function fieldsOf(work, model, item, scope, { isInATable = false } = {}) {
  const subject = { work, model, item, find: work.tracking()(item), scope };
  if (item.kind === "lengths") return lengthFields(work, model, scope);
  if (item.kind === "units") return unitsFields(work, model);
  if (item.kind === "stiffness") return stiffnessFields(work, model, scope);
  if (item.kind === "letters") return letterFields(work, model, scope);
  if (item.kind === "gap") return segmentFields(subject);
  if (!isThere(model, item)) return [];

  const ownFields = { support: supportFields, load: loadFields, point: pointFields }[item.kind];
  const canGo = item.kind !== "point" || model.order.length > 2;
  return [
    ...(ownFields?.(subject) ?? []),
    ...placeFields(subject, isInATable),
    isInATable && item.kind === "load" && caseField(subject),
    canGo &&
      button(sentence("Remove"), () => tap(work, () => remove(work, subject.find)), { class: "quiet", key: "remove" }),
  ];
}
