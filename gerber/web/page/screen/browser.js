// What the state needs of a browser: its address, its storage, its downloads and its clipboard.

/** @import {Host, Site} from "../types.js" */

/**
 * @param {Site} site
 * @returns {Host}
 */
export function browserHost(site) {
  return {
    site,
    languages: navigator.languages,
    address: location.href.split("#")[0],
    isFramed: self !== top,
    fetchWords: async (code) => (await fetch(`words/${code}.json`)).json(),
    showAddress,
    download,
    copy: (text) => navigator.clipboard.writeText(text),
    log: console.error,
  };
}

/** @type {Host["showAddress"]} */
function showAddress(fragment, id) {
  if (fragment === location.hash && id === history.state?.id) return;
  try {
    history.replaceState({ id }, "", fragment);
  } catch (error) {
    console.warn(error); // a browser may refuse many changes in a row
  }
}

/** @type {Host["download"]} */
function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Null where it is switched off. */
export function storage() {
  try {
    localStorage.getItem("");
    return localStorage;
  } catch {
    return null;
  }
}
