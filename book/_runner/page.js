// Runs the cells of a page and reports on them. Loaded by the first click on the run bar.
import { Cell, markAsKept } from "./cell.js";
import { Python, Stopped } from "./python.js";

const status = document.querySelector(".run-bar [role=status]");
const button = (action) => document.querySelector(`.run-bar [data-action=${action}]`);

let python = new Python(); // started first, so that it boots while the editors are made
let executed = new Set(); // the cells that this Python has run
let job = null;

const figures = document.querySelectorAll("div.cell.tag_figure");
figures.forEach(markAsKept);
const cells = [...document.querySelectorAll("div.cell:not(.tag_figure)")].map(
  (node, index) => new Cell(node, index + 1, runWithEarlierCells),
);

function summary() {
  const matches = cells.filter((cell) => cell.state === "match").length;
  const kept = figures.length
    ? `${figures.length === 1 ? "The figure is" : "Figures are"} kept as printed. `
    : "";
  return `${kept}${matches} of ${cells.length} results match`;
}

function endPython() {
  python?.stop();
  python = null;
  executed = new Set();
}

async function execute(queue) {
  python ??= new Python();
  const session = python;
  if (!executed.size) status.textContent = "Starting Python…";
  for (const cell of queue) {
    if (executed.size) status.textContent = `Running cell ${cell.number} of ${cells.length}…`;
    cell.clear("Running…");
    try {
      const outputs = await session.run(cell.source, cell.number);
      executed.add(cell);
      await cell.show(outputs);
    } catch (error) {
      const stopped = error instanceof Stopped;
      cell.clear(stopped ? "Stopped" : "Not run");
      endPython();
      const cause = stopped ? "Stopped." : `Python failed: ${error.message.slice(0, 200)}.`;
      status.textContent = `${cause} Your edits are kept; the next run starts Python afresh.`;
      return;
    }
  }
  status.textContent = summary();
}

function start(queue) {
  button("stop").hidden = button("reset").hidden = false;
  job = execute(queue).finally(() => {
    job = null;
    if (document.activeElement === button("stop")) button("run").focus();
    button("stop").hidden = true;
  });
}

function runWithEarlierCells(cell) {
  if (job) cell.verdict.textContent = "Python is busy. Wait, or press Stop.";
  else
    start([...cells.slice(0, cell.number - 1).filter((earlier) => !executed.has(earlier)), cell]);
}

export function runPage() {
  if (job) return;
  if (executed.size) endPython(); // variables left by an earlier run could hide an error
  for (const cell of cells) cell.clear();
  start(cells);
}

button("stop").addEventListener("click", endPython);
button("reset").addEventListener("click", async () => {
  endPython();
  await job;
  for (const cell of cells) cell.restore();
  status.textContent = "The cells are as printed again.";
});
