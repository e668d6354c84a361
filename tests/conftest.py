import pytest
from hypothesis import settings

from tools.chapters import SITE

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def built_site():
    if not (SITE / "index.html").exists():
        pytest.fail("These tests read the built site. Run `make book` first.")
    return SITE


def pytest_terminal_summary(terminalreporter):
    skipped = terminalreporter.stats.get("skipped", [])
    if any("tests/browser" in report.nodeid for report in skipped):
        terminalreporter.write_line(
            "THE BROWSER TESTS DID NOT RUN: no Chromium was found. "
            "Install it, or set CHROMIUM to its path.",
            yellow=True,
        )
