"""Do the exercises in the served book, as a reader with nothing installed would."""

import json
import re

import nbformat
import pytest
from playwright.sync_api import expect

from soctei_lib.course import notebooks
from soctei_lib.course.cells import checker

from .access import serious_findings
from .conftest import new_tab

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("book")]

CONES = notebooks()[1]
NAME = "cones.membership"
RIGHT = f'def f(x):\n    return x[0] >= np.linalg.norm(x[1:])\n\ncheck("{NAME}", f)'
WRONG = RIGHT.replace(">=", ">")


@pytest.fixture(scope="module")
def site(served_book):
    return served_book


@pytest.fixture
def tab(browser):
    with new_tab(browser) as fresh:
        fresh.set_viewport_size({"width": 360, "height": 740})
        yield fresh


def exercise(tab, site):
    tab.goto(f"{site}notebooks/{CONES.stem}.html")
    return tab.locator(f'.soctei-exercise[data-checker="{NAME}"]')


def press(scope, words):
    scope.get_by_role("button", name=words, exact=True).click()


def check(question, source):
    question.get_by_role("textbox").fill(source)
    press(question, "Check")
    return question.get_by_role("status")


def downloaded(tab, words):
    with tab.expect_download() as download:
        press(tab, words)
    return download.value.path()


def load(tab, content):
    file = {"name": "mine.json", "mimeType": "application/json", "buffer": content.encode()}
    tab.locator(".soctei-answers input").set_input_files(file)
    return tab.locator(".soctei-notice")


def answers_file(source, version=1):
    answers = {NAME: {"source": source, "status": "right"}}
    return json.dumps({"format": "soctei-answers", "version": version, "answers": answers})


def test_a_reader_errs_loops_succeeds_and_comes_back(tab, site):
    fetched = []
    tab.context.on("request", lambda request: fetched.append(request.url))
    question = exercise(tab, site)
    question.get_by_role("textbox").fill(WRONG)
    assert not [url for url in fetched if "/python/" in url]
    tab.keyboard.press("Tab")
    tab.keyboard.press("Enter")
    expect(question.get_by_role("status")).to_contain_text("✗ Not yet.")

    result = check(question, 'y = 0\nprint("<img src=x>")\n1 / y')
    expect(result).to_contain_text("<img src=x>\nline 3: 1 / y\nZeroDivisionError")
    assert result.locator("img").count() == 0
    expect(check(question, "import scipy")).to_contain_text("use the notebook in JupyterLab")
    expect(check(question, "while True: pass")).to_contain_text("Running")
    press(question, "Stop")
    expect(result).to_contain_text("Stopped")
    expect(question.get_by_role("textbox")).to_have_value("while True: pass")
    expect(check(question, RIGHT)).to_contain_text("✓ Right.")

    assert all(url.startswith((site, "data:")) for url in fetched)
    assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
    for theme in ("light", "dark"):
        tab.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        assert serious_findings(tab, ".soctei-exercise, .soctei-buttons, .soctei-why") == []

    expect(exercise(tab, site).get_by_role("textbox")).to_have_value(RIGHT)
    notebook = nbformat.read(downloaded(tab, "Download this chapter with my answers"), 4)
    nbformat.validate(notebook)
    ours = nbformat.read(CONES, 4).cells
    changed = [cell for cell, our in zip(notebook.cells, ours, strict=True) if cell != our]
    assert [(checker(cell), cell.source) for cell in changed] == [(NAME, RIGHT)]
    tab.goto(f"{site}index.html")
    expect(tab.locator(".soctei-progress").nth(1)).to_have_text(re.compile(r"^1 of \d+ right"))


def test_answers_move_between_devices_and_none_is_lost_or_run(browser, tab, site):
    exercise(tab, site).get_by_role("textbox").fill("</textarea><b id=planted>")
    saved = downloaded(tab, "Download my answers").read_text(encoding="utf-8")
    with new_tab(browser) as other:
        question = exercise(other, site)
        box = question.get_by_role("textbox")
        expect(load(other, saved)).to_contain_text("Answers loaded: 1")
        expect(box).to_have_value("</textarea><b id=planted>")
        assert other.locator("#planted").count() == 0 and other.workers == []
        for content, cause in [("{", "not JSON"), (answers_file("1", 2), "later edition")]:
            expect(load(other, content)).to_contain_text(cause)
        other.once("dialog", lambda dialog: dialog.dismiss())
        expect(load(other, answers_file("1"))).to_contain_text("Answers loaded: 0")
        press(question, "Restore original")
        expect(box).to_have_value(re.compile(r"\.\.\."))
        press(question, "Undo restore")
        expect(box).to_have_value("</textarea><b id=planted>")
        other.once("dialog", lambda dialog: dialog.accept())
        load(other, answers_file("1"))
        expect(box).to_have_value("1")


def test_a_store_from_a_later_book_is_left_as_it_is(tab, site):
    exercise(tab, site)
    later = answers_file("1", 2)
    tab.evaluate("text => localStorage.setItem('soctei-answers', text)", later)
    question = exercise(tab, site)
    question.get_by_role("textbox").fill("2")
    expect(question).to_contain_text("Download your answers before you leave")
    assert tab.evaluate("localStorage.getItem('soctei-answers')") == later


def test_a_code_cell_is_edited_run_and_restored(tab, site):
    tab.goto(f"{site}notebooks/10_spa_live.html")
    expect(tab.locator(".cell:has(img) .soctei-why").first).to_contain_text("only in JupyterLab")
    cell = tab.locator(".soctei-runnable:has(.cell_output)", has_text="spa(").first
    press(cell, "Edit")
    box = cell.get_by_role("textbox")
    box.fill(box.input_value() + "\nprint(6 * 7, spa.__name__)")
    press(cell, "Run")
    expect(cell.get_by_role("status")).to_contain_text("42 spa")
    expect(cell.locator(".cell_output")).to_be_hidden()
    press(cell, "Restore original")
    expect(cell.locator(".cell_output")).to_be_visible()
    expect(box).to_be_hidden()


def test_the_page_solves_a_pasted_problem_and_refuses_a_large_one(tab, site):
    tab.goto(f"{site}solve.html")
    form = tab.locator(".soctei-solve")
    result = form.get_by_role("status")
    form.locator("[name=cone]").fill("500")
    press(form, "Solve")
    expect(result).to_contain_text("beyond the limits")
    assert tab.workers == []
    form.locator("[name=cone]").fill("3")
    press(form, "Solve")
    expect(result).to_contain_text(re.compile(r"-10.*-8.*-1", re.S))
    form.locator("[name=B]").fill("[1 2; 3]")
    press(form, "Solve")
    expect(result.locator(".soctei-error")).to_contain_text("B: ")
    assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert serious_findings(tab, "article") == []


def test_a_failed_download_is_reported_and_can_be_tried_again(tab, site):
    question = exercise(tab, site)
    tab.context.route("**/*.wasm", lambda route: route.abort())
    expect(check(question, RIGHT)).to_contain_text("Check your connection")
    tab.context.unroute("**/*.wasm")
    expect(check(question, RIGHT)).to_contain_text("✓ Right.")


def test_from_the_disk_a_line_says_how_to_get_the_boxes(tab, book_folder):
    tab.goto((book_folder / f"notebooks/{CONES.stem}.html").as_uri())
    expect(tab.locator(".soctei-offline")).to_contain_text("make serve")
    assert tab.locator("textarea, .soctei-exercise").count() == 0
