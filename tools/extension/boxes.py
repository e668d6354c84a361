"""Leave a place for each exercise's box. web/workbook/answers fills it."""

import json
from html import escape
from typing import ClassVar

from docutils import nodes
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import OptionSpec

from ..source.chapters import book
from ..source.exercises import answers, exercise_of, for_the_page
from .doctree import page_of


class Box(SphinxDirective):
    required_arguments = 1
    has_content = True
    option_spec: ClassVar[OptionSpec] = {"cases": str, "functions": str}

    def run(self) -> list[nodes.Node]:
        name = self.arguments[0]
        page = page_of(self.env.docname)
        box = next(box for box in page.find(self.name) if box.argument == name)
        attributes = {
            "class": "answer-box",
            "id": f"cell-{name}-{self.name}",
            "data-number": exercise_of(box, book()).number,
        }
        if self.name == "answer":
            answer = answers(page)[name]
            attributes["data-exercise"] = json.dumps(for_the_page(answer))
        markup = " ".join(f'{key}="{escape(text)}"' for key, text in attributes.items())
        return [nodes.raw("", f"<div {markup}></div>", format="html")]
