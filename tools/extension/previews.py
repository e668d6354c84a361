"""Put in each page the statements that it refers to. web/page/previews.js shows them."""

import re
from contextlib import suppress
from functools import cache
from typing import Any

from ..jupyter.execution import executed
from ..jupyter.layout import formulas
from ..jupyter.markdown import converter
from ..site.typesetter import TypesettingError, typeset_within
from ..source.chapters import book
from ..source.parsing import PARSER

PREVIEWED = ("prf:", "formula", "math")


@cache
def _statements() -> dict[str, str]:
    """Return the HTML of each statement and formula by its anchor, not yet typeset."""
    markdown, printed = converter(book()), formulas(book(), executed(book()))
    statements = {}
    for target in book().labels.values():
        if (target.node.directive or target.node.type).startswith(PREVIEWED):
            text = markdown.filled(markdown.write(target.node), printed, site="../")
            statements[target.anchor] = PARSER.render(text)
    return statements


def add_templates(context: dict[str, Any]) -> None:
    anchors = re.findall(r'href="[\w./-]*#([^"]+)"', context.get("body", ""))
    for anchor in sorted(_statements().keys() & anchors):
        with suppress(TypesettingError):  # which the statement's own page reports
            html = typeset_within(_statements()[anchor])
            context["body"] += f'<template id="preview-of-{anchor}">{html}</template>'
