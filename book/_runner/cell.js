// A code cell of the page: its editor, its printed result and its live one.
import { createEditor } from "./editor.js";

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

// The comparison is with what the page shows, not with a hidden copy of it.
function printedOutputs(cell) {
  return [...cell.querySelectorAll(".cell_output .result, .cell_output pre")].map((node) => {
    if (node.matches("pre")) return node.textContent.trim();
    const [item] = MathJax.startup.document.getMathItemsWithin(node);
    return (item?.math ?? node.textContent).trim();
  });
}

async function render({ kind, text }) {
  if (kind === "notice") return element("p", "cell-notice", text);
  if (kind === "latex") {
    const math = await window.book.typeset(text).catch(() => null);
    if (math && !math.querySelector("mjx-merror")) {
      const result = element("div", "result");
      result.append(math);
      return result;
    }
  }
  return element("pre", `live-${kind}`, text);
}

export function markAsKept(cell) {
  const text = "This figure needs matplotlib, which is not available here. It is kept as printed.";
  cell.append(element("p", "cell-notice", text));
}

export class Cell {
  constructor(node, number, run) {
    this.node = node;
    this.number = number;
    this.listing = node.querySelector(".cell_input");
    this.original = this.listing.querySelector("pre").textContent.replace(/\n$/, "");
    this.editor = createEditor(this.original, `Python code, cell ${number}`, () => run(this));
    this.live = element("div", "live-output");
    this.verdict = element("span", "verdict");
    const button = element("button", "", "Run cell");
    button.setAttribute("aria-label", `Run cell ${number}`);
    button.addEventListener("click", () => run(this));
    const footer = element("div", "cell-footer");
    footer.append(this.verdict, button);
    this.listing.after(this.editor.dom, this.live);
    node.append(footer);
    node.classList.add("editable");
  }

  get source() {
    return this.editor.state.doc.toString();
  }

  get state() {
    return this.node.dataset.state;
  }

  #mark(state, text) {
    this.node.dataset.state = state;
    this.verdict.textContent = text;
  }

  async show(outputs) {
    await MathJax.startup.promise;
    const printed = printedOutputs(this.node);
    const failed = outputs.some(({ kind }) => kind === "error");
    const same =
      !failed && JSON.stringify(outputs.map(({ text }) => text.trim())) === JSON.stringify(printed);
    this.live.replaceChildren(...(await Promise.all(outputs.map(render))));
    if (same) this.#mark("match", "✓ Matches the printed result");
    else
      this.#mark("mismatch", failed ? "✗ Ended in an error" : "✗ Differs from the printed result");
    window.book.refresh();
  }

  clear(text = "") {
    this.live.replaceChildren();
    this.#mark("waiting", text);
  }

  restore() {
    this.editor.dispatch({
      changes: { from: 0, to: this.editor.state.doc.length, insert: this.original },
    });
    this.clear();
  }
}
