"""Plant errors of every kind, or of the kinds named, and report how many were caught."""

import sys
from collections import Counter

from . import equations, outputs, package, proofs, quiet, typeset
from .equivalent import equivalent

KINDS = {
    "outputs": outputs.run,
    "quiet": quiet.run,
    "typeset": typeset.run,
    "equations": equations.run,
    "formulas": lambda: package.run(package.trials("book")),
    "rest": lambda: package.run(package.trials("suite")),
    "proofs": proofs.run,
}


def main():
    failed = False
    print(
        "| Kind | Planted | Caught | Hung | Equivalent | Missed |\n" + "|---" * 6 + "|"
    )
    for kind in sys.argv[1:] or KINDS:
        listed = equivalent(kind)
        results = KINDS[kind]()
        survivors = [name for name, verdict in results if verdict == "survived"]
        missed = [name for name in survivors if name not in listed]
        counts = Counter(verdict for _, verdict in results)
        row = [
            len(results),
            counts["caught"],
            counts["hung"],
            len(survivors) - len(missed),
            len(missed),
        ]
        print(f"| {kind} | {' | '.join(map(str, row))} |", flush=True)
        problems = [f"Missed: {name}" for name in missed]
        problems += [
            f"Listed, but not a survivor: {name}"
            for name in sorted(listed - {*survivors})
        ]
        for problem in problems:  # at once, since the whole run is long
            print(problem, file=sys.stderr, flush=True)
            failed = True
    sys.exit(failed)


main()
