import os

import pytest
from playwright.sync_api import expect

from .harness import CHROMIUM, chromium, load, serve
from .workbook import PATIENCE

# Playwright's own limits would make every wait a test of the machine's speed.
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)(
            "no Chromium found. Install it, or set CHROMIUM to its path"
        )
    with chromium() as running:
        yield running


@pytest.fixture(scope="module")
def site(built_site):
    with serve() as url:
        yield url


@pytest.fixture
def visit(browser, site):
    yield from visiting(browser, site)


@pytest.fixture(scope="module")
def visit_once(browser, site):
    """For a page that several tests share, so that its Python starts only once."""
    yield from visiting(browser, site)


def visiting(browser, site):
    """Open pages. It is an error if one logs an error or asks another host for anything."""
    contexts, errors, outside = [], [], []

    def note(request):
        if not request.url.startswith(("http://127.0.0.1:", "file:", "blob:", "data:")):
            outside.append(request.url)

    def open_page(
        name, *, width=1280, theme="light", touch=False, base=site, before=None, **more
    ):
        context = browser.new_context(
            viewport={"width": width, "height": 800},
            color_scheme=theme,
            has_touch=touch,
            **more,
        )
        context.set_default_timeout(PATIENCE)
        contexts.append(context)
        # The browser can reach no other host anyway, and a route would turn off its cache.
        context.on("request", note)
        page = context.new_page()
        page.on(
            "console",
            lambda message: message.type == "error" and errors.append(message.text),
        )
        page.on("pageerror", lambda error: errors.append(str(error)))
        if before:
            before(page)
        load(page, f"{base}/book/{name}.html")
        return page

    open_page.errors = errors
    yield open_page
    for context in contexts:
        context.close()
    assert (errors, outside) == ([], [])
