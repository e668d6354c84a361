// Runs the cells that the reader asks for, in a Python that starts on demand and that Stop ends.
import { Python, Stopped } from "../../runner/runner.js";
import { RUNTIME } from "../site.js";

const described = ({ label, kind, source, own }) => ({ label: `${label}`, kind, source, own });

export class Session {
  #python = null;
  #setUp = null; // the code with which this Python was set up
  #queue = [];
  #running = null;
  #page;
  busy = false;
  currentCell = null; // the cell that is running, or was when the run broke off

  // The page answers cells and say.
  constructor(page) {
    this.#page = page;
  }

  start() {
    if (this.#python?.failure) this.stop();
    const showStatus = (...status) => this.busy && this.#page.say(...status);
    this.#python ??= new Python(RUNTIME.worker, showStatus);
    return this.#python;
  }

  stop() {
    this.#python?.stop();
    this.#python = this.#setUp = null;
  }

  // Stops, and waits until the cells have been told.
  async end() {
    this.stop();
    await this.#running;
  }

  async #runOne(python, cell) {
    const { source } = cell; // the reader may go on typing
    const cells = this.#page.cells();
    if (!cells.includes(cell)) return; // it was removed while it waited
    cell.clear("running");
    this.currentCell = cell;
    this.#page.say(`Running cell ${cell.label}…`);
    await python.run(cells.map(described), cells.indexOf(cell), (...part) =>
      cell.output.add(...part),
    );
    if (cell.kind === "setup") this.#setUp = source;
    await cell.finish();
  }

  run(cells) {
    const added = cells.filter((cell) => !this.#queue.includes(cell));
    for (const cell of added) if (cell.state !== "running") cell.clear("waiting");
    this.#queue.push(...added);
    if (!this.busy) this.#running = this.#runQueue();
  }

  async #runQueue() {
    this.busy = true;
    this.currentCell = null;
    this.#page.say("Starting Python…");
    const python = this.start();
    const setUp = this.#page.cells().find(({ kind }) => kind === "setup");
    let ending = "";
    try {
      await python.ready;
      while (this.#queue.length) {
        const needsSetUp = setUp && this.#queue[0] !== setUp && setUp.source !== this.#setUp;
        await this.#runOne(python, needsSetUp ? setUp : this.#queue.shift());
      }
      this.currentCell = null;
    } catch (error) {
      ending = this.#abandon(error);
    }
    this.busy = false;
    this.#page.say(ending);
  }

  // Clears up after Stop or a failure, and returns what to say.
  #abandon(error) {
    this.stop();
    this.#queue = [];
    const stopped = error instanceof Stopped;
    for (const cell of this.#page.cells()) {
      if (cell.state === "running" && !stopped) cell.output.add("advice", error.message);
      cell.interrupt();
    }
    return `${stopped ? "Stopped." : error.message} The next run starts Python afresh.`;
  }
}
