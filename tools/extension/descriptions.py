"""Give each page its description, for search engines and for previews of a link to it."""

from html import escape
from typing import Any

from sphinx.application import Sphinx


def describe(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if page not in app.env.found_docs:
        return
    title = app.env.titles[page].astext()
    description = app.env.metadata[page].get("description", title)
    tags = {
        'name="description"': description,
        'property="og:description"': description,
        'property="og:title"': title,
        'property="og:site_name"': app.config.html_title,
    }
    for key, content in tags.items():
        context["metatags"] += f'\n<meta {key} content="{escape(content)}">'


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", describe)
