"""Check one changed chapter. Usage: python -m tools.chapter PAGE"""

import subprocess
import sys

from . import notebooks
from .source.chapters import book
from .source.errors import reporting
from .source.paths import NOTEBOOKS, ROOT

PYTEST = ["-m", "pytest", "--quiet", "--tb=short", "--nbval", "--nbval-current-env"]
TESTS = [
    "tests/book/test_conventions.py",
    "tests/book/test_examples.py",
    "tests/book/test_exercises.py",
    "tests/proofreader/test_book.py",
]
NO_TEST_CHOSEN = 5  # pytest's exit code, as for a teacher's page with no cells


def main(typed: str = "") -> None:
    page = notebooks.page_named(typed, book().pages)
    notebooks.main()  # all of them, since others may quote this one's numbers
    with subprocess.Popen(
        [sys.executable, "-m", "tools.build"],
        cwd=ROOT,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
    ) as build:
        chosen = [*map(str, NOTEBOOKS.glob(f"{page}.ipynb")), *TESTS, "-k", page]
        tests = subprocess.run([sys.executable, *PYTEST, *chosen], cwd=ROOT)
        _, complaints = build.communicate()
    if build.returncode:
        # After Sphinx's warnings, Jupyter Book adds a traceback that says nothing more.
        warnings = complaints.partition("Traceback")[0] or complaints
        sys.exit(f"{warnings}The site does not build: even a warning stops it.")
    if tests.returncode not in (0, NO_TEST_CHOSEN):
        sys.exit(f"book/{page}.md fails the test above.")
    print(f"All is well. The page is _build/html/book/{page}.html")


if __name__ == "__main__":
    with reporting():
        main(*sys.argv[1:])
