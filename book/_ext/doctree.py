"""Helpers for the document trees that myst-nb produces."""

from typing import Any

from docutils import nodes
from sphinx.environment import BuildEnvironment


def code_cells(doctree: nodes.document) -> list[nodes.Element]:
    return [
        n
        for n in doctree.findall(nodes.container)
        if n.get("nb_element") == "cell_code"
    ]


def add_label(env: BuildEnvironment, label: str, node: nodes.Element) -> None:
    """Let any page link to this node with {ref}`text <label>`."""
    node["ids"].append(label)
    standard: Any = env.get_domain("std")
    standard.anonlabels[label] = (env.docname, label)
