// Reads a file that a reader has chosen as a notebook's cells, or says why it cannot.
import { sourceOf } from "./outline.js";

// Windows can save text as UTF-16, and marks it so. The decoder drops any mark.
function decoded(bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2)];
  return new TextDecoder(encoding ?? "utf-8", { fatal: true }).decode(bytes);
}

const isCell = (cell) => [cell?.source].flat().every((part) => typeof part === "string");

export async function readNotebook(file) {
  let notebook;
  try {
    // A glance at its start spares reading a large file that is no notebook.
    const isObject = (await file.slice(0, 100).text()).includes("{");
    notebook = isObject && JSON.parse(decoded(new Uint8Array(await file.arrayBuffer())));
  } catch {
    notebook = null;
  }
  if (!Array.isArray(notebook?.cells) || !notebook.cells.every(isCell))
    throw new Error("This file is not a notebook, or is damaged. Choose a downloaded .ipynb file.");
  const cells = notebook.cells.map((cell) => ({
    isCode: cell.cell_type === "code",
    id: cell.id,
    name: cell.metadata?.name,
    source: sourceOf(cell),
  }));
  return { cells, stamp: notebook.metadata?.powersums };
}
