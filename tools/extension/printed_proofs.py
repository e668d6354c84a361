"""Say so, under a statement that has a printed proof and none in Coq."""

from docutils import nodes
from sphinx.application import Sphinx

from ..source.proofs import PRINTED_PROOF_ONLY


def add_notices(app: Sphinx, doctree: nodes.document) -> None:
    for statement in list(doctree.findall(nodes.Element)):
        if "printed-proof" in statement["classes"]:
            notice = nodes.emphasis(text=PRINTED_PROOF_ONLY)
            statement[-1] += nodes.paragraph("", "", notice)


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", add_notices)
