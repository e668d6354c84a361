// The front page's calculator. The build writes in DATA.
import { element } from "../shared/dom.js";
import { fraction, parse, term, text, times } from "../shared/fraction.js";
import { latexTerms, powerSum, python, valueAt } from "./power-sum.js";
import { wholeNumber } from "./whole-number.js";

const B = DATA.bernoulli.map(parse);
const LAST_K = B.length - 1;
const SHORT = 30; // up to this k, the step shows every part in n

const root = document.getElementById("calculator");
const part = (selector) => root.querySelector(selector);
const inputs = part("form").elements;
const sumAt = (k) => ({ k, terms: powerSum(k, B) });
let shown = sumAt(Number(inputs.k.defaultValue)); // the build has drawn the first

const draw = (box, latex) => window.book.typeset(box, `\\displaystyle ${latex}`);
const formula = () => `S_{${shown.k}}(n) = ${latexTerms(shown.terms).join(" ")}`;

function stepLines(k) {
  if (!k) return ["S_0(n) = n \\text{ is where the steps begin.}"];
  const before = powerSum(k - 1, B);
  const gains = before.map(([a, j]) => [times(a, fraction(k, j + 1)), j + 1]);
  const minus = (a) => times(a, fraction(-1));
  const lines = before.map(([a, j], index) => {
    const [gain] = gains[index];
    const starred = `${k} \\cdot \\left(${term(a, j)}\\right)^\\star`;
    return `${starred} = ${term(gain, j + 1)} ${term(minus(gain), 1, false)}`;
  });
  const parts = gains.map(([gain]) => term(minus(gain), 1, false));
  const linear = k % 2 ? minus(B[k]) : B[k];
  const total = `= ${linear.top ? term(linear, 1) : 0}`;
  const sum = k <= SHORT ? `n ${parts.join(" ")}` : "n + \\text{the parts in } n";
  return [...lines, `${sum} ${total}`];
}

function drawStep() {
  if (!part("details").open) return;
  const { k } = shown;
  part(".step-intro").textContent = k
    ? `Take each term of the sum for k = ${k - 1}. Star it, by the rule below this box, and multiply by ${k}. In the last line, add n and collect the parts in n.`
    : "";
  part(".step").replaceChildren();
  for (const line of stepLines(k)) draw(part(".step").appendChild(element("div", "result")), line);
}

function label(selector, letter, index, rest, value) {
  part(`${selector} span`).replaceChildren(
    element("i", "", letter),
    element("sub", "", index),
    rest,
  );
  part(`${selector} output`).textContent = value;
}

function drawFormulas(k) {
  shown = sumAt(k);
  draw(part(".formula"), formula());
  const factored = k > 0 && DATA.factored[k];
  part(".factored").hidden = !factored;
  if (factored) draw(part(".factored"), `= ${factored}`);
  label(".number", "B", k, " =", text(B[k]));
  drawStep();
}

function read(name) {
  const typed = inputs[name].value.trim();
  try {
    if (!typed && name === "n") return {};
    if (!typed) return { problem: `Choose k, from 0 to ${LAST_K}.` };
    const value = wholeNumber(typed);
    if (name === "k" && (value < 0 || value > LAST_K))
      throw Object.assign(new Error(`is not from 0 to ${LAST_K}`), { beyond: value > 0 });
    return { value };
  } catch (error) {
    const quoted = typed.length > 30 ? `${typed.slice(0, 30)}…` : typed;
    return { problem: `${name} = “${quoted}” ${error.message}.`, beyond: error.beyond };
  }
}

function whereNext() {
  const link = Object.assign(element("a", "", "the recipes"), { href: "recipes.html" });
  const calls = ["power_sum(1000, 50)", "polynomial(1000)"].map((call) =>
    element("code", "", call),
  );
  return [
    " For a larger k, type ",
    calls[0],
    " or ",
    calls[1],
    " in the cell below, or see ",
    link,
    ".",
  ];
}

function update() {
  const [k, n] = [read("k"), read("n")];
  inputs.k.ariaInvalid = Boolean(k.problem);
  inputs.n.ariaInvalid = Boolean(n.problem);
  part("#calculator-problem").textContent = k.problem ?? n.problem ?? "";
  if (k.beyond) part("#calculator-problem").append(...whereNext());
  part(".copy span").textContent = "";
  part(".answer").hidden = Boolean(k.problem);
  if (k.problem) return;
  if (shown.k !== Number(k.value)) drawFormulas(Number(k.value));
  part(".value").hidden = n.value === undefined;
  if (n.value === undefined) return;
  label(".value", "S", shown.k, `(${n.value}) =`, valueAt(shown.terms, n.value));
  part(".value small").hidden = n.value >= 0;
}

function changed() {
  update();
  const query = new URLSearchParams({ k: inputs.k.value.trim(), n: inputs.n.value.trim() });
  history.replaceState(history.state, "", `?${`${query}`.slice(0, 1000)}`);
}

function step(by) {
  inputs.k.value = Math.min(Math.max(shown.k + by, 0), LAST_K);
  changed();
}

async function copy(format) {
  const copied = format === "latex" ? formula() : python(shown.terms);
  try {
    await navigator.clipboard.writeText(copied);
    part(".copy span").textContent = "Copied.";
  } catch {
    // A page on plain HTTP has no clipboard, so the text is shown and selected instead.
    const code = element("code", "", copied);
    part(".copy span").replaceChildren(code);
    getSelection().selectAllChildren(code);
    if (document.execCommand("copy")) code.before("Copied: ");
  }
}

root.addEventListener("input", changed);
root.addEventListener("submit", (event) => event.preventDefault());
root.addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.step) step(Number(dataset.step));
  if (dataset.copy) copy(dataset.copy);
});
inputs.k.addEventListener("keydown", ({ key }) => {
  if (key === "ArrowUp" || key === "ArrowDown") step(key === "ArrowUp" ? 1 : -1);
});
part("details").addEventListener("toggle", drawStep);

const address = new URLSearchParams(location.search);
if (address.has("k") || address.has("n")) {
  inputs.k.value = address.get("k") ?? inputs.k.value;
  inputs.n.value = address.get("n") ?? "";
}
update();
