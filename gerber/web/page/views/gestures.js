// What a pointer does on the beam: it places the picked thing, drags one that is there, or opens its fields.

/** @import {Attribute} from "../screen/nodes.js" */
/** @import {Work} from "../state/work.js" */
/** @import {Figure, Find, Handle, Item} from "../types.js" */
import { draggedTo, drop, placePicked, select, tap } from "../state/editing.js";
import { isStretch, keyOf, pointsOf } from "../state/edits.js";
import { snapped } from "../state/grid.js";
import { DOUBLE_TAP } from "./controls.js";
import { capture, ruler, within } from "./figure.js";

const LEAST_DRAG = 5; // pixels; less is a tap
const FINGER = 22; // pixels around its middle
const TYPED_AT_ONCE = ["load", "stiffness"]; // for the others a keyboard would only be in the way

/**
 * @typedef {object} Press
 * @property {PointerEvent} down
 * @property {(pointer: {clientX: number}) => number} xOf
 * @property {{handle: Handle, find: Find}[]} near  What a tap may mean, the likeliest first.
 * @property {{handle: Handle, find: Find}[]} covered  What a drag may take.
 */

/**
 * @param {Work} work
 * @param {Figure} figure
 * @param {(item: Item) => Find} track
 * @returns {Record<string, Attribute>}
 */
export function gestures(work, figure, track) {
  const { screen } = work;
  return {
    pointerdown(/** @type {PointerEvent} */ down) {
      if (down.button || !down.isPrimary || !work.model) return;
      capture(down);
      const [under, close] = [handleUnder(down, figure), handlesNear(down, figure)];
      const tracked = (/** @type {Handle} */ handle) => ({ handle, find: track(handle.item) });
      const places = placesNear(work, down, figure);
      const meant = under.filter((handle) => !meansTheBeam(work, down, figure, handle, places[0].item));
      const near = withoutTwins([...meant, ...places, ...under, ...close]).map(tracked);
      screen.press = { down, xOf: ruler(down, figure.axis), near, covered: [...under, ...close].map(tracked) };
    },
    pointermove(/** @type {PointerEvent} */ event) {
      if (screen.tool) work.show({ pointed: pointedAt(work, ruler(event, figure.axis), event) });
      else if (screen.press && event.isPrimary) follow(work, screen.press, event);
    },
    pointerup: (/** @type {PointerEvent} */ event) =>
      screen.press && event.isPrimary && lift(work, screen.press, event),
    pointercancel: () => work.show({ press: undefined, dragged: undefined }),
    // The click that follows a finger would land on whatever the tap has opened.
    touchend: (/** @type {TouchEvent} */ event) => event.cancelable && event.preventDefault(),
  };
}

/** Those that a finger covers, the nearest first. @type {(down: PointerEvent, figure: Figure) => Handle[]} */
function handlesNear(down, { handles }) {
  const frame = /** @type {Element} */ (down.currentTarget).getBoundingClientRect();
  const [x, y] = [(down.clientX - frame.left) / frame.width, (down.clientY - frame.top) / frame.height];
  const distance = (/** @type {Handle} */ { box: [left, top, right, bottom] }) =>
    Math.hypot(Math.max(left - x, 0, x - right) * frame.width, Math.max(top - y, 0, y - bottom) * frame.height);
  const reach = down.pointerType === "touch" ? FINGER : LEAST_DRAG;
  const near = handles.filter((handle) => distance(handle) <= reach);
  near.sort((first, second) => distance(first) - distance(second));
  return near;
}

/** @type {(down: PointerEvent, figure: Figure) => Handle[]} */
function handleUnder({ target }, { handles }) {
  const hit = handles[Number(/** @type {HTMLElement} */ (target).dataset.index)];
  return hit ? [hit] : [];
}

/** The point and the segment under the pointer, at any height, so that no tap needs exact aim. @type {(work: Work, down: PointerEvent, figure: Figure) => Handle[]} */
function placesNear({ model }, down, figure) {
  if (!model) return [];
  const xOf = ruler(down, figure.axis);
  const [x, places] = [xOf(down), model.order.map((point) => model.points[point])];
  const gap = within(
    places.findLastIndex((place) => place <= x),
    0,
    places.length - 2,
  );
  const [fromLeft, fromRight] = [x - places[gap], places[gap + 1] - x];
  const reach = Math.min(xOf({ clientX: down.clientX + FINGER }) - x, (places[gap + 1] - places[gap]) / 3);
  const point = { kind: "point", point: model.order[fromLeft < fromRight ? gap : gap + 1] };
  const segment = { kind: "gap", index: gap };
  const items = Math.min(fromLeft, fromRight) < reach ? [point, segment] : [segment, point];
  return items.map((item) => ({ item, label: "", box: [], isValue: true }));
}

