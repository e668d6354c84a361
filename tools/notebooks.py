"""Write book/notebooks from the chapters. Usage: python -m tools.notebooks [PAGE ...]"""

import sys
from pathlib import Path

from . import rules
from .jupyter.execution import executed
from .jupyter.layout import as_file, notebooks
from .source.chapters import book
from .source.errors import reporting
from .source.paths import NOTEBOOKS


def page_named(typed: str) -> str:
    """Take history, history.md or book/history.md."""
    name = Path(typed).stem
    if name not in book().notebooks:
        sys.exit(f"“{typed}” is not one of: {', '.join(book().notebooks)}")
    return name


def main(*typed: str) -> None:
    chosen = [*map(page_named, typed)] or book().notebooks
    rules.check(book())
    made = notebooks(book(), executed(book()))
    for name in chosen:
        file = NOTEBOOKS / f"{name}.ipynb"
        content = as_file(made[name])
        if not file.exists() or file.read_bytes() != content:
            file.write_bytes(content)
            print(f"Wrote book/notebooks/{file.name}")


if __name__ == "__main__":
    with reporting():
        main(*sys.argv[1:])
