"""Work out a formula exactly, in one case. Each rule of the grammar has a method of its name."""

import operator
from dataclasses import dataclass, field, replace

import sympy
from lark import Tree
from sympy import Add, Integer, Mul, cancel, expand

from . import notation
from .dots import filled_in
from .notation import NOTATION, Function, Undefined, X
from .syntax import Unreadable, key_of

INDICES = ("i", "j", "k", "m")
x, n, t = VARIABLES = sympy.symbols("x n t")
FAR = 10  # the terms taken of a sum with no end; a power series is compared two short of that
ORDER = {"<": operator.lt, ">": operator.gt, r"\le": operator.le, r"\ge": operator.ge}


class NeedsValue(Exception):
    """Its argument is a letter that must take whole values."""


def _body(value):
    return value.expr if isinstance(value, Function) else value


def combined(operation, *values):
    """Anything made from a function is a function, as S_k' - k S_{k-1} is."""
    result = operation(*map(_body, values))
    is_function = any(isinstance(value, Function) for value in values)
    return Function(result) if is_function else result


def variable_of(value):
    if isinstance(value, Function):
        return X
    return next((letter for letter in (X, *VARIABLES) if value.has(letter)), x)


def whole(value):
    value = _body(value)
    if letters := value.free_symbols & {x, n}:
        raise NeedsValue(str(letters.pop()))
    if not value.is_Integer:
        raise Unreadable(f"{value} stands where a whole number must")
    return int(value)


