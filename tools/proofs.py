"""Check the Coq proofs: every theorem is there, compiles, and rests on no axiom."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from .source.chapters import book
from .source.errors import SourceError, reporting
from .source.paths import PROOFS, fingerprint
from .source.proofs import (
    CLAIMS_FILE,
    OTHERS_FILE,
    THEOREM,
    coq_name,
    theorems,
    without_comments,
)

TRIED = {"8.16": "MathComp 1.15 (Debian 12)", "8.20": "MathComp 2.3 (Debian 13)"}
ADVICE = (
    "The proofs need Coq and MathComp. On Debian 12 or 13:\n"
    "  apt-get install coq libcoq-mathcomp-algebra libcoq-mathcomp-zify"
)
# Each file of statements, with the only definitions that they may use.
DEFINITIONS = {CLAIMS_FILE: "Definitions", OTHERS_FILE: "MoreDefinitions"}
CHECKED = PROOFS / "checked.txt"  # the fingerprint of the last proofs that passed
LIBRARY = ("-Q", ".", "PowerSums")
# A section's hypothesis becomes a premise that no statement shows and no audit lists.
HIDDEN_PREMISE = re.compile(
    r"\b(?:Variables?|Hypothes[ie]s|Context(?! `\{Numbers\}\.))\b.*"
)
STATEMENT_AND_PROOF = re.compile(
    rf"({THEOREM.pattern}).*?\b(?:Qed|Defined|Admitted)\.", THEOREM.flags
)


class ProofError(Exception):
    pass


def _run(folder: Path, *command: str) -> str:
    result = subprocess.run(
        command, cwd=folder, capture_output=True, encoding="utf-8", check=False
    )
    if result.returncode:
        raise ProofError(result.stdout + result.stderr)
    return result.stdout + result.stderr


def coq_is_installed() -> bool:
    if not (shutil.which("coqc") and shutil.which("coqchk")):
        return False
    with tempfile.TemporaryDirectory() as name:
        try:
            ask(Path(name), "From mathcomp Require matrix ssrZ zify.")
        except ProofError:
            return False
    return True


def untried_version() -> str | None:
    """Return an explanation if this Coq is not one that the proofs were tried with."""
    version = _run(PROOFS, "coqc", "--print-version").split()[0]
    if ".".join(version.split(".")[:2]) in TRIED:
        return None
    tried = " and ".join(f"Coq {coq} with {library}" for coq, library in TRIED.items())
    return f"The proofs do not compile with Coq {version}. They were tried on {tried}."


def files() -> list[str]:
    """Return the proofs' files, each after those that it needs."""
    project = (PROOFS / "_CoqProject").read_text(encoding="utf-8")
    return re.findall(r"^\w+\.v$", project, re.MULTILINE)


def _compile(folder: Path, file: str) -> str:
    return _run(folder, "coqc", "-q", "-w", "-all", *LIBRARY, file)


def ask(folder: Path, commands: str) -> str:
    """Run commands beside the compiled proofs, and return what Coq prints."""
    (folder / "Question.v").write_text(commands, encoding="utf-8")
    return _compile(folder, "Question.v")


def _read_sources(folder: Path) -> None:
    if strays := {path.name for path in folder.glob("*.v")} - {*files(), "Question.v"}:
        raise ProofError(f"Not listed in _CoqProject: {', '.join(sorted(strays))}.")
    try:
        theorems(book(), folder)
    except SourceError as error:
        raise ProofError(str(error)) from None
    for file in files():
        if found := HIDDEN_PREMISE.search((folder / file).read_text(encoding="utf-8")):
            raise ProofError(f"{file} assumes something: {found[0]}")


def _restated(folder: Path, file: str) -> str:
    """State each theorem again with no lemma's file in sight, as one could redefine a word."""
    module = file.removesuffix(".v")
    source = without_comments(folder / file)
    body = re.sub(r"^From .*", "", source, flags=re.MULTILINE)
    return (
        f"From PowerSums Require Import {DEFINITIONS[file]}.\n"
        f"From PowerSums Require {module}.\n"
        + STATEMENT_AND_PROOF.sub(rf"\1 Proof. exact {module}.\2. Qed.", body)
    )


def _audit(folder: Path) -> None:
    """A file compiles even if it admits a lemma, so ask what everything rests on."""
    restated = "\n".join(_restated(folder, file) for file in DEFINITIONS)
    names = [*map(coq_name, theorems(book())), "numbers_exist"]
    everything = ", ".join(f"@{name}" for name in names)
    answer = ask(
        folder,
        f"{restated}\nDefinition everything := ({everything}).\n"
        "Print Assumptions everything.",
    )
    if answer.strip() != "Closed under the global context":
        raise ProofError(f"The theorems rest on something unproved.\n{answer}")
    # coqchk checks the compiled proofs again, and also sees what no theorem uses.
    modules = [
        part for file in files() for part in ("-norec", f"PowerSums.{file[:-2]}")
    ]
    summary = _run(folder, "coqchk", "-silent", "-o", *LIBRARY, *modules)
    if unproved := re.findall(r"PowerSums\.\S+", summary):
        raise ProofError(f"Assumed, not proved: {', '.join(unproved)}.")


def check(folder: Path, changed: str = "Notation.v") -> None:
    """Compile a copy of the proofs from the first changed file on, and audit it."""
    _read_sources(folder)
    for file in files()[files().index(changed) :]:
        _compile(folder, file)
    _audit(folder)


def _fingerprint() -> str:
    return f"{fingerprint('book/proofs/*.v')}\n"


def have_changed() -> bool:
    return not CHECKED.exists() or CHECKED.read_text("utf-8") != _fingerprint()


def main() -> None:
    if not coq_is_installed():
        sys.exit(ADVICE)
    print("Compiling and checking the proofs", flush=True)
    checked = _fingerprint()
    with tempfile.TemporaryDirectory() as name:
        try:
            check(Path(shutil.copytree(PROOFS, name, dirs_exist_ok=True)))
        except ProofError as error:
            sys.exit(untried_version() or str(error))
    CHECKED.write_text(checked, encoding="utf-8", newline="\n")
    print(
        f"Coq proved all {len(theorems(book()))} theorems of the chapters, with no axiom."
    )


if __name__ == "__main__":
    with reporting():
        main()
