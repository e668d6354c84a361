"""Display a formula by copying the output of the cell that checks it.

The directive {formula} NAME shows what the cell tagged formula-NAME printed, and the role
of the same name links to it.
"""

from docutils import nodes
from sphinx import addnodes
from sphinx.util.docutils import SphinxDirective, SphinxRole

from ..jupyter.execution import executed
from ..jupyter.layout import formulas
from ..source.chapters import book
from .doctree import add_label, page_of


class Formula(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        name = self.arguments[0]
        latex = formulas(book(), executed(book()))[name]
        if self.env.app.builder.format == "latex":
            latex = rf"\begin{{equation*}}{latex}\end{{equation*}}" + "\n"
        display = nodes.math_block(latex, latex, nowrap=True, number=None, label=None)
        home = book().labels.get(f"formula-{name}")
        if not home or home.page != page_of(self.env.docname).name:
            return [display]
        anchor = nodes.target()
        add_label(self.env, home.anchor, anchor)
        return [anchor, display]


class FormulaLink(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        link = addnodes.pending_xref(
            "",
            nodes.inline(text=f"({self.text})"),
            refdomain="std",
            reftype="ref",
            reftarget=f"formula-{self.text}",
            refexplicit=True,
            refwarn=True,
        )
        return [link], []
