"""The samples in docs/teaching.md."""

import re

from tools.source.paths import ROOT

GUIDE = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
PAGE, EXERCISE = re.findall(r"(?s)````md\n(.*?)````", GUIDE)
PART = re.search(r"(?s)```yaml\n(.*?)```", GUIDE)[1]
