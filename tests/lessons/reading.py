"""A lesson's notebook, as the tests read it."""

from functools import cache

from fishlab.app.course import LESSONS, read_cells
from fishlab.app.notebook import run_lesson

SLUGS = sorted(path.stem for path in LESSONS.glob("*.ipynb"))


def prose(slug):
    """The narrative, with escaped dollar signs made plain."""
    cells = read_cells(LESSONS / f"{slug}.ipynb", "markdown")
    return "\n\n".join(cells).replace("\\\\$", "$")


@cache
def parts(slug):
    return run_lesson(LESSONS / f"{slug}.ipynb")
