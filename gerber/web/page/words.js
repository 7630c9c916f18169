// The page's own sentences, and its numbers.

/** @type {Record<string, string>} */
let catalogue = {};

/** The language that the page speaks. */
export const language = () => document.documentElement.lang;

/**
 * If its sentences cannot be fetched, they stay as they are.
 * @param {string} code
 */
export async function speak(code) {
  const response = code === "en" ? null : await fetch(`words/${code}.json`).catch(() => null);
  catalogue = response?.ok ? await response.json() : {};
  document.documentElement.lang = code;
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

/** @param {string} message */
export function capitalised(message) {
  return /^\p{Ll}+[ ,]/u.test(message) ? message[0].toUpperCase() + message.slice(1) : message;
}
