// The engine in Pyodide, for the static site.
// The page posts {site, request, id}, and gets {id, reply} or {id, failure}. With no request, the engine only starts.
// Meanwhile {fetching, bytes, share} tells of a download, {isWorking} of its end, and {toFetch} of those still to come.

/** @typedef {{files: Record<string, number>, hashes: Record<string, string>, onDemand: string[]}} Site */

const AT_THE_START = ["wasm", "python_stdlib", "engine"];
const ROOT = new URL(".", import.meta.url).href;
const PYTHON = `${ROOT}python/`;
// offline.js answers from this cache, with the same keys and hashes. It is not yet in control on a first visit.
const CACHE = `gerber ${ROOT}`;
const PACKAGES = "/packages";
/** @type {Promise<{pyodide: any, archives: any}> | undefined} */
let started;
/** @type {Promise<void>} */
let storing = Promise.resolve();
/** @type {Promise<void>} */
let answering = Promise.resolve();
/** An update drops this version's files from the cache, but they can still be read here. @type {Map<string, Response>} */
const held = new Map();
/** Those that are on their way. @type {Map<string, Promise<unknown>>} */
const inTheBackground = new Map();
/** @type {Set<string>} */
const installed = new Set();
/** Whether the page knows what is still to be fetched. */
let hasTold = false;

/**
 * @param {Site} site
 * @param {string} name
 */
function keyOf(site, name) {
  return `${PYTHON}${name}?${site.hashes[`python/${name}`]}`;
}

/**
 * @param {Site} site
 * @param {string} name
 */
async function stored(site, name) {
  try {
    return await caches.match(keyOf(site, name), { cacheName: CACHE });
  } catch {
    return undefined; // there is no storage over http, or in some private windows
  }
}

/**
 * @param {Site} site
 * @param {string} name
 * @param {ArrayBuffer} content
 */
async function store(site, name, content) {
  if (await stored(site, name)) return;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
  const hash = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  if (!hash.startsWith(site.hashes[`python/${name}`])) return;
  const cache = await caches.open(CACHE);
  await cache.put(keyOf(site, name), new Response(content));
}

/**
 * A file that cannot be stored is only fetched again on the next visit.
 * @param {Site} site
 * @param {string} name
 * @param {ArrayBuffer} content
 */
function keep(site, name, content) {
  storing = storing.then(() => store(site, name, content)).catch(console.warn);
}

/**
 * The files of an archive, in their order. With no name, those of all archives.
 * @param {Site} site
 * @param {string} [archive]
 */
function filesOf(site, archive) {
  const paths = Object.keys(site.files).filter((path) => path.startsWith("python/") && path.endsWith(".zip"));
  const names = paths.map((path) => path.replace("python/", ""));
  const own = names.filter((name) => !archive || name.startsWith(`${archive}.`));
  return own.sort((one, other) => one.length - other.length || one.localeCompare(other));
}

/** Of those files that are not stored. @type {(site: Site, names: string[]) => Promise<number>} */
async function bytesToFetch(site, names) {
  let bytes = 0;
  for (const name of names) {
    if (!held.has(name) && !(await stored(site, name))) bytes += site.files[`python/${name}`];
  }
  return bytes;
}

/** @type {(site: Site, name: string, arrived: (bytes: number) => void) => Promise<ArrayBuffer>} */
async function contentOf(site, name, arrived) {
  const kept = (await stored(site, name)) ?? held.get(name);
  held.delete(name);
  if (kept) return kept.arrayBuffer();
  const response = await fetch(PYTHON + name, { cache: "no-cache" });
  if (!response.ok || !response.body) throw new Error(`python/${name}: ${response.status}`);
  const counter = new TransformStream({
    transform(chunk, output) {
      arrived(chunk.length);
      output.enqueue(chunk);
    },
  });
  const content = await new Response(response.body.pipeThrough(counter)).arrayBuffer();
  keep(site, name, content);
  return content;
}

/** The one member of a zip. @type {(name: string, zip: ArrayBuffer) => Promise<Uint8Array<ArrayBuffer>>} */
async function unzipped(name, zip) {
  try {
    const header = new DataView(zip);
    const start = 30 + header.getUint16(26, true) + header.getUint16(28, true);
    const deflated = new Uint8Array(zip, start, header.getUint32(18, true));
    const inflated = new Response(deflated).body?.pipeThrough(new DecompressionStream("deflate-raw"));
    return new Uint8Array(await new Response(inflated).arrayBuffer());
  } catch (error) {
    throw new Error(`python/${name}: ${error}`);
  }
}

/**
 * The content of each file. The page hears of them as one download.
 * @param {Site} site
 * @param {string[]} names
 * @param {string} fetching
 */
