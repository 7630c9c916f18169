// Starts the engine, and puts the page together.

import { serverChannel, workerChannel } from "./engine/channels.js";
import { Engine } from "./engine/engine.js";
import { siteFetched } from "./engine/launch.js";
import { browserHost, storage } from "./screen/browser.js";
import { Display } from "./screen/display.js";
import { coverUntilDrawn, showFailure, showStart } from "./starting.js";
import { speakFor } from "./state/language.js";
import { readLink } from "./state/links.js";
import { openLink } from "./state/opening.js";
import { catchUp } from "./state/practising.js";
import { Shelf } from "./state/shelf.js";
import { adoptSingleBeam } from "./state/single_beam.js";
import { Work } from "./state/work.js";
import { sentence } from "./words.js";

/** @param {Work} work */
function listen(work) {
  addEventListener("hashchange", ({ newURL }) => {
    const id = history.state?.id;
    work.act(() => openLink(work, new URL(newURL).hash, id));
  });
  addEventListener("storage", () => {
    catchUp(work);
    work.changed();
  });
  addEventListener("error", ({ error }) => error && work.confess(error));
  addEventListener("unhandledrejection", ({ reason }) => work.confess(reason));
}

/** @param {Work} work */
async function keepOffline(work) {
  const words = sentence("This browser could not keep the page for use offline.");
  try {
    const { serviceWorker } = navigator;
    if (!serviceWorker) return; // it needs https
    const offer = { label: sentence("Reload"), action: () => location.reload() };
    const tellOfTheUpdate = () => work.tell(sentence("A new version of the page is ready."), { offer, stays: true });
    if (serviceWorker.controller) serviceWorker.addEventListener("controllerchange", tellOfTheUpdate);
    const registration = await serviceWorker.register("offline.js");
    const { installing } = registration;
    const hasFailed = () => installing?.state === "redundant" && !registration.active;
    installing?.addEventListener("statechange", () => hasFailed() && !work.notice && work.tell(words));
  } catch (error) {
    console.warn(error);
  }
}

async function start() {
  const site = await siteFetched;
  const host = browserHost(site);
  const shelf = new Shelf(storage(), location.pathname.replace(/index\.html$/, ""));
  adoptSingleBeam(shelf, location.pathname);
  const link = readLink(location.hash);
  const last = shelf.last();
  await speakFor(host, { beam: link.beam ?? last?.beam, settings: { ...last?.settings, ...link.settings } });

  const engine = new Engine((own) => (site.engine === "server" ? serverChannel(own) : workerChannel(own, site)));
  engine.onProgress = () => engine.progress && showStart(engine.progress.words, engine.progress.share);
  const choices = await engine.ask("start");
  if (choices.fault) throw new Error(choices.fault.message);

  const work = new Work(host, engine, shelf, choices);
  const [fragment, id] = [location.hash, history.state?.id];
  work.act(() => openLink(work, fragment, id));
  new Display(work);
  listen(work);
  coverUntilDrawn(work, () => site.engine === "browser" && keepOffline(work));
}

start().catch((error) => {
  console.error(error);
  showFailure(error.message);
});
