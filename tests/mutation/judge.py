"""Try mutants of the package. Runs inside a workspace, with JSON on both standard streams.

Each trial is a fork of this process, which saves importing SymPy a thousand times.
"""

import gc
import json
import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

import numpy  # noqa: F401  (for the forks)
import pytest
import sympy
from hypothesis import Phase, settings

from tests import conftest  # noqa: F401  (registers the seeded profile)
from tests.notebooks import stored_outputs
from tests.pages import OWN_CHAPTERS

# Of processor time, so that a busy machine changes no verdict. The whole book takes longer.
SECONDS = {"suite": 25, "book": 100}
PAGES, OUTPUTS = OWN_CHAPTERS, stored_outputs()
FIRST_CHAPTER = {"identities": "bernoulli", "recurrences": "equivalence"}
# To save time a mutant meets only the tests of its module, the quickest first.
TESTS = {
    "__init__": "import",
    "_checks/integers": "errors exact limits",
    "summation/_differences": "summation",
    "summation/_ends": "infinite_sums summation limits",
    "_checks/expressions": "errors text answers",
    "_flint": "threads",
    "_checks/caps": "limits",
    "summation/_parts": "limits summation",
    "_checks/ranges": "errors summation infinite_sums",
    "_checks/sizes": "limits polynomials summation",
    "_checks/symbolic": "errors paper polynomials summation limits",
    "answers/_advice": "answers",
    "answers/_calling": "answers",
    "answers/_comparison": "answers",
    "answers/__init__": "answers",
    "exact": "exact errors modular limits",
    "identities": "errors paper limits",
    "modular": "modular_limits modular errors limits",
    "polynomials": "polynomials errors limits summation",
    "recurrences": "errors paper",
    "summation/__init__": "infinite_sums summation limits",
    "typeset": "typeset",
}


def printed(output):
    data = output.get("data") or {"text/plain": output.text}
    return data.get("text/latex", data["text/plain"]).strip("$")


def book_passes(module):
    # Imported only now, so that it loads the mutant and not the package as it was.
    from .cells import kernel_for, outputs_of

    first = FIRST_CHAPTER.get(module, "recurrence")
    for page in sorted(PAGES, key=lambda page: (page != first, page != "determinants")):
        kernel = kernel_for(PAGES[page])
        for cell in PAGES[page].cells:
            if cell.kind != "figure":
                texts = [text for _, text in outputs_of(kernel, cell)]
                if texts != [*map(printed, OUTPUTS[page][cell.id])]:
                    return False
    return True


def suite_passes(module):
    files = [f"tests/powersums/test_{name}.py" for name in TESTS[module].split()]
    options = [
        "-x",
        "--noconftest",
        "--disable-plugin-autoload",
        "--assert=plain",
        "--tb=no",
    ]
    return pytest.main([*options, *files, f"powersums/{module}.py"]) == 0


def cap_memory():
    # macOS refuses the limit, and Windows has no such module.
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (4 * 2**30,) * 2)


def verdict(module, source, judge):
    path = Path("powersums", f"{module}.py")
    original = path.read_bytes()
    path.write_text(source, encoding="utf-8")
    if not (child := os.fork()):
        try:
            os.setsid()
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            cap_memory()
            signal.setitimer(signal.ITIMER_PROF, SECONDS[judge])
            signal.alarm(5 * SECONDS[judge])  # a trial may wait on another process
            os._exit(
                0 if {"book": book_passes, "suite": suite_passes}[judge](module) else 1
            )
        finally:
            os._exit(1)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    with suppress(ProcessLookupError):
        os.killpg(child, signal.SIGKILL)  # anything that the trial left running
    path.write_bytes(original)
    if -code in (signal.SIGPROF, signal.SIGALRM):
        return "hung"
    return "caught" if code else "survived"


if __name__ == "__main__":
    # No shrinking: one failing example is enough.
    seeded = settings.get_profile("seeded")
    settings.register_profile("hasty", seeded, phases=[Phase.explicit, Phase.generate])
    settings.load_profile("hasty")
    sympy.integrate(sympy.Symbol("x") + 1)  # triggers SymPy's late imports once
    gc.freeze()  # or each fork would copy every page that the collector visits
    json.dump([verdict(*trial) for trial in json.load(sys.stdin)], sys.stdout)