async function download(site, names, fetching) {
  const bytes = await bytesToFetch(site, names);
  let [done, told, isOver] = [0, 0, false];
  const arrived = (/** @type {number} */ more) => {
    done += more;
    if (isOver || done - told < bytes / 100) return;
    told = done;
    postMessage({ fetching, bytes, share: Math.min(done / bytes, 1) });
  };
  if (bytes) postMessage({ fetching, bytes, share: 0 });
  try {
    return await Promise.all(names.map(async (name) => unzipped(name, await contentOf(site, name, arrived))));
  } finally {
    isOver = true; // if one fails, the others go on unseen
  }
}

/** @param {Site} site */
async function hold(site) {
  for (const name of filesOf(site)) {
    const isLarge = site.onDemand.some((own) => name.startsWith(own));
    if (isLarge || AT_THE_START.includes(name.replace(".zip", ""))) continue;
    const response = await stored(site, name);
    if (response) held.set(name, response);
  }
}

/** @param {Site} site */
async function start(site) {
  const names = AT_THE_START.map((archive) => `${archive}.zip`);
  const [[wasm, library, engine], { loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    download(site, names, "engine"),
    import(`${PYTHON}pyodide.js`),
    import(`${PYTHON}pyodide.asm.js`),
    hold(site),
  ]);
  postMessage({ isStarting: true });
  // Pyodide gets the files that are already here.
  const fetchFromHost = self.fetch;
  self.fetch = async (address, options) => {
    if (String(address).endsWith(".wasm"))
      return new Response(wasm, { headers: { "Content-Type": "application/wasm" } });
    return String(address).endsWith("python_stdlib.zip") ? new Response(library) : fetchFromHost(address, options);
  };
  if (!WebAssembly.validate(wasm)) throw new Error("python/wasm.zip"); // Pyodide would wait for ever

  const pyodide = await loadPyodide({ indexURL: PYTHON, packageBaseUrl: PYTHON, createPyodideModule });
  self.fetch = fetchFromHost;
  pyodide.FS.mkdir(PACKAGES);
  pyodide.FS.writeFile(`${PACKAGES}/engine.zip`, engine);
  return { pyodide, archives: pyodide.pyimport("in_browser").ready(PACKAGES, console.error) };
}

/**
 * Writes the archive where Python looks for it. If it cannot be had, Python finds that out.
 * @param {Site} site
 * @param {any} FS
 * @param {string} archive
 */
async function provide(site, FS, archive) {
  try {
    const names = filesOf(site, archive);
    if (inTheBackground.has(archive)) {
      postMessage({ fetching: archive, bytes: await bytesToFetch(site, names) });
      await inTheBackground.get(archive);
    }
    const pieces = await download(site, names, archive);
    const file = FS.open(`${PACKAGES}/${archive}.zip`, "w");
    for (const piece of pieces) FS.write(file, piece, 0, piece.length);
    FS.close(file);
    installed.add(archive);
  } catch (error) {
    console.warn(error);
  }
}

/** What a package seldom needs is fetched after its first use, so that all of it works offline. @param {Site} site */
async function keepTheRest(site) {
  for (const archive of site.onDemand) {
    const rest = `${archive}_rest`;
    const names = filesOf(site, rest);
    const canBeKept = await stored(site, `${archive}.zip`);
    if (!installed.has(archive) || !canBeKept || inTheBackground.has(rest)) continue;
    if (!(await bytesToFetch(site, names))) continue;
    const fetched = Promise.allSettled(names.map((name) => contentOf(site, name, () => {})));
    const ended = fetched.then(() => storing).then(() => inTheBackground.delete(rest));
    inTheBackground.set(rest, ended);
  }
}

/** @param {Site} site */
async function tellWhatIsToFetch(site) {
  /** @type {Record<string, number>} */
  const toFetch = {};
  for (const archive of site.onDemand.filter((own) => !installed.has(own))) {
    toFetch[archive] = await bytesToFetch(site, filesOf(site, archive));
  }
  postMessage({ toFetch });
}

/** @param {{site: Site, request: string, id: number}} message */
async function respond({ site, request, id }) {
  started ??= start(site);
  const { pyodide, archives } = await started;
  postMessage({ isWorking: true });
  let reply = archives.answer(request);
  while (reply === undefined) {
    const { wanted } = archives;
    await provide(site, pyodide.FS, wanted);
    archives.install(wanted);
    hasTold = false;
    postMessage({ isWorking: true });
    reply = archives.answer(request);
  }
  await storing; // after a reply, the page may install offline.js or be closed
  if (!hasTold) await Promise.all([tellWhatIsToFetch(site), keepTheRest(site)]);
  hasTold = true;
  postMessage({ id, reply });
}

self.onmessage = ({ data }) => {
  if (data.request === undefined) {
    started ??= start(data.site);
    started.catch(() => {}); // the first request tells of it
    return;
  }
  const fail = (/** @type {unknown} */ error) => postMessage({ id: data.id, failure: String(error).slice(-300) });
  answering = answering.then(() => respond(data)).catch(fail);
};
