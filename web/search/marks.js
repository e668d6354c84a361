// Marks what the search found in the passage that a result leads to, and brings it into view.
import { marked, matches } from "./terms.js";

const NOT_SEARCHED = "details, .cell_input, .widget, .answer-box, .run-bar, .work-tools, .math";

function* textsAndFormulas(node) {
  if (node instanceof Text || node.matches?.(".math[data-text]")) yield node;
  else if (!node.matches?.(NOT_SEARCHED))
    for (const child of [...node.childNodes]) yield* textsAndFormulas(child);
}

// Returns the blocks in which there is a match, each with the terms that it has.
function mark(passage, wanted) {
  const blocks = new Map();
  for (const node of textsAndFormulas(passage)) {
    const text = node.data ?? node.dataset.text;
    const found = matches(text, wanted).map(({ term }) => term);
    if (!found.length) continue;
    const block = node.matches?.("div") ? node : node.parentElement.closest(":not(span, a, em)");
    blocks.set(block, new Set([...(blocks.get(block) ?? []), ...found]));
    if (node instanceof Text) node.replaceWith(...marked(text, wanted));
    else node.classList.add("found");
  }
  return blocks;
}

const wanted = new URLSearchParams(location.search).get("highlight")?.split(" ");
const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
if (wanted && target) {
  const blocks = [...mark(target.closest("dl") ?? target, wanted)];
  const letters = ([, found]) => [...found].join("").length;
  const [best] = blocks.sort((a, b) => letters(b) - letters(a))[0] ?? [];
  // After the browser's own jump to the anchor. Back and a reload keep the reader's place.
  const show = () => best?.scrollIntoView({ block: "center", behavior: "instant" });
  if (performance.getEntriesByType("navigation")[0]?.type === "navigate")
    addEventListener("load", () => requestAnimationFrame(show));
}
