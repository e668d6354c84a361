// The records in which a reader's work is kept. docs/saved-work.md describes them.
import { isSameCode, readAnswerCell } from "./python-text.js";

const VERSION = 2;
const KINDS = ["edit", "scratch", "answer", "words"];

// Why a scratch cell holds something that the reader did not type there.
export const NOTES = {
  gone: "This is your edit of a cell that is no longer in the book.",
  recovered: "This saved work could not be read. Here is its text, as it was stored.",
  exercise: "This is what you wrote for an exercise that is no longer in this chapter.",
  python: "This is your answer in Python, which is too much for the box. Type its formula there.",
  text: "This was a cell of text in your notebook.",
};

// Text that was not typed as code must not run with the page.
export const commented = (text) => text.replace(/^/gm, "# ");

function fromVersion1({ source, original, after, added, recovered }) {
  if (original !== undefined) return { kind: "edit", source, original };
  return { kind: "scratch", source, after, added, note: recovered ? "recovered" : undefined };
}

// Returns null for what is damaged, or comes from a later version.
export function read(text) {
  let stored;
  try {
    stored = JSON.parse(text);
  } catch {
    return null;
  }
  if (typeof stored?.source !== "string") return null;
  if (stored.version === 1) return fromVersion1(stored);
  return stored.version === VERSION && KINDS.includes(stored.kind) ? stored : null;
}

export const write = (record) => JSON.stringify({ ...record, version: VERSION });

// Returns the record as this edition can show it. The holder is the cell or box of its name.
export function forThisEdition(record, holder) {
  const { kind, source } = record;
  if (kind === "scratch") return record;
  if (!holder && kind === "edit") return { kind: "scratch", source, note: "gone" };
  if (!holder) return { kind: "scratch", source: commented(source), note: "exercise" };
  if (kind !== "edit" || holder.kind !== "answer") return record;
  // Version 1 kept an answer as Python. It fits the box if only the formula has changed.
  const formula = readAnswerCell(source)?.formula;
  const filledIn = record.original?.replace("...", () => formula || "...") ?? "";
  if (formula !== undefined && isSameCode(source, filledIn))
    return { kind: "answer", source: formula };
  return { kind: "scratch", source, after: holder.id, note: "python" };
}
