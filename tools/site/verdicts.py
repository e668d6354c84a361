"""Ask the answer box's JavaScript for its verdicts, with no browser."""

import json
import tempfile
from pathlib import Path
from types import SimpleNamespace

from .. import node
from ..source.chapters import Book
from ..source.errors import each
from ..source.exercises import Answer, answers, for_the_page, printed_answers
from ..source.parsing import Node
from .widgets import BERNOULLI


def verdicts(cases: list[tuple[str, Answer]]) -> list[SimpleNamespace]:
    """Judge each pair of a typed text and an Answer, all in one process."""
    listed = [(typed, for_the_page(answer)) for typed, answer in cases]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "cases.json")
        content = json.dumps({"cases": listed, "bernoulli": BERNOULLI})
        file.write_text(content, encoding="utf-8")
        printed = node.output("node", Path(__file__).with_name("judge.mjs"), file)
    return [SimpleNamespace(**result) for result in json.loads(printed)]


def _refuse_unless_correct(judged: tuple[Node, SimpleNamespace]) -> None:
    line, verdict = judged
    if verdict.state != "correct":
        raise line.error(f"The exercise’s box refuses this answer. {verdict.sentence}")


def check_printed_answers(book: Book) -> None:
    """Type each printed **Answer:** into its exercise's box."""
    cases = {
        line: (printed, answers(page)[name])
        for page in book.pages.values()
        for line, name, printed in printed_answers(page)
    }
    if cases:
        judged = zip(cases, verdicts([*cases.values()]), strict=True)
        each(_refuse_unless_correct, judged)
