"""Check the chapters and run their cells before Sphinx reads them, and give myst-nb the outputs.

myst-nb would run one chapter at a time, and its cache does not watch the package.
"""

from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from myst_nb.core.read import read_myst_markdown_notebook
from sphinx.application import Sphinx
from sphinx.config import Config

from .. import rules
from ..jupyter.execution import cache_folder, executed
from ..jupyter.layout import downloads
from ..source.chapters import book, text_of
from ..source.errors import reporting
from ..source.paths import BOOK


def read_the_source(app: Sphinx, config: Config) -> None:
    """Before Sphinx reads _toc.yml, whose faults it would show as a traceback."""
    with reporting():
        book()
    config.nb_execution_cache_path = str(cache_folder() / "myst-nb")


def run_chapters(app: Sphinx) -> None:
    with reporting():
        rules.check(book())
        downloads(book())
    cache = get_cache(app.config.nb_execution_cache_path)
    for page in filter(lambda page: page.cells, book().pages.values()):
        notebook = read_myst_markdown_notebook(text_of(page.name))
        theirs = [cell for cell in notebook.cells if cell.cell_type == "code"]
        for cell, ours in zip(theirs, page.cells, strict=True):
            cell.outputs = executed(book())[page.name][ours.id]
        bundle = CacheBundleIn(notebook, str(BOOK / f"{page.name}.md"))
        cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
    print("Writing the pages", flush=True)


def setup(app: Sphinx) -> None:
    app.connect("config-inited", read_the_source, priority=100)
    # Late, so that the site's scripts are already being packed on the other core.
    app.connect("builder-inited", run_chapters, priority=950)
