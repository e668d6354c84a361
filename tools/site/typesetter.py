"""Typeset LaTeX in the build, with the typesetter that the pages use too."""

import json
import re
from dataclasses import dataclass
from functools import cache
from html import escape, unescape
from pathlib import Path
from subprocess import Popen
from threading import Lock

from .. import node
from .plain_text import plain_text

UNSET = re.compile(r'<(span|div)[^<>]* class="math\b[^<>]*>([^<>]*)</\1>')

_one_at_a_time = Lock()  # the scripts are packed in a thread of their own


class TypesettingError(Exception):
    pass


@dataclass(frozen=True)
class Formula:
    html: str
    text: str  # for the search


@cache
def _process() -> Popen[bytes]:
    node.install()
    return node.start("node", Path(__file__).with_name("typeset.mjs"))


@cache
def typeset(latex: str, display: bool = False) -> Formula:
    with _one_at_a_time:
        questions, answers = _process().stdin, _process().stdout
        assert questions and answers
        questions.write(f"{json.dumps([latex, display])}\n".encode())
        questions.flush()
        result = json.loads(answers.readline())
    if "error" in result:
        raise TypesettingError(result["error"])
    return Formula(result["html"], plain_text(result["html"]))


def unset(latex: str) -> str:
    """Return a place for a formula, which typeset_within or a page's script fills."""
    return f'<span class="math">{escape(latex)}</span>'


def typeset_within(html: str) -> str:
    """Typeset each element of class math that holds LaTeX."""

    def filled(found: re.Match[str]) -> str:
        tag, latex = found.groups()
        formula = typeset(unescape(latex).strip(), tag == "div")
        return f'<{tag} class="math">{formula.html}</{tag}>'

    return UNSET.sub(filled, html)
