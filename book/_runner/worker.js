// Python lives in this worker, so that the page stays responsive and Stop can end it.
import { loadPyodide } from "./pyodide/pyodide.mjs";

async function download(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${name}: HTTP ${response.status}`);
  return response;
}

const bytes = async (name) => new Uint8Array(await (await download(name)).arrayBuffer());

async function boot() {
  const { wheels } = await (await download("manifest.json")).json();
  const [pyodide, kernel, compiled, ...archives] = await Promise.all([
    loadPyodide(),
    download("kernel.py").then((response) => response.text()),
    ...["packages.zip", ...wheels].map(bytes),
  ]);
  for (const archive of archives) {
    pyodide.unpackArchive(archive, "zip", {
      extractDir: pyodide.runPython("import site; site.getsitepackages()[0]"),
    });
  }
  // SymPy is imported straight from its archive: unpacking it would take longer.
  pyodide.FS.writeFile("/lib/packages.zip", compiled, { canOwn: true });
  pyodide.runPython("import sys; sys.path.append('/lib/packages.zip')");
  return pyodide.runPython(`${kernel}\nKernel()`);
}

const ready = boot();
ready.catch(() => {}); // reported with the first cell

self.onmessage = async ({ data: { source, number } }) => {
  try {
    self.postMessage({ outputs: JSON.parse((await ready).run(source, number)) });
  } catch (error) {
    self.postMessage({ failure: String(error.message ?? error) });
  }
};
