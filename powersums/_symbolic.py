"""Checks on SymPy arguments, and the default symbol."""

from math import comb, prod

from sympy import Expr, Float, Poly, S, Symbol, SympifyError, poly, sympify

from ._arguments import bounded

n = Symbol("n")
MAX_DEGREE = 2_000
MAX_TERMS = 100_000
MAX_BITS = 100_000_000


def expression(name: str, value: Expr) -> Expr:
    """Return value as an exact SymPy expression. Text is refused, never evaluated."""
    try:
        result = sympify(
            value.as_expr() if isinstance(value, Poly) else value, strict=True
        )
    except SympifyError:
        result = None
    if not isinstance(result, Expr) or not result.is_commutative:
        kind = type(value).__name__
        raise TypeError(f"{name} must be a SymPy expression, such as n**2, not {kind}")
    if floats := result.atoms(Float):
        raise TypeError(
            f"{name} contains the float {float(min(floats))}, which is not exact: "
            "for a half, write Rational(1, 2) or n/2, not 1/2"
        )
    if result.has(S.NaN, S.Infinity, S.NegativeInfinity, S.ComplexInfinity):
        raise ValueError(f"{name} must be finite")
    return result


def _variable(p: Expr, x: Symbol | None) -> Symbol:
    """Return x if given, else p's only symbol, else its symbol named n."""
    symbols = {s for s in p.free_symbols if isinstance(s, Symbol)} or {n}
    if x is not None:
        if not isinstance(x, Symbol):
            raise TypeError(f"x must be a SymPy Symbol, not {type(x).__name__}")
        return x
    if len(symbols) > 1:
        symbols = {s for s in symbols if s.name == "n"}
    if len(symbols) != 1:
        raise ValueError("p has several symbols: pass the variable as x")
    return symbols.pop()


def _expanded_size(p: Expr) -> tuple[int, int, int]:
    """Bound p's total degree, its terms and the bits of a coefficient, without expanding."""
    if p.is_Add or p.is_Mul:
        degrees, counts, lengths = zip(*map(_expanded_size, p.args), strict=True)
        degree, bits = map(max if p.is_Add else sum, (degrees, lengths))
        terms = sum(counts) if p.is_Add else prod(counts)
    elif p.is_Pow and p.exp.is_Rational:
        power, (degree, terms, bits) = abs(int(p.exp)), _expanded_size(p.base)
        degree, bits = degree * power, bits * power
        terms = comb(terms + power - 1, power) if degree <= MAX_DEGREE else terms
    else:
        bits = max(abs(p.p), p.q).bit_length() if p.is_Rational else 0
        degree, terms = int(not p.is_Rational), 1
    if degree <= MAX_DEGREE and p.is_polynomial() and not p.is_number:
        monomials = comb(degree + len(p.free_symbols), degree)
        terms = min(terms, monomials)  # like terms merge
    if degree > MAX_DEGREE or terms > MAX_TERMS or terms * bits > MAX_BITS:
        raise ValueError(
            f"p is too large: the limit is total degree {MAX_DEGREE:,}, "
            f"{MAX_TERMS:,} terms and {MAX_BITS:,} bits once expanded"
        )
    return degree, terms, bits


def ascending(p: Expr, x: Symbol | None) -> tuple[list[Expr], Symbol]:
    """Return the coefficients of p, with that of x^j at index j, and the variable x."""
    if x is None and isinstance(p, Poly) and p.is_univariate:
        x = p.gen
    p = expression("p", p)
    x = _variable(p, x)
    degree, terms, _ = _expanded_size(p)
    if p.free_symbols - {x}:  # each term can then give rise to a polynomial of its own
        bounded("p's number of terms times its degree", terms * degree, 0, 10**6)
    if not p.is_polynomial(x):
        raise ValueError(
            f"p must be a polynomial in {x}, written with +, * and whole powers"
        )
    return poly(p, x).all_coeffs()[::-1], x
