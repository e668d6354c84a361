from fractions import Fraction

import pytest
from sympy import (
    Add,
    Determinant,
    Eq,
    Function,
    ImmutableMatrix,
    Mul,
    Sum,
    binomial,
    evaluate,
    factorial,
    symbols,
)

from powersums import equation, table

i, k, x = symbols("i k x")
S, f = Function("S"), Function("f")


def test_an_equation_has_latex_and_plain_forms():
    shown = equation("B_2", Fraction(1, 6), equation(x + 1))
    assert repr(shown) == r"B_2 = \frac{1}{6} = x + 1"
    assert shown._repr_latex_() == rf"$\displaystyle {shown}$"


def test_a_formula_keeps_its_order():
    lower, higher = k - 1, k + 1
    with evaluate(False):
        formulas = {
            r"S_{k - 1}(x) = 1 - k x": Eq(S(lower, x), 1 - k * x),
            r"S_{k + 1}(x)^{2} = x + 3 - i": Eq(S(higher, x) ** 2, x + 3 - i),
            r"f{\left(x \right)} = x + k": Eq(f(x), x + k),
            r"f^{2}{\left(x \right)} = k + 1 + x": Eq(f(x) ** 2, k + 1 + x),
            r"x = \sum_{i=1}^{k} x i": Eq(x, Sum(x * i, (i, 1, k))),
            r"x = \left(k + 1\right) \left|{\;\begin{matrix}2\end{matrix}\;}\right|": Eq(
                x, (k + 1) * Determinant(ImmutableMatrix([2]))
            ),
            r"x = \sum_{i=1}^{k} \left(x + i\right)": Eq(x, Sum(x + i, (i, 1, k))),
            r"x = 2 \cdot 3 \left|{\;\begin{matrix}2\end{matrix}\;}\right|": Eq(
                x, Mul(2, 3, Determinant(ImmutableMatrix([2])))
            ),
            r"x = k - i + 1": Eq(x, Add(1, k, -i)),
            r"x = \frac{1}{k!} i \left|{\;\begin{matrix}2\end{matrix}\;}\right|": Eq(
                x, Mul(factorial(k) ** -1, i, Determinant(ImmutableMatrix([2])))
            ),
            r"x = \sum_{i=1}^{k} x i k": Eq(x, Sum(Mul(1, x, i, k), (i, 1, k))),
            r"x = \frac{1}{k!} \left|{\;\begin{matrix}2\end{matrix}\;}\right|": Eq(
                x, factorial(k) ** -1 * Determinant(ImmutableMatrix([2]))
            ),
        }
    assert [repr(equation(formula)) for formula in formulas.values()] == list(formulas)


def test_only_a_determinant_of_binomial_coefficients_gets_taller_rows():
    plain, tall = (
        ImmutableMatrix([[entry, 0], [1, 2]]) for entry in (k, binomial(k, 2))
    )
    assert "pt]" in equation(Determinant(tall)) and "pt]" not in equation(
        Determinant(plain)
    )


def test_rows_with_fractions_get_room():
    assert repr(table(["k"], [[Fraction(1, 2)], [3]])) == (
        r"\begin{array}{l} k \\ \hline \dfrac{1}{2}\vphantom{\Bigg|} \\ 3 \end{array}"
    )


def test_a_ragged_table_is_refused():
    with pytest.raises(ValueError, match="as long as the header: 2"):
        table(["a", "b"], [[1]])


def test_more_digits_than_python_prints():
    digits = "1" + "0" * 5000
    assert repr(equation(-(10**5000))) == f"-{digits}"
    assert repr(equation(Fraction(-3, 10**5000))) == rf"- \frac{{3}}{{{digits}}}"
    assert repr(equation(10**5000 * x + 0)) == f"{digits} x"
