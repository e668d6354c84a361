"""Write each exercise's box. web/workbook/answers has its markup, and brings it to life."""

import json
from html import escape
from typing import ClassVar

from docutils import nodes
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import OptionSpec

from ..source.chapters import book
from ..source.exercises import Answer, answers, exercise_of, for_the_page
from ..source.paths import WEB
from .doctree import page_of

TEMPLATES = WEB / "workbook/answers"
SPELLINGS = {"factorial": "a!", "binomial": "C(a, b)", "bernoulli": "B(a)"}


def _described(answer: Answer) -> dict[str, str]:
    letters = " and ".join(answer.letters)
    allowed = ", ".join(SPELLINGS.get(name, name) for name in answer.functions)
    return {
        "exercise": json.dumps(for_the_page(answer)),
        "wanted": f"a formula in {letters}" if letters else "a number",
        "allowed": f"may use {allowed}" if allowed else "with no functions",
    }


class Box(SphinxDirective):
    required_arguments = 1
    has_content = True
    option_spec: ClassVar[OptionSpec] = {"cases": str, "functions": str}

    def run(self) -> list[nodes.Node]:
        name = self.arguments[0]
        page = page_of(self.env.docname)
        box = next(box for box in page.find(self.name) if box.argument == name)
        fields = {"name": name, "number": exercise_of(box, book()).number}
        if self.name == "answer":
            fields |= _described(answers(page)[name])
        template = (TEMPLATES / f"{self.name}.html").read_text(encoding="utf-8")
        markup = template.format_map({key: escape(fields[key]) for key in fields})
        return [nodes.raw("", markup, format="html")]
