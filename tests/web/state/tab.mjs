// A tab with no browser: the page's own state and views, the real engine, and replies that come when a test says so.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { Engine } from "../../../gerber/web/page/engine/engine.js";
import { openLink } from "../../../gerber/web/page/state/opening.js";
import { Shelf } from "../../../gerber/web/page/state/shelf.js";
import { adoptSingleBeam } from "../../../gerber/web/page/state/single_beam.js";
import { Work } from "../../../gerber/web/page/state/work.js";
import { pageView } from "../../../gerber/web/page/views/page.js";

const python = spawn(process.env.PYTHON, ["-m", "gerber.web.hosting.runner"], { stdio: ["pipe", "pipe", "inherit"] });
const lines = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
const known = new Map();
after(() => python.stdin.end());

export async function answerTo(request) {
  if (!known.has(request)) {
    python.stdin.write(`${request}\n`);
    known.set(request, (await lines.next()).value);
  }
  return JSON.parse(known.get(request));
}

export const asked = (action, fields) => answerTo(JSON.stringify({ action, language: "en", ...fields }));
const breathe = () => new Promise(setImmediate);

/** As localStorage, with room for so many characters. */
export class Store {
  constructor(items = {}, room = Number.POSITIVE_INFINITY) {
    this.items = new Map(Object.entries(items));
    this.room = room;
  }
  get length() {
    return this.items.size;
  }
  key = (index) => [...this.items.keys()][index] ?? null;
  getItem = (key) => this.items.get(key) ?? null;
  removeItem = (key) => this.items.delete(key);
  setItem(key, value) {
    const others = [...this.items].filter(([own]) => own !== key).flat();
    if (others.join("").length + key.length + value.length > this.room) throw new Error("QuotaExceededError");
    this.items.set(key, value);
  }
}

export function* nodesIn(children, isDisabled = false) {
  for (const node of children.filter((child) => child && typeof child !== "string")) {
    if (!isDisabled) yield node;
    yield* nodesIn(node.children, isDisabled || Boolean(node.attributes.disabled));
  }
}

export function textOf(node) {
  if (!node || typeof node === "string") return node ?? "";
  return (node.attributes.markup ?? "").replace(/<[^>]*>/g, "") + node.children.map(textOf).join(" ");
}

export const labelOf = (node) => node.attributes["aria-label"] ?? (textOf(node).trim() || node.attributes.id || "");
let clock = 0;
let moments = 0;
// My beams are listed by their time, so no two may have the same. All fall in one minute, which the list shows.
Date.now = () => {
  moments += 1;
  return moments / 1000;
};

export class Tab {
  static async open(store, fragment = "", id = undefined) {
    const tab = new Tab(store, await asked("start"));
    tab.work.act(() => openLink(tab.work, fragment, id));
    await tab.settle();
    return tab;
  }

  constructor(store, choices) {
    Object.assign(this, { store, pending: [], delivered: [], files: [], copied: [], faults: [], tree: [] });
    const host = {
      site: { engine: "server", languages: { en: "English" }, courses: {} },
      languages: ["en"],
      address: "https://example.test/",
      showAddress: (fragment, id) => Object.assign(this, { fragment, id }),
      download: (name, content) => this.files.push({ name, content }),
      copy: async (text) => this.copied.push(text),
      log: (error) => this.faults.push(error),
    };
    const send = (id, request) => {
      clearTimeout(this.engine.timer); // the test says when work has taken long
      this.pending.push({ id, request });
    };
    this.engine = new Engine(() => ({ send, stop: () => {} }));
    const shelf = new Shelf(store, "/");
    adoptSingleBeam(shelf, "/");
    this.work = new Work(host, this.engine, shelf, choices);
  }

  reload() {
    return Tab.open(this.store, this.fragment, this.id);
  }

  async render() {
    await breathe();
    this.tree = pageView(this.work);
    assert.deepEqual(this.faults, []);
  }

  /** The oldest reply that has not come yet. */
  async deliver() {
    const job = this.pending.shift();
    if (!job) return;
    const reply = await answerTo(job.request);
    assert.notEqual(reply.fault?.kind, "ours", job.request);
    this.delivered.push({ ...job, reply });
    this.engine.receive(job.id, structuredClone(reply));
    await this.render();
  }

  async fail() {
    const job = this.pending.shift();
    if (job) this.engine.fail(job.id, "The engine does not answer.");
    await this.render();
  }

  async settle(step = () => this.deliver()) {
    await this.render();
    for (let count = 0; this.pending.length; count += 1) {
      assert.ok(count < 200, "the page asks without end");
      await step();
    }
    assert.equal(this.work.isBusy, false);
  }

  /** What can be reached. An open list covers the rest. */
  nodes() {
    const dialog = this.tree.find((node) => node?.tag === "dialog");
    return [...nodesIn(dialog ? [dialog] : this.tree)];
  }

  text() {
    return this.tree.map(textOf).join(" ");
  }

  all(label, ...tags) {
    return this.nodes().filter((node) => tags.includes(node.tag) && labelOf(node) === label);
  }

  find(label, ...tags) {
    const [node] = this.all(label, ...tags);
    assert.ok(node, `no ${tags} "${label}" in: ${this.text().slice(0, 1500)}`);
    return node;
  }

  /** None of these waits, and none presses Enter. */
  tap(label) {
    press(typeof label === "string" ? this.find(label, "button") : label);
    return this;
  }

  type(label, value) {
    this.find(label, "input", "textarea").attributes.input({ target: { value } });
    return this;
  }

  choose(label, value) {
    this.find(label, "select").attributes.change({ target: { value } });
    return this;
  }

  value(label) {
    return this.find(label, "input", "textarea", "select").attributes.value;
  }

  /** Each in turn, with all replies between them. */
  async taps(...labels) {
    for (const label of labels) await this.tap(label).settle();
  }

  get beam() {
    return this.work.entry.beam;
  }

  get list() {
    return this.work.shelf.list();
  }
}

export function press(node) {
  clock += 1000;
  node.attributes.click({ detail: 0, timeStamp: clock, clientX: 0, clientY: 0, preventDefault() {} });
}

export function link(beam, settings = "") {
  return `#beam=${Buffer.from(JSON.stringify(beam)).toString("base64url")}${settings}`;
}
