"""Drive the page's kernel as the page does, in this process."""

import json
from dataclasses import asdict

from web.runner.python.kernel import Cell, Kernel


def set_up(source):
    kernel = Kernel()
    run(kernel, Cell("1", "setup", source, own=False))
    return kernel


def scratch(source, label="S1"):
    return Cell(label, "scratch", source, own=True)


def run(kernel, cell, *others):
    """Run a cell of a page that has these others, and return each output's kind and text."""
    outputs = []
    page = json.dumps([asdict(one) for one in (*others, cell)])
    kernel.run(page, len(others), lambda *output: outputs.append(output))
    return outputs
