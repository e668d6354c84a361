"""A first visit on a slow phone. Usage: python -m tests.benchmarks.first_visit [OTHER_SITE]

With the folder of another build, each page of that is measured in turn with this one's.
"""

import gzip
import io
import sys
from functools import cache
from pathlib import Path
from statistics import median

from tests.web.browser.harness import Handler, chromium, serve
from tools.source.chapters import book
from tools.source.paths import SITE

RUNS = 3
# Lighthouse's settings for a phone.
LINE = {"latency": 150, "downloadThroughput": 1.6e6 / 8, "uploadThroughput": 750e3 / 8}
SLOWDOWN = 4
WATCH = """
window.seen = { blocked: 0, shift: 0 };
const watch = (type, note) => new PerformanceObserver((list) => list.getEntries().forEach(note))
  .observe({ type, buffered: true });
watch("paint", ({ startTime }) => { seen.paint = startTime });
watch("longtask", ({ duration }) => { seen.blocked += duration - 50 });
watch("layout-shift", ({ value }) => { seen.shift += value });
(function look() {
  const first = document.querySelector("article :is(.math, .result)");
  if (first?.querySelector("math")) seen.typeset = performance.now();
  else requestAnimationFrame(look);
})();
"""
RESULT = """async () => {
  await document.fonts.ready;
  await new Promise(requestIdleCallback);
  const fetched = performance.getEntries().filter((entry) => entry.transferSize);
  const fonts = fetched.filter(({ name }) => /woff2/.test(name) && !/fontawesome/.test(name));
  return {
    "First paint, s": seen.paint / 1000,
    "First formula, s": Math.max(seen.paint, seen.typeset) / 1000,
    "Its last font, s": Math.max(...fonts.map(({ responseEnd }) => responseEnd)) / 1000,
    "In long tasks, s": seen.blocked / 1000,
    "Layout shift": seen.shift,
    "Fetched, MB": fetched.reduce((sum, entry) => sum + entry.transferSize, 0) / 1e6,
  };
}"""


@cache
def compressed(file):
    return gzip.compress(file.read_bytes(), 6)


class Compressing(Handler):
    protocol_version = "HTTP/1.1"

    def send_head(self):
        file = Path(self.translate_path(self.path))
        if file.suffix not in (".html", ".css", ".js", ".svg") or not file.exists():
            return super().send_head()
        self.send_response(200)
        self.send_header("Content-Type", self.guess_type(file))
        self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Length", len(compressed(file)))
        self.end_headers()
        return io.BytesIO(compressed(file))


def measure(browser, url):
    phone = {"viewport": {"width": 390, "height": 844}, "is_mobile": True}
    with browser.new_context(**phone) as context:
        page = context.new_page()
        page.add_init_script(WATCH)
        tools = context.new_cdp_session(page)
        tools.send("Network.enable")
        tools.send("Network.emulateNetworkConditions", {"offline": False, **LINE})
        tools.send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
        page.goto(url, wait_until="networkidle", timeout=120_000)
        page.wait_for_function("seen.typeset")
        page.wait_for_load_state("networkidle")
        return page.evaluate(RESULT)


def rows(browser, folders, name):
    runs = {folder: [] for folder in folders if (folder / f"book/{name}.html").exists()}
    for _ in range(RUNS):
        for folder, results in runs.items():
            with serve(Compressing, folder) as site:
                results.append(measure(browser, f"{site}/book/{name}.html"))
    for folder, results in runs.items():
        medians = {key: median(run[key] for run in results) for key in results[0]}
        label = name if folder == SITE else f"{name}, the other build"
        yield {"Page": label} | {key: f"{value:.2f}" for key, value in medians.items()}


def main(*others):
    folders = [SITE, *map(Path, others)]
    names = [page.name for page in book().pages.values() if page.number]
    with chromium() as browser:
        table = [
            row
            for name in ["index", "summary", *names]
            for row in rows(browser, folders, name)
        ]
    for cells in [table[0], ["---"] * len(table[0]), *(row.values() for row in table)]:
        print(f"| {' | '.join(cells)} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
