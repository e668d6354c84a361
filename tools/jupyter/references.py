"""Turn references into links to the site, and keep the stored notebooks' form of each."""

import hashlib
import mimetypes
import posixpath
import re
from base64 import b64encode
from functools import cache

import pybtex.database
from pybtex.backends.plaintext import Backend
from pybtex.richtext import Text

from ..source.chapters import Book, Target
from ..source.parsing import Node
from ..source.paths import BOOK, ROOT

SITE = "https://site.invalid/"  # in a download, the page puts its own address here
CONTENTS = "index.ipynb#cell-id=text-contents"  # it says where the other pages are


@cache
def _bibliography() -> pybtex.database.BibliographyData:
    return pybtex.database.parse_file(BOOK / "references.bib", encoding="utf-8")


def citation(key: str, node: Node) -> str:
    """A notebook has no bibliography, so a citation says in short what the entry does."""
    if key not in _bibliography().entries:
        raise node.error(f"book/references.bib has no entry {key}.")
    entry = _bibliography().entries[key]
    authors = [person.last_names[0] for person in entry.persons.get("author", [])]
    details = [entry.fields.get(field) for field in ("title", "howpublished", "year")]
    latex = ", ".join(filter(None, [" and ".join(authors), *details]))
    return str(Text.from_latex(latex.replace("--", "–")).render(Backend()))


def _from_the_root(path: str, node: Node) -> str:
    file = posixpath.normpath(posixpath.join("book", path)).lstrip("/")
    if "%" in file:  # which Markdown has put for a character, and Sphinx leaves so
        raise node.error("Rename this file, so that it has no space or accent.")
    if not (ROOT / file).is_file():
        raise node.error(f"There is no file {file}.")
    return file


def picture(path: str, node: Node) -> str:
    """Return an address that holds the picture itself, so that a notebook can be moved."""
    if "://" in path:
        return path
    file = ROOT / _from_the_root(path, node)
    kind, _ = mimetypes.guess_type(file.name)
    return f"data:{kind};base64,{b64encode(file.read_bytes()).decode()}"


class Links:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.local: dict[str, str] = {}  # by the address on the site

    def _address(self, on_the_site: str, local: str) -> str:
        self.local[SITE + on_the_site] = local
        return SITE + on_the_site

    def cell_begun_by(self, block: Node) -> str | None:
        """A block with a label in it begins a cell, since Jupyter links only to cells."""
        targets = (self.book.targets.get(node) for node in block.walk())
        anchors = (target.anchor for target in targets if target and target.label)
        anchor = next(anchors, None)
        return anchor and re.sub(r"[^\w-]", "-", f"text-{anchor}")[:60]

    def contents(self) -> str:
        return self._address("index.html", CONTENTS)

    def page(self, name: str) -> str:
        local = f"{name}.ipynb" if name in self.book.notebooks else CONTENTS
        return self._address(f"book/{name}.html", local)

    def target(self, target: Target) -> str:
        on_the_site = f"book/{target.page}.html#{target.anchor}"
        if target.page not in self.book.notebooks:
            return self._address(on_the_site, CONTENTS)
        block = target.node
        while block.parent and not block.parent.is_root:
            block = block.parent
        cells = {cell.node: cell.id for cell in self.book.pages[target.page].cells}
        cell = cells.get(block) or self.cell_begun_by(block)
        return self._address(on_the_site, f"{target.page}.ipynb#cell-id={cell}")

    def download(self, path: str, node: Node) -> str:
        """Sphinx copies the file to a folder that it names in this way."""
        if "://" in path:
            return path
        file = _from_the_root(path, node)
        digest = hashlib.md5(file.encode(), usedforsecurity=False).hexdigest()
        on_the_site = f"_downloads/{digest}/{posixpath.basename(file)}"
        return self._address(on_the_site, posixpath.relpath(file, "book/notebooks"))

    def to(self, name: str, text: str, node: Node, by_title: bool = False) -> str:
        """Link to a label or a page. With no text, use its number or its title."""
        page = posixpath.basename(name).removesuffix(".md")
        is_page = name.endswith(".md") or name not in self.book.labels
        if is_page and page in self.book.pages:
            return f"[{text or self.book.pages[page].title}]({self.page(page)})"
        if is_page:
            raise node.error(f"Nothing in the book has the label or the name {name}.")
        target = self.book.labels[name]
        by_title = by_title and target.kind != "Exercise"  # as on the site
        usual = target.title if by_title and target.title else target.name
        text = re.sub("%s|{number}", target.number, text)
        text = text.replace("{name}", target.title)
        if not (text or usual):
            raise node.error(f"{name} has no title or number, so give the link a text.")
        return f"[{text or usual}]({self.target(target)})"
