// A small CodeMirror editor. Tab moves on to the next control, unless it can complete a name.
import { acceptCompletion, autocompletion, completionKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { globalCompletion, pythonLanguage } from "@codemirror/lang-python";
import { indentUnit, syntaxHighlighting, syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

function completeFrom(knownNames) {
  return (context) => {
    const word = context.matchBefore(/[A-Za-z_]\w*/);
    const inside = syntaxTree(context.state).resolveInner(context.pos, -1).name;
    if (!word || /Comment|String/.test(inside)) return null;
    const builtIn = globalCompletion(context)?.options.filter(({ apply }) => !apply) ?? [];
    const names = new Set([...knownNames(word.text), ...builtIn.map(({ label }) => label)]);
    // After a whole name, or a letter or two, Tab and the arrows keep their usual jobs.
    if (!context.explicit && (word.text.length < 3 || names.has(word.text))) return null;
    const options = [...names].filter((name) => name.startsWith(word.text));
    return { from: word.from, options: options.map((label) => ({ label })) };
  };
}

export function createEditor({ label, run, typed, knownNames }) {
  const runAndStay = () => {
    run();
    return true;
  };
  const extensions = [
    keymap.of([
      { key: "Shift-Enter", run: runAndStay },
      { key: "Tab", run: acceptCompletion },
      ...completionKeymap.filter(({ key }) => key !== "Enter"), // which always starts a line
      ...defaultKeymap,
      ...historyKeymap,
    ]),
    history(),
    autocompletion({ override: [completeFrom(knownNames)], icons: false, defaultKeymap: false }),
    pythonLanguage,
    indentUnit.of("    "),
    syntaxHighlighting(classHighlighter),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && typed(`${state.doc}`)),
  ];
  const view = new EditorView();
  return {
    dom: view.dom,
    // Text from elsewhere starts a new history, so that undo only ever takes back what was typed.
    setText(doc, readOnly) {
      const lock = EditorState.readOnly.of(readOnly);
      view.setState(EditorState.create({ doc, extensions: [extensions, lock] }));
    },
    focus(offset) {
      view.focus();
      if (offset) view.dispatch({ selection: { anchor: Math.min(offset, view.state.doc.length) } });
    },
  };
}
