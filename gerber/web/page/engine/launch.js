// It imports nothing, so that the engine's download begins while the page's other modules are still on their way.

/** @import {Site} from "../types.js" */

/** @type {Worker | null} */
let launched = null;

async function launch() {
  /** @type {Site} */
  const site = await (await fetch("site.json")).json();
  if (site.engine === "browser") {
    launched = newWorker();
    launched.onerror = () => {
      launched = null; // the next one fails where that is heard
    };
    launched.postMessage({ site });
  }
  return site;
}

function newWorker() {
  return new Worker("worker.js", { type: "module" });
}

/** The one that was launched, and after that a new one each time. */
export function takeWorker() {
  const worker = launched ?? newWorker();
  launched = null;
  return worker;
}

export const siteFetched = launch();
