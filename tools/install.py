"""Create .venv from requirements.txt, unless a finished and current one is there."""

import hashlib
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
STAMP = VENV / "installed"


def fingerprint() -> str:
    """Name what the environment depends on. A venv does not survive a move, hence ROOT."""
    files = [
        (ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml")
    ]
    return hashlib.sha256(ascii([ROOT, sys.version, files]).encode()).hexdigest()


def main() -> None:
    if STAMP.exists() and STAMP.read_text() == fingerprint():
        return
    if Path(sys.prefix) == VENV:
        sys.exit(".venv is active and out of date: run `deactivate`, then make again.")
    print("Installing the pinned packages into .venv", flush=True)
    STAMP.unlink(missing_ok=True)
    # Starting afresh discards whatever an interrupted install left half written.
    venv.create(VENV, clear=True, symlinks=True, with_pip=True)
    python = str(VENV / "bin" / "python")
    pip = [python, "-m", "pip", "install", "--quiet"]
    if subprocess.run(
        [*pip, "-r", "requirements.txt"], cwd=ROOT, check=False
    ).returncode:
        sys.exit("The install failed, for the reason above. Run make again to retry.")
    # A slow first import announces its font cache, which would land in a cell's output.
    subprocess.run([python, "-c", "import matplotlib.font_manager"], check=True)
    STAMP.write_text(fingerprint())


if __name__ == "__main__":
    main()
