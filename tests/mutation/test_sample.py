"""A quick sample of `make mutate`."""

import os

import pytest

from tests.notebooks import stored

from . import equations, outputs, package, quiet, typeset
from .equivalent import equivalent
from .workspace import workspace


def test_nbval_rejects_one_thirty_first_for_b8():
    notebook = stored()["determinants"]
    notebook.cells = [cell for cell in notebook.cells if cell.id in ("setup", "b8")]
    data = notebook.cells[1].outputs[0].data
    data["text/latex"] = data["text/latex"].replace(r"\frac{1}{30}", r"\frac{1}{31}")
    with workspace() as folder:
        assert outputs.rejected_cells(folder, "determinants", notebook) == {1}


@pytest.mark.slow
@pytest.mark.skipif(not hasattr(os, "fork"), reason="the judge forks for each mutant")
def test_the_book_catches_changed_formulas():
    wanted = ("«x - k * star(p, x)»", "Rational(«k + 1», j)", "factorial(k + «2»)")
    sample = [
        trial for trial in package.trials("book") if any(w in trial[0] for w in wanted)
    ]
    assert [verdict for _, verdict in package.run(sample, workers=1)] == ["caught"] * 4


def test_a_misprint_in_the_recurrence_fails_its_cell():
    assert {verdict for _, verdict in typeset.run(["recurrence"])} == {"caught"}


def test_a_misprint_in_a_typed_equation_is_caught_or_still_true():
    results = equations.run(["summary", "determinants"])
    survivors = {name for name, verdict in results if verdict == "survived"}
    assert len(results) > len(survivors) and survivors <= equivalent("equations")


@pytest.mark.slow
@pytest.mark.parametrize("fault", quiet.FAULTS)
def test_quiet_failures_are_caught(fault, request):
    if fault is quiet.proof_that_coq_would_refuse:
        request.getfixturevalue("coq")
    assert quiet.verdict(fault) == "caught"
