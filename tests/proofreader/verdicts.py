"""Give each equation one outcome: it is confirmed, a definition, listed, or an error."""

import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby

from tools.source.errors import SourceError, error_in

from .equations import Equation, equations_of
from .evaluation import Case, NeedsValue
from .notation import NOTATION, Undefined
from .syntax import Unreadable, as_definition, parse

TRIED = range(7)  # the values of each index, less those that a condition rules out
LETTERS = "ijkmnxt"  # the indices and the variables
# One of those is set to numbers, a range or another letter, as in "for k = 4".
CHOICE = re.compile(rf"[{LETTERS}] = ((\\frac|[^a-zA-Z=])+|[^=]*\\dots[^=]*|[a-z])")
ADVICE = (
    "Define a name or state a condition in tests/proofreader/given.toml, "
    "or give a reason in listed.toml."
)
CONFIRMED, DEFINITION, LISTED, CASE = "confirmed", "definition", "listed", "case"


@dataclass(frozen=True)
class Entry:
    """An equation, with what the notes say of it."""

    equation: Equation
    given: tuple[str, ...]
    reason: str | None

    def error(self, cause):
        page, line, latex = self.equation.page, self.equation.line, self.equation.latex
        return error_in(page, line, f"{latex}: {cause}")


def _meanings(entry):
    """Return the given definitions by their keys. A narrower entry replaces a wider one."""
    definitions = filter(None, map(as_definition, entry.given))
    return {definition.key: definition for definition in definitions}


def _typed_definitions(entries):
    """Return, with its entry, the first equation that sets each name that has no meaning."""
    found = {}
    for entry in entries:
        with suppress(Unreadable):
            definition = as_definition(entry.equation.latex)
            known = {
                key.removesuffix("()")
                for key in (*NOTATION, *LETTERS, *_meanings(entry))
            }
            name = definition and definition.key.removesuffix("()")
            if definition and name not in known:
                found.setdefault(name, (entry, definition))
    return dict(found.values())


def _is_ruled_out(case, condition):
    with suppress(NeedsValue, Unreadable):  # it speaks of other letters
        return not case.holds(parse(condition))
    return False


def _fault(case, relation):
    """Say how the relation fails in this case, or return None."""
    try:
        pair = case.failing_pair(relation)
    except ZeroDivisionError:
        return "it divides by zero"
    if not pair:
        return None
    place, left, right = pair
    if len(relation.children) > 4:
        return f"side {place + 1} is {left}, and side {place + 2} is {right}"
    return f"the left side is {left}, and the right side is {right}"


def _trials(relation, conditions, definitions, values):
    """Yield each case with its fault, if any. A letter takes values only once it must."""
    case = Case(definitions, values)
    try:
        if not any(_is_ruled_out(Case(definitions, values), c) for c in conditions):
            yield case, _fault(case, relation)
    except NeedsValue as need:
        for value in TRIED:
            more = values | {need.args[0]: value}
            yield from _trials(relation, conditions, definitions, more)
    except Undefined:
        return


def _confirm(entry, typed):
    """Try every case, and return the texts of the definitions that were used."""
    definitions = typed | _meanings(entry)
    stated = [latex for latex in entry.given if not as_definition(latex)]
    conditions = (*entry.equation.hypotheses, *(stated or entry.equation.conditions))
    relation, used = parse(entry.equation.latex), []
    for case, fault in _trials(relation, conditions, definitions, {}):
        if fault:
            values = [f"{name} = {value}" for name, value in case.values.items()]
            place = f"at {', '.join(values)} " if values else ""
            raise entry.error(f"{place}{fault}.")
        used.append({latex for latex, _ in case.used})
    if not used:
        raise Unreadable("it has a meaning in no case that was tried")
    return set().union(*used)


def judge(entries):
    """Return the outcome or the error of each entry of one scope."""
    outcomes = {entry: LISTED for entry in entries if entry.reason}
    outcomes |= {e: CASE for e in entries if CHOICE.fullmatch(e.equation.latex)}
    definitions = _typed_definitions(e for e in entries if e not in outcomes)
    typed = {definition.key: definition for definition in definitions.values()}
    used = set()
    for entry in [e for e in entries if e not in outcomes and e not in definitions]:
        try:
            used |= _confirm(entry, typed)
            outcomes[entry] = CONFIRMED
        except SourceError as error:
            outcomes[entry] = error
        except Unreadable as cause:
            outcomes[entry] = entry.error(f"cannot be checked, as {cause}. {ADVICE}")
        except Exception as cause:  # SymPy's, as when a matrix is added to a number
            outcomes[entry] = entry.error(f"cannot be checked: {cause!r}. {ADVICE}")
    # An equation that failed may be the one that uses a definition.
    has_failed = any(isinstance(outcome, SourceError) for outcome in outcomes.values())
    for entry, definition in definitions.items():
        unused = entry.error(f"no confirmed equation uses this definition. {ADVICE}")
        is_used = definition.latex in used or has_failed
        outcomes[entry] = DEFINITION if is_used else unused
    return [(entry, outcomes[entry]) for entry in entries]


def scopes_of(page, notes):
    """Return a page's entries, in one list for each statement, exercise or section."""
    entries = [
        Entry(equation, notes.given_for(equation), notes.reason_for(equation))
        for equation in equations_of(page)
    ]
    entries.sort(key=lambda entry: entry.equation.scope)
    return [[*scope] for _, scope in groupby(entries, lambda e: e.equation.scope)]


def proofread(pages, notes):
    """Return each entry with its outcome, or raise every error."""
    scopes = [scope for page in pages for scope in scopes_of(page, notes)]
    results = [result for scope in scopes for result in judge(scope)]
    errors = [outcome for _, outcome in results if isinstance(outcome, SourceError)]
    errors += notes.strays([entry.equation for entry, _ in results])
    if errors:
        raise SourceError(*(fault for error in errors for fault in error.args))
    return results
