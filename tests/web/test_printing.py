"""The page shows a value as Jupyter does, so that a right cell never differs from the book."""

import nbformat
import pytest

from tests.notebooks import run_all

from .page import run, scratch, set_up

SET_UP = """\
from collections import Counter
from sympy import Matrix, Rational
from powersums import bernoulli, coefficients, n, polynomial"""
CELLS = [
    *["7", "10**100", "0.1 + 0.2", "1j", "True", "None", "range(3)", "int"],
    *["bernoulli(12)", "bernoulli(0)", "Rational(-691, 2730)", "polynomial(3)"],
    *["list(range(100))", "list(range(2000))", "coefficients(12)", "(1,)", "[]"],
    "[polynomial(k) for k in range(6)]",
    *["{k: bernoulli(k) for k in range(12)}", "{'b': [1], 'a': {2: 3}}"],
    *["{33, 2, 17, -1}", "set('powers')", "{n, n**2}", "set()", "Counter('sums')"],
    *["Matrix([[1, n], [2, 3]])", "[Matrix([[1, 2], [3, 4]])] * 2"],
    *["'two\\nlines'", "'é' * 100", "b'x'"],
    *["'é';", "7  ;  # hidden", "7  # shown;", "display(bernoulli(2), [1] * 40)"],
]


@pytest.fixture(scope="module")
def in_jupyter(tmp_path_factory):
    cells = [nbformat.v4.new_code_cell(source) for source in (SET_UP, *CELLS)]
    run_all(nbformat.v4.new_notebook(cells=cells), tmp_path_factory.mktemp("run"))
    return {cell.source: [output.data for output in cell.outputs] for cell in cells}


@pytest.mark.parametrize("source", CELLS, ids=ascii)
def test_a_value_is_shown_as_in_jupyter(in_jupyter, source):
    expected = [
        ("latex", data["text/latex"].strip("$"))
        if "text/latex" in data
        else ("text", data["text/plain"])
        for data in in_jupyter[source]
    ]
    assert run(set_up(SET_UP), scratch(source)) == expected