/**
 * Whether the tap is for the beam itself, though it fell on something else: on the foot of a distributed load, or on a
 * neighbour's sign or number that reaches over a point.
 * @type {(work: Work, down: PointerEvent, figure: Figure, under: Handle, place: Item) => boolean}
 */
function meansTheBeam({ model }, down, { axis }, under, place) {
  const { top, height } = /** @type {Element} */ (down.currentTarget).getBoundingClientRect();
  const fromTheBeam = Math.abs(down.clientY - top - axis.level * height);
  const points = model ? pointsOf(model.beam, under.item) : [];
  if (points.length === 2) return !under.isValue && fromTheBeam < LEAST_DRAG;
  const isANeighbour = points.length === 1 && place.point !== undefined && place.point !== points[0];
  return isANeighbour && fromTheBeam < FINGER / 2;
}

/** @param {Handle[]} all */
function withoutTwins(all) {
  return all.filter((handle, position) => all.findIndex((own) => keyOf(own.item) === keyOf(handle.item)) === position);
}

/** A finger is less exact than a mouse. @type {(work: Work, xOf: Press["xOf"], event: PointerEvent) => number} */
function pointedAt(work, xOf, event) {
  const pixels = event.pointerType === "touch" ? FINGER * 0.75 : LEAST_DRAG;
  return snapped(xOf(event), work.model?.points ?? {}, xOf({ clientX: event.clientX + pixels }) - xOf(event));
}

/** A stretch that is taken near one end moves only that end. @type {(work: Work, press: Press, event: PointerEvent) => void} */
function follow(work, { down, xOf, covered }, event) {
  const taken = covered.find(({ handle }) => !handle.isValue);
  const item = taken?.find();
  const [across, along] = [Math.abs(event.clientY - down.clientY), Math.abs(event.clientX - down.clientX)];
  const isDrag = work.screen.dragged || along >= Math.max(LEAST_DRAG, across);
  if (!(taken && item && work.model && isDrag)) return;

  const { beam, points } = work.model;
  const ends = pointsOf(beam, item).map((point) => points[point]);
  const reach = Math.abs(ends[ends.length - 1] - ends[0]) / 4;
  const takenEnd = ends.findIndex((end) => Math.abs(end - xOf(down)) < reach);
  const grip = ends[Math.max(takenEnd, 0)];
  const target = snapped(grip + xOf(event) - xOf(down), points);
  const shifted = (/** @type {number} */ end) =>
    end === grip ? target : Number((end - grip + target).toPrecision(12));
  const x = ends.map((end, which) => (takenEnd < 0 || which === takenEnd ? shifted(end) : end));
  const staysPut = String(x) === String(work.screen.dragged?.x ?? ends);
  if (!staysPut && draggedTo(work, taken.find, x)) work.show({ dragged: { find: taken.find, x } });
}

/** @type {(work: Work, press: Press, event: PointerEvent) => void} */
function lift(work, { down, xOf, near }, event) {
  const { screen } = work;
  const { dragged } = screen;
  screen.press = undefined;
  if (dragged) {
    tap(work, async () => {
      const fault = await drop(work, dragged.find, dragged.x);
      if (screen.dragged === dragged) screen.dragged = undefined;
      return fault;
    });
    return;
  }
  const focusFor = (/** @type {string} */ kind) =>
    event.pointerType !== "touch" || TYPED_AT_ONCE.includes(kind) ? "fields" : "";
  const stroke = [pointedAt(work, xOf, down), pointedAt(work, xOf, event)];
  const isSecondTap =
    event.timeStamp - screen.placedBy?.timeStamp < DOUBLE_TAP &&
    Math.abs(event.clientX - screen.placedBy.clientX) < FINGER;
  tap(work, () => {
    if (screen.tool) {
      if (!isStretch(screen.tool) || screen.start !== undefined) screen.placedBy = event;
      return placePicked(work, stroke, focusFor(screen.tool.kind));
    }
    if (isSecondTap) return;
    const item = near[0]?.find() ?? null;
    const isOnANumber = near[0]?.handle.isValue && near[0].handle.label;
    select(work, item, isOnANumber ? "fields" : focusFor(item?.kind ?? ""));
    screen.near = near;
  });
}
