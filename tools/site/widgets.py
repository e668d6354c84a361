"""What each widget takes from the package when the site is built."""

from sympy import factor, latex

from powersums import bernoulli_numbers, coefficients, polynomial

from .method_steps import LAST_K, METHODS, step

LAST_CALCULATED, LAST_FACTORED, LAST_TRIANGLE_ROW = 200, 20, 5
BERNOULLI = [*map(str, bernoulli_numbers(LAST_CALCULATED))]


def _factored(k: int) -> str:
    """Plain brackets, because a line cannot break inside those that stretch."""
    number, rest = factor(polynomial(k)).as_coeff_Mul()
    brackets = str(latex(rest)).replace(r"\left", "").replace(r"\right", "")
    return brackets if number == 1 else f"{latex(number)} {brackets}"


def widget_data() -> dict[str, object]:
    """Return the constant DATA of each script in web/widgets."""
    return {
        "calculator": {
            "bernoulli": BERNOULLI,
            "factored": [*map(_factored, range(LAST_FACTORED + 1))],
        },
        "explorer": {
            "methods": [*METHODS],
            "steps": [*map(step, range(1, LAST_K + 1))],
        },
        "triangle": [
            [*map(str, coefficients(k))] for k in range(LAST_TRIANGLE_ROW + 1)
        ],
        "staircase": None,
        "snippets": None,
    }
