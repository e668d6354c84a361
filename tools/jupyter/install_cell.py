# Install what is missing, into a folder beside this notebook
import shutil
import sys
from importlib import invalidate_caches, metadata, util
from pathlib import Path
from subprocess import PIPE, STDOUT, Popen

from packaging.version import Version

WHEEL = "https://site.invalid/downloads/wheel.html"  # powersums is on no public index
FOLDER = str(Path(f"powersums-packages-{sys.implementation.cache_tag}").resolve())
OLDEST = {"python-flint": "0.9", "sympy": "1.14", "matplotlib": "3.7"}


def lacks(name: str, oldest: str) -> bool:
    found = metadata.distributions(name=name)
    return all(Version(package.version) < Version(oldest) for package in found)


def install(*wanted: str) -> None:
    options = ["install", "--no-user", "--disable-pip-version-check"]
    bundled = [*Path(shutil.__file__).parent.glob("ensurepip/*/pip-*.whl")]
    command = [sys.executable, "-m", "pip", *options]
    if not util.find_spec("pip") and shutil.which("uv"):
        command = ["uv", "pip", "install", "--python", sys.executable]
    elif not util.find_spec("pip") and bundled:  # the copy that comes with Python
        command = [sys.executable, f"{bundled[0]}/pip", *options]
    command += ["--target", FOLDER, "--upgrade", *wanted]
    run = Popen(command, stdout=PIPE, stderr=STDOUT, text=True, errors="replace")
    for line in run.stdout or []:
        print(line, end="")
    if run.wait():
        raise ImportError(f"The install failed, as said above. The wheel is at {WHEEL}")


sys.path.insert(0, FOLDER)
if lacks("powersums", "1.5"):
    trust = ["--trusted-host", WHEEL.split("/")[2]] if WHEEL.startswith("http:") else []
    install("--no-index", "--no-deps", "--find-links", WHEEL, *trust, "powersums")
if others := [f"{name}>={v}" for name, v in OLDEST.items() if lacks(name, v)]:
    install(*others)
invalidate_caches()
