// Practice: one answer at a time, beside the free body.

/** @import {Child} from "../../screen/nodes.js" */
/** @import {Work} from "../../state/work.js" */
/** @import {Drawing} from "../drawing.js" */
import { make, withMarkup } from "../../screen/nodes.js";
import { makeUpExercise } from "../../state/opening.js";
import { play, practiceRequest, startAgain } from "../../state/practising.js";
import { sentence } from "../../words.js";
import { button, choice, onEnter, PLAIN_TEXT } from "../controls.js";
import { offeredChoice, offersFor } from "./solution.js";
import { folded, replyView } from "./working.js";

/** @type {(work: Work, drawing: Drawing) => Child} */
export function practicePanel(work, { isReady }) {
  const answer = work.replies.get("practise", practiceRequest(work), isReady);
  const questions = replyView(work, answer, (reply) => [
    make("progress", { "aria-label": sentence("Questions done"), max: reply.count, value: reply.position }),
    reply.prompt && answerForm(work, reply),
    toldView(reply),
    make("div", { role: "status" }, !reply.prompt && make("h3", {}, sentence("You have finished the exercise."))),
    withMarkup("div", { class: "gerber" }, reply.freeBody ?? ""),
    reply.position > 0 && make("p", { class: "quiet" }, reply.summary),
    folded(work, "signs", sentence("Signs"), () => withMarkup("div", { class: "gerber quiet" }, reply.signs)),
  ]);
  return make("div", {}, questions, optionsView(work, isReady));
}

/** @param {any} reply */
function toldView({ verdict, about, told }) {
  const isPast = verdict === "right" || verdict === "step";
  const markup = isPast ? `<p class="quiet">${about}</p>${told}` : told;
  return withMarkup("div", { class: `gerber told ${verdict}`, role: "status" }, markup);
}

/** A move takes its question from the screen at the moment of the tap. @type {(work: Work, reply: any) => Child} */
function answerForm(work, { question, prompt, isANumber }) {
  const { screen } = work;
  const typed = () => (work.entry.answer && work.entry.answer.question === question ? work.entry.answer.text : "");
  const move = (/** @type {object} */ kind) =>
    work.act(() => screen === work.screen && play(work, { question, ...kind }));
  const check = () => typed().trim() && move({ answer: typed() });
  const keepTheKeyboard = (/** @type {Event} */ event) => event.preventDefault();
  const input = make("input", {
    ...PLAIN_TEXT,
    type: "text",
    id: "answer",
    "data-kind": "number",
    inputmode: isANumber ? "decimal" : "text",
    value: typed(),
    input: (event) => screen === work.screen && work.store({ answer: { question, text: event.target.value } }),
    keydown: onEnter(check),
  });
  return make(
    "div",
    { class: "answer" },
    withMarkup("label", { for: "answer", class: "prompt" }, prompt),
    make(
      "div",
      { class: "order" },
      input,
      button(sentence("Check"), check, { class: "main", mousedown: keepTheKeyboard }),
    ),
    make(
      "div",
      { class: "order" },
      button(sentence("Hint"), () => move({ ask: "hint" })),
      button(sentence("Show the step"), () => move({ ask: "step" })),
    ),
  );
}

/** @type {(work: Work, isReady: boolean) => Child} */
function optionsView(work, isReady) {
  const levels = { easy: sentence("Easy"), medium: sentence("Medium"), hard: sentence("Hard") };
  const difficulty = () => work.screen.difficulty ?? "easy";
  const methods = offersFor(work, isReady).practiceMethods;
  const hasBegun = Boolean(work.entry.moves?.length);
  return make(
    "div",
    { class: "fields options" },
    offeredChoice(work, sentence("Method"), "method", work.choices.methods, methods),
    hasBegun && button(sentence("Start again"), () => work.act(() => startAgain(work)), { class: "quiet" }),
    choice(sentence("Difficulty"), levels, difficulty(), (level) => work.show({ difficulty: level })),
    button(sentence("Make up an exercise"), () => work.act(() => makeUpExercise(work, difficulty()))),
  );
}
