"""The second core changes no answer and no setting, and the package can do without it."""

import ctypes
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import count
from unittest.mock import Mock

import flint
import pytest

from powersums import _flint, bernoulli, bernoulli_numbers, coefficients, power_sum

from .reference import defined_bernoulli, plain_sum

PRIME = 2**61 - 1
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="looks into the process")


@pytest.fixture(autouse=True)
def two_cores_and_an_empty_cache(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    flint.ctx.cleanup()


def coefficients_give_the_plain_sum(k, n=3000):
    terms = (
        a.numerator * pow(a.denominator, -1, PRIME) * pow(n, j, PRIME)
        for j, a in enumerate(coefficients(k))
    )
    return sum(terms) % PRIME == plain_sum(k, n, mod=PRIME)


def run_python(code):
    prelude = (
        "import os; os.cpu_count = lambda: 2; from powersums import coefficients\n"
    )
    return subprocess.check_output([sys.executable, "-c", prelude + code], text=True)


@pytest.mark.parametrize("k", [2000, 2001, 2002, 2003])
def test_answers_on_both_sides_of_the_switch(k):
    assert coefficients_give_the_plain_sum(k)
    assert power_sum(k, k + 1) == plain_sum(k, k + 1)
    B = bernoulli_numbers(k)
    assert B[:30] == tuple(map(defined_bernoulli, range(30)))
    assert len(B) == k + 1 and B[-1] == bernoulli(k)


@on_linux
@pytest.mark.parametrize(
    ("k", "cores", "platform", "threads"),
    [
        (2000, 2, "linux", 1),
        (2001, 2, "linux", 2),
        (2001, 1, "linux", 1),
        (2001, None, "linux", 1),
        (2001, 2, "emscripten", 1),
    ],
)
def test_when_a_second_thread_is_used(k, cores, platform, threads, monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: cores)
    monkeypatch.setattr(sys, "platform", platform)
    before = threading.active_count()
    assert (
        len({*_flint.map_bernoulli(lambda j, B: threading.get_ident(), k)}) == threads
    )
    assert threading.active_count() == before


@on_linux
def test_flint_uses_its_pool_only_while_it_holds_the_global_lock(monkeypatch):
    spy = Mock(wraps=_flint._on_threads)
    monkeypatch.setattr(_flint, "_on_threads", spy)
    bernoulli(2000), bernoulli(2001), _flint._convert_while_filling(max, 3000)
    assert [call.args[0] for call in spy.call_args_list] == [1, 2, 2, 1]


@on_linux
def test_the_c_routine_fills_the_cache_that_python_flint_reads():
    # If it did not, every answer would still be right, and only the benchmark would show it.
    library = ctypes.CDLL(flint.types.fmpq.__file__)
    cached = ctypes.c_ssize_t.in_dll(library, "bernoulli_cache_num")
    _flint.bernoulli_number(500)
    assert cached.value == 0
    _flint.map_bernoulli(max, 500)
    assert cached.value == 501
    _flint._convert_while_filling(max, 3000)
    assert cached.value == 3001


@pytest.mark.parametrize(
    "library", [Mock(return_value=object()), Mock(side_effect=OSError)]
)
def test_without_the_c_routine(library, monkeypatch):
    monkeypatch.setattr(_flint, "CDLL", library)
    assert coefficients_give_the_plain_sum(2100)


def test_while_python_shuts_down_and_starts_no_thread():
    code = "import atexit; atexit.register(lambda: print(sum(coefficients(2100))))"
    assert run_python(code) == "1\n"


@pytest.mark.parametrize("threads", [1, 3])
def test_an_error_on_the_second_thread_reaches_the_caller(threads, monkeypatch):
    monkeypatch.setattr(flint.ctx, "threads", threads)
    with pytest.raises(ZeroDivisionError):
        _flint.map_bernoulli(lambda j, B: B / j, 2100)
    assert flint.ctx.threads == threads


@on_linux
def test_repeated_calls_keep_no_memory():
    code = """
def pages_after(calls):
    for _ in range(calls):
        coefficients(2100)
    return int(open("/proc/self/statm").read().split()[1])
before = pages_after(10)
print((pages_after(50) - before) * os.sysconf("SC_PAGE_SIZE"))
"""
    assert (
        int(run_python(code)) < 3_000_000
    )  # a thread that FLINT never frees keeps 200 kB


@pytest.mark.parametrize("threads", [1, 3])
def test_threads_and_order_of_calls_change_nothing(threads, monkeypatch):
    monkeypatch.setattr(flint.ctx, "threads", threads)
    assert sum(coefficients(2100)) == 1
    assert flint.ctx.threads == threads
    with ThreadPoolExecutor(3) as pool:
        tables = pool.map(coefficients_give_the_plain_sum, [2200, 40, 2101, 2400])
        results = list(pool.map(bernoulli, [10, 2500, 10, 2600, 10]))
    assert all(tables)
    assert results[::2] == [Fraction(5, 66)] * 3
    assert flint.ctx.threads == threads


def test_an_interrupt_at_any_call_leaves_no_lock_held():
    def interrupt(frame, event, argument):
        if next(calls) == moment:
            raise KeyboardInterrupt

    kept = []  # a notebook keeps the last traceback, and so all its frames
    for moment in count():  # noqa: B007
        calls = count()
        sys.settrace(interrupt)
        try:
            bernoulli(2100)
            break
        except KeyboardInterrupt as error:
            kept.append(error)
        finally:
            sys.settrace(None)
        assert not _flint._THREAD_SETTING.locked() and flint.ctx.threads == 1
    assert kept
