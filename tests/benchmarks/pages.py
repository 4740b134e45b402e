"""Each lesson against a bare bqplot page: the first plot, and slider to repaint."""

from statistics import median

from fishlab.app.course import load_course
from tests.benchmarks.timing import first_visit, plain_voila, repaint, slide, time_bare
from tests.browser.harness import chromium, course_server
from tests.browser.student import ALL_DRAWN

VISITS = 3
MOVES = 7  # of each slider on show


def time_panels(page):
    """For each panel, the repaint times of each of its sliders."""
    page.wait_for_function(ALL_DRAWN)
    times = {}
    for panel in page.locator(".fl-panel").all():
        handles = panel.locator(".noUi-handle").filter(visible=True).all()
        sliders = [repaint(page, panel, slide(handle, MOVES)) for handle in handles]
        if any(sliders):
            times[panel.get_attribute("data-panel")] = list(filter(None, sliders))
    return times


def time_lesson(browser, url):
    waits = []
    for visit in range(VISITS):
        with first_visit(browser, url) as (page, wait):
            waits.append(wait)
            if visit == 0:
                panels = time_panels(page)
    return median(waits), panels


def main(*slugs):
    with plain_voila() as plain, course_server() as course, chromium() as browser:
        bare_wait, bare_ms = time_bare(browser, f"{plain}/voila/render/bare.ipynb")

        def report(name, wait, repaint):
            print(f"| {name} | {wait:.1f} s, {wait / bare_wait:.2f}× | {repaint} |", flush=True)

        print("| Page | First plot | Repaint of each panel (its slowest slider) |\n|---|---|---|")
        report("Bare bqplot", bare_wait, f"{bare_ms:.0f} ms")
        if not slugs:
            wait, ms = time_bare(browser, f"{plain}/voila/render/matplotlib.ipynb", VISITS)
            report("`interact` with matplotlib", wait, f"{ms:.0f} ms, {ms / bare_ms:.1f}×")
        for slug in slugs or [lesson.slug for lesson in load_course().lessons]:
            wait, panels = time_lesson(browser, f"{course}/voila/render/{slug}.ipynb")
            ratios = [
                f"{name} {median(ms for slider in sliders for ms in slider) / bare_ms:.1f}× "
                f"({max(map(median, sliders)) / bare_ms:.1f})"
                for name, sliders in panels.items()
            ]
            report(f"`{slug}`", wait, ", ".join(ratios))
