"""Adjust proofs, solutions, labels and figures for the PDF."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import solution_node


def _latex(code: str) -> nodes.raw:
    return nodes.raw("", f"{code}\n", format="latex")


def adjust(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format != "latex":
        return
    # sphinx-proof would put each proof in a box with an empty title bar.
    for box in list(doctree.findall(nodes.admonition)):
        if "proof" in box["classes"]:
            end = _latex(r"\bookqed")
            box.parent.replace(box, [*box.children, end])
    # A box that holds code overflows when it is split across pages.
    for box in list(doctree.findall(solution_node)):
        _, content = box.children
        heading = nodes.paragraph("", "", nodes.strong(text="Solution."))
        box.parent.replace(box, [heading, *content.children])
    for label in list(doctree.findall(nodes.paragraph)):
        if "check-label" in label["classes"]:
            label.parent.insert(label.parent.index(label), _latex(r"\bookkeeptogether"))
            # Sphinx writes no \label for a paragraph's id, but does for a target's.
            label.insert(0, nodes.target(ids=label["ids"]))
    for image in doctree.findall(nodes.image):
        image["width"] = "70%"


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", adjust)
