"""Read _toc.yml: the pages in their order, and the numbers of those that are chapters."""

import re

import yaml

from .errors import SourceError, each, error_in
from .paths import BOOK, ROOT

TOC = ROOT / "_toc.yml"


def _error(text: str, cause: str) -> SourceError:
    before, _, _ = TOC.read_text("utf-8").partition(text)
    return SourceError((TOC.name, before.count("\n") + 1, cause))


def _name(entry: dict[str, str]) -> str:
    file = entry.get("file", "")
    found = re.fullmatch(r"book/([\w-]+)(\.md|\.ipynb)?", file)
    if not found or {*entry} - {"file", "title"}:
        cause = (
            "List each page as “- file: book/NAME”, with no folder or section below it."
        )
        raise _error(file, cause)
    name, suffix = found.groups()
    if suffix != ".ipynb" and (BOOK / f"{name}.md").exists():
        return str(name)
    if (BOOK / f"{name}.ipynb").exists():
        convert = f"pip install jupytext, and run: jupytext --to myst book/{name}.ipynb"
        raise _error(
            file, f"List a .md file. To make one from this notebook, {convert}"
        )
    raise _error(file, f"There is no file book/{name}.md.")


def contents() -> dict[str, int | None]:
    try:
        toc = yaml.safe_load(TOC.read_bytes())
    except yaml.MarkedYAMLError as error:
        cause = f"Check the indentation here: {error.problem}."
        raise SourceError((TOC.name, error.problem_mark.line + 1, cause)) from None
    numbers: dict[str, int | None] = {_name({"file": toc["root"]}): None}
    count = 0
    for part in toc["parts"]:
        for name in each(_name, part["chapters"]):
            count += bool(part.get("numbered"))
            numbers[name] = count if part.get("numbered") else None
    for file in sorted(BOOK.glob("*.md")):
        if file.stem not in numbers:
            cause = (
                f"The page is missing from _toc.yml: add “- file: book/{file.stem}”."
            )
            raise error_in(file.stem, 1, cause)
    return numbers
