"""Check the typed equations. Usage: python -m tests.proofreader [PAGE ...]"""

import sys
from collections import Counter
from pathlib import Path

from tools.source.errors import reporting

from .notes import Notes
from .verdicts import CASE, CONFIRMED, DEFINITION, LISTED, proofread

with reporting():
    from tests.pages import OWN_PAGES

    names = [Path(typed).stem for typed in sys.argv[1:]]
    if unknown := {*names} - OWN_PAGES.keys():
        sys.exit(f"“{unknown.pop()}” is not one of: {', '.join(OWN_PAGES)}")
    pages = [OWN_PAGES[name] for name in names or OWN_PAGES]
    notes = Notes.of_the_book(names)
    counts = Counter(outcome for _, outcome in proofread(pages, notes))
print(
    f"Typed equations: {counts[CONFIRMED]} confirmed, {counts[DEFINITION]} definitions that "
    f"those use, and {counts[LISTED]} listed as not checked. {counts[CASE]} more only name a case."
)
