"""FLINT's Bernoulli numbers, on two cores where that pays."""

import os
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from ctypes import CDLL, c_ssize_t
from itertools import starmap
from threading import Lock
from typing import TypeVar

from flint import ctx, fmpq

T = TypeVar("T")
_THREAD_SETTING = Lock()


def _cores(k: int) -> int:
    several = sys.platform != "emscripten" and (os.cpu_count() or 1) > 1
    return 2 if several and k > 2000 else 1


def _on_threads(count: int, work: Callable[[], T]) -> T:
    """Do work with FLINT set to count threads, then put the setting back."""
    # Not a context manager: Ctrl-C at the start of its exit would leave the lock held.
    with _THREAD_SETTING:
        before = ctx.threads
        try:
            ctx.threads = count
            return work()
        finally:
            ctx.threads = before


def bernoulli_number(k: int, cache: bool = False) -> fmpq:
    """Return B_k. With cache, FLINT also finds and keeps all the earlier numbers."""
    count = max(ctx.threads, _cores(k))
    return _on_threads(count, lambda: fmpq.bernoulli(k, cache=cache))


def map_bernoulli(convert: Callable[[int, fmpq], T], k: int) -> list[T]:
    """Return convert(0, B_0), ..., convert(k, B_k), making the calls in that order."""
    early = _convert_while_filling(convert, k) if _cores(k) > 1 else []
    return [*early, *starmap(convert, _cached(len(early), k))]


def _cached(first: int, last: int) -> Iterator[tuple[int, fmpq]]:
    bernoulli_number(last, cache=True)  # one pass is faster than growing the cache
    return ((j, fmpq.bernoulli(j, cache=True)) for j in range(first, last + 1))


def _convert_while_filling(convert: Callable[[int, fmpq], T], k: int) -> list[T]:
    """Convert most of the numbers on a second thread, while this one caches the rest.

    python-flint holds Python's global lock, so we call its C routine through ctypes, which
    does not. If that or a thread is not to be had, nothing is converted.
    """
    try:
        fill_cache = CDLL(sys.modules[fmpq.__module__].__file__).bernoulli_cache_compute
    except (AttributeError, OSError):
        return []
    # The last fourteenth takes about as long to find as the others take to convert.
    early = list(_cached(0, k - k // 14))  # read now: each thread has its own cache
    with ThreadPoolExecutor(1) as helper:
        try:
            converted = helper.submit(_finish, starmap(convert, early))
        except RuntimeError:
            return []
        # FLINT aborts if another thread resizes a pool that is in use, so we use none.
        _on_threads(1, lambda: fill_cache(c_ssize_t(k + 1)))
    return converted.result()


def _finish(work: Iterator[T]) -> list[T]:
    try:
        return list(work)
    finally:
        ctx.cleanup()  # or FLINT's memory for this thread would outlive it
