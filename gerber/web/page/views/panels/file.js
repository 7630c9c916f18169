// The beam as its file, kept in step with the drawing.

/** @import {Work} from "../../state/work.js" */
import { make } from "../../screen/nodes.js";
import { fileField } from "../../state/editing.js";
import { sentence } from "../../words.js";
import { draftFault, drafting, trouble } from "../controls.js";

/** @param {Work} work */
export function filePanel(work) {
  const { beam, text } = work.entry;
  const written = text === undefined ? work.replies.get("as_text", { beam }) : { reply: { text }, isCurrent: true };
  const isUnreadable = work.reading.fault?.kind === "input" && !work.drafts.get("file");
  const fault =
    written.reply?.fault ?? (isUnreadable && work.replies.get("read", { beam, forFile: true }).reply?.fault);
  const area = make("textarea", {
    rows: 18,
    "aria-label": sentence("The beam file"),
    // Typing in the text of an earlier beam would undo the edit since.
    readonly: work.isExercise || !written.isCurrent || Boolean(written.reply.fault),
    ...drafting(work, fileField(work), written.reply?.text),
  });
  return make("div", {}, area, draftFault(work, "file"), fault && trouble(work, fault));
}
