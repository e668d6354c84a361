"""Make every page afresh. Each may quote another, and Sphinx watches only a page's own file."""

import shutil

from sphinx.application import Sphinx
from sphinx.config import Config

MADE_FROM_THE_PAGES = ("book", "notebooks", "_downloads", "_images", "_sources")


def forget_the_last_build(app: Sphinx, config: Config) -> None:
    (app.doctreedir / "environment.pickle").unlink(missing_ok=True)
    for folder in MADE_FROM_THE_PAGES:  # or a deleted page would still be published
        shutil.rmtree(app.outdir / folder, ignore_errors=True)


def setup(app: Sphinx) -> None:
    app.connect("config-inited", forget_the_last_build, priority=900)
