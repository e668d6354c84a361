// Chapter 3's triangle, in which each entry can say how it was made. The build writes in DATA.
import { button, element } from "../shared/dom.js";
import { fraction, parse, term, times } from "../shared/fraction.js";

const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const a = DATA.rows.map((row) => row.map(parse));
const grid = Object.assign(element("div", "triangle-grid"), {
  role: "group",
  ariaLabel: "Coefficients",
});
const words = element("p", "");
const working = element("div", "result");
const explanation = Object.assign(element("div", ""), { ariaLive: "polite" });
const widget = Object.assign(element("div", "widget"), { id: "triangle" });

function place(node, row, column) {
  node.style.gridArea = `${row + 2} / ${column + 1}`;
  grid.append(node);
  return node;
}

// Returns the entries that make this one, a sentence, and the working.
function origin(k, j) {
  const [name, value] = [`a_{${k},${j}}`, term(a[k][j], 0)];
  if (!k) return [[], "The first row is given: the sum of n ones is n.", `${name} = 1`];
  if (j > 1) {
    const above = term(a[k - 1][j - 1], 0);
    const factor = above.startsWith("-") ? `\\left(${above}\\right)` : above;
    const sentence = `Step (ii): multiply the entry above and to the left by k/j = ${k}/${j}.`;
    return [
      [entries[k - 1][j - 1]],
      sentence,
      `${name} = \\frac{${k}}{${j}} \\cdot ${factor} = ${value}`,
    ];
  }
  const rest = a[k]
    .slice(2)
    .map((entry) => (entry.top ? term(times(entry, fraction(-1)), 0, false) : "- 0"));
  const sentence = "Step (iii): take the rest of the row away from 1.";
  return [entries[k].slice(2), sentence, `${name} = 1 ${rest.join(" ")} = ${value}`];
}

// Marks an entry and those that make it, and returns the working.
function choose(k, j) {
  const [sources, sentence, latex] = origin(k, j);
  for (const entry of grid.querySelectorAll("button")) {
    entry.ariaPressed = entry === entries[k][j];
    entry.tabIndex = entry === entries[k][j] ? 0 : -1; // one stop for Tab; the arrows do the rest
    entry.classList.toggle("source", sources.includes(entry));
  }
  words.textContent = sentence;
  return `\\displaystyle ${latex}`;
}

function entryAt(text, k, j) {
  const entry = button(text.replace("-", "−"), () => window.book.typeset(working, choose(k, j)));
  entry.ariaLabel = `${entry.textContent}, row ${k}, column ${j}`;
  entry.className = j === 1 ? "first" : "";
  entry.addEventListener("keydown", (event) => {
    const [down, right] = MOVES[event.key] ?? [];
    if (down === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    entries[k + down]?.[j + right]?.focus();
    entries[k + down]?.[j + right]?.click();
  });
  return place(entry, k, j);
}

place(element("i", "", "k\\j"), -1, 0);
for (const k of a.keys()) {
  place(element("span", "", k), k, 0);
  place(element("span", "", k + 1), -1, k + 1);
}
const entries = DATA.rows.map((row, k) => row.map((text, j) => (j ? entryAt(text, k, j) : null)));
explanation.append(words, working);
widget.append(element("p", "", "Choose an entry to see how it is made."), grid, explanation);
document.querySelector("#fig-triangle img").replaceWith(widget);
choose(DATA.k, DATA.j);
working.innerHTML = DATA.working;
