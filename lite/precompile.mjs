// Usage: node precompile.mjs RUNTIME STDLIB PACKAGES. Only Pyodide can write its own bytecode.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [runtime, stdlib, packages] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(`${runtime}/pyodide.mjs`));
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/stdlib", stdlib);
pyodide.mountNodeFS(pyodide.runPython("import site; site.getsitepackages()[0]"), packages);
try {
  pyodide.runPython(readFileSync(new URL("precompile.py", import.meta.url), "utf8"));
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
