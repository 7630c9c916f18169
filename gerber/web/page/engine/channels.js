// The two places where Python may run: behind the local server, or in a worker.

/** @import {Site} from "../types.js" */
/** @import {Channel, Engine} from "./engine.js" */
import { language, sentence } from "../words.js";
import { megabytes } from "./engine.js";
import { takeWorker } from "./launch.js";

/**
 * The server ends the work of a request that is dropped.
 * @param {Engine} engine
 * @returns {Channel}
 */
export function serverChannel(engine) {
  let running = new AbortController();

  /** @type {Channel["send"]} */
  async function send(id, body) {
    running = new AbortController();
    try {
      const response = await fetch("engine", { method: "POST", body, signal: running.signal });
      engine.receive(id, await response.json());
    } catch {
      engine.fail(id, sentence("The engine does not answer. Is gerber web still running?"));
    }
  }
  return { send, stop: () => running.abort() };
}

/** @type {(archive: string, bytes: number) => string} */
function wordsFor(archive, bytes) {
  const size = megabytes(bytes).toLocaleString(language().replace("_", "-"));
  if (archive === "engine") return sentence("Fetching the engine, {size} MB…", { size });
  if (archive.startsWith("sympy")) return sentence("Fetching what letters need, {size} MB…", { size });
  if (archive === "pint") return sentence("Fetching what rare units need, {size} MB…", { size });
  if (archive === "typst") return sentence("Fetching what a PDF needs, {size} MB…", { size });
  return sentence("Fetching more of the engine, {size} MB…", { size });
}

/**
 * @param {Engine} engine
 * @param {Site} site
 * @returns {Channel}
 */
export function workerChannel(engine, site) {
  /** @type {Worker | null} */
  let worker = null;
  let running = 0;

  function stop() {
    if (worker) worker.onmessage = null; // a message may be on its way
    worker?.terminate();
    worker = null;
  }

  /** @param {string} cause */
  function fail(cause) {
    stop();
    engine.fail(running, sentence("The engine could not start: {cause}", { cause }));
  }

  /** @param {MessageEvent} event */
  function hear({ data }) {
    if (data.reply) engine.receive(data.id, JSON.parse(data.reply));
    else if (data.failure) fail(data.failure);
    else if (data.fetching) engine.reportFetching(wordsFor(data.fetching, data.bytes), data.share);
    else if (data.isStarting) engine.reportFetching(sentence("Starting the engine…"));
    else if (data.isWorking) engine.resume();
    else if (data.toFetch) engine.toFetch = data.toFetch;
  }

  /** @type {Channel["send"]} */
  function send(id, request) {
    running = id;
    if (!worker) {
      worker = takeWorker();
      worker.onerror = () => fail("worker.js");
      worker.onmessage = hear;
      engine.reportFetching(sentence("Starting the engine…"));
    }
    worker.postMessage({ site, request, id });
  }
  return { send, stop };
}
