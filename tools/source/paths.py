"""Where the project's parts are, and whether they have changed."""

import hashlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BOOK = ROOT / "book"
NOTEBOOKS = BOOK / "notebooks"
PROOFS = BOOK / "proofs"
WEB = ROOT / "web"
BUILD = ROOT / "_build"
SITE = BUILD / "html"
PDF = BUILD / "latex" / "sums-of-powers.pdf"


def fingerprint(*patterns: str) -> str:
    files = [
        file for pattern in patterns for file in sorted(ROOT.glob(pattern), key=str)
    ]
    return hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest()
