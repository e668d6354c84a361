"""Repack Python archives as bytecode, so that a reader's browser compiles nothing."""

import importlib.util
import marshal
import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

LEFT_OUT = {"tests", "benchmarks"}
# Flag 1 marks bytecode that is used without looking for its source (PEP 552).
HEADER = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)


def repack(sources: list[Path], target: Path) -> None:
    with ZipFile(target, "w", ZIP_DEFLATED) as packed:
        for source in sources:
            with ZipFile(source) as archive:
                for name in archive.namelist():
                    if LEFT_OUT.intersection(name.split("/")):
                        continue
                    data = archive.read(name)
                    if name.endswith(".py"):
                        code = compile(data, name, "exec", dont_inherit=True)
                        packed.writestr(f"{name}c", HEADER + marshal.dumps(code))
                    else:
                        packed.writestr(name, data)


if __name__ == "__main__":
    standard_library = next(Path(entry) for entry in sys.path if entry.endswith(".zip"))
    repack([standard_library], Path("/output/pyodide/python_stdlib.zip"))
    repack(sorted(Path("/source").glob("*-none-any.whl")), Path("/output/packages.zip"))
