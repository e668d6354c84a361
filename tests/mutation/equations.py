"""Misprint each typed equation that is not listed, and ask the proofreader."""

import random
import re
from dataclasses import replace

from tests.pages import OWN_PAGES
from tests.proofreader.notes import Notes
from tests.proofreader.verdicts import CONFIRMED, DEFINITION, judge, scopes_of
from tools.source.errors import SourceError

# A command comes first, so that its letters are not taken for indices.
PLACE = re.compile(r"\\[a-zA-Z]+|\\,dt|([\d+-]|[ijkm])")


def _changed(old, before):
    if old.isdigit():
        return str((int(old) + 1) % 10)
    if old in "+-":
        return "+" if old == "-" else "-"
    is_braced = before.endswith(("_", "^"))
    return f"{{{old}+1}}" if is_braced else f"({old}+1)"


def misprints(latex):
    """Return each change of one digit, sign or index, with the change in « »."""
    found = []
    for place in PLACE.finditer(latex):
        before, after = latex[: place.start()], latex[place.end() :]
        names_an_index = before.endswith((r"\sum_{", r"\prod_{", r"\sum_"))
        if place[1] and not names_an_index:
            found.append(f"{before}«{_changed(place[1], before)}»{after}")
    return found or [f"{latex} «+ 1»"]


def verdict(scope, entry, misprint):
    """The notes stay with the equation, or its changed text alone would give it away."""
    latex = misprint.replace("«", "").replace("»", "")
    planted = replace(entry, equation=replace(entry.equation, latex=latex))
    outcomes = judge([planted if other is entry else other for other in scope])
    is_caught = any(isinstance(outcome, SourceError) for _, outcome in outcomes)
    return "caught" if is_caught else "survived"


def run(pages=OWN_PAGES):
    results, notes = [], Notes.of_the_book()
    for name in pages:
        for scope in scopes_of(OWN_PAGES[name], notes):
            for entry, outcome in judge(scope):
                assert not isinstance(outcome, SourceError), outcome
                if outcome in (CONFIRMED, DEFINITION):
                    # Seeded by its text, so that an edit elsewhere changes no other choice.
                    latex = entry.equation.latex
                    misprint = random.Random(latex).choice(misprints(latex))
                    results.append(
                        (f"{name}: {misprint}", verdict(scope, entry, misprint))
                    )
    return results
