"""A teacher adds the page of docs/teaching.md to a copy of the book, and builds it."""

import re

import pytest

from tests.mutation.workspace import edit, python, workspace
from tools.source import contents
from tools.source.errors import SourceError
from tools.source.paths import ROOT

GUIDE = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
PAGE = re.search(r"(?s)````md\n(.*?)````", GUIDE)[1]
PART = re.search(r"(?s)```yaml\n(.*?)```", GUIDE)[1]
LEMMA = ":::{prf:lemma}\n:class: printed-proof\nSo\n$$\na\n$$\n:::\n\n:::{prf:proof}\nB\n:::\n"
BUILD = ["-c", "from jupyter_book.cli.main import main; main()", "build", ".", "-Wnq"]


@pytest.fixture
def folder():
    with workspace() as copy:
        (copy / "book/homework.md").write_text(f"{PAGE}\n{LEMMA}", encoding="utf-8-sig")
        with (copy / "_toc.yml").open("a", encoding="utf-8") as toc:
            toc.write(PART)
        yield copy


@pytest.mark.slow
def test_it_builds_and_each_later_build_is_as_a_fresh_one(folder):
    def built(page):
        result = python(folder, *BUILD)
        assert result.returncode == 0, result.stderr
        return (folder / f"_build/html/book/{page}.html").read_text(encoding="utf-8")

    html = built("homework")
    assert "<title>12. Homework 1" in html and "printed proof only" in html
    assert "katex-display" in html and "So\n$" not in html
    assert "Exercise 12.1" in html and "notebooks/homework.ipynb" in html

    edit(folder / "_toc.yml", PART, "")
    edit(folder / "_toc.yml", "  - caption: Beyond", f"{PART}  - caption: Beyond")
    assert "Exercise 7.1" in built("homework")

    edit(folder / "_toc.yml", PART, "")
    (folder / "book/homework.md").unlink()
    assert "Exercise 7.1" in built("star")
    assert not [*folder.glob("_build/html/**/homework*")]


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("file: book/notes.ipynb", "jupytext --to myst book/notes.ipynb"),
        ("file: book/notes", "jupytext --to myst book/notes.ipynb"),
        ("file: book/nothing", "There is no file book/nothing.md"),
        ("file: elsewhere/page", "List each page as"),
    ],
)
def test_a_faulty_entry_gets_a_sentence(tmp_path, monkeypatch, entry, cause):
    toc = tmp_path / "_toc.yml"
    toc.write_text(f"root: book/index\nparts:\n- chapters:\n  - {entry}\n")
    (tmp_path / "index.md").touch()
    (tmp_path / "notes.ipynb").touch()
    monkeypatch.setattr(contents, "TOC", toc)
    monkeypatch.setattr(contents, "BOOK", tmp_path)
    with pytest.raises(SourceError, match=f"^_toc.yml:4: .*{cause}"):
        contents.contents()
