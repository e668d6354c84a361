// A small CodeMirror editor. Tab is left alone, so that the keyboard can always move on.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorView, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

export function createEditor(doc, label, run) {
  const runAndStay = () => {
    run();
    return true;
  };
  return new EditorView({
    doc,
    extensions: [
      keymap.of([{ key: "Shift-Enter", run: runAndStay }, ...defaultKeymap, ...historyKeymap]),
      history(),
      pythonLanguage,
      indentUnit.of("    "),
      syntaxHighlighting(classHighlighter),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    ],
  });
}
