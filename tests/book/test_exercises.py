"""Each exercise takes its printed answer, in the page and in the notebook, and nothing wrong."""

import builtins

import pytest

from tests.notebooks import stored
from tests.web.box import verdicts
from tools.source.exercises import answers, set_up

from .cells import CHAPTERS

STORED = stored()
ANSWERS = [(page, name) for page in CHAPTERS for name in answers(CHAPTERS[page])]


def printed_answer(page, name):
    """Return the LaTeX after **Answer:** in an exercise's solution."""
    solutions = {node.argument: node for node in CHAPTERS[page].find("solution")}
    assert f"ex-{name}" in solutions, f"{page}.md: ex-{name} has no solution"
    for node in solutions[f"ex-{name}"].walk():
        if node.type == "inline" and node.content.startswith("**Answer:**"):
            return node.children[-1].content
    raise AssertionError(f"{page}.md: ex-{name}'s solution needs **Answer:** $…$")


@pytest.fixture(scope="module")
def judged():
    """The box's verdicts on the printed answer, and on one more."""
    cases = [
        (printed_answer(page, name) + more, answers(CHAPTERS[page])[name])
        for page, name in ANSWERS
        for more in ("", " + 1")
    ]
    results = iter(verdicts(cases))
    return {name: (next(results), next(results)) for _, name in ANSWERS}


@pytest.mark.parametrize(("page", "name"), ANSWERS)
def test_the_box(judged, page, name):
    right, one_more = judged[name]
    box = next(node for node in CHAPTERS[page].find("answer") if node.argument == name)
    if right.state != "correct":
        raise box.error(f"This box refuses its solution's **Answer**. {right.sentence}")
    assert one_more.state == "wrong"
    cases = sorted(
        {point[0] for point in answers(CHAPTERS[page])[name].values if point}
    )
    assert not cases or cases[-1] >= 2 * len(cases), "a far point is missing"


@pytest.mark.parametrize(("page", "name"), ANSWERS)
def test_the_notebooks_cell_whatever_names_the_reader_has_replaced(judged, page, name):
    cells = {cell.id: cell.source for cell in STORED[page].cells}
    spoiled = {*set_up(CHAPTERS[page]), *dir(builtins), "answer", "check_answer"}
    spoiled |= {"Fraction", "Rational", "binomial", "factorial", "bernoulli", name}

    def verdict(formula):
        names = dict.fromkeys(spoiled - {"__builtins__"}, 10)
        source = cells[f"{name}-answer"].replace("...", formula)
        start, _, last_line = source.rpartition("\n")
        exec(f"{cells['values']}\n{start}", names)
        return str(eval(last_line, names))

    right, wrong = judged[name]
    assert verdict("...") == "Not answered yet."
    assert verdict(right.python) == right.sentence
    assert verdict(wrong.python).startswith(("Not yet: at ", "It is not "))
