// What follows every drag: the diagrams with their read-out, the reactions, and what is wrong or doubtful.

/** @import {Child} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Drawing} from "./drawing.js" */
import { make, withMarkup } from "../screen/nodes.js";
import { gridStep, roundedTo } from "../state/grid.js";
import { openView } from "../state/opening.js";
import { numeral, sentence } from "../words.js";
import { button, notes, trouble } from "./controls.js";
import { figureView, marker, readings, readOut, ruler, unseenSlider, within } from "./figure.js";

/** @type {(work: Work, drawing: Drawing) => Child} */
export function faultView(work, { fault, reply, isCurrent }) {
  const isUnreadable = work.reading.fault?.kind === "input" && !work.isExercise;
  const mend = isUnreadable && button(sentence("Mend it in the file"), () => work.act(() => openView(work, "file")));
  const warnings = work.hidesResults
    ? reply?.loadWarnings
    : reply?.warnings?.filter((/** @type {any} */ own) => !own.isOmission);
  return make(
    "div",
    { role: "status" },
    fault && trouble(work, fault, isCurrent, mend),
    ...notes(work, warnings, isCurrent),
  );
}

/** @type {(work: Work, drawing: Drawing) => Child} */
export function resultsView(work, drawing) {
  const { reply, isCurrent, fault } = drawing;
  if (work.hidesResults || fault || !reply?.diagrams) return null;
  const omissions = reply.warnings.filter((/** @type {any} */ warning) => warning.isOmission);
  const isOutdated = !isCurrent && !work.screen.dragged;
  return make(
    "div",
    { class: isOutdated && "outdated" },
    diagramsView(work, reply),
    reactionsView(reply),
    ...notes(work, omissions),
  );
}

/** @type {(work: Work, reply: any) => Child} */
function diagramsView(work, { diagrams, curves, decimal, units, points }) {
  if (!curves.length) return make("div", { class: "diagrams" }, figureView(diagrams, {}));
  const { axis } = diagrams;
  const fine = gridStep(points) / 10;
  const read = (/** @type {number} */ pointed) => {
    const atAPoint = Object.values(points).find((place) => Math.abs(place - pointed) < 2 * fine);
    work.show({ readAt: atAPoint ?? roundedTo(pointed, fine) });
  };
  const point = (/** @type {PointerEvent} */ event) => read(ruler(event, axis)(event));
  const leave = (/** @type {PointerEvent} */ event) =>
    event.pointerType === "mouse" && work.show({ readAt: undefined });

  const x = work.screen.readAt === undefined ? undefined : within(work.screen.readAt, axis.start, axis.end);
  const said = x === undefined ? [] : [`x = ${numeral(x, decimal)} ${units.length}`, ...readings(curves, x, decimal)];
  const range = { min: axis.start, max: axis.end, step: 5 * fine, value: x ?? axis.start };
  return make(
    "div",
    { class: x === undefined ? "diagrams" : "diagrams read" },
    figureView(diagrams, { pointerdown: point, pointermove: point, pointerleave: leave }, marker(axis, x)),
    unseenSlider(sentence("Read the diagrams at x"), range, said, read),
    readOut(said.length ? said : [sentence("Point at a diagram to read it.")]),
  );
}

/** @param {{reactions: {point: string, forces: string[]}[]}} reply */
function reactionsView({ reactions }) {
  const rows = reactions.map(({ point, forces }) => {
    const values = forces.map((force) => withMarkup("span", {}, force));
    return make("tr", {}, make("th", { scope: "row" }, point), make("td", {}, ...values));
  });
  return make("table", { class: "reactions" }, make("caption", {}, sentence("Reactions")), make("tbody", {}, ...rows));
}
