// The fields of a moving load.

/** @import {Child} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Model, Path} from "../types.js" */
import { alter, tap } from "../state/editing.js";
import { sentence } from "../words.js";
import { button, choice } from "./controls.js";
import { valueField } from "./fields.js";

/** @type {(work: Work, change: (train: any) => void) => void} */
function alterTrain(work, change) {
  tap(work, () =>
    alter(work, (beam) => {
      const train = { axles: [], spacings: [], ...beam.train };
      change(train);
      const hasALoad = train.axles.length || train.lane || train.patch;
      beam.train = hasALoad ? train : undefined;
    }),
  );
}

/** @type {(work: Work, label: string, change: (train: any) => void) => Child} */
function changing(work, label, change) {
  return button(label, () => alterTrain(work, change), { class: "quiet", key: label });
}

/** @type {(work: Work, model: Model, label: string, ...path: Path) => Child} */
function trainField(work, model, label, ...path) {
  const isThere = (/** @type {any} */ train) => train && (path.length === 1 || train[path[0]]?.[path[1]] !== undefined);
  const locate = (/** @type {Model} */ { beam }) => (isThere(beam.train) ? ["train", ...path] : undefined);
  return valueField(work, model, { key: `train ${path}`, label, locate });
}

/** A spacing that varies has two. @type {(work: Work, model: Model, index: number) => Child[]} */
function spacingFields(work, model, index) {
  const number = index + 1;
  if (!Array.isArray(model.beam.train.spacings[index]))
    return [trainField(work, model, sentence("Spacing {number}", { number }), "spacings", index)];
  return [
    trainField(work, model, sentence("Spacing {number}, least", { number }), "spacings", index, 0),
    trainField(work, model, sentence("Spacing {number}, most", { number }), "spacings", index, 1),
  ];
}

/** @type {(work: Work, model: Model) => Child[]} */
export function trainFields(work, model) {
  const { train } = model.beam;
  const places = Object.values(model.points);
  const usualSpacing = Number(((Math.max(...places) - Math.min(...places)) / 8).toPrecision(1));
  if (!train) {
    const add = (/** @type {any} */ own) => Object.assign(own, { axles: [20, 10], spacings: [usualSpacing] });
    return [changing(work, sentence("Add a moving load"), add)];
  }
  const axles = /** @type {unknown[]} */ (train.axles ?? []).flatMap((_load, index) => [
    ...(index ? spacingFields(work, model, index - 1) : []),
    trainField(work, model, sentence("Axle {number}", { number: index + 1 }), "axles", index),
  ]);
  const ways = { both: sentence("both ways"), forward: sentence("to the right"), backward: sentence("to the left") };
  const turn = (/** @type {string} */ direction) => alterTrain(work, (own) => Object.assign(own, { direction }));
  const hasAFront = train.axles?.length > 1 || (train.axles?.length > 0 && Boolean(train.patch));
  return [
    ...axles,
    train.patch && trainField(work, model, sentence("Patch load"), "patch", "down"),
    train.patch && trainField(work, model, sentence("Length of the patch"), "patch", "length"),
    trainField(work, model, sentence("Lane load"), "lane"),
    hasAFront && choice(sentence("Travels"), ways, train.direction ?? "both", turn, "travels"),
    trainField(work, model, sentence("Load case"), "case"),
    changing(work, sentence("One axle more"), (own) => {
      if (own.axles.length) own.spacings.push(own.spacings.at(-1) ?? usualSpacing);
      own.axles.push(own.axles.at(-1) ?? 10);
    }),
    axles.length > 0 &&
      changing(work, sentence("One axle fewer"), (own) => {
        own.axles.pop();
        own.spacings.pop();
        if (!own.axles.length) delete own.patch?.gap;
      }),
    changing(work, train.patch ? sentence("Remove the patch") : sentence("Add a patch"), (own) => {
      own.patch = train.patch ? undefined : { down: 10, length: 2 * usualSpacing };
    }),
  ];
}
