"""What a reader does in a chapter, by keyboard."""

import re

import nbformat
from playwright.sync_api import expect

from tests.notebooks import stored_outputs
from tools.source.chapters import book

PATIENCE = 180_000


def status(page):
    return page.locator(".run-bar [role=status]")


def finished(page):
    expect(page.get_by_role("button", name="Stop")).to_be_hidden(timeout=PATIENCE)
    return status(page).inner_text()


def run_page(page):
    page.get_by_role("button", name="Run this page").press("Enter")
    return finished(page)


def all_is_well(name):
    """Return what the bar should say after a whole chapter has run, from its notebook."""
    outputs, cells = stored_outputs()[name], book().pages[name].cells
    results = sum(one.kind == "example" and bool(outputs[one.id]) for one in cells)
    checks = sum(one.kind == "check" for one in cells)
    counts = {"results match": results, "checks pass": checks}
    return " · ".join(f"{n} of {n} {words}" for words, n in counts.items() if n)


def cell(page, name):
    return page.locator(f"#cell-{name}")


def editor_of(target):
    """Moving the focus to a cell's code opens its editor."""
    editor = target.get_by_role("textbox")
    if not editor.count():
        target.locator(".cell_input").evaluate(
            "box => box.focus({ focusVisible: true })"
        )
    expect(editor).to_be_visible()
    return editor


def type_into(target, source):
    """Replace a cell's code."""
    editor = editor_of(target)
    editor.press("ControlOrMeta+a")
    target.page.keyboard.insert_text(source)
    return editor


def run(target, source=None):
    """Run a cell, with new code if any is given, and return its live output."""
    if source is None:
        target.get_by_role("button", name=re.compile("^Run cell")).press("Enter")
    else:
        type_into(target, source).press("Shift+Enter")
    finished(target.page)
    return target.locator(".live-output")


def add_scratch(after, source):
    after.get_by_role("button", name="Scratch cell").press("Enter")
    new = ".tag_scratch:focus-within:has(.cm-line:only-child > br)"  # it is empty
    focused = after.page.locator(new)
    scratch = after.page.locator(f"#{focused.get_attribute('id')}")
    type_into(scratch, source)
    return scratch


def press(place, name, agree=None):
    """Press a button. If it is to ask, agree or decline, and return its question."""
    questions = []

    def reply(dialog):
        questions.append(dialog.message)
        dialog.accept() if agree else dialog.dismiss()

    button = place.get_by_role("button", name=name)
    if agree is not None:
        button.page.once("dialog", reply)
    button.press("Enter")
    assert len(questions) == (agree is not None)
    return "".join(questions)


def code_of(target):
    expect(target.get_by_role("textbox")).to_be_visible()
    return "\n".join(target.locator(".cm-line").all_text_contents())


def scratch_codes(page):
    return [code_of(scratch) for scratch in page.locator(".tag_scratch").all()]


def box(page, name):
    return page.locator(f"[name={name}]")


def answer(page, name, typed):
    """Type an answer, press Enter, and return the verdict."""
    box(page, f"{name}-answer").fill(typed)
    page.keyboard.press("Enter")
    return box(page, f"{name}-verdict").inner_text()


def download(page):
    with page.expect_download() as started:
        page.locator(".btn-download-notebook-button").press("Enter")
    return nbformat.read(started.value.path(), as_version=4)
