// One Python process in a worker, which runs one cell at a time.
export class Stopped extends Error {}

export class Python {
  #worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  #reject = () => {};
  #broken = null;

  constructor() {
    this.#worker.onerror = (event) =>
      this.#fail(new Error(event.message || "its files did not load"));
  }

  #fail(error) {
    this.#broken = error;
    this.#reject(error);
  }

  run(source, number) {
    return new Promise((resolve, reject) => {
      if (this.#broken) return reject(this.#broken);
      this.#reject = reject;
      this.#worker.onmessage = ({ data }) =>
        data.outputs ? resolve(data.outputs) : this.#fail(new Error(data.failure));
      this.#worker.postMessage({ source, number });
    });
  }

  // An interrupt would need headers that static hosts do not send, so the worker is ended.
  stop() {
    this.#worker.terminate();
    this.#fail(new Stopped());
  }
}
