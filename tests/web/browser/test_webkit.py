"""A reader's main steps in WebKit, the engine of every browser on an iPhone."""

import os
import shutil
import subprocess
from pathlib import Path

import nbformat
import pytest
from selenium.webdriver import (
    ActionChains,
    Keys,
    WebKitGTK,
    WebKitGTKOptions,
    WebKitGTKService,
)
from selenium.webdriver.support.wait import WebDriverWait

from tests.powersums.reference import plain_sum
from tools.source.chapters import book

from .test_habits import COPY
from .test_reading import OPEN_FOLDS
from .workbook import all_is_well

DRIVER = shutil.which("WebKitWebDriver")
BROWSER = next(Path("/usr/lib").glob("*/webkit2gtk-4.1/MiniBrowser"), None)
ANSWER = "n(n+1)(n+2)/6"
# Selenium's own class for WebKitGTK draws this warning.
pytestmark = pytest.mark.filterwarnings("ignore:setting remote_server_addr")


@pytest.fixture(scope="module")
def screen():
    if not (DRIVER and BROWSER and shutil.which("Xvfb")):
        give_up = pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip
        give_up("no WebKit found. On Debian: apt-get install webkit2gtk-driver xvfb")
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield f":{server.stdout.readline().strip()}"
        server.terminate()


@pytest.fixture
def webkit(screen, tmp_path):
    """A fresh browser, as narrow as it can be. Its downloads land in tmp_path."""
    options = WebKitGTKOptions()
    options.binary_location = str(BROWSER)
    options.add_argument("--automation")
    env = {"PATH": os.environ["PATH"], "DISPLAY": screen, "HOME": str(tmp_path)}
    with WebKitGTK(options, WebKitGTKService(DRIVER, env=env)) as driver:
        driver.set_window_size(450, 800)
        yield driver


def find(driver, selector):
    return driver.find_element("css selector", selector)


def wait_for(driver, selector, text):
    def shown():
        return find(driver, selector).get_attribute("textContent")

    WebDriverWait(driver, 180, 0.2).until(lambda _: text in shown(), f"no {text!r}")
    return shown()


def test_the_calculator(webkit, site):
    webkit.get(f"{site}/book/index.html")
    find(webkit, "[name=k]").send_keys(Keys.END, Keys.BACKSPACE, "7")
    wait_for(webkit, "#calculator .value output", str(plain_sum(7, 1000)))
    wait_for(webkit, "#calculator .formula", "24")  # of -7n^4/24
    assert webkit.find_elements("css selector", ".old-browser") == []


def test_a_preview_and_a_copied_answer(webkit, site):
    webkit.get(f"{site}/book/falling.html")
    link = find(webkit, "article a[href$='#c16']")
    webkit.execute_script(
        "arguments[0].scrollIntoView({ behavior: 'instant', block: 'center' })", link
    )
    ActionChains(webkit).move_to_element(link).perform()
    wait_for(webkit, "body:has(#preview .katex)", book().labels["c16"].name)
    ActionChains(webkit).send_keys(Keys.ESCAPE).perform()
    assert webkit.find_elements("css selector", "#preview") == []

    printed = find(webkit, "#cell-two-groups-answer ~ .solution p:last-child .katex")
    webkit.execute_script(f"({OPEN_FOLDS})()")
    copied = webkit.execute_script(f"return ({COPY})(arguments[0])", printed)
    find(webkit, "[name=two-groups-answer]").send_keys(copied, Keys.ENTER)
    wait_for(webkit, "[name=two-groups-verdict]", "Correct")


def test_an_answer_a_run_a_reload_and_the_download(webkit, site, tmp_path):
    webkit.get(f"{site}/book/recurrence.html")
    find(webkit, "[name=strips-answer]").send_keys(ANSWER, Keys.ENTER)
    wait_for(webkit, "[name=strips-verdict]", "Correct")

    find(webkit, ".run-bar .primary").send_keys(Keys.ENTER)
    wait_for(webkit, ".run-bar [role=status]", all_is_well("recurrence"))

    webkit.refresh()
    wait_for(webkit, "[name=strips-verdict]", "Correct")
    assert find(webkit, "[name=strips-answer]").get_attribute("value") == ANSWER

    find(webkit, ".btn-download-notebook-button").send_keys(Keys.ENTER)
    saved = WebDriverWait(webkit, 30, 0.2).until(
        lambda _: [file for file in tmp_path.rglob("*.ipynb") if file.stat().st_size]
    )
    cells = {cell.id: cell for cell in nbformat.read(saved[0], as_version=4).cells}
    assert ANSWER in cells["strips-answer"].source
