"""One reading of a formula, for the site and the notebooks."""

import re

from .parsing import Node

COMMENT = re.compile(r"(?<!\\)((?:\\\\)*)%.*")
OWN_LINES = re.compile(r"(?s)\\begin\{(\w+\*?)\}.*?\\end\{\1\}|\\substack\{.*?\}")
CODE = re.compile(r"(`+).*?\1", re.DOTALL)
DOLLAR = re.compile(r"(?<!\\)\$")
LABEL = re.compile(r"\$\$ *\(\S+\) *$", re.MULTILINE)
TABLE_RULE = re.compile(r"^[ |]*:?-{2,}:? *\|[-|: ]*$", re.MULTILINE)
ENVIRONMENT = re.compile(r"(\\(?:begin|end)\{(?:align|alignat|equation|gather))\*?\}")
FORMULA = re.compile(r"(?s)(?<!\\)\$.+?\$")
LATEX_MARKS = re.compile(r"(?s)\\\(.*\\\)|\\\[.*\\\]")
BAR = r"In a table, write | in a formula as \vert, and a lone $ as \$."
# Commands that the site or a notebook cannot typeset, with the remedy.
REFUSED = {
    r"\w*(new|provide)command|g?def|DeclareMathOperator": (
        "Macros are not shared between formulas: write this one out."
    ),
    r"label|eqref": "End a display with $$ (name), and cite it as {eq}`name`.",
    r"[NRZ]|bm|argmax|argmin": (
        r"Jupyter lacks this shorthand: use \mathbb, \boldsymbol or \operatorname."
    ),
}


def latex_in(node: Node) -> str:
    """Return a node's formula, or nothing if it is no formula."""
    is_role = node.type == "myst_role" and node.meta["name"] == "math"
    if is_role or node.type.startswith("math_"):
        return node.content.strip()
    return node.body.strip() if node.directive == "math" else ""


def without_comments(latex: str) -> str:
    """A comment would swallow the rest of a formula that is put on one line."""
    return COMMENT.sub(r"\1", latex).strip()


def unnumbered(latex: str) -> str:
    """LaTeX would number these environments' lines (1) and (2), like the paper's formulas."""
    return ENVIRONMENT.sub(r"\1*}", latex)


def displayed(latex: str, number: str = "") -> str:
    """Return LaTeX that works between any marks of a display. Its lines are aligned."""
    latex = unnumbered(without_comments(latex))
    if "\\\\" in OWN_LINES.sub("", latex):
        latex = f"\\begin{{aligned}}\n{latex}\n\\end{{aligned}}"
    return rf"{latex} \tag{{{number}}}" if number else latex


def _is_in_a_table(node: Node) -> bool:
    is_table = node.type == "table" or node.directive == "list-table"
    return is_table or bool(node.parent and _is_in_a_table(node.parent))


def _is_between_prices(node: Node) -> bool:
    """In “$4 or $9” and in “$4–$9”, Markdown finds a formula that begins with the 4."""
    if node.type != "math_inline" or not node.content[:1].isdigit():
        return False
    after = node.next_sibling.content if node.next_sibling else ""
    return node.content[-1].isspace() or after[:1].isdigit()


def _fault_in_prose(node: Node) -> str | None:
    """Markdown leaves as text whatever it cannot read as a formula or a table."""
    source = CODE.sub("", node.content)
    text = "\n".join(part.content for part in node.walk() if part.type == "text")
    if "$$" in text or LABEL.search(source):
        return "This display needs a blank line before its $$, and one after."
    if "\\begin{" in text:
        return "Put this environment between two lines of $$."
    if LATEX_MARKS.search(FORMULA.sub("", source)):
        return r"Write a formula between $ signs: Markdown reads \( and \[ as brackets."
    if TABLE_RULE.search(source):
        return f"This table’s first two lines must have as many cells. {BAR}"
    is_cut = len(DOLLAR.findall(source)) % 2 == 1
    return BAR if is_cut and _is_in_a_table(node) else None


def check_formula(node: Node) -> None:
    """Refuse what Markdown or a notebook would turn into other mathematics, or into text."""
    latex = latex_in(node)
    if node.type == "inline" and (fault := _fault_in_prose(node)):
        raise node.error(fault)
    if re.search(r"\n\s*\n", latex):
        raise node.error("A blank line splits this display: remove it, or write two.")
    for command, remedy in REFUSED.items():
        if found := re.search(rf"(?<!\\)\\({command})(?![a-zA-Z])", latex):
            raise node.error(f"Do without {found[0]}. {remedy}")
    if ENVIRONMENT.search(latex) and (node.info or "label" in node.options):
        raise node.error("In a display with a label, the environment must be aligned.")
    if _is_between_prices(node):
        raise node.error(r"Two dollar signs make a formula: write a price as \$4.")
    if "|" in latex and _is_in_a_table(node):
        raise node.error(BAR)
