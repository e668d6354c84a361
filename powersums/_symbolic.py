"""Checks on SymPy arguments, and the default symbol."""

from math import comb, prod

from sympy import Expr, Float, Poly, S, Symbol, SympifyError, sympify

n = Symbol("n")
MAX_DEGREE = 2_000
MAX_TERMS = 100_000


def expression(name: str, value: Expr) -> Expr:
    """Return value as an exact SymPy expression. Text is refused, never evaluated."""
    try:
        result = sympify(value.as_expr() if isinstance(value, Poly) else value, strict=True)
    except SympifyError:
        result = None
    if not isinstance(result, Expr) or not result.is_commutative:
        kind = type(value).__name__
        raise TypeError(f"{name} must be a SymPy expression, such as n**2, not {kind}")
    if floats := result.atoms(Float):
        raise TypeError(
            f"{name} contains the float {float(min(floats))}, which is not exact: "
            "write n/2 or Rational(1, 2)*n instead of 1/2*n"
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


def _expanded_size(p: Expr) -> tuple[int, int]:
    """Bound p's total degree and number of terms without expanding it."""
    parts = [_expanded_size(part) for part in p.args]
    if p.is_Add:
        degree, terms = max(d for d, _ in parts), sum(t for _, t in parts)
    elif p.is_Mul:
        degree, terms = sum(d for d, _ in parts), prod(t for _, t in parts)
    elif p.is_Pow and p.exp.is_Rational:
        power = min(int(abs(p.exp)), MAX_TERMS)
        degree, terms = parts[0][0] * power, parts[0][1]
        terms = comb(terms + power - 1, power) if degree <= MAX_DEGREE else terms
    else:
        degree, terms = int(not p.is_Rational), 1
    if all(atom.is_Symbol or atom.is_Rational for atom in p.atoms()) and p.is_polynomial():
        terms = min(terms, comb(degree + len(p.free_symbols), degree))
    if degree > MAX_DEGREE or terms > MAX_TERMS:
        raise ValueError(
            f"p is too large: the limit is total degree {MAX_DEGREE:,} "
            f"and {MAX_TERMS:,} terms once expanded"
        )
    return degree, terms


def ascending(p: Expr, x: Symbol | None) -> tuple[list[Expr], Symbol]:
    """Return the coefficients of p, with that of x^j at index j, and the variable x."""
    p = expression("p", p)
    x = _variable(p, x)
    _expanded_size(p)
    expanded = p.as_poly(x)
    if expanded is None:
        raise ValueError(f"p must be a polynomial in {x}")
    return expanded.all_coeffs()[::-1], x
