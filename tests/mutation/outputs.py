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


def repeat_cells(notebook):
    """Give each text a copy of its cell. Return the copy's place, a name and the text."""
    cells, notebook.cells, found = code_cells(notebook), [], []
    for cell in cells:
        for turn in range(max(1, len(texts(cell)))):
            place, twin = len(notebook.cells), copy.deepcopy(cell)
            twin.id = str(place)
            notebook.cells.append(twin)
            for holder, key in texts(twin)[turn : turn + 1]:
                found.append((place, f"{cell.id}, text {turn}", holder, key))
    return found


def run():
    # nbval judges each cell by itself, so one run can try one misprint in every cell.
    results, chance = [], random.Random(0)
    with workspace() as folder:
        for page, notebook in stored().items():
            planted = repeat_cells(notebook)
            assert not rejected_cells(folder, page, notebook)
            for _, _, holder, key in planted:
                holder[key] = misprint(holder[key], chance)
            rejected = rejected_cells(folder, page, notebook)
            for place, name, _, _ in planted:
                verdict = "caught" if place in rejected else "survived"
                results.append((f"{page}, {name}", verdict))
    return results
