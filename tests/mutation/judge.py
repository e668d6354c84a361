"""Try mutants of the package. Runs inside a workspace, with JSON on both standard streams.

Each trial is a fork of this process, which saves importing SymPy a thousand times.
"""

import json
import os
import resource
import signal
import sys
from contextlib import suppress
from pathlib import Path

import pytest
import sympy
from hypothesis import Phase, settings

from book._runner.kernel import Kernel
from tools.chapters import code_cells, tags_of
from tools.notebooks import stored

SECONDS = 90
NOTEBOOKS = stored()
# The likeliest catcher goes first; the rest follow.
FIRST = {
    "identities": ("bernoulli", "limits"),
    "exact": ("recurrence", "exact"),
    "modular": ("recipes", "modular"),
    "polynomials": ("history", "polynomials"),
    "typeset": ("recurrence", "typeset"),
}


def printed(output):
    data = output.get("data") or {"text/plain": output.text}
    return data.get("text/latex", data["text/plain"]).strip("$")


def book_passes(module):
    first = FIRST.get(module, ("equivalence",))[0]
    for page in sorted(
        NOTEBOOKS, key=lambda page: (page != first, page != "determinants")
    ):
        kernel = Kernel()
        for cell in code_cells(NOTEBOOKS[page]):
            if "figure" not in tags_of(cell):
                texts = [
                    output["text"] for output in json.loads(kernel.run(cell.source, 1))
                ]
                if texts != [*map(printed, cell.outputs)]:
                    return False
    return True


def suite_passes(module):
    first = f"test_{FIRST.get(module, (None, 'errors'))[1]}"
    files = sorted(
        Path("tests/package").glob("test_*.py"), key=lambda path: path.stem != first
    )
    settings.register_profile(
        "hasty", settings.get_profile("seeded"), phases=[Phase.generate]
    )
    options = [
        "-x",
        "-p",
        "no:cacheprovider",
        "--noconftest",
        "--assert=plain",
        "--tb=no",
    ]
    settings.load_profile("hasty")
    return pytest.main([*options, *map(str, files), "powersums"]) == 0 and book_passes(
        module
    )


def verdict(module, source, judge):
    path = Path("powersums", f"{module}.py")
    original = path.read_bytes()
    path.write_text(source, encoding="utf-8")
    if not (child := os.fork()):
        try:
            os.setsid()
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            resource.setrlimit(resource.RLIMIT_AS, (4 * 2**30,) * 2)
            signal.alarm(SECONDS)
            os._exit(
                0 if {"book": book_passes, "suite": suite_passes}[judge](module) else 1
            )
        finally:
            os._exit(1)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    with suppress(ProcessLookupError):
        os.killpg(child, signal.SIGKILL)  # anything that the trial left running
    path.write_bytes(original)
    return {0: "survived", -signal.SIGALRM: "hung"}.get(code, "caught")


if __name__ == "__main__":
    from tests import conftest  # noqa: F401  (registers the seeded profile)

    sympy.integrate(sympy.Symbol("x") + 1)  # triggers SymPy's late imports once
    json.dump([verdict(*trial) for trial in json.load(sys.stdin)], sys.stdout)
