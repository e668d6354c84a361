"""Compare and print the values that check_answer meets."""

from collections.abc import Iterator
from contextlib import suppress
from enum import IntEnum, auto

import sympy
from flint import fmpz
from sympy import Add, Expr, Float, Integer, Rational, Symbol, Tuple
from sympy.printing.str import StrPrinter

from .._checks.caps import ADDED_TERMS
from .._checks.expressions import NOT_FINITE
from .._checks.sizes import longest

DIGITS = 30  # to which a difference must be known before it is believed
ROUNDING = Rational(1, 2**30)  # 9 digits: a float has 16, and a long sum loses some
SIMPLIFIED_STEPS = 80  # simplify takes minutes over a long sum of sines or roots
SIMPLIFIED_BITS = 256  # and over a long number, which it tries to factor
SAMPLED_EXPONENT = 100_000  # of a symbol that is given a value
SAMPLE_SIZES = (2, 11, 31)  # several, in case one is a root of the difference
SHOWN_DIGITS = 60

_UNFINISHED = (sympy.Sum, sympy.Product, sympy.Integral, sympy.Limit)


class Match(IntEnum):
    """From best to worst."""

    EQUAL = auto()
    CLOSE = auto()  # to within the rounding of floats
    UNKNOWN = auto()
    DIFFERENT = auto()


def is_undefined(value: Expr) -> bool:
    """Say whether value is infinite or 0/0."""
    if value.has(*_UNFINISHED, sympy.Piecewise):
        return False  # an infinity may be only a limit, or in a branch not taken
    return bool(value.has(*NOT_FINITE))


def worked_out(value: Expr) -> Expr:
    """Add a double sum from the outside, or leave it. SymPy starts inside, and can lose a term."""
    for total in value.atoms(sympy.Sum):
        *inner, (index, low, high) = total.limits
        term = sympy.Sum(total.function, *inner) if inner else total.function
        if term.has(sympy.Sum):
            if (count := high - low + 1) not in range(ADDED_TERMS):
                return value
            terms = [term.subs(index, low + place) for place in range(count)]
            return worked_out(value.xreplace({total: Add(*terms)}))
    return value.doit()


def compare(a: Expr, b: Expr, *, prove: bool) -> Match:
    """Compare two values. Without prove, spend no time on showing that they are equal."""
    if a == b:
        return Match.EQUAL
    if isinstance(a, Tuple) or isinstance(b, Tuple):
        return _compare_lists(a, b, prove)
    if _has_huge_power(a) or _has_huge_power(b):
        return Match.UNKNOWN
    # SymPy can fail in many ways on an odd expression, and none is evidence of anything.
    with suppress(Exception):
        if a.has(Float) or b.has(Float):
            return _compare_rounded(_without_floats(a), _without_floats(b))
        return _compare_with_zero(a - b, prove)
    return Match.UNKNOWN


def _compare_lists(a: Expr, b: Expr, prove: bool) -> Match:
    if type(a) is not type(b) or len(a) != len(b):
        return Match.DIFFERENT
    return max(compare(x, y, prove=prove) for x, y in zip(a, b, strict=True))


def _has_huge_power(value: Expr) -> bool:
    """Say whether a number in place of a symbol would give more digits than will fit."""
    exponents = [power.exp for power in value.atoms(sympy.Pow) if power.free_symbols]
    numbers = Tuple(*exponents).atoms(Rational)
    return any(abs(number) > SAMPLED_EXPONENT for number in numbers)


def _compare_with_zero(difference: Expr, prove: bool) -> Match:
    if any(_is_clearly_nonzero(number) for (number,) in _samples(difference)):
        return Match.DIFFERENT
    if prove and not difference.has(sympy.Sum):
        difference = _simplified(difference)
    if not difference.is_Rational:
        return Match.UNKNOWN
    return Match.EQUAL if difference == 0 else Match.DIFFERENT


