"""Misprint each displayed equation at its source. The cell's own assertions must object,
so that `make notebooks` could not store the misprint."""

import ast

from tools.source.chapters import book

from .cells import kernel_for, outputs_of
from .mutants import mutants

FORMULA_PARTS = {
    "formula",
    "term",
    "linear",
    "total",
    "rest",
    "divisor",
    "shown",
    "printed",
    "quotient",
    "to_x",
}


def is_displayed(mutant):
    targets = [
        t
        for node in mutant.parents
        if isinstance(node, ast.Assign)
        for t in node.targets
    ]
    names = {
        node.id
        for target in targets
        for node in ast.walk(target)
        if isinstance(node, ast.Name)
    }
    return bool(names & FORMULA_PARTS)


def fails(kernel, cell, source=None):
    return any(
        kind in ("error", "advice") for kind, _ in outputs_of(kernel, cell, source)
    )


def run(pages=None):
    results = []
    for name in pages or book().notebooks:
        page = book().pages[name]
        kernel = kernel_for(page)
        for cell in (cell for cell in page.cells if cell.formula):
            for mutant in filter(is_displayed, mutants(cell.source)):
                verdict = "caught" if fails(kernel, cell, mutant.source) else "survived"
                results.append((f"{name}: {mutant.line}", verdict))
            assert not fails(kernel, cell)
    return results
