"""Find the equations that a page types, each with its place and the conditions typed near it."""

import re
from contextlib import suppress
from dataclasses import dataclass

from docutils.nodes import make_id

from tools.source import parsing
from tools.source.mathematics import latex_in, without_comments

from .syntax import Unreadable, parse

MARKS = re.compile(
    r"""(?P<kept> \\substack\{.*?\} | \\begin\{vmatrix\}.*?\\end\{vmatrix\} )
    | (?P<layout> \\(begin|end)\{aligned\} | & | \\\\ \s*&?\s* (?=[=+-]) )  # or a row goes on
    | \\\\ | \\q?quad | \\text\{\ *(and|for)\ *\}  # between two formulas""",
    re.VERBOSE | re.DOTALL,
)
SUBSCRIPT = re.compile(r"_\{[^{}]*\}")
EQUALS = re.compile(r"=|\\equiv|\\approx")
RANGE = re.compile(r"(\w) = ([^,]+),.*\\dots(?:, (.+))?")
PART_OF_THE_LAST = ("prf:proof", "answer", "words", "hint", "solution")


@dataclass(frozen=True)
class Equation:
    page: str
    line: int
    scope: str  # the label of its statement or exercise, or else its section's anchor
    latex: str
    hypotheses: tuple[str, ...]  # the inequalities of its statement or exercise
    conditions: tuple[str, ...]  # those of its paragraph
    is_prominent: bool  # in a display, or in a numbered statement


def _unmarked(mark):
    if mark["layout"]:
        return "\n" * mark[0].count("\n")
    return mark["kept"] or "\0"


def _pieces(node):
    """Yield the line and the text of each formula in a node, since a display may hold several."""
    latex = latex_in(node)
    line = node.meta["line"] + node.content.partition(latex)[0].count("\n")
    for piece in MARKS.sub(_unmarked, without_comments(latex)).split("\0"):
        blank_lines = piece.removesuffix(piece.lstrip()).count("\n")
        yield line + blank_lines, " ".join(piece.split()).rstrip(" .,;")
        line += piece.count("\n")


def _formulas(block):
    """Yield each formula's node. Those of a title or a caption are not in the page's tree."""
    for node in block.walk():
        if latex_in(node):
            yield node
        figure = node.options.get("mystnb", {}).get("figure", {})
        if node.directive and (text := figure.get("caption") or node.argument):
            tree = parsing.parse(text, node.meta["page"], node.meta["line"])
            yield from filter(latex_in, tree.walk(include_self=False))


def _conditions(block):
    """Yield the inequalities of a block, with j = 2, ..., k as one."""
    for node in _formulas(block):
        for _, latex in _pieces(node):
            if found := RANGE.fullmatch(latex):
                letter, first, last = found.groups()
                latex = rf"{first} \le {letter}" + (rf" \le {last}" if last else "")
            with suppress(Unreadable):
                if not EQUALS.search(latex) and parse(latex):
                    yield latex


def _conditions_beside(node):
    """A formula is under the conditions of its paragraph, or of the one before its display."""
    if node.type == "math_inline":
        return [*_conditions(node.parent)]
    before = node.previous_sibling
    leads_in = before and before.type == "paragraph"
    return [*_conditions(node), *(_conditions(before) if leads_in else [])]


def equations_of(page):
    section = scope = ""
    hypotheses = ()
    for block in page.tree.children:
        kind = block.directive
        is_statement = kind.startswith("prf:") and kind != "prf:proof"
        if block.type == "heading":
            section = make_id(block.children[0].content)
        if is_statement or kind == "exercise":
            scope = block.options.get("label", section)
            hypotheses = (*_conditions(block),)
        elif kind not in PART_OF_THE_LAST:
            scope, hypotheses = section, ()
        for node in _formulas(block):
            is_prominent = is_statement or node.type != "math_inline"
            for line, latex in _pieces(node):
                if EQUALS.search(SUBSCRIPT.sub("", latex)):
                    place = page.name, line, scope
                    beside = (*_conditions_beside(node),)
                    yield Equation(*place, latex, hypotheses, beside, is_prominent)
