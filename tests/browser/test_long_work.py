"""Long work shows its progress and leaves the page alive."""

from playwright.sync_api import expect


def test_a_slider_answers_while_the_optimiser_works(student):
    student.open("quota-or-effort")
    panel, challenge = student.panel("contest"), student.exercise("catch-the-optimiser")
    progress = panel.get_by_role("progressbar")
    student.press("contest", "Run the optimiser")
    expect(progress).to_be_visible()

    student.redraws("contest", lambda: student.set("contest", "trigger", 30_000))
    assert progress.is_visible()
    assert "The optimiser's rule" not in panel.inner_text()

    expect(panel).to_contain_text("The optimiser's rule")
    expect(progress).to_be_hidden()
    student.redraws("contest", lambda: student.set("contest", "trigger", 28_000))
    challenge.get_by_role("button", name="Check my settings").click()
    expect(challenge).to_have_attribute("data-state", "right")
