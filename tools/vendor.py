"""Assemble what the site needs to stand alone: MathJax, Pyodide, wheels and the runner."""

import hashlib
import json
import shutil
import sys
from importlib.metadata import version
from pathlib import Path

from . import node
from .chapters import BOOK, ROOT
from .licences import licences

CACHE = ROOT / ".cache"
RUNNER = BOOK / "_runner"
BROWSER_PACKAGES = ("mpmath", "python-flint", "sympy")
FONT = "@mathjax/mathjax-newcm-font/chtml"
COPIES = {
    **{
        f"pyodide/{name}": f"pyodide/{name}"
        for name in (
            "pyodide.mjs",
            "pyodide.asm.mjs",
            "pyodide.asm.wasm",
            "pyodide-lock.json",
        )
    },
    **{
        f"mathjax/{name}.js": f"mathjax/{name}.js"
        for name in (
            "startup",
            "core",
            "input/tex-base",
            "input/tex/extensions/ams",
            "input/tex/extensions/newcommand",
            "output/chtml",
            "ui/safe",
            "a11y/assistive-mml",
        )
    },
    f"{FONT}.js": "mathjax/fonts/mathjax-newcm-font/chtml.js",
    FONT: "mathjax/fonts/mathjax-newcm-font/chtml",
}


def _download_wheels(pins: list[str], folder: Path) -> None:
    lock = json.loads((node.MODULES / "pyodide/pyodide-lock.json").read_bytes())["info"]
    node.run(
        *(sys.executable, "-m", "pip", "download"),
        *("--quiet", "--no-deps", "--dest", folder),
        *("--only-binary", ":all:", "--python-version", lock["python"]),
        *("--platform", f"pyemscripten_{lock['abi_version']}_{lock['arch']}", *pins),
    )


def _third_party() -> Path:
    """Return the folder of downloaded and compiled files, building it if it is out of date."""
    pins = [f"{name}=={version(name)}" for name in BROWSER_PACKAGES]
    tools = Path(__file__).parent
    inputs = [ROOT / "package-lock.json", RUNNER / "precompile.py"]
    inputs += [tools / "vendor.py", tools / "licences.py"]
    digest = hashlib.sha256(
        repr([pins, *map(Path.read_bytes, inputs)]).encode()
    ).hexdigest()
    folder, wheels = CACHE / "third-party", CACHE / "wheels"
    stamp = folder / ".built"
    if stamp.exists() and stamp.read_text() == digest:
        return folder
    print("Fetching and compiling the browser's Python", flush=True)
    for stale in (folder, wheels):
        shutil.rmtree(stale, ignore_errors=True)
    for name, destination in COPIES.items():
        source, target = node.MODULES / name, folder / destination
        target.parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if source.is_dir() else shutil.copyfile)(source, target)
    _download_wheels(pins, wheels)
    node.run("node", RUNNER / "compile.js", wheels, folder)
    shutil.copy(next(wheels.glob("python_flint-*.whl")), folder)
    notices = licences(sorted(wheels.glob("*.whl")))
    (folder / "licences.txt").write_text(notices, encoding="utf-8")
    stamp.write_text(digest)
    return folder


def write_runtime(folder: Path) -> None:
    """Fill folder anew with the third-party files, the current package and the runner."""
    node.install()
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(_third_party(), folder, ignore=shutil.ignore_patterns(".*"))
    node.run(
        sys.executable, "-m", "hatchling", "build", "--target", "wheel", "-d", folder
    )
    node.run(
        *("esbuild", RUNNER / "page.js", "--bundle", "--minify", "--format=esm"),
        *("--log-level=warning", f"--outfile={folder / 'runner.js'}"),
    )
    for name in ("worker.js", "kernel.py"):
        shutil.copy(RUNNER / name, folder)
    manifest = {"wheels": sorted(wheel.name for wheel in folder.glob("*.whl"))}
    (folder / "manifest.json").write_text(json.dumps(manifest))
