"""Label the checking cells, and build the table of claims from the chapters."""

from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError
from sphinx.util.docutils import SphinxDirective

from tools.chapters import chapter, checks_in, claims, contents

from .doctree import add_label, code_cells


class ClaimsTable(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        lines = ["```{list-table}", ":header-rows: 1", ":widths: 10 50 40", ""]
        lines += ["* - Claim", "  - Statement and proof", "  - Checking cells"]
        for claim, (title, checks) in claims().items():
            summary = title.partition(": ")[2]
            links = (f"{{ref}}`{' and '.join(c.kinds)} <{c.anchor}>`" for c in checks)
            lines += [
                f"* - {claim.upper()}",
                f"  - {{prf:ref}}`{summary[0].upper()}{summary[1:]} <{claim}>`",
                f"  - {'; '.join(links)}",
            ]
        return self.parse_text_to_nodes("\n".join([*lines, "```"]))


def require_every_claim(app: Sphinx) -> None:
    try:
        claims()
    except ValueError as error:
        raise ExtensionError(str(error)) from None


def label_checks(app: Sphinx, doctree: nodes.document) -> None:
    if not (cells := code_cells(doctree)):
        return
    page = Path(app.env.docname).name
    if page not in contents():
        raise ExtensionError(f"book/{page}.md has code but is missing from _toc.yml.")
    checks = checks_in(chapter(page))
    for cell in cells:
        if check := checks.get(cell["cell_index"]):
            text = f"Check of {check.claim.upper()}: {' and '.join(check.kinds)}"
            label = nodes.paragraph(
                "", "", nodes.strong(text=text), classes=["check-label"]
            )
            add_label(app.env, check.anchor, label)
            cell.parent.insert(cell.parent.index(cell), label)


def setup(app: Sphinx) -> None:
    app.add_directive("claims-table", ClaimsTable)
    app.connect("builder-inited", require_every_claim)
    app.connect("doctree-read", label_checks)
