"""The book's Sphinx extensions, one job to a module."""

from sphinx.application import Sphinx


def setup(app: Sphinx) -> None:
    for module in (
        "execution",
        "freshness",
        "doctree",
        "claims",
        "printed_proofs",
        "formulas",
        "outputs",
        "mathematics",
        "folds",
        "pdf",
        "widgets",
        "boxes",
        "workbook",
        "downloads",
        "previews",
        "search",
        "descriptions",
        "moved",
        "assets",
    ):
        app.setup_extension(f"{__name__}.{module}")
