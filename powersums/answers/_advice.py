"""Explain a beginner's common mistakes in one sentence. The cells of the site use this too."""

import ast
import linecache
import re
import sys
import traceback
from collections.abc import Iterable
from typing import NamedTuple

BERNOULLI = "For the Bernoulli number B_k, write bernoulli(k)."
CARET = "Python writes a power as n**2, not n^2."
PRODUCT = "Python needs a * between factors: write 2*n and n*(n + 1)."
SIGNS = "Python knows only the plain signs: write * for × or ·, / for ÷, and - for −."
# Where to look for a name that is not defined, in this order.
MODULES = ("sympy", "math", "fractions", "functools", "itertools")


class Slip(NamedTuple):
    error: type[BaseException]
    message: str  # a pattern for the error's message
    code: str  # a pattern for the code that failed
    sentence: str


# The first row that fits is used.
SLIPS = [
    Slip(NameError, "·", "", SIGNS),
    Slip(NameError, r"'B(_\w+)?'", r"^B[_(\[]", BERNOULLI),
    Slip(TypeError, "'function' object is not subscriptable", r"^B\[", BERNOULLI),
    Slip(TypeError, "'IndexedBase' object is not callable", r"^B\(", BERNOULLI),
    Slip(TypeError, r"for \^", "", CARET),
    # Python's own prompt keeps no source, but check_answer's numbers have these names.
    Slip(TypeError, "'(Zero|One|Integer)' object is not callable", "^$", PRODUCT),
    Slip(TypeError, "object is not callable", r"^([a-z]|\d+|\(.*\)) *\(", PRODUCT),
    Slip(TypeError, "object is not callable", r"^\w+\(",
         "This name is called like a function, but it has been given another value: "
         "rename that variable, or write * for a product."),
    Slip(RecursionError, "", "",
         "The recursion is too deep: check that it stops, or use a loop that works upwards."),
]  # fmt: skip


def has_caret(tree: ast.AST) -> bool:
    """A caret need not raise an error: 2^3 is 1."""
    return any(isinstance(node, ast.BitXor) for node in ast.walk(tree))


def _failed_code(error: BaseException, readers_file: str) -> str:
    """Return the line that could not be read, or the reader's code that raised the error."""
    if isinstance(error, SyntaxError):
        return error.text or ""
    frame = traceback.extract_tb(error.__traceback__)[-1]
    if not frame.filename.startswith(readers_file):
        return ""
    line = linecache.getline(frame.filename, frame.lineno or 0)
    return line.encode()[frame.colno :].decode(errors="ignore")  # columns count bytes


def _import_line(name: str) -> str | None:
    if name in (*MODULES, "mpmath", "random"):
        return f"import {name}"
    for module in MODULES:
        # A lone letter, such as N or E, is more likely a variable of the reader's.
        if len(name) > 1 and hasattr(sys.modules[module], name):
            return f"from {module} import {name}"
    return None


def advice_on(
    error: BaseException, readers_file: str, slips: Iterable[Slip] = SLIPS
) -> str | None:
    if isinstance(error, NameError) and (line := _import_line(error.name or "")):
        return f"Python does not know {error.name} yet. To import it, write: {line}"
    code = _failed_code(error, readers_file)
    for slip in slips:
        if not isinstance(error, slip.error):
            continue
        if re.search(slip.message, str(error)) and re.search(slip.code, code):
            return slip.sentence
    return None
