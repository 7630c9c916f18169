// The service worker of the first release, whose caches students still have.

const scope = /** @type {any} */ (self);

/** @param {string} version */
function keepOffline(version) {
  const prefix = `gerber ${scope.registration.scope} `;

  async function fetchSite() {
    const site = await (await fetch("site.json", { cache: "no-cache" })).json();
    const later = site.onDemand.map((/** @type {string} */ name) => `python/${name}.zip`);
    const names = [...new Set(["site.json", ...Object.keys(site.files)])].filter((name) => !later.includes(name));
    await (await caches.open(prefix + version)).addAll(names.map((name) => new Request(name, { cache: "no-cache" })));
    await scope.skipWaiting();
  }

  async function dropOlder() {
    const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + version);
    await Promise.all(older.map((name) => caches.delete(name)));
    await scope.clients.claim();
  }

  /** @param {Request} request */
  async function answer(request) {
    const cache = await caches.open(prefix + version);
    const address = request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
    const kept = await cache.match(address);
    if (kept) return kept.redirected ? new Response(kept.body, kept) : kept; // some hosts redirect index.html
    const response = await fetch(request);
    if (response.ok && address.endsWith(".zip")) await cache.put(address, response.clone());
    return response;
  }

  scope.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(fetchSite()));
  scope.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(dropOlder()));
  scope.addEventListener("fetch", (/** @type {any} */ event) => event.respondWith(answer(event.request)));
}

keepOffline("0123456789abcdef");
