// The moves of an exercise. One is stored only when the engine has judged it, and it names its question.

/** @import {Work} from "./work.js" */
import { sentence } from "../words.js";
import { areEqual } from "./shelf.js";

/** @param {Work} work */
export function practiceRequest({ entry, room }) {
  const { course, combination, method } = entry.settings;
  return { beam: entry.beam, settings: { course, combination, method }, moves: entry.moves, room };
}

/** The same exercise may be worked in another tab. @param {Work} work */
export function catchUp(work) {
  const stored = work.shelf.get(work.entry.id);
  if (work.isExercise && stored?.moves) work.entry = { ...work.entry, moves: stored.moves, progress: stored.progress };
}

/**
 * @param {Work} work
 * @param {{question: string, answer?: string, ask?: string}} [move]
 * @returns {Promise<void>}
 */
export async function play(work, move) {
  catchUp(work);
  const request = practiceRequest(work);
  if (!request.moves) return;
  const reply = await work.engine.ask("practise", { ...request, move });
  if (reply.fault) return work.tell(reply.fault.message);
  catchUp(work);
  if (!areEqual(work.entry.moves, request.moves)) return play(work, move);
  work.store({ moves: reply.moves, progress: { position: reply.position, count: reply.count } });
  work.replies.put("practise", practiceRequest(work), reply);
}

/** Moves in the first format name no question. They get their names before a setting can change. @param {Work} work */
export async function nameOldMoves(work) {
  if (work.model && work.entry.moves?.length && !work.entry.progress) await play(work);
}

/** @param {Work} work */
export function startAgain(work) {
  catchUp(work);
  const before = work.entry;
  if (!before.moves?.length) return;
  work.store({ moves: [], progress: undefined, answer: undefined });
  const action = () => {
    work.shelf.put({ ...(work.shelf.get(before.id) ?? before), moves: before.moves, progress: before.progress });
    catchUp(work);
  };
  work.tell(sentence("Your answers are cleared."), { offer: { label: sentence("Bring them back"), action } });
}
