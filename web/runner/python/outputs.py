"""Turn what a cell prints and displays into messages for the page."""

import io
from collections.abc import Callable

from IPython.lib.pretty import pretty

MAX_CHARACTERS = 50_000
MAX_OUTPUTS = 100
CUT = f"Output cut: a cell shows at most {MAX_CHARACTERS:,} characters in {MAX_OUTPUTS} parts."
TOO_LONG = "This formula is too long to typeset here. To see its LaTeX, print it."

Send = Callable[[str, str], object]  # takes a kind and a text


class Unsupported(Exception):
    """The page cannot do this. The message is a sentence for the reader."""


def _latex(value: object) -> object:
    method = None if isinstance(value, type) else getattr(value, "_repr_latex_", None)
    return method() if method else None


class Outputs(io.TextIOBase):
    """Sends each output at once, so that the page has it even if the cell never ends."""

    def __init__(self, send: Send) -> None:
        self.send = send
        self.room = MAX_CHARACTERS
        self.sent = ""
        self.parts = 0
        self.last_kind = ""
        self.cut = False

    def add(self, kind: str, text: str) -> None:
        if self.cut or not text:
            return
        goes_on_printing = kind == self.last_kind == "stream"
        if not goes_on_printing:
            self.parts += 1
        self.last_kind = kind
        if self.parts <= MAX_OUTPUTS:
            self.send(kind, text[: self.room])
            self.sent += text[: self.room]
        self.room -= len(text)
        self.cut = self.room < 0 or self.parts > MAX_OUTPUTS
        if self.cut:
            self.send("notice", CUT)

    def draw(self, figure: str) -> None:
        """A figure counts as a part, but its samples take none of the room for text."""
        self.room += len(figure)
        self.add("figure", figure)

    def write(self, text: str) -> int:
        self.add("stream", text)
        return len(text)

    def display(self, *values: object) -> None:
        """Show each value as Jupyter does, so that it can be compared with the book's."""
        for value in values:
            latex = _latex(value)
            if isinstance(latex, str) and len(latex) <= self.room:
                self.add("latex", latex.strip("$"))
            elif latex and isinstance(value, str):  # its text is LaTeX too
                self.add("notice", TOO_LONG)
            else:
                self.add("text", pretty(value))  # type: ignore[no-untyped-call]
