// The reader's work in localStorage. docs/saved-work.md describes the format.
// Each cell has a key of its own, so that two tabs never write over each other's cells.
import { read, write } from "./format.js";

export class Storage {
  #prefix;
  unsaved = new Map(); // the records that did not reach the browser's storage
  blocked = false;

  constructor(book, page) {
    this.#prefix = `powersums:${book}:${page}:`;
  }

  // Returns [id, text] for each of this page's cells.
  #entries() {
    try {
      return Object.entries(localStorage)
        .filter(([key]) => key.startsWith(this.#prefix))
        .map(([key, text]) => [key.slice(this.#prefix.length), text]);
    } catch {
      this.blocked = true;
      return [];
    }
  }

  // Returns the reader's records by id, saved or not.
  load() {
    const saved = this.#entries().map(([id, text]) => [id, read(text)]);
    const all = new Map([...saved, ...this.unsaved]);
    return new Map([...all].filter(([, record]) => record));
  }

  // What is damaged, or comes from a later version.
  unreadable() {
    return this.#entries().filter(([, text]) => !read(text));
  }

  // Saves a record, or removes it if it is null. Never replaces what it cannot read.
  save(id, record) {
    const key = this.#prefix + id;
    this.unsaved.delete(id);
    try {
      const before = localStorage.getItem(key);
      if (before !== null && !read(before)) throw new Error("unreadable");
      if (record) localStorage.setItem(key, write(record));
      else localStorage.removeItem(key);
    } catch {
      if (record) this.unsaved.set(id, record);
    }
    return !this.unsaved.has(id);
  }

  // Frees a key for whatever was waiting to be saved under it.
  discardUnreadable(id) {
    localStorage.removeItem(this.#prefix + id);
    this.save(id, this.unsaved.get(id));
  }

  // Calls back when another tab changes this page's work, or when the page is shown again.
  watch(changed) {
    addEventListener("storage", ({ key }) => (!key || key.startsWith(this.#prefix)) && changed());
    addEventListener("pageshow", changed);
  }
}
