"""Read the exercises' boxes, and work out the values that an answer must have."""

import inspect
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

from sympy import Integer, Rational, binomial, factorial

from .cells import NAME
from .chapters import Book, Page, Target
from .errors import each
from .mathematics import latex_in
from .parsing import Node

# The far points catch a formula that only fits the first few.
USUAL_CASES = "[*range(1, 21), 100, 257, 1000]"
USUAL_FUNCTIONS = "factorial binomial"
READY = {"Rational": Rational, "binomial": binomial, "factorial": factorial}
FORM = f"It is a lambda, which may use {', '.join(READY)} and the names of a cell tagged setup."
ANSWER = "**Answer:**"

Point = tuple[int, ...]


@dataclass(frozen=True)
class Answer:
    letters: list[str]
    functions: list[str]
    values: dict[Point, Fraction]


def exercise_of(box: Node, book: Book) -> Target:
    for label in (f"ex-{box.argument}", box.argument):
        if label in book.labels and book.labels[label].kind == "Exercise":
            return book.labels[label]
    raise box.error(f"This box needs an exercise with the label ex-{box.argument}.")


def check_box(box: Node, book: Book) -> None:
    exercise = exercise_of(box, book).node
    is_later = box.meta["line"] > exercise.meta["line"]
    if not (
        box.parent and box.parent is exercise.parent and box.parent.is_root and is_later
    ):
        raise box.error(
            "A box must follow its exercise, and neither may stand in a directive."
        )
    twins = [other for other in box.parent.children if other.directive == box.directive]
    names = [other.argument for other in twins[: twins.index(box)]]
    if box.argument in names or not NAME.fullmatch(box.argument):
        raise box.error(
            "Each box needs an exercise of its own, with a label like ex-cubes."
        )


@cache
def set_up(page: Page) -> dict[str, Any]:
    """Return the names that a chapter's set-up defines."""
    names: dict[str, Any] = {}
    if page.set_up:
        try:
            exec(page.set_up.source, names)
        except Exception as error:
            raise page.set_up.node.error(f"The set-up fails: {error!r}") from None
    return names


def _exact(value: object) -> Fraction:
    if not isinstance(value, int | Fraction | Rational):
        raise TypeError(
            f"it gives {value!r}, which is not exact: write 1/i as Rational(1, i)"
        )
    return Fraction(value.numerator, value.denominator)


def _answer(box: Node, names: dict[str, Any]) -> Answer:
    try:
        definition = eval(f"({box.body})", names)
        cases = eval(box.options.get("cases", USUAL_CASES), names)
        letters = list(inspect.signature(definition).parameters)
        values = {
            point: _exact(definition(*map(Integer, point)))
            for point in product(cases, repeat=len(letters))
        }
    except Exception as error:
        raise box.error(f"This answer's definition fails: {error!r}. {FORM}") from None
    if not values:
        raise box.error("Give at least one case, or every answer would be correct.")
    functions = box.options.get("functions", USUAL_FUNCTIONS).split()
    return Answer(letters, functions, values)


@cache
def answers(page: Page) -> dict[str, Answer]:
    """Return what each answer box of a chapter asks for, by its exercise's name."""
    boxes = page.find("answer")
    found = each(lambda box: _answer(box, READY | set_up(page)), boxes)
    return {box.argument: answer for box, answer in zip(boxes, found, strict=True)}


def printed_answers(page: Page) -> Iterator[tuple[Node, str, str]]:
    """Yield each line **Answer:** that has a box, with the box's name and what it prints."""
    name = ""
    for node in page.tree.walk(include_self=False):
        if node.directive == "exercise":
            name = ""
        elif node.directive in ("answer", "solution"):
            name = node.argument.removeprefix("ex-")
        is_answer = node.type == "inline" and node.content.startswith(ANSWER)
        if is_answer and name in answers(page):
            formulas = filter(None, map(latex_in, node.children))
            text = node.content.removeprefix(ANSWER).strip(" .")
            yield node, name, next(formulas, text)


def for_the_page(answer: Answer) -> dict[str, object]:
    values = [
        [dict(zip(answer.letters, point, strict=True)), str(value)]
        for point, value in answer.values.items()
    ]
    return {"letters": answer.letters, "functions": answer.functions, "values": values}
