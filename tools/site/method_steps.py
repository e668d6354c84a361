"""The table that shows one step of each method."""

from sympy import Rational, latex

from powersums import abramovich, bloom_owens, budin_cantor, integration, n, polynomial

from .typesetter import unset

LAST_K = 20
METHODS = {
    "Abramovich": abramovich,
    "Integration": integration,
    "Bloom–Owens": bloom_owens,
    "Budin–Cantor": budin_cantor,
}


def _factor(value: Rational) -> str:
    return rf"\left({latex(value)}\right)" if value < 0 else str(latex(value))


def _workings(k: int, j: int, old: Rational) -> list[str]:
    """Show how each method gets the term in n^j, for j >= 2, from the coefficient below."""
    a = _factor(old)
    return [
        rf"{k} \cdot {a} \cdot \frac{{n^{{{j}}} - n}}{{{j}}}",
        rf"{k} \int_0^n {a}\, {latex(n ** (j - 1)).replace('n', 't')}\,dt",
        rf"a_{{{k},{j}}} = \frac{{{k}}}{{{j}}} \cdot {a}",
        rf"\frac{{{k}}}{{{j}}}\, b_{{{k + 2 - j}}} = \frac{{{k}}}{{{j}}} \cdot {a}",
    ]


def _linear_workings(k: int) -> list[str]:
    return [
        r"n + \text{the parts in } n",
        rf"1 - {k} \int_0^1 S_{{{k - 1}}}",
        rf"1 - \sum_{{j \ge 2}} a_{{{k},j}}",
        rf"1 - {k} \sum_i \frac{{b_i}}{{{k + 2} - i}}",
    ]


def _math(formula: str) -> str:
    return unset(rf"\displaystyle {formula}")


def _row(workings: list[str], terms: list[str]) -> str:
    """Each method's result is its own, and is highlighted only if all four agree."""
    tag = "mark" if len({*terms}) == 1 else "span"
    cells = [
        f'<td data-method="{method}"><div class="working">{_math(working)}</div>'
        f'<{tag} class="term">{_math(term)}</{tag}></td>'
        for method, working, term in zip(METHODS, workings, terms, strict=True)
    ]
    return f"<tr>{''.join(cells)}</tr>"


def step(k: int) -> str:
    """Return the HTML of the step from S_{k-1} to S_k, with its formulas not yet typeset."""
    previous = polynomial(k - 1)
    results = [method(previous) for method in METHODS.values()]
    rows = ""
    for j in range(k + 1, 0, -1):
        old = previous.coeff(n, j - 1)
        if j == 1 or old != 0:
            workings = _workings(k, j, old) if j > 1 else _linear_workings(k)
            terms = [latex(result.coeff(n, j) * n**j) for result in results]
            rows += _row(workings, terms)
    head = "".join(f"<th>{method}</th>" for method in METHODS)
    before = _math(f"S_{{{k - 1}}}(n) = {latex(previous)}")
    after = _math(f"S_{{{k}}}(n) = {latex(results[0])}")
    return (
        f'<div class="result">{before}</div><div class="explorer-scroll"><table>'
        f"<thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>"
        f'<div class="explorer-to result">The rows add up to {after}</div>'
    )
