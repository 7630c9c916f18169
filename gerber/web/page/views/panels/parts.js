// The load-transfer scheme. Choosing a part in it shows that part's working.

/** @import {Child} from "../../screen/nodes.js" */
/** @import {Work} from "../../state/work.js" */
/** @import {Drawing} from "../drawing.js" */
import { make } from "../../screen/nodes.js";
import { sentence } from "../../words.js";
import { repeatingButton } from "../controls.js";
import { figureView, handleButtons } from "../figure.js";
import { replyView, workingView } from "./working.js";

/** @type {(work: Work, drawing: Drawing) => Child} */
export function partsPanel(work, { isReady }) {
  const { course, combination, method, part } = work.settings;
  const request = { beam: work.entry.beam, settings: { course, combination, method, part }, room: work.room };
  const choose = (/** @type {string} */ name) => work.act(() => work.setSettings({ part: name }));
  const lead = sentence("Each part stands above those it rests on. Choose one to see how it is solved.");

  return replyView(work, work.replies.get("part", request, isReady), (reply) => {
    const handles = handleButtons(reply.scheme, ({ item }) => ({
      class: "handle part",
      tabindex: -1, // the buttons under the scheme do the same
      "aria-pressed": String(item.point === reply.chosen),
      click: () => choose(item.point ?? ""),
    }));
    const parts = reply.order.map((/** @type {string} */ name) =>
      repeatingButton(name, () => choose(name), { "aria-pressed": String(name === reply.chosen) }),
    );
    const order = { class: "order", role: "group", "aria-label": sentence("Order of solving") };
    return [
      make("p", { class: "quiet" }, lead),
      figureView(reply.scheme, { class: "scheme" }, handles),
      make("div", order, make("span", { class: "quiet" }, sentence("Order of solving")), ...parts),
      workingView(work, "part", reply),
    ];
  });
}
