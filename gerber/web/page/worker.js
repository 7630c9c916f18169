// The engine in Pyodide, for the static site.
// The page posts {site, request, id}, and gets {id, reply} or {id, failure}. {share} and {fetching} tell of downloads.

/** @typedef {{files: Record<string, number>, hashes: Record<string, string>, onDemand: string[]}} Site */

const AT_THE_START = ["pyodide.asm.wasm", "python_stdlib.zip", "engine.zip"];
const ROOT = new URL(".", import.meta.url).href;
const PYTHON = `${ROOT}python/`;
// offline.js answers from this cache, with the same keys and hashes. It is not yet in control on a first visit.
const CACHE = `gerber ${ROOT}`;
const PACKAGES = "/packages";
/** @type {Promise<(request: string) => string> | undefined} */
let started;
/** @type {Promise<void>} */
let storing = Promise.resolve();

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
 * @param {Site} site
 * @param {string} name
 * @param {(bytes: number) => void} arrived
 */
async function download(site, name, arrived) {
  const response = (await stored(site, name)) ?? (await fetch(PYTHON + name, { cache: "no-cache" }));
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

/** @param {Site} site */
function downloadAll(site) {
  const total = AT_THE_START.reduce((sum, name) => sum + site.files[`python/${name}`], 0);
  let done = 0;
  return Promise.all(
    AT_THE_START.map((name) =>
      download(site, name, (bytes) => {
        done += bytes;
        postMessage({ share: done / total });
      }),
    ),
  );
}

/**
 * Python waits for an import, so this must wait too.
 * @param {Site} site
 * @param {any} pyodide
 * @param {string} name
 */
function fetchPackage(site, pyodide, name) {
  postMessage({ fetching: name });
  const request = new XMLHttpRequest();
  request.open("GET", `${PYTHON}${name}.zip`, false);
  request.setRequestHeader("Cache-Control", "max-age=0"); // the browser's own copy may be of an older version
  request.responseType = "arraybuffer";
  try {
    request.send();
    if (request.status !== 200) return false;
    pyodide.FS.writeFile(`${PACKAGES}/${name}.zip`, new Uint8Array(request.response));
  } catch {
    return false;
  }
  keep(site, `${name}.zip`, request.response);
  return true;
}

/** @param {Site} site */
async function start(site) {
  const [[wasm, library, engine], { loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    downloadAll(site),
    import(`${PYTHON}pyodide.js`),
    import(`${PYTHON}pyodide.asm.js`),
  ]);
  // Pyodide gets the files that are already here. That also mends a host that gives .wasm the wrong type.
  const fetchFromHost = self.fetch;
  self.fetch = async (address) => {
    if (String(address).endsWith(".wasm"))
      return new Response(wasm, { headers: { "Content-Type": "application/wasm" } });
    return String(address).endsWith("python_stdlib.zip") ? new Response(library) : fetchFromHost(address);
  };
  if (!WebAssembly.validate(wasm)) throw new Error("python/pyodide.asm.wasm"); // Pyodide would wait for ever

  const pyodide = await loadPyodide({ indexURL: PYTHON, packageBaseUrl: PYTHON, createPyodideModule });
  pyodide.FS.mkdir(PACKAGES);
  pyodide.FS.writeFile(`${PACKAGES}/engine.zip`, new Uint8Array(engine));
  pyodide.runPython(`import sys; sys.path.append("${PACKAGES}/engine.zip")`);
  const { ready } = pyodide.pyimport("in_browser");
  return ready(
    site.onDemand.join(" "),
    (/** @type {string} */ name) => fetchPackage(site, pyodide, name),
    console.error,
  );
}

self.onmessage = async ({ data }) => {
  try {
    started ??= start(data.site);
    const answer = await started;
    const reply = answer(data.request);
    await storing; // after a reply, the page may install offline.js or be closed
    postMessage({ id: data.id, reply });
  } catch (error) {
    postMessage({ id: data.id, failure: String(error).slice(-300) });
  }
};