@dataclass
class Case:
    definitions: dict  # by their keys
    values: dict  # of the letters that are being tried
    bound: dict = field(
        default_factory=dict
    )  # by a sum, or by a definition's left side
    used: dict = field(
        default_factory=dict
    )  # each definition's value, by its text and indices
    series: list = field(default_factory=list)  # the sums that were cut short

    def value(self, tree):
        result = getattr(self, tree.data)(*tree.children)
        if _body(result).has(sympy.zoo, sympy.nan):
            raise ZeroDivisionError
        return result

    def holds(self, relation):
        return self.failing_pair(relation) is None

    def failing_pair(self, relation):
        """Return the place and the values of the first two sides that do not fit."""
        *chain, modulus = relation.children
        letters = {*relation.scan_values(lambda token: token in ("x", "n"))}
        # A bare S_k is a polynomial in n, unless the formula is written in x.
        variable = self.name("x" if letters == {"x"} else "n")
        sides = [_body(self.value(side)).xreplace({X: variable}) for side in chain[::2]]
        for place, sign in enumerate(chain[1::2]):
            left, right = sides[place : place + 2]
            if not self._fit(sign, left, right, modulus):
                return place, expand(left), expand(right)
        return None

    def _fit(self, sign, left, right, modulus):
        gap = expand(left - right)
        if sign in ORDER:
            return ORDER[sign](whole(gap), 0)
        if sign == r"\equiv":
            if not modulus:
                raise Unreadable("a congruence needs its modulus")
            return whole(gap) % whole(self.value(modulus)) == 0
        gap = gap and cancel(gap)
        if self.series and gap.has(t):
            gap = sympy.rem(sympy.numer(gap), t ** (FAR - 2), t)
        return (gap == 0) == (sign == "=")

    def known(self, value):
        return value

    def number(self, *digits):
        return Integer("".join(digits))

    def name(self, letter, *indices, is_called=False):
        key = letter + "_" * len(indices)
        if key in self.bound:
            return self.bound[key]
        numbers = tuple(whole(self.value(index)) for index in indices)
        if key in NOTATION and not (is_called and f"{key}()" in self.definitions):
            return NOTATION[key](*numbers)
        for form in (f"{key}()", key) if is_called else (key, f"{key}()"):
            if form in self.definitions:
                return self._defined(self.definitions[form], numbers)
        if key in self.values:
            return Integer(self.values[key])
        if key in INDICES:
            raise NeedsValue(key)
        if sympy.Symbol(key) in VARIABLES:
            return sympy.Symbol(key)
        raise Unreadable(f"{letter} has no meaning here")

    def _defined(self, definition, numbers):
        if (definition.latex, numbers) not in self.used:
            bound = dict(zip(definition.indices, map(Integer, numbers), strict=True))
            if definition.variable:
                bound[definition.variable] = X
            value = combined(expand, replace(self, bound=bound).value(definition.body))
            value = Function(_body(value)) if definition.variable else value
            self.used[definition.latex, numbers] = value
        return self.used[definition.latex, numbers]

    def bracket(self, inside):
        return self.value(inside)

    def _without_dots(self, parts):
        if parts[-1].data == "dots":
            self.series.append(parts)
        return filled_in([*parts], self.value, whole, FAR)

    def sum(self, *terms):
        return combined(Add, *map(self.value, self._without_dots(terms)))

    def minus(self, term):
        return combined(operator.neg, self.value(term))

    def product(self, *factors):
        waiting, values = self._without_dots(factors), []
        while waiting:
            factor = waiting.pop(0)
            is_called = bool(waiting) and waiting[0].data == "bracket"
            if factor.data == "name":
                value = self.name(*factor.children, is_called=is_called)
            else:
                value = self.value(factor)
            if is_called and isinstance(value, Function):
                value = value.expr.xreplace({X: self.value(waiting.pop(0))})
            values.append(value)
        return combined(Mul, *values)

    def divisor(self, factor):
        return combined(lambda value: 1 / value, self.value(factor))

    def fraction(self, top, bottom):
        return combined(operator.truediv, self.value(top), self.value(bottom))

    def power(self, base, exponent):
        if base.data == "name" and key_of(base) == "e" and "e" not in self.definitions:
            self.series.append(base)
            z = self.value(exponent)
            return Add(*(z**i / sympy.factorial(i) for i in range(FAR)))
        value, times = self.value(base), whole(self.value(exponent))
        if isinstance(value, Function) and exponent.data == "bracket":  # as in f^{(m)}
            if times < 0:
                raise Undefined
            return Function(value.expr.diff(X, times))
        return combined(lambda number: number**times, value)

    def factorial(self, number):
        if (last := whole(self.value(number))) < 0:
            raise Undefined
        return sympy.factorial(last)

    def binomial(self, top, bottom):
        return sympy.binomial(whole(self.value(top)), whole(self.value(bottom)))

    def stirling(self, top, bottom):
        return notation.stirling(whole(self.value(top)), whole(self.value(bottom)))

    def falling_power(self, base, exponent):
        value, factors = self.value(base), whole(self.value(exponent))
        if factors < 0:
            return 1 / Mul(*(value + i for i in range(1, 1 - factors)))
        return Mul(*(value - i for i in range(factors)))

    def floor(self, inside):
        return Integer(whole(sympy.floor(self.value(inside))))

    def ceiling(self, inside):
        return Integer(whole(sympy.ceiling(self.value(inside))))

    def written_determinant(self, *rows):
        return sympy.Matrix([[*map(self.value, row.children)] for row in rows]).det()

    def determinant(self, matrix):
        return self.value(matrix).det()

    def _with(self, index, number):
        return replace(self, bound=self.bound | {index: Integer(number)})

    def from_to(self, sign, index, lower, upper, term):
        first, last = whole(self.value(lower)), whole(self.value(upper))
        terms = [self._with(index, i).value(term) for i in range(first, last + 1)]
        return combined(Add if sign == r"\sum" else Mul, *terms)

    def over_all(self, sign, below, term):
        """A sum over j, or over the j that meet conditions, such as j ≥ 1."""
        index, conditions = below, []
        if isinstance(below, Tree):
            index = next(below.scan_values(str.isalpha))
            conditions = below.children
        self.series.append(term)
        cases = [self._with(index, i) for i in range(FAR)]
        terms = [case.value(term) for case in cases if all(map(case.holds, conditions))]
        return combined(Add if sign == r"\sum" else Mul, *terms)

    def integral(self, lower, upper, integrand):
        p = _body(self.value(integrand)).xreplace({X: t})
        return notation.integral(p, t, self.value(lower), self.value(upper))

    def corrected_integral(self, function):
        p = _body(self.value(function)).xreplace({X: t})
        return Function(
            notation.integral(p, t, 0, X) - X * notation.integral(p, t, 0, 1)
        )

    def _acting_on(self, operand, operation):
        value = self.value(operand)
        return combined(lambda f: operation(f, variable_of(value)), value)

    def derivative(self, operand):
        return self._acting_on(operand, sympy.diff)

    def difference(self, operand):
        return self._acting_on(operand, lambda f, x: f.xreplace({x: x + 1}) - f)

    def running_total(self, operand):
        return Function(_body(self._acting_on(operand, notation.running_total)))

    def star(self, operand):
        return self._acting_on(operand, notation.star)

    def starred_twice(self, operand):
        return self.star(Tree("star", [operand]))

    def starred_again(self, operand, times):
        for _ in range(whole(self.value(times))):
            operand = Tree("star", [operand])
        return self.value(operand)

    def dots(self):
        raise Unreadable("these dots stand in no plain sum or product")
