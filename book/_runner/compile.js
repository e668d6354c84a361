// Usage: node compile.js SOURCE_FOLDER OUTPUT_FOLDER
// Bytecode belongs to one Python version, so Pyodide itself must do the compiling.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide();
pyodide.mountNodeFS("/source", process.argv[2]);
pyodide.mountNodeFS("/output", process.argv[3]);
pyodide.runPython(readFileSync(new URL("precompile.py", import.meta.url), "utf8"));
