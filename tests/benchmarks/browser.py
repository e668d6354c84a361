"""Time from the click to a page's first result, against a bare Pyodide boot."""

import time
from statistics import median

from tests.browser.harness import chromium, load, serve
from tools.node import MODULES

RUNS = 5
PAGES = ("index", "recurrence", "determinants")
# The bare boot uses npm's own standard library, which is source and not bytecode.
STOCK_LIBRARY = {"/stock.zip": MODULES / "pyodide" / "python_stdlib.zip"}
BARE_BOOT = """site => new Promise((resolve, reject) => {
  const code = `import { loadPyodide } from "${site}/_static/runtime/pyodide/pyodide.mjs";
    postMessage((await loadPyodide({ stdLibURL: "${site}/stock.zip" })).runPython("1 + 1"));`;
  const blob = new Blob([code], { type: "text/javascript" });
  const worker = new Worker(URL.createObjectURL(blob), { type: "module" });
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = reject;
})"""
FIRST_RESULT = """() => new Promise(resolve => {
  new MutationObserver(() => {
    const cell = document.querySelector(".cell[data-state$=match]");
    if (cell) resolve(cell.dataset.state);
  }).observe(document.body, { subtree: true, attributeFilter: ["data-state"] });
  document.querySelector("[data-action=run]").click();
})"""


def seconds(site, name, script, expected):
    with chromium() as browser:  # a new browser has nothing cached or compiled
        page = browser.new_page()
        load(page, f"{site}/book/{name}.html")
        page.wait_for_timeout(1000)
        start = time.perf_counter()
        assert page.evaluate(script, site) == expected
        return time.perf_counter() - start


def main():
    bare, first = [], {name: [] for name in PAGES}
    with serve(STOCK_LIBRARY) as site:
        for _ in range(RUNS):
            bare.append(seconds(site, "index", BARE_BOOT, 2))
            for name, times in first.items():
                times.append(seconds(site, name, FIRST_RESULT, "match"))
    print("| Page | Click to first result | Bare boot | Ratio |\n|---|---|---|---|")
    for name, times in first.items():
        ours, peer = median(times), median(bare)
        print(f"| {name} | {ours:.2f} s | {peer:.2f} s | {ours / peer:.2f}× |")


if __name__ == "__main__":
    main()
