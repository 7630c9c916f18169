// The drawing as the editor: place things on the beam, drag them, and tap them to type.

/** @import {Child} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Find, Handle, Item} from "../types.js" */
/** @import {Drawing} from "./drawing.js" */
import { make } from "../screen/nodes.js";
import { nudge, remove, select, tap } from "../state/editing.js";
import { keyOf } from "../state/edits.js";
import { figureView, handleButtons, marker } from "./figure.js";
import { gestures } from "./gestures.js";
import { closeInspector, inspectorView } from "./inspector.js";
import { paletteView } from "./palette.js";
import { stripView } from "./strip.js";

/** @type {(work: Work, drawing: Drawing) => Child} */
export function editorView(work, drawing) {
  const isEditable = Boolean(work.model) && !work.isExercise;
  const keydown = (/** @type {KeyboardEvent} */ event) =>
    event.key === "Escape" && work.act(() => closeInspector(work));
  return make(
    "div",
    { class: "editor", keydown },
    beamView(work, drawing, isEditable),
    // They wait for the picture, which would push them down.
    isEditable && drawing.reply && paletteView(work),
    (drawing.reply || drawing.fault) && stripView(work),
    isEditable && inspectorView(work, drawing),
  );
}

/** @type {(work: Work, drawing: Drawing, isEditable: boolean) => Child} */
function beamView(work, { drawn, reply, isCurrent }, isEditable) {
  if (!drawn) return null;
  const { figure } = drawn.reply;
  const { tool, start, pointed } = work.screen;
  const isOfThisBeam = isCurrent && reply === drawn.reply;
  const classes = `${tool ? "placing" : ""} ${isOfThisBeam || work.screen.dragged ? "" : "outdated"}`;
  if (!isEditable) return figureView(figure, { class: classes });

  const selected = work.screen.selected?.();
  const handles = handleButtons(figure, (handle, index) => {
    const find = drawn.track(handle.item);
    const isExtra = Boolean(handle.isValue) && handle.item.kind === "load"; // the load itself opens the same fields
    return {
      key: isExtra ? `value ${index}` : keyOf(handle.item),
      class: `handle ${handle.isValue ? "value" : "thing"}`,
      "data-index": index,
      "aria-pressed": String(!isExtra && Boolean(selected) && keyOf(selected) === keyOf(handle.item)),
      tabindex: isExtra ? -1 : undefined,
      click: (event) => event.detail || work.act(() => select(work, find(), "fields")),
      keydown: (event) => onKey(work, event, handle, find),
    };
  });
  const marked = tool ? [start, pointed] : placesOf(work, selected);
  const listeners = gestures(work, figure, drawn.track);
  return figureView(figure, { class: classes, ...listeners }, marker(figure.axis, ...marked), handles);
}

/** Of a point or a segment, which have no sign of their own to light up. @type {(work: Work, item?: Item) => (number | undefined)[]} */
function placesOf({ model }, item) {
  if (item?.kind === "point") return [model?.points[item.point ?? ""]];
  if (item?.kind !== "gap") return [];
  return [0, 1].map((end) => model?.points[model.order[(item.index ?? 0) + end]]);
}

/** @type {(work: Work, event: KeyboardEvent, handle: Handle, find: Find) => void} */
function onKey(work, event, handle, find) {
  const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const removes = event.key === "Delete" || event.key === "Backspace";
  if (handle.isValue || !(way || removes)) return;
  event.preventDefault();
  tap(work, async () => {
    if (!way) return remove(work, find);
    const fault = await nudge(work, find, way);
    const item = find();
    work.screen.focusWhenDrawn = item && keyOf(item); // it may have another name by now
    return fault;
  });
}
