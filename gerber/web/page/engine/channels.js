// The two places where Python may run: behind the local server, or in a worker.

/** @import {Site} from "../types.js" */
/** @import {Channel, Engine} from "./engine.js" */
import { sentence } from "../words.js";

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
    else if (data.fetching) engine.report(sentence("Fetching {package}…", { package: data.fetching }));
    else if (data.share < 1) engine.report(sentence("Fetching the engine…"), data.share);
    else engine.report(sentence("Starting the engine…"));
  }

  /** @type {Channel["send"]} */
  function send(id, request) {
    running = id;
    worker ??= new Worker("worker.js", { type: "module" });
    worker.onerror = () => fail("worker.js");
    worker.onmessage = hear;
    worker.postMessage({ site, request, id });
  }
  return { send, stop };
}
