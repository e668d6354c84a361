"""Typeset the subscripts and powers of docstrings, which stay plain text in the package."""

import re

from sphinx.application import Sphinx

SCRIPTED = re.compile(r"\b(?:[SB]_(?:\{.*?\}|\w)|\w+\^(?:\(.*?\)|\w))")


def _as_math(match: re.Match[str]) -> str:
    latex = match[0].replace("(", "{").replace(")", "}")
    return rf"\ :math:`{latex}`\ "


def typeset(
    app: Sphinx, kind: str, name: str, thing: object, options: object, lines: list[str]
) -> None:
    for index, line in enumerate(lines):
        if line.startswith(">>>"):
            break
        lines[index] = SCRIPTED.sub(_as_math, line).replace(">=", "≥")


def setup(app: Sphinx) -> None:
    app.connect("autodoc-process-docstring", typeset)
