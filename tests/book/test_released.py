"""What was released keeps working. Add to released.json with each release; never take away."""

import importlib
import inspect
import json
import re
from pathlib import Path

import pytest

import powersums
from tools.source.paths import ROOT

RELEASED = json.loads(Path(__file__).with_name("released.json").read_bytes())


def described(parameter):
    return [parameter.kind.name, str(parameter.replace(annotation=parameter.empty))]


@pytest.mark.parametrize(("path", "arguments"), RELEASED["functions"].items())
def test_a_function_keeps_its_module_and_arguments(path, arguments):
    module, _, name = path.rpartition(".")
    function = getattr(importlib.import_module(module), name)
    assert function is getattr(powersums, name) and name in powersums.__all__
    old, parameters = (
        eval(f"lambda {arguments}: 0", {"n": powersums.n}),
        inspect.signature(function),
    )
    old, now = (
        [*inspect.signature(old).parameters.values()],
        [*parameters.parameters.values()],
    )
    assert [*map(described, now[: len(old)])] == [*map(described, old)]
    assert all(added.default is not added.empty for added in now[len(old) :])


def test_the_default_symbol():
    assert powersums.n.name == "n" and powersums.n.assumptions0 == {"commutative": True}


@pytest.mark.parametrize(("address", "anchors"), RELEASED["addresses"].items())
def test_an_address_keeps_its_anchors(built_site, address, anchors):
    content = (built_site / address).read_bytes()
    ids = {found.decode() for found in re.findall(rb'<\w[^<>]* id="([^"]+)"', content)}
    assert {*anchors.split()} - ids == set()


def test_the_make_targets():
    rules = re.findall(r"(?m)^([\w -]+):(?!=)", (ROOT / "Makefile").read_text("utf-8"))
    targets = " ".join(rules).split()
    assert {*RELEASED["targets"].split()} <= {*targets}
