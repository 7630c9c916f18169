// The opening example in index.html, with the progress of the start. It covers the page until that has a drawing.

/** @import {Work} from "./state/work.js" */
import { language, sentence } from "./words.js";

const opening = /** @type {HTMLElement} */ (document.getElementById("opening"));

/** @type {(words: string, share?: number) => void} */
export function showStart(words, share) {
  document.documentElement.lang = language();
  say("#starting-example", sentence("This is an example, shown while the page starts."));
  say("#starting-words", words);
  const bar = opening.querySelector("progress");
  if (share === undefined) bar?.removeAttribute("value");
  else bar?.setAttribute("value", String(share));
}

/**
 * A screen reader would read out the same words each time that they were set.
 * @type {(selector: string, words: string) => void}
 */
function say(selector, words) {
  const line = opening.querySelector(selector);
  if (line && line.textContent !== words) line.textContent = words;
}

/** @param {string} cause */
export function showFailure(cause) {
  showStart(sentence("The page could not start. {cause}", { cause }));
  const again = Object.assign(document.createElement("button"), { textContent: sentence("Try again") });
  again.addEventListener("click", () => location.reload());
  opening.querySelector("progress")?.remove();
  opening.querySelector("#starting-example")?.remove();
  opening.querySelector("#starting-state")?.append(again);
  opening.querySelector("#starting-state")?.setAttribute("role", "alert");
  document.body.append(opening);
}

/**
 * Call it once the page is displayed. Long work ends the wait too, since the page has its Stop.
 * @param {Work} work
 * @param {() => void} onIdle  Called once, when the page has all that it asked for at its start.
 */
export function coverUntilDrawn(work, onIdle) {
  const { engine, changed } = work;
  const { onProgress } = engine;
  let isOver = false;

  function look() {
    if (isOver) return;
    const runsLong = engine.progress && !engine.isFetching;
    if (work.replies.slots.draw?.latest || runsLong || !work.isBusy) opening.remove();
    else if (engine.progress) showStart(engine.progress.words, engine.progress.share);
    else showStart(sentence("Starting the engine…"));
    if (work.isBusy) return;
    isOver = true;
    work.changed = changed;
    engine.onProgress = onProgress;
    onIdle();
  }

  document.body.append(opening);
  work.changed = () => {
    changed();
    queueMicrotask(look); // after the page is rendered, which may ask for more
  };
  engine.onProgress = work.changed;
}
