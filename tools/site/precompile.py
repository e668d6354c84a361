"""Repack Python's library and SymPy as bytecode: what the book uses, and apart from it the rest.

This runs inside Pyodide. A browser test fails if a chapter needs more than first_use() loads.
"""

import importlib
import importlib.util
import io
import json
import marshal
import site
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

WHEELS, OUTPUT = Path("/wheels"), Path("/output")
LEFT_OUT = {"test", "tests", "benchmarks"}
# Flag 1 marks bytecode that is used without looking for its source (PEP 552).
HEADER = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
RUNNER_NEEDS = """
_pylong annotationlib array compression.zstd dataclasses datetime dis
encodings.cp437 encodings.unicode_escape fractions inspect json traceback zipfile
"""
ZSTD_LEVEL = 17

Files = dict[str, bytes]


def first_use() -> None:
    """Load what the book's cells and the runner load. SymPy imports much of it late."""
    for name in RUNNER_NEEDS.split():
        importlib.import_module(name)
    import sympy

    x, k = sympy.symbols("x k", positive=True, integer=True)
    f = sympy.Function("f")(x) + sympy.IndexedBase("a")[k]
    sympy.latex(sympy.integrate(x**k + f, (x, 0, 1)).simplify())
    sympy.factor(sympy.summation(sympy.binomial(x, 2), (x, 1, k))).combsimp()
    sympy.Matrix([[x, 1], [2, 3]]).inv().det()
    sympy.lambdify(x, x**2 / 2, "mpmath")  # for drawing


def _members(archives: list[Path]) -> Iterator[tuple[str, bytes]]:
    for path in archives:
        with ZipFile(path) as archive:
            for name in archive.namelist():
                is_folder = name.endswith("/")
                if not is_folder and LEFT_OUT.isdisjoint(name.split("/")):
                    yield name, archive.read(name)


def _compiled(archives: list[Path]) -> Files:
    files = {}
    for name, data in _members(archives):
        if name.endswith(".py"):
            code = compile(data, name, "exec", dont_inherit=True)
            name, data = f"{name}c", HEADER + marshal.dumps(code)
        files[name] = data
    return files


def _zipped(files: Files, method: int = ZIP_STORED) -> bytes:
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, data in sorted(files.items()):
            # No date, so that the same files give the same bytes, and so the same address.
            archive.writestr(ZipInfo(name), data, method)
    return buffer.getvalue()


def _module(file: str) -> str:
    return file.removesuffix(".pyc").removesuffix("/__init__").replace("/", ".")


def main() -> None:
    sys.dont_write_bytecode = True
    # SymPy's own test runner draws one, and nothing here calls it.
    warnings.filterwarnings("ignore", "'return' in a 'finally'", SyntaxWarning)
    library = next(Path(entry) for entry in sys.path if entry.endswith(".zip"))
    pure = sorted(WHEELS.glob("*-none-any.whl"))
    (flint,) = WHEELS.glob("python_flint-*")
    with ZipFile(flint) as wheel:
        wheel.extractall(site.getsitepackages()[0])
    compiled = {"more-library": _compiled([library]), "more-sympy": _compiled(pure)}
    # Importing the bytecode spares compiling SymPy a second time.
    Path("/sympy.zip").write_bytes(_zipped(compiled["more-sympy"]))
    sys.path.append("/sympy.zip")
    first_use()
    used, cores, later = {*sys.modules}, [], {}
    for name, files in compiled.items():
        needed = [file for file in files if _module(file) in used]
        cores.append({file: files.pop(file) for file in needed})
        later[name] = [_module(file) for file in files if file.endswith(".pyc")]
        (OUTPUT / name).write_bytes(_zipped(files, ZIP_DEFLATED))
    cores[1]["later.json"] = json.dumps(later).encode()
    (OUTPUT / "library").write_bytes(_zipped(cores[0]))
    # Python is running by the time that these are unpacked, so they can use its Zstandard.
    zstd = importlib.import_module("compression.zstd")
    for name, files in {"sympy": cores[1], "flint": dict(_members([flint]))}.items():
        (OUTPUT / name).write_bytes(zstd.compress(_zipped(files), ZSTD_LEVEL))


if __name__ == "__main__":
    main()
