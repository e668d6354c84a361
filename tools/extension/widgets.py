"""The directives that put a widget on a page. Its markup and its script are in web/widgets."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from ..site.widgets import calculator, explorer

MARKUP = {"calculator": calculator, "method-explorer": explorer}


class Widget(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        if self.env.app.builder.format != "html":
            return []
        return [nodes.raw("", MARKUP[self.name](), format="html")]


def setup(app: Sphinx) -> None:
    for name in MARKUP:
        app.add_directive(name, Widget)
