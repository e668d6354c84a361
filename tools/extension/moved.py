"""Let the old address of a statement lead to the page that now has it."""

from docutils import nodes

# Each old page's labels, with their new pages. Never remove one.
MOVED = {
    "book/star": {"euler-maclaurin": "euler", "sum-determinant": "falling"},
    "book/recipes": {"interpolation": "algorithms", "blocks": "algorithms"},
}


def leave_signposts(doctree: nodes.document, docname: str) -> None:
    """A signpost shows only when it is the address's target, and book.js then follows it."""
    for label, page in MOVED.get(docname, {}).items():
        link = f'<a class="moved" id="{label}" href="{page}.html#{label}">'
        doctree += nodes.raw("", f"{link}This statement has moved.</a>", format="html")
