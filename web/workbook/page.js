// Makes a chapter a workbook. Python and the editor are fetched only when they are wanted.
import { Tally } from "./answers/tally.js";
import { Bar } from "./bar.js";
import { Session } from "./cells/session.js";
import { loadChapter } from "./saving/chapter.js";
import { download } from "./saving/download.js";
import { addToOwnWork, backToOwnWork, openFile } from "./saving/opening.js";
import { Storage } from "./saving/storage.js";
import { Work } from "./saving/work.js";
import { importPart, RUNTIME, SITE } from "./site.js";

const FROM_A_FILE =
  "A browser will not start Python from a file. Run “make serve” in the project folder, " +
  "or “python3 -m http.server --bind 127.0.0.1” in the site’s folder, and open the address it prints.";
const RESET = "Delete your edits, answers and scratch cells in this chapter?";

const node = document.querySelector(".run-bar");
const served = location.protocol !== "file:";
let message = "";
let fraction; // of a download

function update() {
  session.markStale();
  const { cells, boxes } = work;
  bar.update({ cells, boxes, session, message, fraction, storage });
  tally.update();
}

function say(text, done) {
  message = text;
  fraction = done;
  update();
}

function run(cells) {
  if (served) session.run(cells);
  else say(FROM_A_FILE);
}

function knownNames(typed) {
  const open = work.cells.filter(({ kind }) => kind !== "check");
  const code = open.map(({ source }) => source.replace(/#.*|"[^"]*"/g, "")).join("\n");
  const words = code.match(/[A-Za-z_]\w*/g);
  words.splice(words.indexOf(typed), words.includes(typed) ? 1 : 0); // the word being typed
  return [...RUNTIME.names, ...words];
}

async function createEditor(cell) {
  try {
    if (!served) throw new Error();
    const editor = await importPart("editor");
    return editor.createEditor({
      label: `Python code, cell ${cell.label}`,
      run: () => run([cell]),
      typed: (source) => cell.typed(source),
      knownNames,
    });
  } catch (error) {
    say(served ? "The editor did not load. Click the cell to try again." : FROM_A_FILE);
    throw error;
  }
}

async function downloadWork() {
  try {
    download(await loadChapter(node.dataset.chapter), node.dataset.page, work.items);
  } catch (error) {
    say(error.message);
  }
}

// Puts other work on the page, in which the cells that are running have no part.
async function switchWork(action) {
  if (session.busy) session.stop();
  try {
    say(await action(work, storage));
  } catch (error) {
    say(error.message);
  }
}

async function openWork(chosen) {
  const chapter = await loadChapter(node.dataset.chapter);
  return openFile(chosen, chapter, node.dataset.page, work, storage);
}

const storage = new Storage(SITE.pathname, node.dataset.page, update);
const work = new Work(
  {
    createEditor,
    run: (cell) => run([cell]),
    warmUp: () => served && session.start(),
    addScratch: ({ place, id }) => work.addScratch({ after: place ? place.after : id }).edit(),
    judged: update,
    save: (cell) => work.save(cell),
    changed(cell) {
      if (!session.busy) message = "";
      work.save(cell);
    },
    remove(cell) {
      if (cell.source.trim() && !confirm("Delete this scratch cell?")) return;
      const before = work.cells.slice(0, work.cells.indexOf(cell));
      before
        .findLast(({ node }) => !node.closest("details"))
        ?.node.querySelector(".cell-footer > :last-child")
        .focus();
      work.remove(cell);
    },
  },
  storage,
);
const session = new Session({
  get cells() {
    return work.cells;
  },
  say,
});
const tally = new Tally(work.boxes, downloadWork);
const bar = new Bar(node, {
  open: (chosen) => switchWork(() => openWork(chosen)),
  back: () => switchWork(backToOwnWork),
  add: () => switchWork(addToOwnWork),
  run: () => session.busy || run(work.cells),
  stop: () => session.stop(),
  recover: () => {
    work.recover()[0]?.edit();
    update();
  },
  reset() {
    if (!confirm(RESET)) return;
    session.stop();
    work.reset();
    bar.run.focus();
  },
});

function load() {
  work.load();
  update();
}

load();
storage.watch(load);
addEventListener("beforeunload", (event) => {
  if (storage.unsaved.size || storage.guestChanged) event.preventDefault();
});

document.querySelector(".btn-download-notebook-button").addEventListener("click", (click) => {
  click.preventDefault();
  downloadWork();
});
