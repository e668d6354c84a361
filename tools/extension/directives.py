"""The directives that put something ready-made on a page: the claims, downloads or a widget."""

import os
from html import escape

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from ..site.downloads import write_downloads
from ..site.widgets import calculator, explorer
from ..source.chapters import book
from ..source.proofs import claims, theorems

WIDGETS = {"calculator": calculator, "method-explorer": explorer}
CLAIMS_HEAD = """\
```{list-table}
:header-rows: 1
:widths: 10 34 40 16
:class: claims longtable

* - Claim
  - Statement
  - Checked
  - Proved in Coq"""


class ClaimsTable(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        lines = [CLAIMS_HEAD]
        for claim, checks in claims(book()).items():
            theorem = theorems(book())[claim]
            statement = f"{{prf:ref}}`{theorem.target.name} <{claim}>`"
            lines += [f"* - {theorem.mark}", f"  - {statement}: {theorem.target.title}"]
            lines.append("  -")
            for check in checks:
                scope = check.summary.removesuffix(f" ({theorem.mark})")
                scope = scope.removeprefix("Checked").lstrip(": ")
                lines += [f"    {{ref}}`{scope} <{check.id}>`", ""]
            lines.append(f"  - {{ref}}`{theorem.scope} <{theorem.check.id}>`")
        return self.parse_text_to_nodes("\n".join([*lines, "```"]))


class Downloads(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        if self.env.app.builder.format != "html":
            return []
        files = write_downloads(self.env.app.outdir / "downloads")
        links = {text: f"../downloads/{file}" for text, file in files.items()}
        if repository := os.environ.get("BOOK_REPOSITORY"):
            links["The repository"] = repository
        items = "".join(
            f'<li><a href="{escape(address)}">{escape(text)}</a></li>'
            for text, address in links.items()
        )
        return [nodes.raw("", f'<ul class="downloads">{items}</ul>', format="html")]


class Widget(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        return [nodes.raw("", WIDGETS[self.name](), format="html")]
