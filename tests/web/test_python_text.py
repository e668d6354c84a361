"""A formatter's change to a cell is no edit, and any other change is one."""

import json

import pytest

from tools import node
from tools.source.paths import WEB

LAYOUT = [
    ("f(a,b)", "f(\n    a,\n    b,\n)"),
    ("x = 'a'  # b ", 'x = "a"  # b'),
    ("def f(p):\n    ...\n\nf(1)", "def f(p): ...\n\n\nf(1)"),
    ("n**(j+1)", "n ** (j + 1)"),
]
EDITS = [
    ("f((k))", "f((k,))"),
    ("f((k))", "f((\n    k,\n))"),
    ("f(a, x[k])", "f(a, x[k,])"),
    ("not x", "notx"),
    ("'a,)'", "'a)'"),
    ('"it\'s"', "'it\"s'"),
    ('"""a\n\nb"""', '"""a\nb"""'),
    ("if a:\n    b\nc", "if a:\n    b\n    c"),
    ("k = 1", "k = 1  # mine"),
]


@pytest.fixture(scope="module")
def is_same():
    module = (WEB / "workbook/saving/python-text.js").as_uri()
    pairs = LAYOUT + EDITS
    script = (
        f"const {{ isSameCode }} = await import({json.dumps(module)});"
        f"console.log(JSON.stringify({json.dumps(pairs)}.map((two) => isSameCode(...two))));"
    )
    printed = node.output("node", "--input-type=module", "--eval", script)
    return dict(zip(pairs, json.loads(printed), strict=True))


@pytest.mark.parametrize("pair", LAYOUT + EDITS, ids=ascii)
def test_only_a_change_of_layout_leaves_the_same_code(is_same, pair):
    assert is_same[pair] == (pair in LAYOUT)
