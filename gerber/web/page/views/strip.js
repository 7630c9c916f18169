// What belongs to the beam as a whole, beside its drawing: its units, its EI, its letters and its combination.

/** @import {Child} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Model} from "../types.js" */
import { make } from "../screen/nodes.js";
import { alter, changeUnits, select, tap, typedAt } from "../state/editing.js";
import { leaveExercise } from "../state/opening.js";
import { sentence } from "../words.js";
import { button, choice, settingChoice, settingTick, textField, tick } from "./controls.js";
import { unitAt } from "./units.js";

/** @param {Work} work */
export function stripView(work) {
  const { model } = work;
  if (work.isExercise) {
    const name = model?.combinations.find((own) => own === work.settings.combination);
    const named =
      name && make("p", { class: "whole-row" }, sentence("The loads are those of the combination {name}.", { name }));
    const leave = button(sentence("Leave the exercise"), () => work.act(() => leaveExercise(work)), { class: "quiet" });
    return make(
      "div",
      { class: "strip exercise" },
      named,
      settingTick(work, sentence("Show the results"), "results"),
      leave,
    );
  }
  if (!model) return make("div", { class: "strip" });
  const opening = (/** @type {string} */ kind) => () => work.act(() => select(work, { kind }, "fields"));
  const combinations = Object.fromEntries(model.combinations.map((name) => [name, name]));
  return make(
    "div",
    { class: "strip" },
    button(sentence("Lengths"), opening("lengths"), { key: "lengths " }),
    button(sentence("Stiffness EI"), opening("stiffness"), { key: "strip stiffness" }, "EI"),
    make("div", { class: "units" }, unitsChoice(work, model)),
    model.letters.length > 0 && button(sentence("Letters"), opening("letters"), { key: "letters " }),
    model.combinations.length > 0 &&
      settingChoice(work, sentence("Combination"), "combination", { "": sentence("all loads"), ...combinations }),
  );
}

/** It shows the units in force until the question of converting is answered. @type {(work: Work, model: Model) => Child} */
function unitsChoice(work, model) {
  const own = model.unitSystem ? [] : [["", `${model.units.force}, ${model.units.length}`]];
  const options = Object.fromEntries([...own, ...work.choices.unitSystems.map(({ id, label }) => [id, label])]);
  const change = (/** @type {string} */ unitSystem) =>
    work.act(() => {
      select(work, { kind: "units" });
      work.screen.unitSystem = unitSystem;
    });
  return choice(sentence("Units"), options, model.unitSystem, change);
}

/** @type {(work: Work, model: Model) => Child[]} */
export function unitsFields(work, model) {
  const wanted = work.choices.unitSystems.find(({ id }) => id === work.screen.unitSystem && id !== model.unitSystem);
  if (!wanted) return [unitsChoice(work, model)];
  const change = (/** @type {boolean} */ converts) => () => tap(work, () => changeUnits(work, wanted.id, converts));
  const question = sentence(
    "Should the numbers be converted to {units}, so that the beam stays the same? Or were they meant in those units?",
    { units: wanted.label },
  );
  return [
    make("p", { class: "whole-row" }, question),
    button(sentence("Convert them"), change(true)),
    button(sentence("Keep the numbers"), change(false)),
  ];
}

/** The EI of the segment that starts at that point. @type {(model: Model, point: string) => unknown} */
function stiffnessAfter({ beam, points }, point) {
  if (!Array.isArray(beam.EI)) return beam.EI;
  const covers = (/** @type {number[]} */ ends) =>
    Math.min(...ends) <= points[point] && points[point] < Math.max(...ends);
  return beam.EI.find(({ from, to }) => covers([points[from], points[to]]))?.value;
}

/** @type {(work: Work, model: Model, key: string, from: string, to: string) => Child} */
export function stretchStiffnessField(work, model, key, from, to) {
  const ends = [from, to].map((point) => work.tracking()({ kind: "point", point }));
  const locate = () => {
    const stretch = ends.flatMap((find) => find()?.point ?? []);
    return stretch.length === 2 ? { stretch } : null;
  };
  const label = sentence("EI from {start} to {end}", { start: from, end: to });
  const value = stiffnessAfter(model, from);
  return textField(work, { key, label, value, unit: unitAt(model, ["EI"]), read: typedAt(work, key, locate) });
}

/** One for the whole beam, and one for each span. @type {(work: Work, model: Model, scope: string) => Child[]} */
export function stiffnessFields(work, model, scope) {
  const { beam, order } = model;
  const steps = Array.isArray(beam.EI) ? beam.EI : [];
  const supported = Object.keys(beam.supports);
  const joints = new Set([order[0], order.at(-1), ...supported, ...(beam.hinges ?? []), ...(beam.sliders ?? [])]);
  for (const { from, to } of steps) joints.add(from).add(to);
  const ends = order.filter((point) => joints.has(point));
  const spans = ends
    .slice(1)
    .map((to, span) => stretchStiffnessField(work, model, `${scope} EI ${to}`, ends[span], to));

  const key = `${scope} EI`;
  const whole = textField(work, {
    key,
    label: sentence("EI of the whole beam"),
    value: steps.length ? "" : beam.EI,
    unit: unitAt(model, ["EI"]),
    read: typedAt(work, key, () => ({ path: ["EI"] })),
    isLive: !steps.length,
  });
  const advice = sentence("Type a number, a multiple such as 2EI, or “rigid” for a stretch that does not bend.");
  const said = make("p", { class: "whole-row quiet" }, advice);
  if (!steps.length) return [whole, ...(spans.length > 1 ? spans : []), said];
  // One value for the whole beam would take the steps away, so it comes last.
  return [model.stiffnessName && letterField(work, model, `${scope} own`, model.stiffnessName), ...spans, whole, said];
}

/** @type {(work: Work, model: Model, scope: string, name: string) => Child} */
function letterField(work, { beam }, scope, name) {
  const key = `${scope} letter ${name}`;
  const read = typedAt(work, key, () => ({ path: ["given", name] }));
  const label = sentence("Value of {letter}", { letter: name });
  return textField(work, { key, label, value: beam.given?.[name], read, isLive: true });
}

/** @type {(work: Work, model: Model, scope: string) => Child[]} */
export function letterFields(work, model, scope) {
  const { beam, letters } = model;
  return letters.flatMap((name) => {
    const keep = (/** @type {boolean} */ isKept) =>
      tap(work, () =>
        alter(work, (own) => {
          const others = (own.symbols ?? []).filter((/** @type {string} */ symbol) => symbol !== name);
          own.symbols = isKept ? [...others, name] : others;
        }),
      );
    const value = beam.given?.[name];
    const isKept = Boolean(beam.symbols?.includes(name));
    const keeping =
      value !== undefined && tick(sentence("Keep {letter} in the working", { letter: name }), isKept, keep);
    return [letterField(work, model, scope, name), keeping];
  });
}
