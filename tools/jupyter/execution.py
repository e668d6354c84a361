"""Execute the notebooks' code, two chapters at a time. The site shows these outputs too."""

import hashlib
import json
import re
import shutil
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from subprocess import DEVNULL
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError
from traitlets.config import Config

from ..source.cells import NO_FILES
from ..source.chapters import Book, Page
from ..source.errors import SourceError, each, error_in
from ..source.parsing import CONFIG
from ..source.paths import BUILD, NOTEBOOKS, fingerprint
from .answer_cells import code_of

Outputs = dict[str, list[Any]]  # by the id of their cell

# A kernel whose connection is not encrypted warns at each start.
KERNEL = Config({"KernelManager": {"transport_encryption": "auto"}})
DECIDE_THE_OUTPUTS = ("requirements.txt", "powersums/**/*.py", "powersums/*.mplstyle")
COLOUR = re.compile(r"\x1b\[[\d;]*m")
DIFFERS = (
    "This cell’s result differs between two runs, so it cannot be validated. "
    "Seed any random numbers, sort any set, show no time, and end a plot with plt.show()."
)
SKIPPED = "The browser skips a cell that draws or imports matplotlib: move out what this needs."
PICTURE = "Only a cell tagged figure may show more than text and formulas."

# traitlets imports classes on first use, which two threads can spoil.
_starting = Lock()


@cache
def cache_folder() -> Path:
    """A change to the package or the pins can change any output, and so empties the cache."""
    folder = BUILD / "executed" / fingerprint(*DECIDE_THE_OUTPUTS)[:12]
    if not folder.exists():
        shutil.rmtree(folder.parent, ignore_errors=True)
        folder.mkdir(parents=True)
    return folder


def _error(page: Page, cell_id: str, cause: str, line: int = 1) -> SourceError:
    for cell in page.cells:
        if cell.id == cell_id:
            return cell.error(cause.strip(), line)
    return error_in(page.name, 1, cause.strip())


def _refuse_faults(page: Page, cell_id: str, outputs: list[Any], hint: str) -> None:
    """Judge by the outputs, since a cell whose plot cannot be drawn counts as a success."""
    for output in outputs:
        if output.output_type == "error":
            traceback = COLOUR.sub("", "".join(output.traceback))
            place = re.search(r"In\[\d+\], line (\d+)", traceback)
            hint = NO_FILES if output.ename == "FileNotFoundError" else hint
            cause = f"This cell fails with {output.ename}. {output.evalue}\n{hint}"
            raise _error(page, cell_id, cause, int(place[1]) if place else 1)
        if output.get("name") == "stderr":
            warning = re.sub(r"^.*\.py:\d+: ", "", output.text)
            raise _error(page, cell_id, f"This cell warns. Mend the cause: {warning}")


def _execute(page: Page, code: dict[str, str], hint: str = "") -> Outputs:
    """Run in an empty folder, so that no result rests on a file which may change."""
    cells = [nbformat.v4.new_code_cell(source) for source in code.values()]
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder, ExitStack() as stack:
        with _starting:
            client = NotebookClient(
                nbformat.v4.new_notebook(cells=cells),
                kernel_name="python3",
                timeout=CONFIG["execute"]["timeout"],
                allow_errors=True,
                coalesce_streams=True,
                config=KERNEL,
            )
            stack.enter_context(client.setup_kernel(cwd=folder, stderr=DEVNULL))
        for index, (cell_id, cell) in enumerate(zip(code, cells, strict=True)):
            try:
                client.execute_cell(cell, index)
            except CellTimeoutError:
                raise _error(page, cell_id, "This cell takes too long.") from None
            _refuse_faults(page, cell_id, cell.outputs, hint)
    return {cell_id: cell.outputs for cell_id, cell in zip(code, cells, strict=True)}


def _results(outputs: list[Any]) -> list[object]:
    """Return what a cell shows, less the pictures that nbval does not compare."""
    shown = [one for one in outputs if "image/png" not in one.get("data", {})]
    return [one.get("data") or one.get("text") for one in shown]


def _is_as_stored(page: Page, code: dict[str, str], outputs: Outputs) -> bool:
    try:
        cells = nbformat.read(NOTEBOOKS / f"{page.name}.ipynb", as_version=4).cells
    except (OSError, ValueError):  # it is new, or a merge has broken it
        return False
    stored = [(one.source, _results(one.outputs)) for one in cells if "outputs" in one]
    return stored == [(code[name], _results(outputs[name])) for name in code]


def _run_again(page: Page, code: dict[str, str], first: Outputs, hint: str) -> None:
    for cell_id, outputs in _execute(page, code, hint).items():
        if _results(outputs) != _results(first[cell_id]):
            raise _error(page, cell_id, f"{DIFFERS} {hint}")


def repeatable_outputs(page: Page) -> Outputs:
    """Run a page's cells, and make sure that the browser and nbval will get the same."""
    code = code_of(page)
    outputs = _execute(page, code)
    figures = [cell.id for cell in page.cells if cell.kind == "figure"]
    in_the_browser = {name: code[name] for name in code if name not in figures}
    for cell_id in in_the_browser:
        kinds = {kind for one in outputs[cell_id] for kind in one.get("data", [])}
        if kinds - {"text/plain", "text/latex"}:
            raise _error(page, cell_id, PICTURE)
    if not _is_as_stored(page, code, outputs):  # which would be a second run already
        if any(_results(outputs[cell_id]) for cell_id in figures):
            _run_again(page, code, outputs, "")
        _run_again(page, in_the_browser, outputs, SKIPPED if figures else "")
    return outputs


def _cached(page: Page, folder: Path) -> Outputs:
    digest = hashlib.sha256(json.dumps(code_of(page)).encode()).hexdigest()[:12]
    file = folder / f"{page.name}-{digest}.json"
    if not file.exists():
        print(f"Running the cells of {page.name}\n", end="", flush=True)  # one write
        draft = file.with_suffix(".tmp")  # so that an interrupted run leaves no half
        draft.write_text(json.dumps(repeatable_outputs(page)), encoding="utf-8")
        draft.replace(file)
    outputs: Outputs = nbformat.from_dict(json.loads(file.read_bytes()))
    return outputs


@cache
def executed(book: Book) -> dict[str, Outputs]:
    """Return each notebook's outputs. Only code that has changed is run."""
    folder = cache_folder()
    pool = ThreadPoolExecutor(2)
    try:
        jobs = [pool.submit(_cached, page, folder) for page in book.notebooks.values()]
        return dict(zip(book.notebooks, each(Future.result, jobs), strict=True))
    finally:
        pool.shutdown(cancel_futures=True)
