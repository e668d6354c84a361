"""A reader's work is kept in the browser."""

import json
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from .harness import OTHER_PREFIX, PREFIX, load
from .marks import WIDTHS, one_is_quick
from .test_reading import serious_violations
from .workbook import (
    add_scratch,
    answer,
    box,
    cell,
    code_of,
    press,
    run,
    scratch_codes,
    type_into,
)

KEY = f"powersums:{PREFIX}/:recurrence:"
STORED = "({ ...localStorage })"


def store(page, entries):
    page.evaluate("entries => Object.assign(localStorage, entries)", entries)
    page.reload()


def warning(page):
    return page.locator(".save-warning")


@WIDTHS
def test_work_comes_back_as_text_and_nothing_runs(visit, site, width):
    page = visit("recurrence", width=width)
    markup = "</pre><img src=x onerror=alert(1)> $x$ \\(y\\)"
    type_into(cell(page, "climb"), markup)
    add_scratch(cell(page, "climb"), "while True: pass")
    load(page, f"{site}/book/integration.html")
    assert page.locator(".edited, .tag_scratch").count() == 0
    requests = []
    page.context.on("request", lambda request: requests.append(request.url))
    load(page, f"{site}/book/recurrence.html")
    assert code_of(cell(page, "climb")) == markup
    assert scratch_codes(page) == ["while True: pass"]
    assert cell(page, "climb").locator(".cell_input :is(img[src], .katex)").count() == 0
    assert page.workers == [url for url in requests if ".bin" in url] == []
    assert (
        serious_violations(page, ".run-bar, .work-tools, .edited, .tag_scratch") == []
    )


def open_fixture(visit, version):
    file = Path(__file__).with_name(f"saved-work-v{version}.json")
    entries = json.loads(file.read_text("utf-8").replace("BOOK", f"{PREFIX}/"))
    page = visit("recurrence")
    store(page, entries)
    assert page.evaluate(STORED).items() >= entries.items()
    return page, [json.loads(record)["source"] for record in entries.values()]


def test_version_1_opens_whole(visit):
    """Every later release must pass this, with the fixture unchanged."""
    page, (edit, cubes, *scratch) = open_fixture(visit, 1)
    assert code_of(cell(page, "climb")) == edit
    assert scratch_codes(page)[:2] == scratch[:2]
    # The cubes are from an exercise that is gone.
    assert sorted(scratch_codes(page)) == sorted([*scratch, cubes])


def test_version_2_opens_whole(visit):
    """Every later release must pass this, with the fixture unchanged."""
    page, (edit, scratch, formula, words, noted, gone) = open_fixture(visit, 2)
    assert code_of(cell(page, "climb")) == edit
    assert scratch_codes(page) == [scratch, noted, f"# {gone}"]
    expect(box(page, "strips-answer")).to_have_value(formula)
    expect(box(page, "minus-one-words")).to_have_value(words)
    expect(page.locator(".tag_scratch").last).to_contain_text(
        "no longer in this chapter"
    )


def test_a_record_that_was_marked_as_stopped_opens_too(visit):
    page = visit("recurrence")
    record = {"version": 2, "kind": "scratch", "source": "loop()", "stopped": True}
    store(page, {f"{KEY}scratch-1": json.dumps(record)})
    assert scratch_codes(page) == ["loop()"]


@pytest.mark.parametrize(
    ("body", "moved"),
    [
        ("return n * (n + 1) * (n + 2) / 6", "n * (n + 1) * (n + 2) / 6"),
        ("return n  # a guess", None),
        ("m = n + 1\n    return (m**3 - m) / 6", None),
    ],
)
def test_an_answer_of_version_1_moves_into_its_box_or_below_it(visit, body, moved):
    template = "def answer(n):\n    {}\n\ncheck_answer(answer, lambda n: add_up(1, n))"
    source = template.format(body)
    record = {"version": 1, "source": source, "original": template.format("return ...")}
    page = visit("recurrence")
    store(page, {f"{KEY}strips-answer": json.dumps(record)})
    expect(box(page, "strips-answer")).to_have_value(moved or "")
    answer(page, "strips", "n")
    page.reload()
    expect(box(page, "strips-answer")).to_have_value("n")
    assert scratch_codes(page) == ([] if moved else [source])
    assert moved or "answer in Python" in page.locator(".tag_scratch").inner_text()


