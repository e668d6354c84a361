"""The book's notation, each piece from its definition. Nothing here uses powersums."""

from dataclasses import dataclass
from functools import cache

from sympy import Dummy, Expr, ImmutableMatrix, Integer, Matrix, Poly, binomial

X = Dummy("x")  # the variable of every function, until it is given an argument


@dataclass(frozen=True)
class Function:
    """What a bracket after it calls, and does not multiply, even if it is constant."""

    expr: Expr  # in X


class Undefined(Exception):
    """The notation means nothing in this case, as with S_{k-1} at k = 0."""


@cache
def power_sum(k):
    """The polynomial of degree k + 1 that gives the plain sum at 0, ..., k + 1."""
    if k < 0:
        raise Undefined
    points = range(k + 2)
    powers = Matrix([[m**j for j in points] for m in points])
    sums = Matrix([sum(i**k for i in range(1, m + 1)) for m in points])
    return Function(sum(a * X**j for j, a in enumerate(powers.inv() * sums)))


def coefficient(k, j):
    return power_sum(k).expr.coeff(X, j)


@cache
def bernoulli(k):
    if k < 0:
        raise Undefined
    if k == 0:
        return Integer(1)
    return -sum(binomial(k + 1, j) * bernoulli(j) for j in range(k)) / (k + 1)


@cache
def stirling(k, j):
    if k < 0 or j < 0:
        raise Undefined
    if k == 0 or j == 0:
        return Integer(int(k == j))
    return j * stirling(k - 1, j) + stirling(k - 1, j - 1)


def star(p, x):
    if p.subs(x, 0) != 0:
        raise Undefined
    return sum(a * (x ** (j + 1) - x) / (j + 1) for (j,), a in Poly(p, x).terms())


def running_total(f, x):
    """f(1) + ... + f(X), as a combination of power sums."""
    return sum(a * power_sum(j).expr for (j,), a in Poly(f, x).terms())


def integral(p, t, lower, upper):
    terms = Poly(p, t).terms()
    return sum(a * (upper ** (j + 1) - lower ** (j + 1)) / (j + 1) for (j,), a in terms)


def _matrix(order, entry):
    if order < 1:
        raise Undefined
    return ImmutableMatrix(order, order, lambda i, j: entry(i + 1, j + 1))


def system_matrix(k):
    return _matrix(k, lambda i, j: binomial(i + 1, j) if j <= i else 0)


def cramer_matrix(k):
    L = system_matrix(k)
    return _matrix(k, lambda i, j: i if j == k else L[i - 1, j - 1])


def cleared_minor(k):
    """M_k with twice its last column taken from its first, less that column and the top row."""
    M = cramer_matrix(k)
    return _matrix(k - 1, lambda i, j: M[i, j - 1] - (2 * M[i, -1] if j == 1 else 0))


def reduced_matrix(k):
    def entry(i, j):
        if j == 1:
            return i
        return binomial(i + 2, j) if j <= i + 1 else 0

    return _matrix(k - 1, entry)


# Each name's letter, with an underscore for each index. given.toml adds more, in LaTeX.
NOTATION = {
    "S_": power_sum,
    "a__": coefficient,
    "B_": bernoulli,
    "L_": system_matrix,
    "M_": cramer_matrix,
    "A_": cleared_minor,
    "R_": reduced_matrix,
}
