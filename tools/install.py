"""Install a dependency group of pyproject.toml into .venv, at the pins of requirements.txt.

Usage: python tools/install.py [validate | build | dev]
"""

import hashlib
import os
import signal
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
STAMP = VENV / "installed"  # the fingerprint, and then the groups that are in
PIP_INSTALL = (
    *("-m", "pip", "install", "--quiet", "--disable-pip-version-check"),
    *("--no-compile", "--constraint", ".venv/pins.txt"),
)
# pip would compile on one core, and the packages' own tests too.
COMPILE = ("-m", "compileall", "-qq", "-j0", "-x", r"site-packages.*[/\\]tests?[/\\]")


def python_in(environment: Path) -> Path:
    return environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def create(environment: Path) -> Path:
    """Make an empty environment with the pins beside it, and return its Python."""
    venv.create(environment, clear=True, symlinks=os.name != "nt", with_pip=True)
    pins = (ROOT / "requirements.txt").read_text(encoding="utf-8")
    # As constraints they fix versions and install nothing, so the project itself must go.
    (environment / "pins.txt").write_text(pins.replace("-e .\n", ""), encoding="utf-8")
    return python_in(environment)


def fingerprint() -> str:
    """Name what the environment depends on. A venv does not survive a move, hence ROOT."""
    files = [
        (ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml")
    ]
    return hashlib.sha256(ascii([ROOT, sys.version, files]).encode()).hexdigest()


def packages(group: str) -> list[str]:
    """Return a group's packages. The pip that comes with Python cannot read groups yet."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    found = []
    for entry in project["dependency-groups"][group]:
        found += [entry] if isinstance(entry, str) else packages(entry["include-group"])
    return found


def _installed() -> list[str]:
    """Return the groups that a finished and current install has put in."""
    words = STAMP.read_text(encoding="utf-8").split() if STAMP.exists() else []
    return words[1:] if words[:1] == [fingerprint()] else []


def main(group: str = "dev") -> None:
    if group not in ("validate", "build", "dev"):
        sys.exit(__doc__)
    installed = _installed()
    if group in installed or "dev" in installed:
        return
    if not installed and Path(sys.prefix) == VENV:
        sys.exit(".venv is active and out of date: run `deactivate`, then make again.")
    print(f"Installing the {group} packages into .venv (first run only)", flush=True)
    # With no stamp the next run starts afresh, which discards an interrupted install.
    STAMP.unlink(missing_ok=True)
    python = python_in(VENV) if installed else create(VENV)
    project = [] if installed else ["--editable", "."]
    command = [str(python), *PIP_INSTALL, *project, *packages(group)]
    if subprocess.run(command, cwd=ROOT).returncode:
        sys.exit("The install failed, for the reason above. Run make again to retry.")
    # Python 3.11 reads this path in the locale's encoding, which may lack its letters.
    for pointer in VENV.glob("**/site-packages/*powersums*.pth"):
        pointer.write_text(os.path.relpath(ROOT, pointer.parent), encoding="ascii")
    subprocess.run([python, "-Wignore", *COMPILE, VENV], check=False)
    # A slow first import announces its font cache, which would land in a cell's output.
    subprocess.run([python, "-c", "import matplotlib.font_manager"], check=True)
    STAMP.write_text(" ".join([fingerprint(), *installed, group]), encoding="utf-8")


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # no traceback on Ctrl-C
    main(*sys.argv[1:])
