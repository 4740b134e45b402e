"""Lessons against a bare bqplot page, in one run: python -m tests.benchmarks.pages [SLUG ...]"""

import statistics
import sys

from fishlab.app.course import load_course
from tests.benchmarks.timing import first_visit, plain_voila, repaint, slide
from tests.browser.harness import chromium, course_server
from tests.browser.student import ALL_DRAWN

VISITS = 3


def time_bare(browser, url):
    waits, repaints = [], []
    for _ in range(VISITS):
        with first_visit(browser, url) as (page, wait):
            waits.append(wait)
            moves = slide(page.locator(".noUi-handle"))
            repaints.append(repaint(page, page.locator("#rendered_cells"), moves))
    return statistics.median(waits), statistics.median(repaints)


def time_lesson(browser, url):
    """The first plot, and the repaint of each panel when its first slider moves."""
    waits, repaints = [], {}
    for visit in range(VISITS):
        with first_visit(browser, url) as (page, wait):
            waits.append(wait)
            page.wait_for_function(ALL_DRAWN)
            for panel in page.locator(".fl-panel").all() if visit == 0 else []:
                sliders = panel.locator(".noUi-handle").filter(visible=True)
                if sliders.count():
                    name = panel.get_attribute("data-panel")
                    repaints[name] = repaint(page, panel, slide(sliders.first))
    return statistics.median(waits), repaints


def main(slugs):
    with plain_voila() as plain, course_server() as course, chromium() as browser:
        bare_wait, bare_repaint = time_bare(browser, f"{plain}/voila/render/bare.ipynb")

        def report(name, wait, repaints):
            panels = [
                f"{key} {ms:.0f} ms ({ms / bare_repaint:.1f}×)" for key, ms in repaints.items()
            ]
            print(
                f"| {name} | {wait:.1f} s ({wait / bare_wait:.2f}×) | {', '.join(panels)} |",
                flush=True,
            )

        print("| Page | First plot | Slider to repaint, median |\n|---|---|---|")
        report("bare bqplot", bare_wait, {"lines": bare_repaint})
        if not slugs:
            wait, ms = time_bare(browser, f"{plain}/voila/render/matplotlib.ipynb")
            report("`interact` with matplotlib", wait, {"lines": ms})
        for slug in slugs or [lesson.slug for lesson in load_course().lessons]:
            report(slug, *time_lesson(browser, f"{course}/voila/render/{slug}.ipynb"))


if __name__ == "__main__":
    main(sys.argv[1:])
