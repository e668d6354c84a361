// Python lives in this worker, so that the page stays responsive and Stop can end it.
import { downloadAll, downloadNow, readKept } from "./fetching.js";

const FIRST = ["wasm", "library", "glue", "loader", "lock", "book", "sympy", "flint"];
const LATER = ["more-library", "more-sympy"];
const megabytes = (bytes) => (bytes / 1e6).toFixed(1);

let lastStatus = "";
function status(text, fraction) {
  if (text !== lastStatus) postMessage({ status: text, fraction });
  lastStatus = text;
}

function progress(received, total) {
  if (received >= total) return status("Starting Python…");
  const whole = Math.floor(received / 1e6);
  status(`Downloading Python: ${whole} of ${Math.round(total / 1e6)} MB…`, received / total);
}

// Returns the address of a file's unpacked bytes, which have this type whatever the host said.
async function unpacked(download, type) {
  const stream = (await download).stream().pipeThrough(new DecompressionStream("gzip"));
  const headers = { "Content-Type": type };
  const blob = await new Response(stream, { headers }).blob().catch(() => {
    throw new Error("one of its files arrived damaged");
  });
  return URL.createObjectURL(blob);
}

async function startPyodide(files) {
  const script = async (name) => import(await unpacked(files[name], "text/javascript"));
  const [{ loadPyodide }, glue, wasm, stdLibURL, lock] = await Promise.all([
    script("loader"),
    script("glue"),
    unpacked(files.wasm, "application/wasm"),
    unpacked(files.library, "application/zip"),
    unpacked(files.lock, "application/json"),
  ]);
  // Pyodide adds the wasm's own file name to indexURL. After a #, that changes nothing.
  const indexURL = `${wasm}#`;
  const lockFileContents = await (await fetch(lock)).text();
  return loadPyodide({ indexURL, stdLibURL, lockFileContents, createPyodideModule: glue.default });
}

async function start({ fresh, maxTouchPoints }) {
  // Pyodide tells an iPad from a Mac by this, to avoid a crash there, and a worker lacks it.
  if (!("maxTouchPoints" in navigator)) navigator.maxTouchPoints = maxTouchPoints;
  const files = downloadAll(FIRST, { fresh, progress });
  const [pyodide] = await Promise.all([
    startPyodide(files),
    readKept(LATER),
    ...Object.values(files),
  ]);
  for (const name of ["book", "sympy", "flint"])
    pyodide.FS.writeFile(
      `/lib/${name}.zip`,
      new Uint8Array(await (await files[name]).arrayBuffer()),
    );
  pyodide.runPython("import sys; sys.path.append('/lib/book.zip')");
  pyodide.pyimport("runner.modules").install((name) => {
    status(`Downloading more of Python: ${megabytes(FILES[name].size)} MB…`);
    try {
      pyodide.FS.writeFile(`/lib/${name}.zip`, downloadNow(name), { canOwn: true });
      return "";
    } catch (error) {
      return error.message;
    } finally {
      status("Running…");
    }
  });
  const kernel = pyodide.pyimport("runner.kernel").Kernel();
  const send = (...output) => postMessage({ output });
  actions.run = ({ cells, place }) => kernel.run(JSON.stringify(cells), place, send);
}

const actions = { start };

self.onmessage = async ({ data: { action, ...details } }) => {
  try {
    await actions[action](details);
    postMessage({ done: true });
  } catch (error) {
    postMessage({
      failure: String(error.message ?? error)
        .trim()
        .split("\n")
        .at(-1),
    });
  }
};
