"""What the proofreader says of a small page. The right results are from the definitions."""

import re

import pytest

from tests.tools.test_layout import imported, sources
from tools.source.chapters import read_page
from tools.source.errors import SourceError
from tools.source.paths import ROOT

from .notes import Notes
from .verdicts import CASE, CONFIRMED, DEFINITION, LISTED, proofread


def outcomes(text, given=(), listed=()):
    page = read_page("new", 1, f"# Title\n\n{text}")
    entries = {("new", key): formulas for key, formulas in dict(given).items()}
    reasons = {("new", key): "A reason" for key in listed}
    return [outcome for _, outcome in proofread([page], Notes([], entries, reasons))]


@pytest.mark.parametrize(
    "latex",
    [
        r"S_3(n) = \left( \frac{n(n+1)}{2} \right)^2 = S_1^2",
        r"S_k(n) = n + k S_{k-1}^\star(n)",
        r"S_k'(0) = (-1)^k B_k",
        r"1 + 3 + \dots + (2n-1) = n^2",
        r"\binom98 + \frac12 = \frac{19}2",
        r"\det R_4 = \begin{vmatrix} 1 & 3 & 0 \\ 2 & 6 & 4 \\ 3 & 10 & 10 \end{vmatrix} = -4",
        r"\frac{t}{e^t - 1} = \sum_{k \ge 0} B_k \frac{t^k}{k!}",
    ],
)
def test_the_books_notation_needs_no_note(latex):
    assert outcomes(f"${latex}$") == [CONFIRMED]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (
            "$a_{k,1} = B_k$",
            3,
            "at k = 1 the left side is 1/2, and the right side is -1/2",
        ),
        ("$S_1(x) = n(n+1)/2$", 3, "the left side is x**2/2 + x/2"),
        ("A\n$B_1 = -1/2 = -0 - 1/3$", 4, "side 2 is -1/2, and side 3 is -1/3"),
        (
            "$$\n\\begin{aligned}\nB_0 &= 1, \\\\\nB_2 &= 1/5\n\\end{aligned}\n$$",
            6,
            "1/6",
        ),
        ("$S_k(-1) = 0$", 3, "at k = 0 the left side is -1"),
        ("$k/k = 1$", 3, "at k = 0 it divides by zero"),
        (
            "$D(x) = S_k(x) - S_k(x+1)$, so $D(x) = x^k$",
            3,
            "at k = 0 the left side is -1",
        ),
        ("$D(x) = x$", 3, "no confirmed equation uses this definition"),
        ("$2w = 1$", 3, "w has no meaning here. Define a name"),
        ("$\\zeta(2) = 2$", 3, "the grammar stops at “\\zeta"),
        ("$\\det S_2 = 3$", 3, "cannot be checked"),
        (":::{prf:lemma}\nFor $k \\ge 0$, $S_k(-1) = 0$.\n:::", 4, "at k = 0"),
        ("$B_{-1} = 5$", 3, "has a meaning in no case"),
        ("$1 + 2 + \\dots + n^k + \\dots = 0$", 3, "cannot be checked"),
        ("$1^k + 2^k + \\dots + n^2 = S_k$", 3, "does not follow"),
        ("$\\frac{t}{e^t - 1} = 1 - t/2$", 3, "the left side is"),
        (":::{admonition} So $B_2 = 1$\nA\n:::", 3, "the left side is 1/6"),
    ],
)
def test_a_fault_gets_its_line_and_its_cause(text, line, cause):
    with pytest.raises(SourceError, match=f"^book/new.md:{line}: .*{re.escape(cause)}"):
        outcomes(text)


def test_each_outcome():
    text = (
        r"For $k = 2$ put $D(x) = S_k(x) - S_k(x-1)$. So $D(x) = x^k$, and $\pi = 3$."
    )
    assert outcomes(text, listed=[r"\pi = 3"]) == [CASE, DEFINITION, CONFIRMED, LISTED]


def test_a_condition_may_be_typed_or_given():
    assert outcomes(r"$S_k(-1) = 0$ for $k \ge 1$") == [CONFIRMED]
    assert outcomes("$S_k(-1) = 0$", {"S_k(-1) = 0": [r"k \ge 1"]}) == [CONFIRMED]
    with pytest.raises(SourceError, match="at k = 0"):
        outcomes("Let $k \\ge 1$.\n\nIn another paragraph, $S_k(-1) = 0$.")


def test_a_definition_ends_with_its_section():
    with pytest.raises(SourceError, match="u has no meaning"):
        outcomes("$u = 2$ and $2u = 4$\n\n## Next\n\n$3u = 6$")


def test_one_run_reports_every_failure_and_every_stray_entry():
    with pytest.raises(SourceError) as raised:
        outcomes("$B_0 = 2$\n\n$B_1 = 2$", {"gone": ["k = 1"]}, listed=["1 = 2"])
    files = [file.rpartition("/")[2] for file, _, _ in sorted(raised.value.args)]
    assert files == ["new.md", "new.md", "given.toml", "listed.toml"]


def test_the_proofreader_does_not_use_the_package():
    files = sources(ROOT / "tests/proofreader", "*.py")
    modules = {
        name.split("/")[0] for file in files for name in imported(file, files[file])
    }
    assert "sympy" in modules and "powersums" not in modules
