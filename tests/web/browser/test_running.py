"""Running and changing the cells of a page."""

import pytest
from playwright.sync_api import expect

from powersums import star
from tests.pages import OWN_CHAPTERS

from .marks import WIDTHS, one_is_quick
from .test_reading import serious_violations, show_in
from .workbook import (
    PATIENCE,
    add_scratch,
    all_is_well,
    cell,
    code_of,
    finished,
    press,
    run,
    run_page,
    type_into,
)


@pytest.fixture(scope="module")
def example(visit_once):
    return cell(visit_once("index", width=375), "first-steps")


@one_is_quick("name", "determinants", OWN_CHAPTERS)
def test_every_chapter_matches_in_full_on_the_first_download(visit, name):
    cells = OWN_CHAPTERS[name].cells
    requests = []
    page = visit(name, width=375)
    page.context.on("request", lambda request: requests.append(request.url))
    assert run_page(page) == all_is_well(name)
    assert page.locator("details[open]").count() == 0
    tasks = [cell for cell in cells if cell.kind == "task"]
    expect(page.locator(".tag_task .verdict")).to_have_text(["Not tried"] * len(tasks))
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert [url for url in requests if "/sympy-" in url]
    assert [url for url in requests if "/more-" in url] == []


def test_a_click_and_a_new_number_run_only_what_is_needed(visit):
    page = visit("recurrence")
    climb = cell(page, "climb")
    end_of_first_line = {"x": 200, "y": 22}
    climb.locator("pre").click(position=end_of_first_line)
    expect(climb.get_by_role("textbox")).to_be_focused()
    page.keyboard.press("Backspace")
    page.keyboard.type("1")
    assert code_of(climb).startswith("k = 11\n")
    expect(climb.locator(".cell_output")).to_be_hidden()
    page.keyboard.press("Shift+Enter")
    assert finished(page) == "1 edited"
    assert climb.locator(".live-output msub").first.text_content() == "S11"
    touched = page.locator(".cell[data-state]:not([data-state=idle])")
    assert touched.evaluate_all("all => all.map(c => c.id)") == [
        "cell-setup",
        "cell-climb",
    ]


@WIDTHS
def test_an_edit_is_not_wrong_and_can_be_restored(visit, width):
    page = visit("index", width=width)
    example = cell(page, "first-steps")
    original = example.locator("pre").text_content().strip()
    # Even replacing n and the method itself makes no check fail.
    run(example, "n = abramovich = 5\nbernoulli(-1)")
    assert run_page(page) == "1 of 1 checks pass · 1 edited"
    expect(example.locator(".verdict")).to_have_text("Edited")
    assert (
        "line 2" in example.text_content()
        and "k must be at least 0" in example.inner_text()
    )
    for theme in ("light", "dark"):
        show_in(page, theme)
        assert serious_violations(page) == []

    assert "for good" in press(example, "Restore", agree=False)
    assert code_of(example).startswith("n = abramovich")
    press(example, "Restore", agree=True)
    assert code_of(example) == original
    expect(example.locator(".cell_output")).to_be_visible()
    assert run_page(page) == all_is_well("index")


def test_a_real_mismatch_is_said_and_opens_its_fold(visit):
    def tamper(route):
        html = route.fetch().text().replace(r"\frac{n^{2}}{12}", r"\frac{n^{2}}{13}")
        route.fulfill(body=html.replace(">12<", ">13<"), content_type="text/html")

    page = visit("index", before=lambda p: p.route("**/index.html", tamper))
    assert run_page(page) == "0 of 1 results match · 0 of 1 checks pass"
    expect(page.get_by_text("✗ Differs")).to_have_count(2)
    expect(cell(page, "first-steps").locator(".cell_output")).to_be_visible()
    expect(page.locator("details.check .live-error")).to_be_visible()


@WIDTHS
def test_scratch_cells_know_the_package_and_the_cells_that_ran(visit, width):
    page = visit("recurrence", width=width)
    first = add_scratch(cell(page, "climb"), "q = abramovich(p)")
    unrelated = add_scratch(first, "raise SystemError")
    second = add_scratch(first, "print(q.subs(n, 2), power_sum(k, 2))")
    expect(run(second)).to_have_text("q is defined in cell S1: run that cell first.")
    run(cell(page, "climb"))
    run(first)
    assert run(second).inner_text().strip() == f"{1 + 2**11} {1 + 2**10}"
    assert unrelated.get_attribute("data-state") == "idle"
    assert serious_violations(page, ".run-bar, .work-tools, .tag_scratch") == []
    page.once("dialog", lambda dialog: dialog.dismiss())
    first.get_by_role("button", name="Remove").press("Enter")
    expect(page.locator(".tag_scratch")).to_have_count(3)
    page.once("dialog", lambda dialog: dialog.accept())
    first.get_by_role("button", name="Remove").press("Enter")
    page.reload()
    expect(page.locator(".tag_scratch")).to_have_count(2)


