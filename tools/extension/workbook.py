"""Give each chapter its workbook and its notebook download, from the site's own files."""

import hashlib
import json
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from ..jupyter.answer_cells import around_the_formula
from ..jupyter.layout import SITE, downloads
from ..source.chapters import Page, book
from ..source.exercises import answers
from ..source.paths import NOTEBOOKS, WEB
from .assets import runtime
from .doctree import code_cells, page_of

BAR = WEB / "workbook/bar.html"
OLD_OUTLINES = WEB / "workbook/saving/old-outlines.json"


def copy_notebooks(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    notebooks = app.outdir / "notebooks"
    shutil.rmtree(notebooks, ignore_errors=True)
    shutil.copytree(NOTEBOOKS, notebooks, ignore=shutil.ignore_patterns(".*"))


def _write_chapter(site: Path, page: Page) -> str:
    """Write what a page needs to download and reopen work, and return its address."""
    content = {
        "aroundTheSite": json.dumps(downloads(book())[page.name]).split(SITE),
        "aroundTheFormula": {
            f"{name}-answer": around_the_formula(name, answer)
            for name, answer in answers(page).items()
        },
        "oldOutlines": json.loads(OLD_OUTLINES.read_bytes()).get(page.name, []),
    }
    script = f"document.currentScript.chapter = {json.dumps(content)};".encode()
    (site / f"notebooks/{page.name}.js").write_bytes(script)
    return f"notebooks/{page.name}.js?{hashlib.sha256(script).hexdigest()[:12]}"


def add_bar(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format != "html" or not (cells := code_cells(doctree)):
        return
    page = page_of(docname)
    markup = BAR.read_text(encoding="utf-8").format(
        page=page.name,
        chapter=_write_chapter(app.outdir, page),
        megabytes=runtime(app).megabytes,
    )
    bar = nodes.raw("", markup, format="html")
    set_up, _ = cells[0]
    set_up.parent.insert(set_up.parent.index(set_up), bar)


def offer_notebook(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    notebook = f"{Path(page).name}.ipynb"
    if (NOTEBOOKS / notebook).exists():
        context["header_buttons"][:] = [
            {
                "type": "link",
                "url": context["pathto"](f"notebooks/{notebook}", 1),
                "tooltip": "Download this chapter as a notebook, with your work in it",
                "icon": "fas fa-download",
                "label": "download-notebook-button",
                "text": ".ipynb",
            }
        ]


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", copy_notebooks)
    app.connect("doctree-resolved", add_bar, priority=400)  # before the folds
    app.connect("html-page-context", offer_notebook, priority=900)
