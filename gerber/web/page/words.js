// The page's own sentences, and its numbers.

/** @type {Record<string, string>} */
let catalogue = {};
let spoken = "en";

/** The language that the page speaks. */
export const language = () => spoken;

/**
 * @param {string} code
 * @param {Record<string, string>} words
 */
export function speak(code, words) {
  spoken = code;
  catalogue = words;
}

/**
 * One whole sentence, with its slots filled.
 * @param {string} template
 * @param {Record<string, string | number>} [slots]
 */
export function sentence(template, slots = {}) {
  const translation = catalogue[template] ?? template;
  // As in Python, a doubled brace stands for a plain one.
  return translation.replace(/\{\{|\}\}|\{(\w+)\}/g, (found, name) => (name ? String(slots[name]) : found[0]));
}

/**
 * To four digits.
 * @param {number} value
 * @param {string} decimal  The decimal mark.
 */
export function numeral(value, decimal) {
  const rounded = Math.abs(value) < 1e-9 ? 0 : Number(value.toPrecision(4));
  return String(rounded).replace(".", decimal).replace("-", "−");
}

/** The engine's messages may start small and end with no full stop. @param {string} message */
export function asSentence(message) {
  const closed = /[.?!…:]$|\n/.test(message) ? message : `${message}.`;
  return capitalised(closed);
}

/** A symbol at the start keeps its case. @param {string} words */
export function capitalised(words) {
  return /^(\p{Ll}{2,}[ ,]|[aoeвсук] \p{L}{2})/u.test(words) ? words[0].toUpperCase() + words.slice(1) : words;
}