def test_printing_shows_at_once_and_stop_keeps_it(example):
    page, source = example.page, "print('so far')\nwhile True: pass"
    type_into(example, source).press("Shift+Enter")
    expect(example.locator(".live-output")).to_have_text("so far", timeout=PATIENCE)
    page.get_by_role("button", name="Stop").press("Enter")
    assert finished(page).startswith("Stopped")
    expect(example.locator(".live-output")).to_have_text("so far")
    assert code_of(example) == source
    # The set-up's names are back, though Python has started afresh.
    assert run(example, "print(S[2])").inner_text().strip() == "S[2]"


def test_deep_recursion_is_named_and_python_comes_back(example, visit_once):
    source = (
        "from functools import cache\n@cache\ndef f(m): return m and f(m - 1)\nf(900)"
    )
    expect(run(example, source)).to_contain_text("has a case in which it ends")
    expect(run(example, "print(6 * 7)")).to_have_text("42")
    # The old Python has gone by now, so all that it logged has been heard.
    assert "fatal error" in visit_once.errors[0]
    visit_once.errors.clear()


def test_tab_or_a_click_completes_a_name_and_enter_starts_a_line(visit):
    page = visit("index", width=375, before=lambda p: p.clock.install())
    example = cell(page, "first-steps")

    def offered(typed, name):
        page.keyboard.type(typed)
        option = page.get_by_role("option", name=name, exact=True)
        expect(option).to_be_visible()
        page.clock.run_for(1000)  # since a list that has just opened takes no key
        return option

    type_into(example, "x = ")
    offered("bernoulli_by_rec", "bernoulli_by_recurrence")
    assert serious_violations(page) == []
    page.keyboard.press("Tab")
    offered("\nbreak", "breakpoint")
    offered("\nfactor", "factorial")
    offered("\nIndexedB", "IndexedBase").click()
    assert code_of(example) == "x = bernoulli_by_recurrence\nbreak\nfactor\nIndexedBase"


def test_help_and_common_slips(example):
    first_line = star.__doc__.partition("\n")[0]
    shown = run(example, "star?").inner_text()
    assert shown.startswith(f"star(p, x=None)\n\n{first_line}")
    for source, sentence in {
        "%timeit 1": "needs Jupyter",
        "k = input('k?')": "write the value in the cell",
        "import numpy as np": "use a list",
        "import matplotlib.pyplot as plt": "download the notebook",
        "2n": "needs a * between",
        "n(n + 1)": "needs a * between",
        "n²": "write n**2",
        "sqrt(2)": "from sympy import sqrt",
        "n^2": "a power as n**2",
        "(n + 1)^2 / 2": "a power as n**2",
    }.items():
        (shown,) = run(example, source).locator("> *").all_inner_texts()
        assert sentence in shown and "Error" not in shown
    assert "a power as n**2" in run(example, "2^3").inner_text()
    for source, error in [("1 +", "SyntaxError"), ("exit()", "SystemExit")]:
        assert error in run(example, source).inner_text()


def test_fractions_long_numbers_and_large_tables(example):
    expect(run(example, "bernoulli(12)")).to_have_text("Fraction(-691, 2730)")
    for source in ("10**5000", "print(10**5000)"):
        assert run(example, source).inner_text().strip() == "1" + "0" * 5000
    assert run(example, "bernoulli(10_000)").inner_text().endswith(" 2338224387510)")
    assert run(example, "print(sum(coefficients(2100)))").inner_text().strip() == "1"
    assert example.page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_long_formula_is_typeset_and_a_faulty_one_gets_a_sentence(example):
    output = run(example, "equation(S[130], polynomial(130))")
    expect(output.locator(".katex-html")).to_be_visible()
    expect(run(example, "equation(S[900], polynomial(900))")).to_contain_text(
        "too long"
    )
    expect(run(example, "equation('x^')")).to_contain_text("cannot be shown")


def test_a_readers_text_stays_text(example):
    markup = "<img src=x onerror=alert(1)><b>$x$</b>"
    for source in (
        f"print('{markup}')",
        f"'{markup}'",
        f"raise ValueError('{markup}')",
    ):
        output = run(example, source)
        assert markup in output.inner_text()
        assert output.locator("img, b, .katex").count() == 0
    for latex in (
        r"\href{#x}{x}",
        r"\htmlStyle{position:fixed}{x}",
        r"\includegraphics{x}",
        markup,
    ):
        output = run(example, f"equation({latex!r})")
        expect(output.locator(".result")).not_to_be_empty()
        assert output.locator("a, img, b, [href], [style*=fixed]").count() == 0


def test_a_huge_output_is_cut(example):
    for source in (
        "print('x' * 10**7)",
        "for i in range(10**5): print(i)",
        "display(*range(999))",
    ):
        output = run(example, source).inner_text()
        assert len(output) < 51_000 and "Output cut" in output


def test_without_the_typesetter_a_result_stays_readable(visit):
    page = visit(
        "index", before=lambda p: p.route("**/typesetter-*", lambda r: r.abort())
    )
    example = cell(page, "first-steps")
    assert run_page(page) == all_is_well("index")
    expect(example.locator(".cell_output .katex-html").first).to_be_visible()
    expect(run(example, "polynomial(1)")).to_contain_text(r"\frac{n^{2}}{2}")
    assert all("ERR_FAILED" in error for error in visit.errors)
    visit.errors.clear()
