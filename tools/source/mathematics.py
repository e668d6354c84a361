"""One reading of a formula, for the site and the notebooks."""

import re

from .parsing import Node

COMMENT = re.compile(r"(?<!\\)((?:\\\\)*)%.*")
OWN_LINES = re.compile(r"(?s)\\begin\{(\w+\*?)\}.*?\\end\{\1\}|\\substack\{.*?\}")
CODE = re.compile(r"(`+).*?\1", re.DOTALL)
DOLLAR = re.compile(r"(?<!\\)\$")
TWO_DOLLARS = re.compile(r"(?<!\\)\$\$.*\$\$", re.DOTALL)


def latex_in(node: Node) -> str:
    """Return a node's formula, or nothing if it is no formula."""
    is_role = node.type == "myst_role" and node.meta["name"] == "math"
    if is_role or node.type.startswith("math_"):
        return node.content.strip()
    return node.body.strip() if node.directive == "math" else ""


def without_comments(latex: str) -> str:
    """A comment would swallow the rest of a formula that is put on one line."""
    return COMMENT.sub(r"\1", latex).strip()


def displayed(latex: str, number: str = "") -> str:
    """Return LaTeX that works between any marks of a display. Its lines are aligned."""
    latex = without_comments(latex)
    if "\\\\" in OWN_LINES.sub("", latex):
        latex = f"\\begin{{aligned}}\n{latex}\n\\end{{aligned}}"
    return rf"{latex} \tag{{{number}}}" if number else latex


def _is_in_a_table(node: Node) -> bool:
    is_table = node.type == "table" or node.directive == "list-table"
    return is_table or bool(node.parent and _is_in_a_table(node.parent))


def check_formula(node: Node) -> None:
    """Refuse what Markdown or a notebook would turn into other mathematics, or into text."""
    if node.type == "text" and "\\begin{" in node.content:
        raise node.error("Put this environment between two lines of $$.")
    if node.type == "inline" and TWO_DOLLARS.search(CODE.sub("", node.content)):
        raise node.error("A display needs a blank line before its $$, and one after.")
    latex = latex_in(node)
    if re.search(r"\n\s*\n", latex):
        raise node.error(
            "A blank line splits this display: write two, or end a line with \\\\."
        )
    if node.type == "inline" and node.parent and node.parent.type in ("td", "th"):
        is_cut = len(DOLLAR.findall(CODE.sub("", node.content))) % 2 == 1
    else:
        is_cut = "|" in latex and _is_in_a_table(node)
    if is_cut:
        raise node.error(
            r"In a table, write | in a formula as \vert, and a lone $ as \$."
        )
