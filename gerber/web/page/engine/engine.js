// The one way to Python: a request in, a reply out. Requests are answered in turn.

/** @import {Fault} from "../types.js" */
import { language, sentence } from "../words.js";

/**
 * @typedef {object} Channel  It answers by calling the engine's `receive` or `fail`.
 * @property {(id: number, request: string) => void} send
 * @property {() => void} stop
 */

/**
 * @typedef {object} Manner
 * @property {boolean} [isForAView]  Stop drops it too, even while it waits for its turn.
 * @property {() => void} [onSlow]
 */

/** @typedef {Manner & {id: number, request: string, resolve: (reply: any) => void}} Job */

const PATIENCE = 1200; // milliseconds before work is shown, and can be stopped

export class Engine {
  /** @param {(engine: Engine) => Channel} connect */
  constructor(connect) {
    /** The bytes that each large package would still have to fetch. @type {Record<string, number>} */
    this.toFetch = {};
    /** Whether the request waits for a download or for the engine's start, and not for its own work. */
    this.isFetching = false;
    this.channel = connect(this);
    /** The first is being worked on. @type {Job[]} */
    this.jobs = [];
    this.lastId = 0;
    this.timer = 0;
    /** What the student is told of long work. @type {{words: string, share?: number} | null} */
    this.progress = null;
    this.onProgress = () => {};
  }

  /**
   * A reply that is a failure has a `fault`.
   * @param {string} action
   * @param {object} [fields]
   * @param {Manner} [manner]
   * @returns {Promise<any>}
   */
  ask(action, fields = {}, manner = {}) {
    const request = JSON.stringify({ action, language: language(), ...fields });
    return new Promise((resolve) => {
      this.lastId += 1;
      this.jobs.push({ ...manner, id: this.lastId, request, resolve });
      if (this.jobs.length === 1) this.startNext();
    });
  }

  startNext() {
    const [job] = this.jobs;
    if (!job) return;
    this.timer = setTimeout(() => this.runsLong(), PATIENCE);
    this.channel.send(job.id, job.request);
  }

  runsLong() {
    this.jobs[0]?.onSlow?.();
    if (!this.progress) this.report(sentence("Working…"));
  }

  /** @type {(words: string, share?: number) => void} */
  report(words, share) {
    this.progress = { words, share };
    this.onProgress();
  }

  /** This time does not count as long work. @type {(words: string, share?: number) => void} */
  reportFetching(words, share) {
    clearTimeout(this.timer);
    this.isFetching = true;
    this.report(words, share);
  }

  /** The request is worked on again. */
  resume() {
    if (!this.isFetching) return;
    this.isFetching = false;
    this.progress = null;
    this.timer = setTimeout(() => this.runsLong(), PATIENCE);
    this.onProgress();
  }

  /** The megabytes that "typst", "sympy" or "pint" would fetch when it is next used. @param {string} name */
  downloadFor(name) {
    return megabytes(this.toFetch[name] ?? 0);
  }

  /** A reply that comes a second time, or after Stop, belongs to no job. @type {(id: number, reply: any) => void} */
  receive(id, reply) {
    const [job] = this.jobs;
    if (job?.id !== id) return;
    clearTimeout(this.timer);
    this.progress = null;
    this.isFetching = false;
    this.jobs.shift();
    job.resolve(reply);
    this.startNext();
  }

  /** @type {(id: number, message: string) => void} */
  fail(id, message) {
    this.receive(id, { fault: { kind: "unreachable", message } });
  }

  /** It does not wait for the channel, which may never answer. */
  stop() {
    const [running, ...waiting] = this.jobs;
    if (!running) return;
    this.channel.stop();
    this.jobs = [running, ...waiting.filter((job) => !job.isForAView)];
    for (const job of waiting.filter((own) => own.isForAView)) job.resolve(stopped());
    this.receive(running.id, stopped());
  }
}

/** Rounded up to a tenth. @param {number} bytes */
export function megabytes(bytes) {
  return Math.ceil(bytes / 100_000) / 10;
}

/** @returns {{fault: Fault}} */
export function stopped() {
  return { fault: { kind: "stopped", message: sentence("The work was stopped.") } };
}

/** Whether the same request may fare better another time. @param {Fault | undefined} fault */
export function mayPass(fault) {
  return ["stopped", "unreachable", "ours"].includes(fault?.kind ?? "");
}
