// A service worker, which keeps the static site for use offline. The export adds the call that starts it.
// Each file is kept under its name and its hash. So two versions share what did not change, and an update that fails
// leaves the old version as it was.

/** @typedef {{name: string, hash: string, keptWith: string}} SiteFile */

const scope = /** @type {any} */ (self);
const ROOT = new URL(".", location.href).href;
// worker.js stores in this cache too, with the same keys and hashes.
const CACHE = `gerber ${ROOT}`;

/** @param {SiteFile} file */
function addressOf(file) {
  return new URL(file.name, ROOT).href;
}

/** @param {SiteFile} file */
function keyOf(file) {
  return `${addressOf(file)}?${file.hash}`;
}

/**
 * @param {SiteFile} file
 * @param {ArrayBuffer} content
 */
async function isWhole(file, content) {
  // Many hosts add lines to HTML, so the export writes its hash into it.
  if (file.name.endsWith(".html")) return new TextDecoder().decode(content).includes(file.hash);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0"))
    .join("")
    .startsWith(file.hash);
}

/**
 * Stores the response if it is that file, and says whether it was.
 * @param {SiteFile} file
 * @param {Response | undefined} response
 */
async function store(file, response) {
  if (!response?.ok) return false;
  const content = await response.arrayBuffer();
  if (!(await isWhole(file, content))) return false;
  const copy = new Response(content, { headers: response.headers }); // a page cannot open from a redirected response
  copy.headers.delete("Vary");
  const cache = await caches.open(CACHE);
  await cache.put(keyOf(file), copy);
  return true;
}

/** @param {SiteFile} file */
function stored(file) {
  return caches.match(keyOf(file), { cacheName: CACHE });
}

/** Earlier releases had a cache for each version, with files under their plain addresses. */
async function earlierCaches() {
  const names = await caches.keys();
  return names.filter((name) => name.startsWith(`${CACHE} `));
}

/**
 * Stores the file from the nearest place that has it.
 * @param {SiteFile} file
 */
async function obtain(file) {
  const address = addressOf(file);
  for (const cacheName of await earlierCaches()) {
    if (await store(file, await caches.match(address, { cacheName, ignoreVary: true }))) return;
  }
  // The hash tells whether the browser's own copy is current, so the host need not be asked.
  if (await store(file, await fetch(address, { cache: "force-cache" }))) return;
  if (await store(file, await fetch(address, { cache: "reload" }))) return;
  throw new Error(`${file.name} is missing on the host, or is not the file that was exported`);
}

/**
 * Whether the student has this file, in any version.
 * @param {string} name
 */
async function wasUsed(name) {
  return Boolean(await caches.match(new URL(name, ROOT), { ignoreSearch: true, ignoreVary: true }));
}

/** @param {SiteFile[]} files */
async function install(files) {
  const cache = await caches.open(CACHE);
  const added = [];
  try {
    for (const file of files) {
      if (await stored(file)) continue;
      if (file.keptWith && !(await wasUsed(file.keptWith))) continue;
      await obtain(file);
      added.push(keyOf(file));
    }
  } catch (error) {
    // After any other failure, the next try goes on from here.
    const isFull = /** @type {Error} */ (error).name === "QuotaExceededError";
    if (isFull) await Promise.all(added.map((key) => cache.delete(key)));
    throw error;
  }
  await scope.skipWaiting();
}

/** @param {SiteFile[]} files */
async function dropAllBut(files) {
  const current = new Set(files.map(keyOf));
  const cache = await caches.open(CACHE);
  for (const request of await cache.keys()) {
    if (!current.has(request.url)) await cache.delete(request);
  }
  for (const name of await earlierCaches()) await caches.delete(name);
}

/**
 * When storage fails, the host still answers.
 * @param {SiteFile} file
 * @param {any} event
 */
async function answer(file, event) {
  try {
    const kept = await stored(file);
    if (kept) return kept;
  } catch (error) {
    console.warn(error);
  }
  const response = await fetch(event.request, { cache: "no-cache" });
  event.waitUntil(store(file, response.clone()).catch(console.warn));
  return response;
}

/** @param {SiteFile[]} files  Those on demand come last, since the student may use one during an update. */
// biome-ignore lint/correctness/noUnusedVariables: the export calls it
function keepOffline(files) {
  const byAddress = new Map(files.map((file) => [addressOf(file), file]));

  scope.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(install(files)));
  scope.addEventListener("activate", (/** @type {any} */ event) => {
    event.waitUntil(dropAllBut(files).finally(() => scope.clients.claim()));
  });
  scope.addEventListener("fetch", (/** @type {any} */ event) => {
    const file = byAddress.get(event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html"));
    if (file && event.request.method === "GET") event.respondWith(answer(file, event));
  });
}
