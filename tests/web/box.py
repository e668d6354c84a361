"""Ask the answer box's JavaScript for its verdicts, with no browser."""

import json
import tempfile
from pathlib import Path
from types import SimpleNamespace

from tools import node
from tools.site.widgets import BERNOULLI
from tools.source.exercises import for_the_page


def verdicts(cases):
    """Judge each pair of a typed text and an Answer, all in one process."""
    listed = [(typed, for_the_page(answer)) for typed, answer in cases]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "cases.json")
        content = json.dumps({"cases": listed, "bernoulli": BERNOULLI})
        file.write_text(content, encoding="utf-8")
        printed = node.output("node", Path(__file__).with_name("judge.mjs"), file)
    return [SimpleNamespace(**result) for result in json.loads(printed)]
