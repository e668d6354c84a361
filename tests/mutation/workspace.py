"""A temporary copy of the project, in which errors can be planted."""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tools.site.third_party import CACHE
from tools.source.paths import BUILD, ROOT

FILES = [
    *("_toc.yml", "_config.yml", "pyproject.toml", "requirements.txt"),
    *("conftest.py", "README.md", "LICENSE"),
]
LEFT_OUT = shutil.ignore_patterns("__pycache__", "my-notebooks", "@biomejs", ".bin")


@contextmanager
def workspace():
    # Windows cannot delete a file that a closing kernel still holds.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name).resolve()
        for part in ("book", "powersums", "tests", "tools", "web"):
            shutil.copytree(
                ROOT / part,
                folder / part,
                ignore=LEFT_OUT,
            )
        for part in FILES:
            shutil.copy(ROOT / part, folder)
        if (BUILD / "executed").exists():  # so that only changed chapters run again
            shutil.copytree(BUILD / "executed", folder / "_build/executed")
        if CACHE.exists():  # so that the browser's Python is not packed again
            shutil.copytree(CACHE, folder / CACHE.name)
        yield folder


def python(folder, *arguments, **options):
    """Run Python so that it, and any kernel that it starts, imports the copy."""
    env = {**os.environ, "PYTHONPATH": str(folder), "PYTHONDONTWRITEBYTECODE": "1"}
    env["PYTHONUTF8"] = "1"
    command = [sys.executable, *arguments]
    return subprocess.run(
        command, cwd=folder, env=env, capture_output=True, encoding="utf-8", **options
    )


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text, f"{path.name} no longer contains {old!r}"
    path.write_text(text.replace(old, new, 1), encoding="utf-8", newline="\n")
