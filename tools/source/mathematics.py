"""One reading of a displayed formula, for the site and the notebooks."""

import re

COMMENT = re.compile(r"(?<!\\)((?:\\\\)*)%.*")
OWN_LINES = re.compile(r"(?s)\\begin\{(\w+\*?)\}.*?\\end\{\1\}|\\substack\{.*?\}")


def without_comments(latex: str) -> str:
    """A comment would swallow the rest of a formula that is put on one line."""
    return COMMENT.sub(r"\1", latex).strip()


def displayed(latex: str, number: str = "") -> str:
    """Return LaTeX that works between any marks of a display. Its lines are aligned."""
    latex = without_comments(latex)
    if "\\\\" in OWN_LINES.sub("", latex):
        latex = f"\\begin{{aligned}}\n{latex}\n\\end{{aligned}}"
    return rf"{latex} \tag{{{number}}}" if number else latex