def _simplified(difference: Expr) -> Expr:
    """Return the difference as simply as it can quickly be written."""
    with suppress(ValueError):  # raised unless it is a quotient of polynomials
        quotients, *_ = sympy.field(list(difference.free_symbols), sympy.QQ)
        return quotients.from_expr(difference).as_expr()
    expanded = sympy.expand(difference, func=True)  # func writes binomials out
    if expanded.is_Rational:
        return expanded
    steps, bits = sympy.count_ops(difference), longest(difference)
    if steps > SIMPLIFIED_STEPS or bits > SIMPLIFIED_BITS:
        return difference
    return sympy.simplify(difference)


def _is_clearly_nonzero(number: Expr) -> bool:
    """Say whether number has digits that are not the noise of a zero in disguise."""
    try:
        # Inner sums too: a jump, as in sign(x), would turn their noise into a clean 1.
        for part in number.atoms(Add):
            part.evalf(DIGITS, strict=True)
    except sympy.PrecisionExhausted:
        return False
    # Noise shrinks as the precision grows, and a true value stays where it is.
    rough = number.evalf(DIGITS)
    fine = number.evalf(2 * DIGITS)
    return bool(abs(fine - rough) < ROUNDING * abs(fine))


def _without_floats(value: Expr) -> Expr:
    """Replace each float with the fraction that it stores."""
    return value.xreplace({x: Rational(x) for x in value.atoms(Float)})


def _compare_rounded(a: Expr, b: Expr) -> Match:
    if sympy.expand(a - b) == 0:
        return Match.EQUAL
    matches = {_compare_rounded_numbers(x, y) for x, y in _samples(a, b)}
    if Match.DIFFERENT in matches:
        return Match.DIFFERENT
    return Match.CLOSE if matches == {Match.CLOSE} else Match.UNKNOWN


def _compare_rounded_numbers(x: Expr, y: Expr) -> Match:
    gap = abs((x - y).evalf(DIGITS))
    if gap <= ROUNDING * abs(y.evalf(DIGITS)):  # small beside the values
        return Match.CLOSE
    if gap > ROUNDING:  # and not small beside 1 either
        return Match.DIFFERENT
    # Both are tiny, as when terms that should cancel leave their rounding behind.
    return Match.CLOSE if 0 in (x, y) else Match.UNKNOWN


def _samples(*values: Expr) -> Iterator[list[Expr]]:
    """Yield the values as finite numbers, for a few choices of their symbols."""
    symbols = sorted(Tuple(*values).free_symbols, key=str)
    # Whole numbers come first, as many formulas are meant for nothing else.
    sizes = SAMPLE_SIZES if symbols else SAMPLE_SIZES[:1]
    for size in sizes:
        choice = {}
        # Each symbol gets a prime of its own, so that a - b is not 0 by accident.
        for symbol in symbols:
            choice[symbol] = _allowed_value(symbol, Integer(size))
            size = sympy.nextprime(size)
        numbers = [worked_out(value.subs(choice)) for value in values]
        if all(map(_is_plain_number, numbers)):
            yield numbers


def _allowed_value(symbol: Symbol, size: Integer) -> Expr:
    """Return a number that meets the symbol's assumptions, or else the symbol itself."""
    if isinstance(symbol, Symbol):
        for number in (size, -size, 1 / size):
            if sympy.check_assumptions(number, against=symbol):
                return number
    return symbol


def _is_plain_number(value: Expr) -> bool:
    # The digits that SymPy finds for an unfinished sum or integral can be wrong.
    return value.is_number and not value.has(*_UNFINISHED) and not is_undefined(value)


class _Abbreviating(StrPrinter):  # type: ignore[misc]
    def _print_Integer(self, number: Integer) -> str:
        digits = str(fmpz(abs(number.p)))  # Python refuses more than 4300 digits
        if len(digits) > SHOWN_DIGITS:
            digits = f"{digits[:10]}...{digits[-10:]} ({len(digits)} digits)"
        return f"-{digits}" if number.is_negative else digits

    def _print_Tuple(self, items: Tuple) -> str:
        return str(self._print(list(items)))

    def _print_Rational(self, number: Rational) -> str:
        return "/".join(map(self._print_Integer, number.as_numer_denom()))


def shown(value: Expr) -> str:
    """Return value as text, with the middle of any long number left out."""
    return str(_Abbreviating({"full_prec": False}).doprint(value))
