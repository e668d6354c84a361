"""Give each chapter its run bar and its notebook download, from the site's own files."""

import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from tools.chapters import BOOK
from tools.vendor import write_runtime

from .doctree import code_cells

RUN_BAR = """
<div class="run-bar">
<button type="button" data-action="run">Run this page</button>
<button type="button" data-action="stop" hidden>Stop</button>
<button type="button" data-action="reset" hidden>Reset</button>
<span role="status"></span>
</div>"""


def add_run_bar(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format == "html" and code_cells(doctree):
        title = next(doctree.findall(nodes.title))
        title.parent.insert(
            title.parent.index(title) + 1, nodes.raw("", RUN_BAR, format="html")
        )


def adjust_page(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    # Jupyter Book adds Thebe's loader, which names a CDN, even when Thebe is off.
    for key in ("script_files", "css_files"):
        context[key][:] = [
            asset
            for asset in context[key]
            if "thebe" not in f"{asset.filename} {asset.attributes}".lower()
        ]
    # Classic scripts, because a browser refuses modules on a page opened from file://.
    for script in ("book.js", "explorer.js"):
        app.add_js_file(script, loading_method="defer")
    notebook = f"{Path(page).name}.ipynb"
    if (BOOK / "notebooks" / notebook).exists():
        context["header_buttons"][:] = [
            {
                "type": "link",
                "url": context["pathto"](f"notebooks/{notebook}", 1),
                "tooltip": "Download this chapter as a notebook",
                "icon": "fas fa-download",
                "label": "download-notebook-button",
                "text": ".ipynb",
            }
        ]


def copy_files(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    write_runtime(app.outdir / "_static/runtime")
    notebooks = app.outdir / "notebooks"
    shutil.rmtree(notebooks, ignore_errors=True)
    shutil.copytree(BOOK / "notebooks", notebooks, ignore=shutil.ignore_patterns(".*"))
    for thebe_file in (app.outdir / "_static").glob("sphinx-thebe*"):
        thebe_file.unlink()


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", add_run_bar)
    app.connect("html-page-context", adjust_page, priority=900)
    app.connect("build-finished", copy_files)
