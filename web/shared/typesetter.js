// The book's one typesetter. The build runs it in Node.js, and a page fetches it when a reader makes a formula.
import katex from "katex";

const OPTIONS = {
  strict: "ignore",
  maxSize: 20, // in ems, for a rule or a space
  maxExpand: 100_000, // a long table has thousands of spaces, and each is a macro
  // KaTeX asks before it makes a link, an image, a class or a style.
  trust({ command }) {
    throw new Error(`${command} is not allowed`);
  },
};
const MACROS = {
  "\\arraystretch": "1.3", // or binomials in a matrix would touch
  "\\@not": "\\mkern2.5mu/", // KaTeX's stroke is in its own font alone, and without it ≠ reads as =
};

// Returns { html }, or else { error } with the cause.
export function typeset(latex, displayMode) {
  const macros = { ...MACROS }; // new each time, since \gdef writes to it
  try {
    const html = katex.renderToString(latex, { ...OPTIONS, macros, displayMode });
    // KaTeX 0.19.1 has a misprint in the outline of its tall floor brackets.
    return { html: html.replaceAll("z\nMM319 ", "z\nM319 ") };
  } catch (error) {
    return { error: error.rawMessage ?? error.message };
  }
}
