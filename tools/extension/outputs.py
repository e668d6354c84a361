"""Set printed results as inline mathematics, which both KaTeX and TeX break across lines."""

from collections.abc import Callable

from docutils import nodes

from .doctree import code_cells


def for_the_site(latex: str) -> nodes.Node:
    return nodes.container("", nodes.math(text=latex), classes=["result"])


def for_print(latex: str) -> nodes.Node:
    math = f"${latex}$"
    if r"\begin" in latex:  # a table or matrix cannot break, so it shrinks to fit
        math = rf"\adjustbox{{max width=\linewidth}}{{{math}}}"
    paragraph = rf"\par{{\raggedright\lineskip=5pt {math}\par}}"
    return nodes.raw("", f"{paragraph}\n", format="latex")


def set_inline(doctree: nodes.document, form: Callable[[str], nodes.Node]) -> None:
    for cell, _ in code_cells(doctree):
        for block in list(cell.findall(nodes.math_block)):
            block.parent.replace(block, form(block.astext()))
