"""Estimate how large an expression would grow, so as to refuse it before the work begins."""

from math import comb, prod
from typing import NamedTuple

from sympy import Expr, Rational

from .caps import DEGREE, EXPANDED_BITS, POWER_BITS, TERMS
from .integers import at_most


class Size(NamedTuple):
    """Upper bounds for an expression once it is multiplied out."""

    degree: int  # in all its symbols together
    terms: int
    bits: int  # of one coefficient


def longest(p: Expr) -> int:
    """Return the bits of the longest numerator or denominator in p."""
    lengths = [max(abs(r.p), r.q).bit_length() for r in p.atoms(Rational)]
    return max(lengths, default=0)


def check_power(base: Expr, exponent: Expr) -> None:
    """Refuse a power whose numerical part, as 2^9 in 2^(n + 9), is too long to work out."""
    constant, _ = exponent.as_coeff_Add()
    bits_per_factor = longest(base) - 1  # 0 for the bases 1 and -1, which never grow
    at_most("a power, in bits,", int(abs(constant)) * bits_per_factor, POWER_BITS)


def expanded_size(p: Expr) -> Size:
    """Return the size of p without multiplying it out. Refuse it if it is too large."""
    degree, terms, bits = _from_its_pieces(p)
    if degree <= DEGREE and p.is_polynomial() and not p.is_number:
        # Like terms merge, so there are no more terms than monomials of this degree.
        monomials = comb(degree + len(p.free_symbols), degree)
        terms = min(terms, monomials)
    if degree > DEGREE or terms > TERMS or terms * bits > EXPANDED_BITS:
        raise ValueError(
            f"the polynomial is too large: the limit is total degree {DEGREE:,}, "
            f"{TERMS:,} terms and {EXPANDED_BITS:,} bits once expanded. "
            "A factor such as 2**i or sin(x) counts as one degree"
        )
    return Size(degree, terms, bits)


def _from_its_pieces(p: Expr) -> Size:
    if p.is_Rational:
        return Size(degree=0, terms=1, bits=longest(p))
    if p.is_Pow and p.exp.is_Rational:
        return _of_a_power(expanded_size(p.base), abs(int(p.exp)))
    if not (p.is_Add or p.is_Mul):
        # A symbol, or something like sin(a) that acts as one.
        return Size(degree=1, terms=1, bits=0)
    degrees, terms, bits = zip(*map(expanded_size, p.args), strict=True)
    if p.is_Add:
        return Size(max(degrees), sum(terms), max(bits))
    return Size(sum(degrees), prod(terms), sum(bits))


def _of_a_power(base: Size, exponent: int) -> Size:
    degree = base.degree * exponent
    terms = base.terms
    if degree <= DEGREE:  # past that it is refused anyway, and counting would be slow
        terms = comb(base.terms + exponent - 1, exponent)  # choices with repetition
    return Size(degree, terms, base.bits * exponent)
