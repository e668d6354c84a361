"""After any steps, the page and the store hold what a simple model says that the reader has."""

import json
import random

import pytest
from playwright.sync_api import expect

from .harness import load
from .test_reopening import reopen
from .workbook import box, cell, download, press, type_into

PAGE, EDIT = "bloom-owens", "triangle"
BOXES = ["diagonals-words", "diagonals-answer"]
SHOWN = """([edit, boxes]) => Object.fromEntries([
  [edit, [...document.querySelectorAll(`#cell-${edit}.edited .cm-line`)]
    .map((line) => line.textContent).join("\\n")],
  ...boxes.map((name) => [name, document.querySelector(`[name=${name}]`).value]),
].filter(([, text]) => text))"""
STORED = """() => Object.fromEntries(Object.entries(localStorage)
  .filter(([key]) => key.startsWith("powersums:"))
  .map(([key, record]) => [key.split(":").at(-1), JSON.parse(record).source]))"""
SAME = """(a, b) => JSON.stringify(Object.entries(a).sort())
  === JSON.stringify(Object.entries(b).sort())"""


class Reader:
    """Each step acts on the page, and says what that should do to the reader's work."""

    def __init__(self, page, chance):
        self.page, self.chance, self.address = page, chance, page.url
        self.other_tab = page.context.new_page()
        load(self.other_tab, page.url)
        self.own = {}
        self.file = None  # the work in the file that is being looked at
        self.files = []
        self.typed = (
            set()
        )  # what was typed in this editor since other text came into it
        self.agrees, self.questions = True, []
        page.on("dialog", self.reply)

    def reply(self, dialog):
        self.questions.append(dialog.message)
        dialog.accept() if self.agrees else dialog.dismiss()

    def write(self, page, may):
        name, text = self.chance.choice([EDIT, *BOXES]), str(self.chance.random())
        if name == EDIT:
            type_into(cell(page, EDIT), text)
        else:
            box(page, name).press("ControlOrMeta+a")
            page.keyboard.insert_text(text)
        if may:
            self.own[name] = text
        return name == EDIT

    def type(self):
        before = self.own.get(EDIT)
        if self.write(self.page, may=self.file is None) and self.file is None:
            self.typed.add(before)
        if self.file is not None:
            expect(self.page.locator(".file-notice")).to_contain_text("first add it")

    def type_in_another_tab(self):
        if self.write(self.other_tab, may=True):
            self.typed = set()

    def reload(self):
        self.page.reload()
        self.file, self.typed = None, set()

    def leave_and_come_back(self):
        self.page.goto(self.address.replace(PAGE, "downloads"))
        self.type_in_another_tab()
        self.page.go_back()
        self.file, self.typed = None, set()

    def download(self):
        work = self.own if self.file is None else self.file
        self.files.append((download(self.page), dict(work)))

    def open_a_file(self):
        if self.files:
            notebook, self.file = self.chance.choice(self.files)
            self.typed = set()
            reopen(self.page, notebook)

    def add_the_file(self):
        if self.file is None:
            return
        replaces = any(self.own.get(k, text) != text for k, text in self.file.items())
        press(self.page, "Add it to my work")
        assert len(self.questions) == replaces
        if self.agrees or not replaces:
            self.own, self.file = self.own | self.file, None

    def back_to_my_work(self):
        if self.file is not None:
            press(self.page, "Back to my work")
            self.file = None

    def restore(self):
        if self.file is None and EDIT in self.own:
            cell(self.page, EDIT).get_by_role("button", name="Restore").press("Enter")
            assert len(self.questions) == 1
            if self.agrees:
                del self.own[EDIT]
                self.typed = set()

    def undo(self):
        editor = cell(self.page, EDIT).get_by_role("textbox")
        if editor.count():
            editor.press("ControlOrMeta+z")
        if (
            self.typed
        ):  # the editor chooses how many of the reader's own changes to take back
            text = self.page.evaluate(SHOWN, [EDIT, []]).get(EDIT)
            assert text in {*self.typed, self.own.get(EDIT)}
            self.own = {k: v for k, v in (self.own | {EDIT: text}).items() if v}

    def compare(self):
        shown = self.own if self.file is None else self.file
        places = json.dumps([EDIT, BOXES])
        self.page.wait_for_function(
            f"([shown, own]) => ({SAME})(({SHOWN})({places}), shown)"
            f" && ({SAME})(({STORED})(), own)",
            arg=[shown, self.own],
        )


STEPS = [
    *[Reader.type, Reader.open_a_file, Reader.undo] * 3,
    *[Reader.download, Reader.add_the_file, Reader.restore] * 2,
    *[Reader.type_in_another_tab, Reader.back_to_my_work] * 2,
    *[Reader.reload, Reader.leave_and_come_back],
]


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 2, 3))]
)
def test_nothing_is_lost_and_nothing_crosses_over(visit, seed):
    chance = random.Random(seed)
    reader = Reader(visit(PAGE), chance)
    for step in [step for _ in range(3) for step in chance.sample(STEPS, len(STEPS))]:
        print(step.__name__)
        reader.agrees, reader.questions = chance.random() < 0.7, []
        step(reader)
        reader.compare()
