"""What the build gives each widget: its data, and what it shows first, already typeset."""

from sympy import Rational, factor, latex

from powersums import bernoulli_numbers, coefficients, polynomial, power_sum

from ..source.paths import WEB
from .method_steps import LAST_K, step
from .typesetter import typeset, typeset_within

LAST_CALCULATED, LAST_FACTORED, LAST_TRIANGLE_ROW = 200, 20, 5
BERNOULLI = [*map(str, bernoulli_numbers(LAST_CALCULATED))]


def _factored(k: int) -> str:
    """Plain brackets, because a line cannot break inside those that stretch."""
    number, rest = factor(polynomial(k)).as_coeff_Mul()
    brackets = str(latex(rest)).replace(r"\left", "").replace(r"\right", "")
    return brackets if number == 1 else f"{latex(number)} {brackets}"


def _html(formula: str) -> str:
    return typeset(rf"\displaystyle {formula}").html


def _filled(template: str, **parts: object) -> str:
    return (WEB / "widgets" / template).read_text(encoding="utf-8").format(**parts)


def calculator(k: int = 5, last: int = 1000) -> str:
    return _filled(
        "calculator.html",
        k=k,
        n=last,
        formula=_html(f"S_{{{k}}}(n) = {latex(polynomial(k))}"),
        factored=_html(f"= {_factored(k)}"),
        value=power_sum(k, last),
        number=BERNOULLI[k],
    )


def explorer(k: int = 4) -> str:
    return _filled("explorer.html", k=k, last=LAST_K, step=typeset_within(step(k)))


def _staircase(k: int = 2, last: int = 6) -> dict[str, object]:
    total = power_sum(k, last)
    under = Rational(last ** (k + 1), k + 1)
    areas = (
        rf"S_{{{k}}}({last}) = {total} = \underset{{\text{{under}}}}{{{latex(under)}}}"
        rf" + \underset{{\text{{corners}}}}{{{latex(total - under)}}}"
    )
    return {"k": k, "n": last, "areas": _html(areas)}


def _triangle(k: int = 4, j: int = 3) -> dict[str, object]:
    rows = [[*map(str, coefficients(row))] for row in range(LAST_TRIANGLE_ROW + 1)]
    above, entry = latex(Rational(rows[k - 1][j - 1])), latex(Rational(rows[k][j]))
    working = rf"a_{{{k},{j}}} = \frac{{{k}}}{{{j}}} \cdot {above} = {entry}"
    return {"rows": rows, "k": k, "j": j, "working": _html(working)}


def widget_data() -> dict[str, object]:
    """Return the constant DATA of each script in web/widgets."""
    return {
        "calculator": {
            "bernoulli": BERNOULLI,
            "factored": [*map(_factored, range(LAST_FACTORED + 1))],
        },
        "explorer": [*map(step, range(1, LAST_K + 1))],
        "triangle": _triangle(),
        "staircase": _staircase(),
    }
