// Which language the page speaks: the one chosen on it, or else the course's, or else the browser's.

/** @import {Beam, Host, Settings} from "../types.js" */
import { language, speak } from "../words.js";

/**
 * @param {Host} host
 * @param {{beam?: Beam, settings: Settings}} shown
 */
function languageFor({ site, languages }, { beam, settings }) {
  const course = settings.course || beam?.course;
  const ofTheCourse = course?.language ?? site.courses[course?.based_on ?? course];
  const wanted = [settings.language, ofTheCourse, ...languages].map((code) => String(code).toLowerCase());
  const codes = Object.keys(site.languages);
  const serving = (/** @type {string} */ tag) => codes.find((code) => code.toLowerCase().replace("_", "-") === tag);
  return wanted.map((tag) => serving(tag) ?? serving(tag.split("-")[0])).find(Boolean) ?? "en";
}

/**
 * If a language's sentences cannot be fetched, the page goes on in the one that it speaks.
 * @param {Host} host
 * @param {{beam?: Beam, settings: Settings}} shown
 */
export async function speakFor(host, shown) {
  const code = languageFor(host, shown);
  if (code === language()) return;
  const words = code === "en" ? {} : await host.fetchWords(code).catch(() => null);
  if (words) speak(code, words);
}
