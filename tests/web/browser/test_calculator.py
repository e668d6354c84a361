import pytest
from playwright.sync_api import expect
from sympy import latex

from powersums import bernoulli, polynomial, power_sum
from tests.powersums.reference import plain_sum

from .harness import load
from .test_reading import serious_violations

# Records what is copied, and reads each answer without waiting for the typesetting.
EVERY_K = """async () => {
  const copied = [], answers = [], k = document.querySelector("[name=k]");
  navigator.clipboard.writeText = async (text) => copied.push(text);
  for (let value = 0; value <= 200; value++) {
    k.value = value;
    k.dispatchEvent(new Event("input", { bubbles: true }));
    for (const button of document.querySelectorAll("[data-copy]")) button.click();
    const outputs = [...document.querySelectorAll("#calculator output")];
    answers.push([...outputs.map((output) => output.textContent), ...copied.splice(0)]);
  }
  return answers;
}"""
ACCEPTED = {
    **dict.fromkeys(
        ["1000", "1,000", "1 000", "1\u202f000", " 1, 000 ", "+1e3", "0.1E4"], 1000
    ),
    **dict.fromkeys(["10^18", "10**18", " 10 ^ 18", "1e18", "10^{18}"], 10**18),
    **dict.fromkeys(["2*10^6", "2 × 10⁶", r"2\cdot 10^{6}", "0.2*10^7"], 2 * 10**6),
    **dict.fromkeys(["-7", "−7", "- 7", "-70e-1"], -7),
    **dict.fromkeys(
        ["10³", "1000\u202c", "\uff11\uff10\uff10\uff10", "\u0661e3"], 1000
    ),
    "–5": -5,
    "2^64-1": 2**64 - 1,
    "(1,000 - 2)/2": 499,
    "2x10^6": 2 * 10**6,
    "-1 + 2*10^3 - 1e+1": 1989,
    "0": 0,
    "1^99999999999": 1,
    "10^100": 10**100,
}
REFUSED = {
    **dict.fromkeys(
        ["1,5", "1.000", "1 5", "0,100", "1,000 000"], "more than one thing"
    ),
    **dict.fromkeys(["1.5", "1/2", "1e-3", "2^-1"], "is not a whole number"),
    **dict.fromkeys(["ten", "1+", "1/0", "<img src=x>"], "cannot be read as a whole"),
    "-10^100-1": "limit is 10^100",
    **dict.fromkeys(
        ["10^101", "9^9999999999", "1e999999999", "9" * 5000], "limit is 10^100"
    ),
}


def value(page):
    return page.locator("#calculator .value output")


def typeset(page, part, containing):
    """Wait until a part shows this LaTeX, and return that of each of its formulas."""
    box = page.locator(f"#calculator .{part}")
    expect(box).to_contain_text(containing, timeout=30_000)
    pieces = box.locator("annotation").all_text_contents()
    return [piece.removeprefix(r"\displaystyle ") for piece in pieces]


@pytest.mark.parametrize("width", [1280, 375])
def test_the_answer_is_on_the_first_screen_even_from_a_file(visit, built_site, width):
    page = visit("index", width=width, base=built_site.as_uri())
    expect(value(page)).to_have_text("167167083333250000")
    expect(value(page)).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Raise k").press("Enter")
    expect(value(page)).to_have_text(str(plain_sum(6, 1000)))
    assert typeset(page, "factored", r"= \frac{1}{42} n (n + 1) (2 n + 1)")
    assert page.url.endswith("?k=6&n=1000") and page.workers == []


def test_it_agrees_with_the_package_for_every_k(visit):
    page = visit("index")
    page.fill("[name=n]", "123456789")
    answers = page.evaluate(EVERY_K)
    assert len(answers) == 201
    for k, (total, number, as_latex, as_python) in enumerate(answers):
        assert (
            int(total) == power_sum(k, 123456789) == eval(as_python, {"n": 123456789})
        )
        assert number == str(bernoulli(k))
        assert as_latex == f"S_{{{k}}}(n) = {latex(polynomial(k))}"
    assert typeset(page, "formula", "S_{200}") == [as_latex]
    expect(page.locator(".factored")).to_be_hidden()


def test_n_is_read_as_people_type_it(visit):
    page = visit("index", width=375)
    problem = page.locator("#calculator-problem")
    for typed, n in ACCEPTED.items():
        page.fill("[name=n]", typed)
        assert (value(page).inner_text(), problem.inner_text()) == (
            str(power_sum(5, n)),
            "",
        )
    for typed, message in REFUSED.items():
        page.fill("[name=n]", typed)
        assert message in problem.inner_text() and typed[:30] in problem.inner_text()
        assert not value(page).is_visible() and problem.locator("*").count() == 0
    for typed in ("201", "-1", "2.5", ""):
        page.fill("[name=k]", typed)
        assert "k" in problem.inner_text() and not page.locator(".answer").is_visible()
    page.fill("[name=k]", "201")
    assert "power_sum(" in problem.inner_text() and problem.get_by_role("link").count()
    assert serious_violations(page) == []


def test_the_address_shares_a_result(visit):
    page = visit("index")
    page.fill("[name=k]", "7")
    page.fill("[name=n]", "1 000")
    other = page.context.new_page()
    load(other, page.url)
    expect(value(other)).to_have_text(str(plain_sum(7, 1000)))


def test_the_step_goes_term_by_term_and_the_formula_is_copied(visit):
    page = visit("index", width=375, theme="dark")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.fill("[name=k]", "2")
    page.get_by_text("Show the step").press("Enter")
    assert typeset(page, "step", r"\frac{n}{6}") == [  # the paper's own example
        r"2 \cdot \left(\frac{n^{2}}{2}\right)^\star = \frac{n^{3}}{3} - \frac{n}{3}",
        r"2 \cdot \left(\frac{n}{2}\right)^\star = \frac{n^{2}}{2} - \frac{n}{2}",
        r"n - \frac{n}{3} - \frac{n}{2} = \frac{n}{6}",
    ]
    page.get_by_role("button", name="Copy Python").press("Enter")
    assert (
        page.evaluate("navigator.clipboard.readText()") == "(2*n**3 + 3*n**2 + n) // 6"
    )
    assert serious_violations(page) == []
    page.locator("#calculator").get_by_role("link", name="proves it").click()
    expect(page.locator("#c03")).to_be_in_viewport()
