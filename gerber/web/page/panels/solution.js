// The whole worked solution, and its files.

/** @import {View} from "../types.js" */
/** @import {Work} from "../work.js" */
import { fromBase64 } from "../address.js";
import { button, choice, download, fill, make, tick, withMarkup } from "../dom.js";
import { field } from "../fields.js";
import { sentence } from "../words.js";
import { asking, trouble } from "./asking.js";

const FORMATS = { html: "HTML", pdf: "PDF", md: "Markdown", csv: "CSV", json: "JSON" };

/**
 * @param {Work} work
 * @returns {View}
 */
export function solutionPanel(work) {
  const [options, files, said, solution] = [
    make("div", { class: "fields" }),
    make("div", { class: "order" }),
    make("div"),
    make("div"),
  ];
  const ask = asking(work, "solution", (reply) =>
    reply.fault ? fill(solution, trouble(reply.fault)) : withMarkup(solution, reply.html),
  );

  /** @param {string} format */
  async function save(format) {
    const reply = await work.engine.ask("download", { ...work.request, format });
    fill(said, reply.fault && trouble(reply.fault));
    if (!reply.fault) download(reply.name, fromBase64(reply.content));
  }
  const buttons = Object.entries(FORMATS).map(([format, name]) => button(name, () => save(format)));
  fill(files, make("span", { class: "quiet" }, sentence("Download")), ...buttons);

  function refresh() {
    const { settings, choices } = work;
    const usual = { "": sentence("As the course has it") };
    fill(
      options,
      choice(sentence("Method"), { ...usual, ...choices.methods }, settings.method ?? "", (method) =>
        work.setSettings({ method }),
      ),
      choice(sentence("Statics"), { ...usual, ...choices.statics }, settings.statics ?? "", (statics) =>
        work.setSettings({ statics }),
      ),
      tick(sentence("Deflections"), Boolean(settings.deflections), (isOn) =>
        work.setSettings({ deflections: isOn ? "yes" : "" }),
      ),
      field(sentence("One displacement, such as w@C"), settings.displacement, "displacement", (displacement) =>
        work.setSettings({ displacement: displacement.trim() }),
      ),
      Boolean(settings.displacement) &&
        choice(sentence("Worked by"), choices.displacementMethods, settings.by ?? "", (by) => work.setSettings({ by })),
      tick(sentence("Step by step"), Boolean(settings.reveal), (isOn) =>
        work.setSettings({ reveal: isOn ? "yes" : "" }),
      ),
    );
    return ask();
  }
  return { element: make("div", {}, options, files, said, solution), refresh };
}
