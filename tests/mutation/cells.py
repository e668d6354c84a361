"""Run a chapter's cells as the page does, in this process."""

from tests.web.page import run, set_up
from web.runner.python.kernel import Cell


def kernel_for(page):
    return set_up(page.cells[0].source)


def outputs_of(kernel, cell, source=None):
    """Return the kind and text of each output, with consecutive printing joined."""
    parts = []
    for kind, text in run(
        kernel, Cell("2", cell.kind, source or cell.source, own=False)
    ):
        if kind == "stream" and parts and parts[-1][0] == "stream":
            text = parts.pop()[1] + text
        parts.append((kind, text))
    return parts
