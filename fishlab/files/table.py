"""The one reader of users' tables: CSV, TSV, text separated by spaces, and xlsx.

    table = read_table(content, name)        # headers and cells, as text
    data = pick(table, [YEAR, catch])        # numbers by column; see `fishlab.files.columns`

Either step may raise `Ambiguous`. Put the reply in `answers` and read the file again.
"""

import math
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from fishlab.files import limits, numbers
from fishlab.files.asking import Ambiguous, Answers
from fishlab.files.layout import Row, split_header
from fishlab.files.text import read_text
from fishlab.files.workbook import OLD_EXCEL, ZIP, read_workbook
from fishlab.parameters import ParameterError, quoted


@dataclass(frozen=True)
class Table:
    """A header and the rows below it, as trimmed text of equal length, without blank rows."""

    name: str
    headers: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    row_numbers: tuple[int, ...]  # as the user's editor or spreadsheet shows them
    decimal: str | None  # "point" or "comma"; None when the file does not tell
    answers: Answers

    def number(self, text: str, where: str = "") -> float:
        """A cell's value, or NaN if it is blank or NA. `where` opens any message: "Row 7"."""
        if numbers.is_missing(text):
            return math.nan
        found = numbers.readings(text)
        subject = f"{where}: {quoted(text)}" if where else quoted(text)
        if not found:
            raise ParameterError(f"{subject} is not a number. Correct it, or write NA.")
        if self.decimal in found:
            return found[self.decimal]
        if len(set(found.values())) > 1:
            small, large = sorted(found.values(), key=abs)
            question = (
                f"{subject} could be about {small:.0f} or about {large:.0f}. "
                "Which is this file's decimal mark?"
            )
            raise Ambiguous(question, "decimal", numbers.MARKS)
        return next(iter(found.values()))

    def reading_note(self, cells: Iterable[str]) -> str:
        """A sentence on how these cells were read, if any is like 1,234; otherwise nothing."""
        example = next(filter(numbers.is_ambiguous, cells), None)
        if example is None:
            return ""
        if self.decimal and numbers.MARKS[self.decimal] in example:
            return f"The {self.decimal} in numbers such as {example} was read as a decimal mark."
        return f"Numbers such as {example} were read as thousands: {self.number(example):.0f}."


def read_table(content: bytes, name: str, answers: Answers | None = None) -> Table:
    """Read a file's bytes. The content decides the format; `name` is only for reports."""
    answers = dict(answers or {})
    if len(content) > limits.LARGEST_FILE:
        raise ParameterError(
            f"A table may be at most {limits.LARGEST_FILE / 1e6:g} MB, and this file is larger. "
            "Copy the part you need to a new file."
        )
    if not content.strip():
        raise ParameterError("This file is empty. Choose the one that holds your data.")
    if content.startswith((ZIP, OLD_EXCEL)):
        found, typed = read_workbook(content, answers.get("sheet"))
        (header, body), separator = split_header(found), None
    else:
        header, body, separator = read_text(content)
        typed = {cell for row in (header, *body) for cell in row.cells}
    headers, *rows = _rectangle([header, *body])
    decimal = answers.get("decimal") or _decimal_mark(typed, rows, separator)
    if decimal is not None and decimal not in numbers.MARKS:
        raise ParameterError(f"decimal must be point or comma, not {quoted(decimal)}.")
    return Table(name, headers, tuple(rows), tuple(row.number for row in body), decimal, answers)


def read_table_file(path: str | os.PathLike[str], answers: Answers | None = None) -> Table:
    path = Path(path)
    try:
        with path.open("rb") as file:
            content = file.read(limits.LARGEST_FILE + 1)
    except OSError as error:
        raise ParameterError(
            f"Cannot read {path}: {error.strerror}. Name a CSV, text or xlsx file."
        ) from None
    return read_table(content, path.name, answers)


def _rectangle(rows: Sequence[Row]) -> list[tuple[str, ...]]:
    """The rows at one length, without the columns that are empty throughout."""
    kept = sorted({i for row in rows for i, cell in enumerate(row.cells) if cell})
    limits.check_size(len(rows), len(kept), len(rows) * len(kept))
    return [tuple(row.cells[i] if i < len(row.cells) else "" for i in kept) for row in rows]


def _decimal_mark(
    typed: set[str], rows: Sequence[tuple[str, ...]], separator: str | None
) -> str | None:
    """What the file's own numbers prove. Failing that, the custom for its separator."""
    if shown := numbers.marks_shown(typed):
        return shown.pop() if len(shown) == 1 else None
    usual = "comma" if separator == ";" else "point"
    if any(numbers.MARKS[usual] not in cell for cell in filter(numbers.is_ambiguous, typed)):
        return None
    if separator != "," and any(map(numbers.looks_grouped, zip(*rows, strict=True))):
        return None
    return usual
