"""The four tasks in code take their printed solutions and any other right way, and no slip."""

import linecache
import re

import pytest
from sympy import Rational

from powersums import equation, n

from .cells import CHAPTERS

TASKS = {
    cell.id: (page, cell)
    for page in CHAPTERS.values()
    for cell in page.cells
    if cell.kind == "task"
}
# As in Jacob Bernoulli's table, and in the paper.
S_10 = n**11 / 11 + n**10 / 2 + 5 * n**9 / 6 - n**7 + n**5 - n**3 / 2 + 5 * n / 66
B_8 = Rational(-1, 30)
REWARDS = {"my-star": S_10, "next-row": S_10, "my-bernoulli": B_8, "my-matrix": B_8}


def solution(name):
    _, cell = TASKS[name]
    folded = cell.node.next_sibling.next_sibling  # after the hint
    return folded.children[0].content


def run(name, function=None):
    """Run the task's cell with this function in it, and return its verdict and any reward."""
    page, cell = TASKS[name]
    source = cell.source
    if function:
        source = re.sub(r"def .*\n    \.\.\.\n", lambda _: f"{function}\n", source)
    linecache.cache["<task>"] = (0, None, source.splitlines(keepends=True), "<task>")
    shown = []
    names = {"print": shown.append}
    exec(page.cells[0].source, names)
    definition, _, last_line = source.rpartition("\n")
    exec(compile(definition, "<task>", "exec"), names)
    reward = eval(last_line, names)
    return [*shown, reward] if reward else shown


@pytest.mark.parametrize("name", TASKS)
def test_untouched_it_says_what_to_do(name):
    (verdict,) = run(name)
    assert verdict.startswith("Not yet: write your code in place of the three dots")


OWN_SYMBOL = "Symbol('n', positive=True)"
INTEGRAL = "__import__('sympy').Integral"
OTHER_WAYS = [
    ("my-star", "def my", "star = S = None\ndef my"),
    ("next-row", "def next", "n = S = entry = 3\ndef next"),
    ("my-bernoulli", "def my", "B = [1]\ndef my"),
    ("my-star", "return total", "return total.factor()"),
    ("my-star", "return total", "return Poly(total, n)"),
    ("next-row", "[first, *upper]", "(first, *upper)"),
    ("next-row", "Rational(k, j) *", "__import__('fractions').Fraction(k, j) *"),
    ("next-row", "[first, *upper]", "row.clear() or [first, *upper]"),
    ("my-bernoulli", "Rational(k - known, k + 1)", "(k - known) / Rational(k + 1)"),
    ("my-bernoulli", "binomial", "__import__('math').comb"),
    ("my-bernoulli", "Rational", "__import__('fractions').Fraction"),
    ("my-matrix", "return rows", "return Matrix(rows)"),
    ("my-matrix", "[*row, i]", "(*row, i)"),
    ("my-matrix", "return rows", "return __import__('numpy').array(rows, dtype=int)"),
    ("my-bernoulli", "    known = 0", "    assert type(k) is int\n    known = 0"),
    ("my-star", "return total", f"return total.subs(n, {OWN_SYMBOL})"),
    (
        "my-star",
        "return total",
        f"return {INTEGRAL}(p, (n, 0, n)) - n * {INTEGRAL}(p, (n, 0, 1))",
    ),
]


@pytest.mark.parametrize(
    ("name", "old", "new"), [*((name, "def", "def") for name in TASKS), *OTHER_WAYS]
)
def test_a_right_function_passes_and_is_put_to_work(name, old, new):
    assert old in solution(name)
    verdict, reward = run(name, solution(name).replace(old, new))
    assert verdict.startswith("Correct!")
    assert reward.endswith(f" = {equation(REWARDS[name])}")


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("my-star", "- n)", "+ n)", "p = n your answer gives n**2/2 + n/2, but"),
        (
            "my-star",
            "degree() + 1",
            "degree()",
            "gives 0, but it should give n**2/2 - n/2",
        ),
        (
            "my-star",
            "p.coeff(n, j) * ",
            "(p.coeff(n, j) != 0) * ",
            "The line is “total",
        ),
        ("my-star", "/ (j + 1)", "* (1 / (j + 1))", "rounding errors grow"),
        ("my-star", "** (j + 1)", "^ (j + 1)", "a power as n**2"),
        (
            "next-row",
            "1 - sum(upper)",
            "0",
            "row = [1] your answer gives [0, 1/2], but",
        ),
        (
            "next-row",
            "[first, *upper]",
            "upper",
            "gives [1/2], but it should give [1/2, 1/2]",
        ),
        ("my-star", "p.as_poly(n).degree() + 1", "10", "at p = n**10 "),
        ("my-star", "p.as_poly(n).degree() + 1", "12", "at p = n**25/2 "),
        (
            "next-row",
            "Rational(k, j) * row[j - 2]",
            "row[j - 2] * k / j",
            "A float is not",
        ),
        ("next-row", "1 - sum", "1 + sum", "gives [3/2, 1/2]"),
        (
            "next-row",
            "j - 2",
            "j - 1",
            "IndexError: list index out of range. The line is",
        ),
        ("next-row", "Rational(k, j)", "Rational(k / j)", "A float is not exact"),
        ("next-row", "Rational(k, j)", "k / j", "rounding errors grow"),
        (
            "my-bernoulli",
            "return (-1) ** k *",
            "return",
            "k = 1 your answer gives 1/2, but",
        ),
        ("my-bernoulli", "range(1, k)", "range(1, k - 1)", "at k = 2 "),
        ("my-bernoulli", "range(1, k)", "range(1, k + 1)", "recursion is too deep"),
        (
            "my-matrix",
            "j <= i",
            "j <= i + 1",
            "at k = 3 your answer gives [[2, 1, 1], ",
        ),
        (
            "my-matrix",
            "[*row, i]",
            "[*row, -i]",
            "gives [[-1]], but it should give [[1]]",
        ),
        (
            "my-matrix",
            "range(1, k + 1)",
            "range(k)",
            "at k = 1 your answer gives [[0]]",
        ),
    ],
)
def test_a_slip_is_shown_at_the_smallest_input(name, old, new, words):
    assert old in solution(name)
    (verdict,) = run(name, solution(name).replace(old, new))
    assert verdict.startswith("Not yet: at ") and words in verdict


def test_a_function_with_a_hidden_counter_fails():
    (verdict,) = run(
        "my-bernoulli",
        "found = []\n"
        "def my_bernoulli(k):\n"
        "    found.append(bernoulli(len(found) + 1))\n"
        "    return found[-1]",
    )
    assert verdict.startswith("Not yet: at k = 8 ")


@pytest.mark.parametrize("name", TASKS)
def test_the_function_is_called_only_for_the_cases_that_are_compared(name):
    function = name.replace("-", "_")
    counted = (
        f"{solution(name).replace(function, 'right')}\n"
        f"def {function}(case):\n    print('called')\n    return right(case)"
    )
    *calls, verdict, _ = run(name, counted)
    assert f"all {len(calls)} cases" in verdict and {*calls} == {"called"}
