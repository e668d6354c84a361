"""What the proofreader is told beside the pages: given.toml and listed.toml."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from tools.source.errors import SourceError
from tools.source.paths import ROOT

GIVEN, LISTED = (
    Path(__file__).with_name(f"{name}.toml") for name in ("given", "listed")
)


def _keys(equation):
    """Return the keys that fit an equation, from the widest to the narrowest."""
    scope, latex = equation.scope, equation.latex
    return [(equation.page, key) for key in ("page", scope, latex, f"{scope}: {latex}")]


@dataclass
class Notes:
    everywhere: list[str]
    given: dict[tuple[str, str], list[str]]  # by page and key
    reasons: dict[tuple[str, str], str]

    @classmethod
    def of_the_book(cls, only=()):
        """Read the entries of these pages, or of all."""
        given, listed = (tomllib.loads(f.read_text("utf-8")) for f in (GIVEN, LISTED))
        everywhere = given.pop("everywhere")
        entries = {
            (page, key): formulas
            for page in only or given
            for key, formulas in given.get(page, {}).items()
        }
        reasons = {
            (page, key): group["reason"]
            for group in listed["listed"]
            for page in only or group.keys() - {"reason"}
            for key in group.get(page, [])
        }
        return cls(everywhere, entries, reasons)

    def given_for(self, equation):
        found = [latex for key in _keys(equation) for latex in self.given.get(key, [])]
        return (*self.everywhere, *found)

    def reason_for(self, equation):
        """Only an equation's own text lists it, so that a new one is never excused."""
        reasons = map(self.reasons.get, _keys(equation)[2:])
        return next(filter(None, reasons), None)

    def strays(self, equations):
        """Return an error for each entry that fits no equation."""
        keys = [_keys(equation) for equation in equations]
        texts = {key for four in keys for key in four[2:]}
        places = {key for four in keys for key in four[:2]}
        strays = [(GIVEN, *key) for key in self.given.keys() - texts - places]
        strays += [(LISTED, *key) for key in self.reasons.keys() - texts]
        return [
            _error_at(file, key, f"No equation of {page} fits the entry “{key}”.")
            for file, page, key in strays
        ]


def _error_at(file, key, cause):
    line = file.read_text("utf-8").partition(key)[0].count("\n") + 1
    return SourceError((file.relative_to(ROOT).as_posix(), line, cause))
