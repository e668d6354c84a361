"""A loopback server for the built site, and a Chromium that can reach nothing else."""

import os
import shutil
from contextlib import contextmanager, suppress
from functools import partial
from http.server import ThreadingHTTPServer
from threading import Thread

from playwright.sync_api import sync_playwright

from tools import serve as serving
from tools.source.paths import SITE

PREFIX, OTHER_PREFIX = "/some/sub-path", "/another-book"
# The shell has no window to draw around a page, and so opens one in half the time.
PROGRAMS = ["chromium-headless-shell", "chromium", "chromium-browser"]
CHROMIUM = os.environ.get("CHROMIUM") or next(
    filter(None, map(shutil.which, PROGRAMS)), None
)


class Handler(serving.Handler):
    """A host that compresses nothing, and knows only HTML, CSS, JavaScript and images.

    It serves the site below the two prefixes only, so that a link from the root is a 404.
    """

    types = serving.TYPES

    def translate_path(self, path):
        path = path.replace(OTHER_PREFIX, PREFIX)
        inside = path.startswith(PREFIX)
        return super().translate_path(
            path.removeprefix(PREFIX) if inside else "/outside"
        )

    def end_headers(self):
        self.send_header("X-Content-Type-Options", "nosniff")
        super().end_headers()

    def handle(self):
        with suppress(ConnectionError):  # the browser may drop a download
            super().handle()


@contextmanager
def serve(handler=Handler, folder=SITE):
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(handler, directory=folder)
    ) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{PREFIX}"
        finally:
            server.shutdown()


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        no_other_host = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        # With no graphics card, pretending to have one is slower than drawing directly.
        flags = [no_other_host, "--disable-gpu"]
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=flags)


def load(page, url):
    """Open a page and wait for its fonts, after which nothing moves."""
    page.goto(url)
    page.evaluate("document.fonts.ready")
