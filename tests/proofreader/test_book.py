"""The book's own equations hold, and its page on the checks counts them truly."""

import re
from collections import Counter
from functools import cache

import pytest

from tests.pages import OWN_PAGES
from tools.source.chapters import text_of
from tools.source.errors import SourceError

from .notes import Notes
from .verdicts import CONFIRMED, DEFINITION, LISTED, proofread

THE_PAPER = [
    "summary",
    *(name for name, page in OWN_PAGES.items() if page.number in range(1, 7)),
]


@cache
def outcomes(page):
    return proofread([OWN_PAGES[page]], Notes.of_the_book([page]))


@pytest.mark.parametrize("page", OWN_PAGES)
def test_the_typed_equations(page):
    try:
        outcomes(page)
    except SourceError as error:
        raise pytest.fail.Exception(str(error), pytrace=False) from None


def test_the_notes_name_no_other_page():
    notes = Notes.of_the_book()
    assert {page for page, _ in [*notes.given, *notes.reasons]} <= OWN_PAGES.keys()


@pytest.mark.parametrize("page", THE_PAPER)
def test_no_display_or_statement_of_the_paper_is_listed(page):
    prominent = [
        outcome for entry, outcome in outcomes(page) if entry.equation.is_prominent
    ]
    assert CONFIRMED in prominent and LISTED not in prominent


def test_the_printed_counts_are_true():
    """The large count is rounded down, so that one more equation needs no more work."""
    counts = Counter(outcome for page in OWN_PAGES for _, outcome in outcomes(page))
    checked = int(re.search(r"More than (\d+) typed equations", text_of("claims"))[1])
    listed = int(re.search(r"(\d+) typed equations are listed", text_of("claims"))[1])
    assert checked < counts[CONFIRMED] + counts[DEFINITION] <= checked + 50
    assert listed == counts[LISTED]
