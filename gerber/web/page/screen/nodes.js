// A view describes its elements as plain objects, and so needs no browser. Text is always text.

/** @typedef {string | number | boolean | undefined | ((event: any) => unknown)} Attribute */
/** @typedef {{tag: string, attributes: Record<string, Attribute>, children: (Node | string | null)[]}} Node */
/** @typedef {Node | string | false | null | undefined} Child */

/**
 * An attribute that is a function listens to the event of that name. A `key` says which element is the same as before.
 * @param {string} tag
 * @param {Record<string, Attribute>} [attributes]
 * @param {Child[]} children  One that is absent keeps its place, so that those after it stay the same elements.
 * @returns {Node}
 */
export function make(tag, attributes = {}, ...children) {
  return { tag, attributes, children: children.map((child) => child || null) };
}

/**
 * Only for markup that the engine wrote, which escapes every user's text.
 * @param {string} tag
 * @param {Record<string, Attribute>} attributes
 * @param {string} markup
 */
export function withMarkup(tag, attributes, markup) {
  return make(tag, { ...attributes, markup });
}
