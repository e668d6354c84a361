"""Let the old address of a statement lead to its new one."""

from docutils import nodes

# Each old page's anchors, with their new addresses. Never remove one.
MOVED = {
    "book/star": {
        "euler-maclaurin": "euler.html#euler-maclaurin",
        "sum-determinant": "falling.html#sum-determinant",
    },
    "book/recipes": {
        "interpolation": "algorithms.html#interpolation",
        "blocks": "algorithms.html#blocks",
    },
}


def leave_signposts(doctree: nodes.document, docname: str) -> None:
    """A signpost shows only when it is the address's target, and book.js then follows it."""
    for label, address in MOVED.get(docname, {}).items():
        link = f'<a class="moved" id="{label}" href="{address}">'
        doctree += nodes.raw("", f"{link}This statement has moved.</a>", format="html")
