"""Set printed results as inline mathematics, which both KaTeX and TeX break across lines."""

from docutils import nodes
from sphinx.application import Sphinx

from .doctree import code_cells


def _for_print(latex: str) -> nodes.Node:
    math = f"${latex}$"
    if r"\begin" in latex:  # a table or matrix cannot break, so it shrinks to fit
        math = rf"\adjustbox{{max width=\linewidth}}{{{math}}}"
    return nodes.raw(
        "", rf"\par{{\raggedright\lineskip=5pt {math}\par}}" + "\n", format="latex"
    )


def set_inline(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    for cell, _ in code_cells(doctree):
        for block in list(cell.findall(nodes.math_block)):
            latex = block.astext()
            result = nodes.container("", nodes.math(text=latex), classes=["result"])
            replacement = _for_print(latex) if app.builder.format == "latex" else result
            block.parent.replace(block, replacement)


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", set_inline)
