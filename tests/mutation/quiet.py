"""Faults that nbval alone would pass in silence."""

import re
import sys

import nbformat

from tests.notebooks import code_cells
from tools import proofs
from tools.source.paths import ROOT

from .proofs import cheat
from .workspace import edit, python, workspace

NOTEBOOK, CHAPTER = "book/notebooks/determinants.ipynb", "book/determinants.md"
# The tests that the Makefile's own recipe adds to nbval.
RECIPE = re.search(r"(?m)^validate:.*\n(.*)", (ROOT / "Makefile").read_text("utf-8"))[1]
BESIDE_NBVAL = re.findall(r"tests/\S+", RECIPE)


def validating_fails(folder, message, checks=(NOTEBOOK,)):
    result = python(folder, "-m", "pytest", "--nbval", "--nbval-current-env", *checks)
    return result.returncode == 1 and message in result.stdout


def regenerating_fails(folder, message):
    def snapshot():
        return [path.read_bytes() for path in sorted(folder.glob("book/notebooks/*"))]

    before = snapshot()
    result = python(folder, "-m", "tools.notebooks")
    return result.returncode != 0 and message in result.stderr and snapshot() == before


def building_fails(folder, message):
    build = python(
        folder, "-c", "from jupyter_book.cli.main import main; main()", "build", "."
    )
    return build.returncode != 0 and message in build.stdout + build.stderr


def change_cells(folder, change):
    notebook = nbformat.read(folder / NOTEBOOK, as_version=4)
    for cell in code_cells(notebook):
        change(cell)
    nbformat.write(notebook, folder / NOTEBOOK)


def stripped_notebook(folder):
    change_cells(folder, lambda cell: cell.update(execution_count=None, outputs=[]))
    return validating_fails(folder, "No stored run to compare with")


def deleted_notebook(folder):
    (folder / NOTEBOOK).unlink()
    return validating_fails(folder, "No notebook for determinants", BESIDE_NBVAL)


def ignore_marker_in_both_copies(folder):
    for copy in (CHAPTER, NOTEBOOK):
        edit(folder / copy, "k = 12", "k = 12  # NBVAL_IGNORE_OUTPUT")
    return regenerating_fails(folder, "Remove # NBVAL_IGNORE_OUTPUT")


def skip_tag(folder):
    change_cells(
        folder, lambda cell: cell.metadata.setdefault("tags", []).append("nbval-skip")
    )
    return validating_fails(folder, "This cell is excused")


def code_edited_without_its_notebook(folder):
    edit(folder / CHAPTER, "k = 12", "k = 13")
    return validating_fails(folder, "older than its chapter: run `make", BESIDE_NBVAL)


def prose_edited_without_its_notebook(folder):
    edit(folder / CHAPTER, "one stroke", "two strokes")
    return validating_fails(folder, "older than its chapter: run `make", BESIDE_NBVAL)


def wrong_printed_answer_in_both_copies(folder):
    for copy in (CHAPTER, NOTEBOOK):
        edit(folder / copy, "**Answer:** $120$", "**Answer:** $121$")
    message = "box refuses this answer"
    return validating_fails(folder, message, BESIDE_NBVAL) and regenerating_fails(
        folder, message
    )


def chapter_missing_from_the_contents(folder):
    edit(folder / "_toc.yml", "      - file: book/history\n", "")
    return building_fails(folder, "history.md:1: The page is missing from _toc.yml")


def deleted_claim_check(folder):
    path = folder / "book/bernoulli.md"
    cell = re.search(
        r"```\{code-cell\} ipython3\n:tags: \[check-c17.*?```",
        path.read_text("utf-8"),
        re.S,
    )
    edit(path, cell[0], "")
    message = "C17 has no numeric checking cell"
    return building_fails(folder, message) and regenerating_fails(folder, message)


def deleted_formal_statement(folder):
    edit(folder / "book/proofs/Theorems.v", "Theorem C17", "Lemma other")
    return building_fails(folder, "Theorems.v needs a proved “Theorem C17")


def new_theorem_without_a_formal_statement(folder):
    edit(folder / "book/star.md", ":label: alternating", ":label: brand-new")
    return building_fails(folder, "MoreTheorems.v needs a proved “Theorem brand_new")


def admitted_lemma(folder):
    file, source = cheat("admitted lemma")
    (folder / "book/proofs" / file).write_text(source, encoding="utf-8")
    return building_fails(folder, "This proof is not complete")


def proof_that_coq_would_refuse(folder):
    edit(folder / "book/proofs/Notation.v", "\nFrom", "\nGoal False. Qed.\nFrom")
    return building_fails(folder, "Attempt to save an incomplete proof")


def wrong_formula_then_make_notebooks(folder):
    edit(folder / "powersums/recurrences.py", "x + k * star", "x - k * star")
    return regenerating_fails(folder, "AssertionError")


FAULTS = [
    stripped_notebook,
    deleted_notebook,
    ignore_marker_in_both_copies,
    skip_tag,
    code_edited_without_its_notebook,
    prose_edited_without_its_notebook,
    wrong_printed_answer_in_both_copies,
    chapter_missing_from_the_contents,
    deleted_claim_check,
    deleted_formal_statement,
    new_theorem_without_a_formal_statement,
    admitted_lemma,
    proof_that_coq_would_refuse,
    wrong_formula_then_make_notebooks,
]


def verdict(fault):
    with workspace() as folder:
        return "caught" if fault(folder) else "survived"


def run():
    if not proofs.coq_is_installed():
        sys.exit(proofs.ADVICE)
    return [(fault.__name__.replace("_", " "), verdict(fault)) for fault in FAULTS]
