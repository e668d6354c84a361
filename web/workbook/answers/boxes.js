// The boxes under the exercises: one line for a formula, and a larger one for an argument.
import { button, element } from "../../shared/dom.js";
import { parse } from "../../shared/parser/grammar.js";
import { Unreadable, wanted } from "../../shared/parser/tokens.js";
import { RUNTIME } from "../site.js";
import { latex } from "./translate.js";
import { judge } from "./verdict.js";

const SPELLINGS = { factorial: "a!", binomial: "C(a, b)", bernoulli: "B(a)" };
// A dollar sign before a digit closes no formula, since it is more likely part of a price.
const FORMULA = /(\$\$.+?\$\$|\\\[.+?\\\]|\\\(.+?\\\)|(?<!\\)\$[^$]+\$(?!\d))/s;
// A few lines of macros could keep the page busy for minutes.
const DEFINES_A_MACRO = /\\(?:[egx]?def|(?:future)?let|[a-z]*command)(?![a-z])/;

function formula(latex, isDisplay) {
  const node = isDisplay ? element("div", "math") : element("span", "");
  window.book.typeset(node, latex, isDisplay);
  return node;
}

function typedFormula(marked) {
  if (DEFINES_A_MACRO.test(marked)) return marked;
  const mark = marked.match(/^(?:\$\$?|\\.)/)[0];
  return formula(marked.slice(mark.length, -mark.length), mark === "$$" || mark === "\\[");
}

// What the two kinds share. The page answers changed, judged and addScratch.
class Box {
  original = "";
  source = "";
  reading = element("div", "result reading");

  constructor(node, page, field, caption) {
    Object.assign(this, { node, page, field, id: node.id.replace("cell-", "") });
    this.number = node.dataset.number;
    field.name = field.id = this.id;
    field.autocomplete = "off"; // or Back would put old text in the box
    node.addEventListener("input", () => this.typed(this.field.value));
    this.caption = Object.assign(element("label", "", caption), { htmlFor: field.id });
    this.onPaper = element("div", "on-paper"); // a field would cut off what does not fit in it
    node.append(this.caption, this.onPaper);
  }

  get own() {
    return this.source !== "";
  }

  get record() {
    return this.own ? { kind: this.kind, source: this.source } : null;
  }

  typed(source) {
    this.setSource(source);
    this.page.changed(this);
  }

  setSource(source) {
    this.source = this.onPaper.textContent = source;
  }

  // Shows a record, or with none an empty box.
  show({ source = "" } = {}, readOnly = false) {
    this.field.readOnly = readOnly;
    if (this.field.value !== source) this.#renewField(source);
    if (this.source !== source) this.setSource(source);
  }

  // Text from elsewhere gets a new field, or undo would mix the old text into it.
  #renewField(value) {
    const old = this.field;
    const hadFocus = document.activeElement === old;
    this.field = Object.assign(old.cloneNode(), { value });
    old.replaceWith(this.field);
    if (hadFocus) this.field.focus();
  }
}

export class WordsBox extends Box {
  kind = "words";

  constructor(node, page) {
    const field = Object.assign(element("textarea", ""), { rows: 3 });
    field.setAttribute("autocorrect", "off");
    super(node, page, field, `Argument ${node.dataset.number}, in your own words`);
    this.caption.append(" ", element("small", "", "not judged; put formulas between $ signs"));
    node.append(field, this.reading);
  }

  setSource(source) {
    super.setSource(source);
    const pieces = source.split(FORMULA); // words and formulas, by turns
    const shown = pieces.map((piece, place) => (place % 2 ? typedFormula(piece) : piece));
    this.reading.replaceChildren(...(pieces.length > 1 ? shown : []));
  }

  get progress() {
    return this.source.trim() ? "written" : "";
  }
}

export class AnswerBox extends Box {
  kind = "answer";
  #output = element("output", "");

  constructor(node, page) {
    const exercise = JSON.parse(node.dataset.exercise);
    const field = element("input", "");
    for (const aid of ["autocorrect", "autocapitalize"]) field.setAttribute(aid, "off");
    super(node, page, field, `Answer ${node.dataset.number}: ${wanted(exercise)}`);
    this.exercise = exercise;
    const allowed = exercise.functions.map((name) => SPELLINGS[name]).join(", ");
    this.caption.append(
      " ",
      element("small", "", allowed ? `may use ${allowed}` : "with no functions"),
    );

    this.reading.id = `${this.id}-reading`;
    this.#output.name = this.id.replace(/answer$/, "verdict");
    Object.assign(field, { spellcheck: false, enterKeyHint: "go" });
    field.setAttribute("aria-describedby", this.reading.id);

    const check = element("button", "", "Check");
    check.ariaLabel = `Check answer ${this.number}`;
    const form = element("form", "");
    form.append(field, check);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#showVerdict(this.verdict());
      page.judged();
    });
    const footer = element("div", "cell-footer");
    footer.append(button("+ Scratch cell", () => page.addScratch(this)));
    node.append(form, this.reading, this.#output, footer);
  }

  get progress() {
    return { correct: "solved", wrong: "not yet" }[this.node.dataset.verdict] ?? "";
  }

  verdict(source = this.source) {
    return judge(source, this.exercise, RUNTIME.bernoulli);
  }

  #showVerdict({ state, sentence }) {
    this.node.dataset.verdict = state;
    this.#output.textContent = sentence;
  }

  setSource(source) {
    super.setSource(source);
    this.#showVerdict({ state: "", sentence: "" });
    this.#showReading(source);
  }

  // A verdict is never stored, so none can be stale or forged. Every answer in a file gets one.
  show(record, readOnly) {
    const before = this.source;
    super.show(record, readOnly);
    if (this.own && (this.source !== before || readOnly)) this.#showVerdict(this.verdict());
  }

  #showReading(source) {
    try {
      const math = formula(`\\displaystyle ${latex(parse(source, this.exercise))}`);
      this.reading.replaceChildren(element("small", "", "Read as "), math);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      // Half-typed text gets no complaint until it is checked.
      this.reading.replaceChildren();
    }
  }
}
