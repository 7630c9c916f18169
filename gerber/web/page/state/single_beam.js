// The first format of the storage held one beam, its file's text and one exercise. They move into My beams.

/** @import {Entry} from "../types.js" */
/** @import {Shelf} from "./shelf.js" */
import { isMapping, readLink } from "./links.js";
import { areEqual, parsed } from "./shelf.js";

/**
 * The old keys go only when all is safely stored under the new ones.
 * @param {Shelf} shelf
 * @param {string} path  Of the page's address, which the old keys hold.
 */
export function adoptSingleBeam(shelf, path) {
  const keys = ["work", "file", "practice"].map((name) => `gerber ${path} ${name}`);
  const [work, file, practice] = keys.map((key) => shelf.storage?.getItem(key));
  const { beam, settings, isExercise } = readLink(work ?? "");

  const exercise = exerciseIn(parsed(practice));
  // The old exercise was kept without its title.
  const isOfThisBeam = exercise && beam && areEqual({ ...beam, title: "" }, exercise.beam);
  if (isOfThisBeam) shelf.findOrAdd({ ...exercise, beam, settings: { ...settings, ...exercise.settings } });
  else if (exercise) shelf.findOrAdd(exercise);

  if (beam) {
    const typed = parsed(file);
    const text = typed?.beam === JSON.stringify(beam) ? typed.text : undefined;
    const own = shelf.findOrAdd({ beam, settings: isExercise ? { ...settings, view: "" } : settings, text });
    const shown = isExercise ? shelf.findOrAdd({ beam, settings, moves: [] }) : own;
    shelf.setLast(shown.id);
  }
  if (shelf.trouble) return;
  for (const key of keys) shelf.storage?.removeItem(key);
}

/**
 * @param {any} practice
 * @returns {Omit<Entry, "id"> | undefined}
 */
function exerciseIn(practice) {
  const exercise = parsed(practice?.exercise);
  if (!(Array.isArray(exercise) && Array.isArray(practice.moves) && practice.moves.length)) return undefined;
  const [beam, course, combination, method] = exercise;
  if (!isMapping(beam)) return undefined;
  return { beam, settings: { course, combination, method, view: "practice" }, moves: practice.moves };
}
