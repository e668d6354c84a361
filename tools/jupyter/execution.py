"""Execute the notebooks' code, two chapters at a time. The site shows these outputs too."""

import hashlib
import json
import re
import shutil
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError
from traitlets.config import Config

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


@cache
def cache_folder() -> Path:
    """A change to the package or the pins can change any output, and so empties the cache."""
    folder = BUILD / "executed" / fingerprint(*DECIDE_THE_OUTPUTS)[:12]
    if not folder.exists():
        shutil.rmtree(folder.parent, ignore_errors=True)
        folder.mkdir(parents=True)
    return folder


def _failure(page: Page, cell_id: str, report: str) -> SourceError:
    report = COLOUR.sub("", report).strip()
    starts = {cell.id: cell.node.meta["body_line"] for cell in page.cells}
    place = re.search(r"In\[\d+\], line (\d+)", report)
    line = starts.get(cell_id, 1) + (int(place[1]) - 1 if place else 0)
    return error_in(page.name, line, f"This cell fails.\n{report}")


def _execute(page: Page, code: dict[str, str]) -> Outputs:
    print(f"Running the cells of {page.name}\n", end="", flush=True)  # as one write
    cells = [nbformat.v4.new_code_cell(source) for source in code.values()]
    client = NotebookClient(
        nbformat.v4.new_notebook(cells=cells),
        kernel_name="python3",
        timeout=CONFIG["execute"]["timeout"],
        coalesce_streams=True,
        config=KERNEL,
    )
    with client.setup_kernel(cwd=str(NOTEBOOKS)):
        for index, (cell_id, cell) in enumerate(zip(code, cells, strict=True)):
            try:
                client.execute_cell(cell, index)
            except CellExecutionError:
                report = "\n".join(cell.outputs[-1].traceback)
                raise _failure(page, cell_id, report) from None
            except CellTimeoutError:
                raise _failure(page, cell_id, "It took too long.") from None
            for output in cell.outputs:
                if output.get("name") == "stderr":
                    raise _failure(page, cell_id, f"It warns: {output.text}")
    return {cell_id: cell.outputs for cell_id, cell in zip(code, cells, strict=True)}


def _cached(page: Page, folder: Path) -> Outputs:
    code = code_of(page)
    digest = hashlib.sha256(json.dumps(code).encode()).hexdigest()[:12]
    file = folder / f"{page.name}-{digest}.json"
    if not file.exists():
        draft = file.with_suffix(".tmp")  # so that an interrupted run leaves no half
        draft.write_text(json.dumps(_execute(page, code)), encoding="utf-8")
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
