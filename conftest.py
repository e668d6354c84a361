"""nbval passes a cell that was never run, or is excused, with nothing compared. We do not."""

import pytest


def pytest_runtest_setup(item):
    if item.path.suffix != ".ipynb":
        return
    if not item.cell.execution_count:
        pytest.fail(
            "No stored run to compare with: run `make notebooks`.", pytrace=False
        )
    if item.options["skip"] or not item.options["check"]:
        pytest.fail("This cell is excused from the comparison.", pytrace=False)
