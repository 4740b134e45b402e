"""Runs a lesson's code without a browser, to reach its panels and exercises."""

import ast
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fishlab.app.course import read_cells
from fishlab.widgets.panel import PANELS, Panel
from fishlab.widgets.question import Exercise


@dataclass(frozen=True)
class LessonParts:
    panels: dict[str, Panel[Any]]
    exercises: dict[str, Exercise]


def run_lesson(notebook: Path) -> LessonParts:
    """Execute one of the course's own notebooks, as serving it would."""
    PANELS.clear()
    names: dict[str, Any] = {}
    shown = []
    for source in read_cells(notebook, "code"):
        cell = ast.parse(source)
        last = cell.body.pop() if cell.body and isinstance(cell.body[-1], ast.Expr) else None
        exec(compile(cell, notebook.name, "exec"), names)
        if isinstance(last, ast.Expr):
            shown.append(eval(compile(ast.Expression(last.value), notebook.name, "eval"), names))
    exercises = {each.name: each for each in shown if isinstance(each, Exercise)}
    return LessonParts(dict(PANELS), exercises)
