// What is being typed. It is a draft in its field until the engine has read it, and wrong text stays one.

/** @import {Fault} from "../types.js" */
import { mayPass } from "../engine/engine.js";

/**
 * @typedef {object} Field
 * @property {string} key
 * @property {(text: string, isEarly: boolean) => Promise<Fault | undefined>} read  Uses the text, or says why not.
 * @property {boolean} [isLive]  It is tried early, at each pause in the typing.
 * @property {boolean} [isLong]  Its fault is shown at once, and a tap elsewhere does not throw the text away.
 */

/** @typedef {{field: Field, text: string, isUsed?: boolean, fault?: Fault}} Draft */

export class Drafts {
  constructor() {
    /** @type {Map<string, Draft>} */
    this.byKey = new Map();
  }

  /** @type {(field: Field, text: string) => void} */
  type(field, text) {
    this.byKey.delete(field.key); // so that they stand in the order of typing
    this.byKey.set(field.key, { field, text });
  }

  /** @param {string} key */
  get(key) {
    return this.byKey.get(key);
  }

  all() {
    return [...this.byKey.values()];
  }

  /** One that has been typed over since is left alone. @param {Draft} draft */
  drop(draft) {
    if (this.get(draft.field.key) === draft) this.byKey.delete(draft.field.key);
  }

  /**
   * @param {Draft} draft
   * @param {boolean} isEarly  The student may still be typing, so the text stays in its field as it is.
   */
  async commit(draft, isEarly) {
    const { field, text } = draft;
    if (isEarly && !(field.isLive && text.trim())) return;
    const isKnown = draft.isUsed || (draft.fault && !mayPass(draft.fault));
    if (!isKnown) {
      const fault = await field.read(text, isEarly);
      draft.isUsed = !fault;
      if (!isEarly || field.isLong) draft.fault = fault;
    }
    if (draft.isUsed && !isEarly) this.drop(draft);
  }
}
