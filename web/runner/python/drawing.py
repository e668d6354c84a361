"""A back end for SymPy's plot. It takes the samples, and the page draws them."""

import json
import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

import mpmath
from sympy import Expr, Symbol, Tuple, lambdify
from sympy.plotting.backends.base_backend import Plot
from sympy.plotting.series import LineOver1DRangeSeries
from sympy.plotting.utils import _check_arguments, _is_range

from .outputs import Unsupported

STEPS = 400
DIGITS = 60  # the large coefficients of a power sum cancel, so floats would draw noise
MAX_CURVES = 12
ONLY_FORMULAS = (
    "plot draws formulas, as in plot(n, n**2, (n, 0, 3)), and not a list of points. "
    "For a list of formulas, put a * before it."
)
OPTIONS = ("title", "xlabel", "ylabel", "xlim", "ylim", "legend")

Function = Callable[[Any], Any]


def _height(f: Function, x: Any) -> float:
    """Return f(x), or infinity at a pole, or NaN where it is not real."""
    try:
        y = mpmath.mpmathify(f(x))
    except (ZeroDivisionError, ValueError):  # gamma and zeta raise the second
        return math.inf
    return math.nan if y.imag else float(y.real)


def _pole_between(f: Function, left: Any, right: Any) -> bool:
    """Close in on the largest value nearby, and see whether it grows without bound."""
    at_first = max(abs(_height(f, left)), abs(_height(f, right)))
    for _ in range(40):
        middle = (left + right) / 2
        if abs(_height(f, left)) > abs(_height(f, right)):
            right = middle
        else:
            left = middle
    return abs(_height(f, left)) > 1000 * at_first


def _peaks(ys: list[float]) -> list[int]:
    """Return the samples that are further from zero than their neighbours."""
    sizes = [0.0, *map(abs, ys), 0.0]
    return [i for i in range(len(ys)) if sizes[i] < sizes[i + 1] >= sizes[i + 2]]


@dataclass
class Curve:
    label: str
    xs: list[float]
    ys: list[float]  # not finite where the curve breaks

    def finite(self) -> list[float]:
        return [y for y in self.ys if math.isfinite(y)]

    def has_pole(self) -> bool:
        return any(map(math.isinf, self.ys))

    def described(self) -> str:
        span = f"{self.label}, from {self.xs[0]:.4g} to {self.xs[-1]:.4g}"
        if self.has_pole():
            return f"{span}, which is unbounded."
        ys = self.finite()
        ends = f"It starts at {ys[0]:.4g} and ends at {ys[-1]:.4g}"
        return f"{span}. {ends}, and lies between {min(ys):.4g} and {max(ys):.4g}."


def _function(series: LineOver1DRangeSeries) -> Function:
    if not isinstance(series.expr, Expr) or type(series.var) is not Symbol:
        raise Unsupported(ONLY_FORMULAS)
    f: Function = lambdify(series.var, series.expr.doit(), "mpmath")
    return f


@mpmath.workdps(DIGITS)  # type: ignore[untyped-decorator]
def _sampled(series: LineOver1DRangeSeries) -> Curve:
    f = _function(series)
    start = mpmath.mpf(series.start.real)
    end = mpmath.mpf(series.end.real)
    if not mpmath.isfinite(end - start):
        raise Unsupported("A plot needs a finite range, as in (n, -2, 1).")
    xs = [(start * (STEPS - i) + end * i) / STEPS for i in range(STEPS + 1)]
    ys = [_height(f, x) for x in xs]
    for peak in _peaks(ys):
        neighbours = [i for i in (peak - 1, peak + 1) if 0 <= i <= STEPS]
        if any(_pole_between(f, xs[peak], xs[i]) for i in neighbours):
            ys[peak] = math.inf
    curve = Curve(str(series.get_label()), [float(x) for x in xs], ys)
    if not curve.finite():
        raise Unsupported(f"{curve.label} has no real value to draw in this range.")
    return curve


def _visible_heights(curves: list[Curve]) -> tuple[float, float] | None:
    """Near a pole, cut off the tallest values, which would flatten all the rest."""
    if not any(curve.has_pole() for curve in curves):
        return None
    ys = sorted(y for curve in curves for y in curve.finite())
    cut = len(ys) // 30
    return min(ys[cut], 0), max(ys[-1 - cut], 0)


class PagePlot(Plot):  # type: ignore[misc]
    draw: ClassVar[Callable[[str], None]]

    def __init__(self, *series: object, **options: object) -> None:
        if not all(type(one) is LineOver1DRangeSeries for one in series):
            raise Unsupported(
                "This page draws with plot alone: download the notebook for other kinds."
            )
        if unknown := sorted(options.keys() - OPTIONS):
            raise Unsupported(
                f"This page's plot does not take {', '.join(unknown)}: "
                f"it takes label, {', '.join(OPTIONS)} and show."
            )
        super().__init__(*series, **options)

    def __repr__(self) -> str:
        return ""  # the figure is the cell's result

    def show(self) -> None:
        if not 1 <= len(self._series) <= MAX_CURVES:
            raise Unsupported(f"This page draws from 1 to {MAX_CURVES} curves at once.")
        curves = [_sampled(series) for series in self._series]
        figure = {
            "title": str(self.title or ""),
            "xlabel": str(self.xlabel or ""),
            "ylabel": str(self.ylabel or ""),
            "xlim": self.xlim,
            "ylim": self.ylim or _visible_heights(curves),
            "legend": bool(self.legend) or len(curves) > 1,
            "description": " ".join(f"Graph of {c.described()}" for c in curves),
            "curves": [
                {
                    "label": curve.label,
                    "xs": curve.xs,
                    "ys": [y if math.isfinite(y) else None for y in curve.ys],
                }
                for curve in curves
            ],
        }
        PagePlot.draw(json.dumps(figure))


def _refuse_lists(arguments: list[Any], count: int, *rest: int, **options: Any) -> Any:
    """Of a list with more formulas than one curve takes, SymPy would drop the others."""
    for one in arguments:
        parts = one if isinstance(one, Tuple) and not _is_range(one) else ()
        if sum(isinstance(part, Expr) for part in parts) > count:
            raise Unsupported(ONLY_FORMULAS)
    return _check_arguments(arguments, count, *rest, **options)


def install(draw: Callable[[str], None]) -> None:
    """Take the place of the picture in characters, which SymPy draws without matplotlib."""
    PagePlot.draw = draw
    module = vars(sys.modules["sympy.plotting.plot"])
    module.update(TextBackend=PagePlot, _check_arguments=_refuse_lists)
