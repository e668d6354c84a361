"""The habits of the book's own chapters, which the build asks of nobody else's page."""

import pytest

from tests.pages import OWN_CHAPTERS, OWN_PAGES
from tools.source.cells import CLAIMS, FOLDED
from tools.source.chapters import book
from tools.source.proofs import claims, has_printed_proof_only, theorems

CHECK_KINDS = {"numeric", "generic", "symbolic"}
EACH_CHAPTER = pytest.mark.parametrize("page", OWN_CHAPTERS.values(), ids=OWN_CHAPTERS)


@EACH_CHAPTER
def test_a_chapter_begins_with_its_set_up(page):
    assert page.set_up is page.cells[0]


@EACH_CHAPTER
def test_a_folded_cell_has_a_comment_and_an_open_one_a_name(page):
    for cell in page.cells:
        if cell.kind in FOLDED:
            assert cell.source.startswith("# "), cell.id
        else:
            assert "name" in cell.node.options, cell.source


@EACH_CHAPTER
def test_no_tag_is_misspelt(page):
    known = {*FOLDED, "task", "hide-input", *CHECK_KINDS}
    known |= {f"check-{label}" for label in theorems(book())}
    for cell in page.cells:
        assert {*cell.tags} - {f"formula-{cell.formula}"} <= known


@pytest.mark.parametrize("claim", CLAIMS)
def test_a_claims_check_says_its_kind_and_its_claim(claim):
    checks = claims(book())[claim]
    assert checks
    for cell in checks:
        assert CHECK_KINDS & {*cell.tags}, cell.id
        assert cell.summary.endswith(f"({claim.upper()})")


@EACH_CHAPTER
def test_each_exercise_has_a_solution(page):
    labels = [node.options["label"] for node in page.find("exercise")]
    assert labels == [node.argument for node in page.find("solution")]


def test_only_two_propositions_of_the_reference_pages_lack_a_proof_in_coq():
    own = [target for target in book().targets.values() if target.page in OWN_PAGES]
    printed = [target.label for target in own if has_printed_proof_only(target.node)]
    assert printed == ["interpolation", "blocks"]  # as the page on Coq says
