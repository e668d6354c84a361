"""A page's cells give what nbval and the browser will get, or stop the build at their line."""

import pytest

from tests.mutation.workspace import python
from tools.jupyter import execution
from tools.jupyter.answer_cells import code_of
from tools.jupyter.layout import as_file, notebooks
from tools.source.chapters import Book, read_page
from tools.source.errors import SourceError

PLT = "import matplotlib.pyplot as plt\n"
PLOTS = [
    f"{PLT}plt.plot([1, 4])\nplt.title('Sums');",
    "plt.plot([1, 4])",
    "plt.plot(\n    [1, 4],\n)  # squares\n",
    "plt.plot([1, 4])\nplt.show()",
    "fig, ax = plt.subplots()\nprint(5)\nax.plot([1, 4])",
    "from sympy import plot\nfrom powersums import n\nplot(n**2, (n, 0, 3))",
]


def page_of(*sources):
    cells = "".join(f"```{{code-cell}}\n{source}\n```\n" for source in sources)
    return read_page("new", None, f"# Title\n{cells}")


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """Run a page and store its notebook, in a folder that stands for book/notebooks."""
    monkeypatch.setattr(execution, "NOTEBOOKS", tmp_path)

    def store(page):
        outputs = execution.repeatable_outputs(page)
        notebook = notebooks(Book([page]), {"new": outputs})["new"]
        (tmp_path / "new.ipynb").write_bytes(as_file(notebook))
        return [*outputs.values()]

    return store


def test_an_untagged_plot_is_a_figure_and_a_comment_on_one_is_not():
    page = page_of(*PLOTS, "1  # try plot(n)")
    assert [cell.kind for cell in page.cells] == ["figure"] * len(PLOTS) + ["example"]


@pytest.mark.parametrize("last", ["plt.show()", "sum(ys)", "figures  # all;", "';'"])
def test_a_last_line_that_does_not_draw_keeps_its_value(last):
    assert [*code_of(page_of(PLT + last)).values()] == [PLT + last]


@pytest.mark.slow
def test_ordinary_plots_and_a_semicolon_validate(stored, tmp_path):
    *drawn, silent = stored(page_of(*PLOTS, "1 + 1;"))
    assert silent == []
    for outputs in drawn:
        (shown,) = [output.data for output in outputs if "data" in output]
        assert "image/png" in shown
    result = python(tmp_path, "-m", "pytest", "--nbval", "--nbval-current-env")
    assert f"{len(PLOTS) + 1} passed" in result.stdout, result.stdout


def test_a_page_runs_twice_unless_its_stored_notebook_agrees(stored, tmp_path):
    (tmp_path / "new.ipynb").write_bytes(b"<<<<<<< a merge")
    log = tmp_path / "log"
    page = page_of(f"print(end='x', file=open({str(log)!r}, 'a'), flush=True)\n1")
    stored(page)
    assert log.read_bytes() == b"xx"
    stored(page)
    assert log.read_bytes() == b"xxx"


@pytest.mark.parametrize(
    ("sources", "line", "cause"),
    [
        (["1\n1 / 0"], 4, "fails.*ZeroDivisionError"),
        (["import warnings\nwarnings.warn('Mind')"], 3, "warns. Mend the cause: UserW"),
        ([PLT + "plt.title(r'$a \\nought$')\nplt.show()"], 3, "Unknown symbol"),
        (["1", "import uuid\nuuid.uuid4()"], 6, "differs between two runs"),
        ([":tags: [figure]\nimport uuid\nuuid.uuid4()"], 4, "differs between two runs"),
        ([":tags: [figure]\nys = [1]", "1\nys"], 8, "skips a cell that draws"),
        (["open('marks.txt').read()"], 3, "none of your files"),
        (["display({'text/html': 'a'}, raw=True)"], 3, "more than text and formulas"),
    ],
)
def test_any_other_cell_is_named_with_its_line(stored, tmp_path, sources, line, cause):
    (tmp_path / "marks.txt").touch()
    with pytest.raises(SourceError, match=f"(?s)^book/new.md:{line}: .*{cause}"):
        stored(page_of(*sources))
