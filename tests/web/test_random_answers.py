"""Random formulas, in several spellings, have in the page the values that SymPy gives them."""

import random
import re
from fractions import Fraction
from functools import cache

import sympy
from sympy import Integer, Rational, binomial, factorial, latex, symbols

import powersums
from tools.site.verdicts import verdicts
from tools.source.exercises import Answer

k, n = symbols("k n", integer=True, positive=True)
POINTS = [(1, 1), (1, 2), (2, 1), (3, 5), (6, 4), (11, 30)]
FUNCTIONS = ["factorial", "binomial", "bernoulli"]
B = sympy.Function("B")
RAISED = str.maketrans("0123456789kn", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵏⁿ")


def formula(chance, depth):
    letter = chance.choice([k, n])
    small = Integer(chance.randint(1, 4))
    if not depth:
        return chance.choice(
            [
                letter,
                Integer(chance.randint(-9, 9)),
                Rational(chance.randint(-9, 9), chance.randint(2, 12)),
                factorial(letter + small),
                binomial(letter - small, chance.choice([k, small])),
                B(letter + small - 1),
                chance.choice([-1, 2, Rational(-2, 3)]) ** (letter - small),
            ]
        )
    a, b = formula(chance, depth - 1), formula(chance, chance.randrange(depth))
    return chance.choice([a + b, a - b, a * b, a / b, -a, a**small, a**-small])


def spellings(f):
    python = str(f)
    paper = python.replace("**", "^").replace("binomial", "C")
    touching = re.sub(r"\*(?!\d)", " ", paper).replace("B(", "B_(")
    raised = re.sub(r"\^(\d+|[kn])", lambda power: power[1].translate(RAISED), paper)
    typeset = raised.replace("*", "×").replace("-", "−").replace(" ", "")
    # SymPy would print B(k)**2 as B^2(k), which the box does not claim to read.
    indexed = f.replace(B, lambda index: sympy.Symbol(f"B_{{{latex(index)}}}"))
    return [python, paper, touching, typeset, latex(indexed)]


def values_of(f):
    """Return None if some part of f has no value somewhere, since SymPy would hide that."""
    table = {}
    for point in POINTS:
        place = dict(zip((k, n), map(Integer, point), strict=True))
        for part in sympy.postorder_traversal(f):
            value = part.xreplace(place).replace(B, lambda m: sympy.bernoulli(m, 0))
            if not value.is_Rational:
                return None
        table[point] = Fraction(value.p, value.q)
    return table


@cache
def random_cases():
    chance = random.Random(2025)
    cases = []
    for _ in range(400):
        f = formula(chance, chance.randint(1, 4))
        if values := values_of(f):
            answer = Answer(["k", "n"], FUNCTIONS, values)
            cases += [(typed, answer) for typed in spellings(f)]
    return cases


def test_the_page_agrees_with_sympy_and_so_does_what_it_prints():
    cases = random_cases()
    assert len(cases) > 1500
    results = verdicts(cases)
    misjudged = [
        (typed, result.sentence)
        for (typed, _), result in zip(cases, results, strict=True)
        if result.state != "correct"
    ]
    assert misjudged == []

    # The preview means what was typed, and so does the notebook's cell.
    names = {**vars(sympy), "bernoulli": powersums.bernoulli}
    previews = []
    for (typed, answer), result in zip(cases, results, strict=True):
        previews.append((result.latex, answer))
        function = eval(f"lambda k, n: {result.python}", names)
        for point, expected in answer.values.items():
            given = function(*map(Integer, point))
            assert isinstance(given, int | Rational) and given == expected, typed
    assert {result.state for result in verdicts(previews)} == {"correct"}


def test_a_formula_that_is_off_at_one_point_is_wrong():
    cases = random_cases()[::10]
    off = [(f"{typed} + C(n, 30)", answer) for typed, answer in cases]
    assert off
    for result in verdicts(off):
        assert result.sentence.startswith("Not yet: at k = 11, n = 30 ")
