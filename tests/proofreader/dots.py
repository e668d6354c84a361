"""Fill in the dots of a sum or a product, where its terms change in equal steps."""

from lark import Tree
from sympy import cancel

from .syntax import Unreadable

ONE = Tree("number", ["1"])
# Only these are compared part by part. Any other tree is one value, such as k + 1.
SHAPES = (
    "name",
    "product",
    "power",
    "fraction",
    "binomial",
    "minus",
    "divisor",
    "factorial",
)


def _alike(tree, model):
    """Return the tree in the model's shape if it can have it, as n is n^1."""
    if not (isinstance(tree, Tree) and isinstance(model, Tree)):
        return None
    if model.data == "power" and tree.data != "power":
        return Tree("power", [tree, ONE])
    same_shape = tree.data == model.data and len(tree.children) == len(model.children)
    if not same_shape or model.data not in SHAPES:
        return None
    return (
        tree if model.data != "name" or tree.children[0] == model.children[0] else None
    )


def _term_at(place, first, second, value):
    """Return the term at a place, if first is at place 0 and second at place 1."""
    if first == second:
        return first
    if shaped := _alike(first, second):
        pairs = zip(shaped.children, second.children, strict=True)
        return Tree(second.data, [_term_at(place, *pair, value) for pair in pairs])
    return Tree("known", [value(first) + place * (value(second) - value(first))])


def _places_of(last, first, second, value):
    """Yield the last term's place, as each of its parts would have it."""
    if first == second:
        if last != first:
            yield None
        return
    shaped, shaped_last = _alike(first, second), _alike(last, second)
    if not (shaped and shaped_last):
        yield cancel((value(last) - value(first)) / (value(second) - value(first)))
        return
    for parts in zip(
        shaped_last.children, shaped.children, second.children, strict=True
    ):
        yield from _places_of(*parts, value)


def filled_in(terms, value, whole, far):
    """Return the terms without dots. Dots that end a sum go on for `far` terms."""
    kinds = [term.data for term in terms]
    if "dots" not in kinds:
        return terms
    dots = kinds.index("dots")
    if dots < 2 or terms[dots - 2] == terms[dots - 1]:
        raise Unreadable("dots need two different terms before them")
    *before, first, second = terms[:dots]
    last, *after = terms[dots + 1 :] or [None]
    end = far
    if last:
        places = {*_places_of(last, first, second, value)}
        if None in places or len(places) > 1:
            raise Unreadable(
                "the term after the dots does not follow from those before"
            )
        end = whole(places.pop())
    run = [_term_at(place, first, second, value) for place in range(end + 1)]
    return [*before, *run, *after]
