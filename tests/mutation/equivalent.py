"""The planted errors that change no result, as equivalent.toml lists them."""

import tomllib
from pathlib import Path


def equivalent(kind):
    listing = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    groups = tomllib.loads(listing).get(kind, [])
    return {name for group in groups for name in group["mutants"]}