def test_work_survives_a_new_edition(visit):
    page = visit("recurrence")
    for name in ("first-sums", "first-ratios", "repaired", "climb"):
        type_into(cell(page, name), f"mine = '{name}'")
    add_scratch(cell(page, "repaired"), "after_a_deleted_cell")

    def new_edition(route):
        html = BeautifulSoup(route.fetch().text(), "html.parser")
        moved, changed, deleted = (
            html.find(id=f"cell-{name}")
            for name in ("first-sums", "first-ratios", "repaired")
        )
        html.find(id="cell-climb").insert_after(moved)
        changed.pre.string = "k = 99"
        deleted["id"] = "cell-inserted"
        route.fulfill(body=str(html), content_type="text/html")

    page.route("**/recurrence.html", new_edition)
    page.reload()
    for name in ("first-sums", "first-ratios", "climb"):
        assert code_of(cell(page, name)) == f"mine = '{name}'"
    assert page.locator("#cell-inserted.edited").count() == 0
    expect(cell(page, "first-ratios")).to_contain_text(
        "has changed since you edited it"
    )
    expect(cell(page, "repaired")).to_contain_text("no longer in the book")
    assert sorted(scratch_codes(page)) == ["after_a_deleted_cell", "mine = 'repaired'"]


def test_two_tabs_share_their_work_and_two_books_do_not(visit, site):
    first = visit("recurrence")
    second, other_book = first.context.new_page(), first.context.new_page()
    load(second, first.url)
    type_into(cell(first, "climb"), "from_the_first")
    type_into(cell(second, "repaired"), "from_the_second")
    add_scratch(cell(first, "climb"), "one")
    add_scratch(cell(second, "repaired"), "two")
    expect(first.locator(".tag_scratch").first).to_contain_text("two")
    second.reload()
    for tab in (first, second):
        assert code_of(cell(tab, "climb")) == "from_the_first"
        assert code_of(cell(tab, "repaired")) == "from_the_second"
        assert scratch_codes(tab) == ["two", "one"]
    load(other_book, first.url.replace(PREFIX, OTHER_PREFIX))
    expect(other_book.get_by_role("button", name="Run this page")).to_be_visible()
    assert other_book.locator(".edited, .tag_scratch").count() == 0


def test_full_storage_is_reported_and_keeps_what_it_had(visit):
    page = visit("recurrence", width=375)
    type_into(cell(page, "climb"), "short")
    expect(page.get_by_text("Your work is saved")).to_be_visible()
    page.evaluate("""() => { for (let size = 2 ** 22; size >= 1; size /= 2)
      try { localStorage.filler = (localStorage.filler ?? "") + "x".repeat(size) } catch {} }""")
    type_into(cell(page, "climb"), "a_much_longer_edit")
    expect(warning(page)).to_contain_text("cannot save")
    expect(warning(page)).to_be_in_viewport()
    expect(page.get_by_text("Your work is saved")).to_be_hidden()
    assert '"short"' in page.evaluate("key => localStorage[key]", f"{KEY}climb")
    page.evaluate("localStorage.removeItem('filler')")
    page.keyboard.type("1")
    expect(warning(page)).to_be_empty()


def test_blocked_storage_is_reported_and_the_page_still_runs(visit):
    block = """const real = localStorage;
      Object.defineProperty(window, "localStorage", { get() {
        if (/workbook-/.test(new Error().stack)) throw new DOMException("", "SecurityError");
        return real;
      } });"""
    page = visit("index", before=lambda p: p.add_init_script(block))
    expect(warning(page)).to_contain_text("cannot save")
    assert run(cell(page, "first-steps"), "print(6 * 7)").inner_text().strip() == "42"


@one_is_quick(
    "text", '{"version":3,"kind":"edit","source":"x"}', ['{"version":1,"sou', "null"]
)
def test_unreadable_work_is_never_overwritten(visit, text):
    page = visit("recurrence")
    store(page, {f"{KEY}climb": text})
    expect(warning(page)).to_contain_text("cannot save")
    type_into(cell(page, "climb"), "newer")
    assert page.evaluate(STORED)[f"{KEY}climb"] == text
    page.get_by_role("button", name="Recover it as text").press("Enter")
    expect(warning(page)).to_be_empty()
    page.reload()
    assert (code_of(cell(page, "climb")), scratch_codes(page)) == ("newer", [text])


def test_reset_asks_first_and_spares_other_chapters(visit):
    page = visit("recurrence", width=375)
    elsewhere = {KEY.replace("recurrence", "index") + "x": '{"version":1,"source":"x"}'}
    store(page, elsewhere)
    type_into(cell(page, "climb"), "mine")
    add_scratch(cell(page, "climb"), "mine too")
    answer(page, "strips", "n")
    box(page, "minus-one-words").fill("Two roots")
    for agree, left in [(False, 2), (True, 0)]:
        question = press(page, "Reset", agree)
        assert "1 edited cell, 1 scratch cell, 1 answer and 1 argument" in question
        expect(page.locator(".edited, .tag_scratch")).to_have_count(left)
    assert [key for key in page.evaluate(STORED) if "powersums" in key] == [*elsewhere]
