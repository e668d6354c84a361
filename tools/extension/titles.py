"""Give each page a plain title and a description, for its tab and for links to it."""

from html import escape, unescape
from typing import Any

from bs4 import BeautifulSoup
from sphinx.application import Sphinx


def _as_text(html: str) -> str:
    title = BeautifulSoup(f"<h1>{html}</h1>", "html.parser")
    for formula in title.select("[data-text]"):
        formula.replace_with(str(formula["data-text"]))
    return escape(title.get_text(), quote=False)


def write_as_text(context: dict[str, Any]) -> None:
    """The theme strips the tags from these titles, which would lay their LaTeX bare."""
    for holder in filter(None, [context, context.get("prev"), context.get("next")]):
        if "title" in holder:
            holder["title"] = _as_text(holder["title"])
    if "pagetitle" in context:
        context["pagetitle"] = context["title"]


def describe(app: Sphinx, page: str, context: dict[str, Any]) -> None:
    if page not in app.env.found_docs:
        return
    title = unescape(context["title"])
    description = app.env.metadata[page].get("description", title)
    tags = {
        'name="description"': description,
        'property="og:description"': description,
        'property="og:title"': title,
        'property="og:site_name"': app.config.html_title,
    }
    for key, content in tags.items():
        context["metatags"] += f'\n<meta {key} content="{escape(content)}">'
