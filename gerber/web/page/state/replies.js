// What the views show. A view asks for what it needs now, and a reply is kept with the request that it answers.

/** @import {Find, Item} from "../types.js" */
/** @import {Work} from "./work.js" */
import { mayPass, stopped } from "../engine/engine.js";
import { language } from "../words.js";

/**
 * @typedef {object} Answer
 * @property {string} request
 * @property {any} reply
 * @property {(item: Item) => Find} track  For the things in its figure.
 */

/** @typedef {{latest?: Answer, drawn?: Answer, isAsking?: boolean}} Slot */

/** The replies about one of My beams. */
export class Replies {
  /**
   * @param {Work} work
   * @param {string[]} heldBack  The actions that are not asked until the student says so.
   */
  constructor(work, heldBack) {
    this.work = work;
    this.heldBack = heldBack;
    /** @type {Record<string, Slot>} */
    this.slots = {};
  }

  /**
   * The latest reply, which may be to an earlier request. While one is worked on, no other of its action is asked.
   * @param {string} action
   * @param {object} fields
   * @param {boolean} [mayAsk]
   * @returns {{reply: any, isCurrent: boolean, drawn?: Answer}}  `drawn` is the latest that has a figure.
   */
  get(action, fields, mayAsk = true) {
    if (this.heldBack.includes(action)) return { reply: stopped(), isCurrent: true };
    const slot = this.slotOf(action);
    const isCurrent = slot.latest?.request === requestOf(fields);
    // An edit and its Undo lead back to the same request, and its things have their old names again.
    if (isCurrent && slot.latest) slot.latest.track = this.work.tracking();
    if (!isCurrent && !slot.isAsking && mayAsk) this.ask(action, fields);
    return { reply: slot.latest?.reply, isCurrent, drawn: slot.drawn };
  }

  /** @param {string} action */
  slotOf(action) {
    this.slots[action] ??= {};
    return this.slots[action];
  }

  /** @type {(action: string, fields: object) => Promise<void>} */
  async ask(action, fields) {
    const [slot, request, track] = [this.slotOf(action), requestOf(fields), this.work.tracking()];
    slot.isAsking = true;
    const reply = await this.work.askAboutTheBeam(action, fields, true);
    slot.isAsking = false;
    slot.latest = { request, reply, track };
    if (reply.figure) slot.drawn = slot.latest;
    this.work.changed();
  }

  /** For a reply that an action has got already. @type {(action: string, fields: object, reply: any) => void} */
  put(action, fields, reply) {
    this.slotOf(action).latest = { request: requestOf(fields), reply, track: this.work.tracking() };
  }

  /** What failed or was stopped is asked again when it is next shown. @param {string[]} [except] */
  forgetFailures(except = []) {
    this.heldBack = this.heldBack.filter((action) => except.includes(action));
    for (const [action, slot] of Object.entries(this.slots)) {
      if (mayPass(slot.latest?.reply.fault) && !except.includes(action)) slot.latest = undefined;
    }
  }
}

/** @param {object} fields */
function requestOf(fields) {
  return JSON.stringify([language(), fields]);
}
