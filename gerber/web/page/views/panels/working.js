// What the panels share: a reply or its fault, and a long working that is added as it is opened.

/** @import {Child} from "../../screen/nodes.js" */
/** @import {Work} from "../../state/work.js" */
import { make, withMarkup } from "../../screen/nodes.js";
import { trouble } from "../controls.js";

/**
 * A reply to an earlier request stays in its place, faded, until the new one comes.
 * @param {Work} work
 * @param {{reply: any, isCurrent: boolean}} answer
 * @param {(reply: any) => Child[]} show
 */
export function replyView(work, { reply, isCurrent }, show) {
  if (reply?.fault) return make("div", {}, isCurrent && trouble(work, reply.fault));
  return make("div", { class: !isCurrent && "outdated" }, ...(reply ? show(reply) : []));
}

/**
 * @param {Work} work
 * @param {string} key
 * @param {string} title
 * @param {() => Child} content  It is made only while it is open.
 * @param {boolean} [isOpenAtFirst]
 */
export function folded(work, key, title, content, isOpenAtFirst = false) {
  const isOpen = Boolean((work.screen.unfolded?.[key] ?? isOpenAtFirst) || work.screen.isPrinting);
  const click = (/** @type {Event} */ event) => {
    event.preventDefault();
    work.show({ unfolded: { ...work.screen.unfolded, [key]: !isOpen } });
  };
  return make("details", { key, open: isOpen }, make("summary", { click }, title), isOpen && content());
}

/** @type {(work: Work, key: string, reply: {html: string, more?: {title: string, html: string}[]}) => Child} */
export function workingView(work, key, { html, more = [] }) {
  const pieces = more.map((piece, number) =>
    folded(work, `${key} ${number}`, piece.title, () => withMarkup("div", {}, piece.html)),
  );
  return make("div", { class: "gerber" }, withMarkup("div", {}, html), ...pieces);
}
