"""Turn a chapter's MyST prose into Markdown that any notebook viewer can show."""

import importlib
import inspect
import re
from collections.abc import Callable
from pathlib import Path

import pybtex.database
from pybtex.richtext import Text

from .chapters import BOOK, STATEMENT, contents, numbered, text_of

EXERCISE = r"^:::\{exercise\}\n:label: (\S+)\n(.*?)^:::$"
SOLUTION = r"^:::\{solution-start\} \S+\n:class: dropdown\n:::$(.*)"


def _quoted(text: str) -> str:
    # Jupyter would typeset the quote marks inside a formula of several lines.
    text = re.sub(r"(?s)\$\$.*?\$\$", lambda math: " ".join(math[0].split()), text)
    return "\n".join(f"> {line}".rstrip() for line in text.strip().splitlines())


def _listing(match: re.Match[str]) -> str:
    module = importlib.import_module(f"powersums.{Path(match[1]).stem}")
    return f"```python\n{inspect.getsource(getattr(module, match[2]))}```"


class Converter:
    """Resolves references across the whole book, as Sphinx does for the site."""

    def __init__(self, formulas: dict[str, str]) -> None:
        self.formulas = formulas
        self.bibliography = pybtex.database.parse_file(
            BOOK / "references.bib", encoding="utf-8"
        )
        self.names: dict[str, str] = {}
        self.titles: dict[str, str] = {}
        for page, chapter in contents().items():
            text = text_of(page)
            self.titles[page] = re.findall(r"^# (.*)", text, re.MULTILINE)[0]
            for number, statement in enumerate(STATEMENT.finditer(text), start=1):
                self.names[statement["label"]] = (
                    f"{statement['kind'].title()} {chapter}.{number}"
                )
            exercises = re.findall(EXERCISE, text, re.MULTILINE | re.DOTALL)
            for number, (label, _) in enumerate(exercises, start=1):
                self.names[label] = f"Exercise {chapter}.{number}"

    def _citation(self, match: re.Match[str]) -> str:
        entry = self.bibliography.entries[match[1]]
        authors = " and ".join(p.last_names[0] for p in entry.persons.get("author", []))
        details = (entry.fields.get(key) for key in ("title", "howpublished", "year"))
        citation = ", ".join(filter(None, [authors, *details])).replace("--", "–")
        return f"({Text.from_latex(citation).render_as('text')})"

    def _statement(self, match: re.Match[str]) -> str:
        return _quoted(
            f"**{self.names[match['label']]} ({match['title']})**\n{match['body']}"
        )

    def convert(self, text: str) -> str:
        rules: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
            (
                r"^```\{formula\} (\S+)\n```$",
                lambda m: f"$$\n{numbered(m[1], self.formulas[m[1]])}\n$$",
            ),
            (r"^```\{literalinclude\} (\S+)\n:pyobject: (\S+)\n```$", _listing),
            (r"^```\{method-explorer\}\n```\s*", ""),
            (STATEMENT.pattern, self._statement),
            (r"^:::\{prf:proof\}\n(.*?)^:::$", "*Proof.* \\1∎"),
            (EXERCISE, lambda m: _quoted(f"**{self.names[m[1]]}**\n{m[2]}")),
            (
                SOLUTION,
                "<details><summary>Solution (its code is folded below)</summary>\\1\n\n</details>",
            ),
            (r"^:::\{solution-end\}\n:::$", "---"),
            (r"\{formula\}`(\d)`", r"(\1)"),
            (r"\{prf:ref\}`(\S+?)`", lambda m: self.names[m[1]]),
            (r"\{cite:p\}`(\S+?)`", self._citation),
            (r"\{doc\}`([^`]*?) <\S+>`", r"\1"),
            (r"\{doc\}`(\S+?)`", lambda m: f"*{self.titles[m[1]]}*"),
        ]
        for pattern, replacement in rules:
            text = re.sub(pattern, replacement, text, flags=re.MULTILINE | re.DOTALL)
        if leftover := re.search(r":::.*|```\{.*|\{[\w:]+\}`.*", text):
            raise ValueError(f"plain_markdown.py has no rule for: {leftover[0]}")
        return text.strip()
