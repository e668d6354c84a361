// Cuts text into the terms that are searched for, so that B₈, B_8 and B_{8} are one term.
const PIECE = /\(\d+(?:\.\d+)?\)|\d+(?:[./]\d+)+|[\p{L}\p{N}\p{M}]+(?:[_^]\{?[\p{L}\p{N}]+\}?)*/gu;
const COMMON = new Set("a an and are as by for in is it of on s the to what with".split(" "));

function termOf(piece) {
  const plain = piece.normalize("NFKD").replace(/[\p{M}_^{}]/gu, "");
  return plain.toLowerCase().replace(/(?<=\p{L}{2}[^s])s$/u, ""); // a plural
}

// Returns each term with its place in the text.
export function terms(text) {
  return [...text.matchAll(PIECE)]
    .map(({ 0: piece, index }) => ({
      term: termOf(piece),
      start: index,
      end: index + piece.length,
    }))
    .filter(({ term }) => !COMMON.has(term));
}

// A fraction is also found by its numerator or its denominator, and (5) by 5.
export const withParts = (term) => [...new Set([term, ...term.split(/[/()]/).filter(Boolean)])];

export const matches = (text, wanted) =>
  terms(text).filter(({ term }) => withParts(term).some((part) => wanted.includes(part)));

// Returns the pieces of a text, with each match in a mark.
export function marked(text, wanted) {
  const pieces = [];
  let place = 0;
  for (const { start, end } of matches(text, wanted)) {
    const mark = Object.assign(document.createElement("mark"), { className: "found" });
    mark.append(text.slice(start, end));
    pieces.push(text.slice(place, start), mark);
    place = end;
  }
  return [...pieces, text.slice(place)];
}
