"""Read each page once, into the model from which the site's extras and the notebooks are made."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from docutils.nodes import make_id

from .cells import Cell, read_cells
from .contents import contents
from .errors import each, error_in
from .parsing import CONFIG, Node, parse
from .paths import BOOK

SHARED_COUNTERS = CONFIG["sphinx"]["config"]["prf_realtyp_to_countertyp"]
# A word processor's no-break space, after nothing but the marks that begin a line.
HARD_SPACE = re.compile(r"(?:[ #>*+`:-]|\w[\w-]*:|\{[\w:-]+\})*[\xa0\u202f]")


@dataclass(eq=False)
class Page:
    name: str
    number: int | None  # of a chapter. The reference pages have none
    title: str
    tree: Node
    cells: list[Cell]

    @property
    def set_up(self) -> Cell | None:
        return next((cell for cell in self.cells if cell.kind == "setup"), None)

    def find(self, *directives: str) -> list[Node]:
        return [node for node in self.tree.walk() if node.directive in directives]


@dataclass(frozen=True)
class Target:
    """Something that has a number, or that a reference can point to."""

    node: Node
    page: str
    label: str = ""
    anchor: str = ""  # on the site
    kind: str = ""  # such as Theorem or Fig.
    number: str = ""
    title: str = ""

    @property
    def name(self) -> str:
        if self.kind in ("Equation", "Formula"):
            return f"({self.number})"
        return f"{self.kind} {self.number}".strip()


def read_page(name: str, number: int | None, text: str) -> Page:
    for line, content in enumerate(text.split("\n"), 1):
        if HARD_SPACE.match(content):
            raise error_in(
                name, line, "Retype this line’s no-break space as a plain one."
            )
    if re.match(r"\s+---", text):
        raise error_in(
            name, 1, "Remove the blank line or space before the opening ---."
        )
    tree = parse(text, name)
    headings = [node for node in tree.children if node.type == "heading"]
    if not headings:
        raise error_in(name, 1, "The page needs a title, as in # Title.")
    title = headings[0].children[0].content
    return Page(name, number, title, tree, read_cells(tree))


def _kind_and_label(node: Node) -> tuple[str, str]:
    """Return the word before a node's number, if Sphinx numbers it, and its label."""
    options, directive = node.options, node.directive
    label = options.get("label") or options.get("name", "")
    if node.type == "myst_target":
        return "", node.content
    if node.type == "math_block_label" or (directive == "math" and label):
        return "Equation", label or node.info
    if directive == "code-cell":
        figure = options.get("mystnb", {}).get("figure", {})
        return "Fig." if "caption" in figure else "", figure.get("name", "")
    if directive == "exercise" or directive.startswith("prf:"):
        kind = directive.removeprefix("prf:").title()
        return "" if kind == "Proof" else kind, label
    has_caption = {
        "Fig.": directive == "figure" and node.children,
        "Table": directive.endswith("table") and node.argument,
        "Listing": "caption" in options,
    }
    return next((kind for kind, has in has_caption.items() if has), ""), label


def _anchor(node: Node, kind: str, label: str) -> str:
    if kind == "Equation":
        return str(make_id(f"equation-{label}"))
    return label if "label" in node.options else str(make_id(label))


def _title(node: Node) -> str:
    after = node.next_sibling
    if node.type == "myst_target" and after and after.type == "heading":
        return after.children[0].content
    return "" if node.directive in ("code-cell", "figure") else node.argument


def _targets(page: Page, counts: Counter[object]) -> Iterator[Target]:
    homes = {cell.formula for cell in page.cells}
    for node in page.tree.walk(include_self=False):
        if node.directive == "formula" and node.argument in homes:
            label = f"formula-{node.argument}"
            homes.remove(node.argument)
            yield Target(node, page.name, label, label, "Formula", node.argument)
        kind, label = _kind_and_label(node)
        number = ""
        if kind and "nonumber" not in node.options:
            counter = page.number, SHARED_COUNTERS.get(kind.lower(), kind.lower())
            counts[counter] += 1
            chapter = f"{page.number}." if page.number else ""
            number = f"{chapter}{counts[counter]}"
        if kind or label:
            anchor = _anchor(node, kind, label)
            yield Target(node, page.name, label, anchor, kind, number, _title(node))


class Book:
    def __init__(self, pages: list[Page]) -> None:
        self.pages = {page.name: page for page in pages}
        self.notebooks = {
            page.name: page
            for page in pages
            if page.find("code-cell", "answer", "words")
        }
        counts: Counter[object] = Counter()
        self.targets = {
            target.node: target for page in pages for target in _targets(page, counts)
        }
        labelled = [target for target in self.targets.values() if target.label]
        self.labels = {target.label: target for target in reversed(labelled)}

    def check_labels(self) -> None:
        each(self._check_label, self.targets.values())

    def _check_label(self, target: Target) -> None:
        first = self.labels.get(target.label, target)
        if first is not target:
            cause = f"The label {target.label} is already in use in {first.page}.md."
            raise target.node.error(f"{cause} Choose another.")


def text_of(name: str) -> str:
    try:
        # Notepad writes a mark first.
        return (BOOK / f"{name}.md").read_text("utf-8-sig")
    except UnicodeDecodeError:
        raise error_in(name, 1, "Save this file as UTF-8.") from None


@cache
def book() -> Book:
    numbers = contents()
    return Book(
        each(lambda name: read_page(name, numbers[name], text_of(name)), numbers)
    )
