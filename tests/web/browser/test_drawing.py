"""SymPy's plot draws in the page."""

import re

from playwright.sync_api import expect

from .test_reading import serious_violations, show_in
from .workbook import cell, run


def pieces(output):
    """Count the unbroken pieces of each curve."""
    curves = output.locator("svg[role=img] g[stroke*=curve] path").all()
    return [curve.get_attribute("d").count("M") for curve in curves]


def test_drawing(visit):
    page, requests = visit("index", width=375), []
    page.context.on("request", lambda request: requests.append(request.url))
    example = cell(page, "first-steps")
    run(example, "polynomial(5)")
    assert not [url for url in requests if "/figure-" in url]

    output = run(example, "plot(polynomial(5), (n, -2, 1))")
    name = re.compile(r"Graph of n\*\*6.* from -2 to 1. It starts at 1 and ends at 1")
    expect(output.get_by_role("img", name=name)).to_be_visible()
    assert pieces(output) == [1] and output.locator("> *").count() == 1
    assert [url for url in requests if "/figure-" in url]
    assert not [url for url in requests if "/more-" in url]

    assert pieces(run(example, "plot(*[n, n**2], (n, -1, 1))")) == [1, 1]
    assert pieces(run(example, "plot((n, (n, 0, 1)), (n**2, (n, 1, 2)))")) == [1, 1]

    poles = "1/n, 1/(3*n - 1)**2, 1/(n**2 - 2), n**9, 1/(1 + 500*n**2)"
    output = run(
        example, f"import sympy\nsympy.plot({poles}, (n, -2, 2), title='<b>T')"
    )
    assert pieces(output) == [2, 2, 3, 1, 1]
    assert output.get_by_role("listitem").all_inner_texts()[0] == "1/n"
    assert "<b>T" in output.inner_text()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    colours = set()
    for theme in ("light", "dark"):
        show_in(page, theme)
        assert serious_violations(page) == []
        curve = output.locator("g[stroke*=curve]").first
        colours.add(curve.evaluate("node => getComputedStyle(node).stroke"))
    assert len(colours) == 2

    for source, words in {
        "plot([1, 2], [3, 4])": "not a list of points",
        "plot(n, yscale='log')": "does not take yscale",
        "plot(n**Rational(1, 2), (n, -2, -1))": "no real value",
        "from sympy import plot_parametric\nplot_parametric((n, n), (n, 0, 1))": "plot alone",
    }.items():
        expect(run(example, source).locator(".live-advice")).to_contain_text(words)
