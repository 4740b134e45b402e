"""Self-paced work, the lecture view, the glossary and the dark theme."""

import json

from playwright.sync_api import expect

from fishlab.files.work import parse_work
from tests.browser.harness import PHONE, ROOT

WORK_1 = ROOT / "tests/fixtures/work-1.json"


def test_work_is_kept_shown_downloaded_and_merged(student, tmp_path):
    page = student.open("yield-effort", "?theme=dark").page
    student.choose("dearer-fish", "Less fish")
    expect(student.exercise("dearer-fish")).to_have_attribute("data-state", "right")
    assert page.evaluate("getComputedStyle(document.body).colorScheme") == "dark"
    assert student.barriers() == []
    glossary_entry = page.locator("a.term").first.get_attribute("href")

    page.goto(student.url)
    card, status = page.locator('[data-lesson="yield-effort"]'), page.locator("#work-status")
    expect(card).to_contain_text("1 of 4 right")
    (tmp_path / "bad.json").write_text(json.dumps({"kind": "fishlab-work", "format": 1}))
    page.locator("#work-file").set_input_files(tmp_path / "bad.json")
    expect(status).to_contain_text("Nothing was changed")
    page.evaluate("localStorage.setItem('fishlab:/voila/:manager-game', 'a game')")
    page.locator("#work-file").set_input_files(WORK_1)
    expect(card).to_contain_text("3 of 4 right")  # its wrong answer does not replace the right one

    with page.expect_download() as download:
        page.get_by_role("button", name="Download my work").click()
    work = parse_work(download.value.path().read_bytes())
    assert work.name == "Student A"
    assert work.lessons["yield-effort"].answers["dearer-fish"].answer == "Less fish"
    assert json.loads(download.value.path().read_bytes())["kept"] == {"manager-game": "a game"}

    (tmp_path / "other.json").write_text(WORK_1.read_text().replace("Student A", "Student B"))
    page.locator("#work-file").set_input_files(tmp_path / "other.json")
    expect(status).to_contain_text("this browser holds Student A's")

    page.set_viewport_size(PHONE)
    for address in ("/?theme=dark", "/", glossary_entry):
        page.goto(student.url + address)
        assert student.barriers() == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    expect(page.locator("dt:target")).to_have_text("Stock")


def test_a_lecture_steps_from_question_through_presets_to_answer(student):
    page = student.open("yield-effort", "?view=lecture").page
    question, hump = student.exercise("more-boats"), student.panel("hump")
    expect(question).to_be_visible()
    expect(hump.locator(".fl-chart").first).to_be_hidden()
    expect(page.locator(".prose").first).to_be_hidden()
    expect(student.panel("money")).to_be_hidden()

    page.keyboard.press("ArrowRight")
    expect(question).to_be_hidden()
    expect(hump.locator(".fl-chart").first).to_be_in_viewport(ratio=1)
    student.redraws("hump", lambda: page.keyboard.press("PageDown"))
    expect(hump.locator(".fl-summary")).to_contain_text("At 4,000 days")
    assert student.barriers() == []

    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect(question.locator(".fl-worked")).to_contain_text("Smaller.")
    page.keyboard.press("ArrowDown")
    expect(student.exercise("dearer-fish")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")
