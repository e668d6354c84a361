"""Parse a formula, and tell a definition from a claim by its form."""

from dataclasses import dataclass
from functools import cache

from lark import Lark, Tree, UnexpectedInput

PARSER = Lark.open("grammar.lark", __file__, parser="lalr", start="relation")


class Unreadable(Exception):
    """Its text says what could not be read."""


@cache
def parse(latex):
    try:
        return PARSER.parse(latex)
    except UnexpectedInput as error:
        rest = latex[error.pos_in_stream :][:20]
        raise Unreadable(f"the grammar stops at “{rest}”") from None


def key_of(name):
    """a, a_j and a_{k,j} are three names, with the keys a, a_ and a__."""
    letter, *indices = name.children
    return letter + "_" * len(indices)


@dataclass(frozen=True)
class Definition:
    latex: str
    key: str  # a function's ends in (), since B_k(x) is not B_k
    indices: tuple[str, ...]
    variable: str | None
    body: Tree


def _is_a_letter(tree):
    return tree.data == "name" and len(tree.children) == 1


def as_definition(latex):
    """Read u = ..., c_m = ... or P(x) = ... as a definition. Return None for any other form."""
    name, sign, body, *more = parse(latex).children
    if sign != "=" or any(more):
        return None
    arguments = []
    if name.data == "product" and [*(f.data for f in name.children)] == [
        "name",
        "bracket",
    ]:
        name, bracket = name.children
        arguments = bracket.children
    if name.data != "name" or not all(map(_is_a_letter, name.children[1:] + arguments)):
        return None
    indices = tuple(index.children[0] for index in name.children[1:])
    if not arguments:
        return Definition(latex, key_of(name), indices, None, body)
    return Definition(
        latex, f"{key_of(name)}()", indices, arguments[0].children[0], body
    )
