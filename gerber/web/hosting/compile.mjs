// Runs compiling.py in Pyodide under Node, since only the site's own Python can make its bytecode.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { argv } from "node:process";
import { pathToFileURL } from "node:url";

const [scratch, script] = argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(scratch, "pyodide", "pyodide.mjs")).href);
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/scratch", scratch);
pyodide.runPython(`${readFileSync(script, "utf8")}\ncompile_site(Path("/scratch"))`);
