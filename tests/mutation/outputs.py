"""Change one character of each stored output, and ask nbval itself about every cell."""

import copy
import random
import re
from xml.etree import ElementTree

import nbformat

from tests.notebooks import code_cells, stored

from .workspace import python, workspace


def texts(cell):
    """Return each text of a cell's outputs, as its container and key."""
    return [
        (output.get("data", output), key)
        for output in cell.outputs
        for key in output.get("data", ["text"])
        if key.startswith("text")
    ]


def misprint(text, chance):
    place = chance.choice(
        [*re.finditer(r"[0-9+\-]", text)] or [*re.finditer("[a-ln-z]", text)]
    )
    old = place[0]
    new = (
        str((int(old) + 1) % 10)
        if old.isdigit()
        else {"+": "-", "-": "+"}.get(old, "m")
    )
    return text[: place.start()] + new + text[place.end() :]


def rejected_cells(folder, page, notebook):
    """Return the indices of the cells whose outputs nbval finds to differ."""
    nbformat.write(notebook, folder / f"{page}.ipynb")
    options = ["--nbval", "--nbval-current-env", "--junitxml=report.xml"]
    python(folder, "-m", "pytest", *options, f"{page}.ipynb")
    cases = list(ElementTree.parse(folder / "report.xml").iter("testcase"))
    assert len(cases) == len(code_cells(notebook))
    return {
        index
        for index, case in enumerate(cases)
        if "Cell outputs differ" in "".join(case.itertext())
    }


def one_cell_for_each_text(notebook):
    """Yield a copy of a cell for each of its texts, with that text's index."""
    for cell in code_cells(notebook):
        if not texts(cell):
            yield copy.deepcopy(cell), None
        for index in range(len(texts(cell))):
            yield copy.deepcopy(cell), index


def verdicts(folder, page, notebook, chance):
    """nbval judges each cell by itself, so one run can try one misprint in every cell."""
    copies = list(one_cell_for_each_text(notebook))
    notebook.cells = [cell for cell, _ in copies]
    names = {}
    for place, (cell, index) in enumerate(copies):
        if index is not None:
            names[place] = f"{page}, {cell.id}, text {index}"
        cell.id = str(place)
    assert not rejected_cells(folder, page, notebook)

    for place in names:
        cell, index = copies[place]
        holder, key = texts(cell)[index]
        holder[key] = misprint(holder[key], chance)
    rejected = rejected_cells(folder, page, notebook)
    for place, name in names.items():
        yield name, "caught" if place in rejected else "survived"


def run():
    chance = random.Random(0)
    results = []
    with workspace() as folder:
        for page, notebook in stored().items():
            results += verdicts(folder, page, notebook, chance)
    return results
