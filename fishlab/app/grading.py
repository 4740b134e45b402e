"""Marks a class's downloaded work afresh, against the course's own exercises."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from fishlab.app.course import outline
from fishlab.app.notebook import run_lesson
from fishlab.files.work import LARGEST_FILE, Work, parse_work
from fishlab.parameters import ParameterError
from fishlab.widgets.question import Exercise

Exercises = Mapping[str, Mapping[str, Exercise]]  # by lesson, then by name


def grade_folder(folder: Path, course: Path) -> pd.DataFrame:
    """One row for each file in a folder and its subfolders, with right answers by lesson."""
    files = [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file() and not any(part[0] == "." for part in path.relative_to(folder).parts)
    ]
    if not files:
        raise ParameterError(f"{folder} holds no files. Put the students' downloads in it.")
    exercises = {
        slug: run_lesson(course / f"{slug}.ipynb").exercises for slug in outline(course)["lessons"]
    }
    rows = [{"file": str(path.relative_to(folder)), **_row(path, exercises)} for path in files]
    counts = ["right", "answered", "out of", *map(_heading, exercises.items())]
    table = pd.DataFrame(rows, columns=["file", "name", *counts, "problem"])
    return table.astype(dict.fromkeys(counts, "Int64"))


def _heading(lesson: tuple[str, Mapping[str, Exercise]]) -> str:
    return f"{lesson[0]} (of {len(lesson[1])})"


def _row(path: Path, exercises: Exercises) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            work = parse_work(file.read(LARGEST_FILE + 1))
    except (ParameterError, OSError) as error:
        return {"problem": f"Unreadable. {getattr(error, 'strerror', error)}"}
    marks, unmarked = {}, []
    for slug, name, answer in _answers(work):
        try:
            marks[slug, name] = exercises[slug][name].mark(answer).correct
        except Exception:  # an unknown exercise or a nonsensical answer must not stop the class
            unmarked.append(f"{slug}/{name}")
    by_lesson = {
        _heading((slug, lesson)): sum(marks.get((slug, name), False) for name in lesson)
        for slug, lesson in exercises.items()
    }
    return {
        "name": work.name.encode(errors="replace").decode(),
        "right": sum(marks.values()),
        "answered": len(marks),
        "out of": sum(map(len, exercises.values())),
        **by_lesson,
        "problem": f"Could not mark {', '.join(unmarked[:10])!a}." if unmarked else None,
    }


def _answers(work: Work) -> Iterable[tuple[str, str, Any]]:
    for slug, lesson in work.lessons.items():
        for name, attempt in lesson.answers.items():
            yield slug, name, attempt.answer
