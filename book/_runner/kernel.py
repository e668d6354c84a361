"""Run a reader's cells and collect their outputs. Pyodide runs this file in a worker."""

import ast
import io
import json
import linecache
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout
from types import ModuleType

MAX_CHARACTERS = 20_000
MAX_OUTPUTS = 100
MAX_LATEX = 5_000  # typesetting more than this would freeze the page
CUT = f"Output cut: a cell shows at most {MAX_CHARACTERS:,} characters in {MAX_OUTPUTS} parts."


class Outputs(io.TextIOBase):
    """What one cell prints and displays, in order and within the limits."""

    def __init__(self) -> None:
        self.items: list[dict[str, str]] = []
        self.room = MAX_CHARACTERS
        self.cut = False

    def add(self, kind: str, text: str) -> None:
        if self.cut or not text:
            return
        if kind == "stream" and self.items and self.items[-1]["kind"] == "stream":
            self.items[-1]["text"] += text[: self.room]
        elif len(self.items) < MAX_OUTPUTS:
            self.items.append({"kind": kind, "text": text[: self.room]})
        else:
            self.cut = True
        self.room -= len(text)
        self.cut = self.cut or self.room < 0

    def write(self, text: str) -> int:
        self.add("stream", text)
        return len(text)

    def display(self, *values: object) -> None:
        for value in values:
            method = (
                None
                if isinstance(value, type)
                else getattr(value, "_repr_latex_", None)
            )
            latex = method() if method else None
            if isinstance(latex, str) and len(latex) <= min(MAX_LATEX, self.room):
                self.add("latex", latex.strip("$"))
            else:
                self.add("text", repr(value))


def _readable(error: BaseException) -> str:
    """Format a traceback without the frames of this file or of SymPy's internals."""
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [
        frame
        for frame in report.stack
        if frame.filename.startswith("<cell") or "/powersums/" in frame.filename
    ]
    text = "".join(report.format())
    return text if len(text) <= MAX_CHARACTERS else f"{text[:MAX_CHARACTERS]}\n{CUT}"


class Kernel:
    """One namespace, shared by the cells of a page."""

    def __init__(self) -> None:
        self.module = ModuleType("__main__")

    def run(self, source: str, number: int) -> str:
        """Return the cell's outputs as JSON: a list of objects with a kind and a text."""
        name, outputs, failure = f"<cell {number}>", Outputs(), None
        linecache.cache[name] = (
            len(source),
            None,
            source.splitlines(keepends=True),
            name,
        )
        namespace = vars(self.module)
        namespace["display"] = outputs.display
        stdin, sys.stdin = sys.stdin, io.StringIO()  # input() must fail, not hang
        try:
            with redirect_stdout(outputs), redirect_stderr(outputs):
                tree = compile(source, name, "exec", ast.PyCF_ONLY_AST)
                assert isinstance(tree, ast.Module)
                last = tree.body[-1] if tree.body else None
                if isinstance(last, ast.Expr):
                    tree.body.pop()
                exec(compile(tree, name, "exec"), namespace)
                if isinstance(last, ast.Expr):
                    value = eval(
                        compile(ast.Expression(last.value), name, "eval"), namespace
                    )
                    if value is not None:
                        outputs.display(value)
        except BaseException as error:  # sys.exit() must not end the reader's Python
            failure = _readable(error)
        finally:
            sys.stdin = stdin
        if outputs.cut:
            outputs.items.append({"kind": "notice", "text": CUT})
        if failure:
            outputs.items.append({"kind": "error", "text": failure})
        return json.dumps(outputs.items)
