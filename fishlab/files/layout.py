"""Finding the header among a file's rows: below any title, above the numbers."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from fishlab.files.numbers import is_missing, is_number
from fishlab.parameters import ParameterError

SEARCHED = 200  # rows from the top
UNIT = re.compile(
    r"[(\[].*[)\]]|[-%#]|k?t|mt|k?g|lbs?|[cm]m|in|yr|(metric )?ton(ne)?s|days|hours|fish"
    r"|(thousand|million|billion|'?1?,?000)s?( .*)?|numbers?|10\^\d+.*",
    re.IGNORECASE,
)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\x1a"))
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_PLAIN = {**_INVISIBLE, **_FULL_WIDTH}


class Row(NamedTuple):
    number: int  # as the user's editor or spreadsheet shows it
    cells: tuple[str, ...]


def tidy(cell: str) -> str:
    """A cell without padding, line breaks, or odd, invisible or full-width characters."""
    return " ".join(unicodedata.normalize("NFC", cell).translate(_PLAIN).split())


def holds_data(row: Row) -> bool:
    return sum(map(is_number, row.cells)) >= 2


def split_header(rows: Sequence[Row]) -> tuple[Row, list[Row]]:
    """The header and the rows below it. With no row of names, the top row of numbers serves."""
    start = _first_data(rows[:SEARCHED])
    used = {i for row in rows[start:][:SEARCHED] for i, c in enumerate(row.cells) if is_number(c)}

    def names(index: int) -> int:
        row = rows[index]
        cells = [cell for i, cell in enumerate(row.cells) if i in used]
        return 0 if _is_units(row) else sum(not (is_missing(c) or is_number(c)) for c in cells)

    best = max(reversed(range(start)), key=names, default=start)
    needed = len(used) / 2 if _may_be_header(rows[start]) else 0
    at = best if names(best) > needed else start
    header, body = rows[at], list(rows[at + 1 :])
    if body and _is_units(body[0]):
        pairs = zip_longest(header.cells, body.pop(0).cells, fillvalue="")
        cells = (f"{name} ({unit.strip('()[]')})" if unit else name for name, unit in pairs)
        header = Row(header.number, tuple(cells))
    if not body:
        raise ParameterError("There are no rows below the header. Add the data and save again.")
    return header, body


def _first_data(rows: Sequence[Row]) -> int:
    is_data = [holds_data(row) for row in rows]
    runs = [this and following for this, following in pairwise(is_data)]
    for test in (runs, is_data, [any(map(is_number, row.cells)) for row in rows]):
        if any(test):
            return test.index(True)
    raise ParameterError(
        "No rows of numbers were found. Save a table with a row of column names and the "
        "numbers below it, as CSV or xlsx."
    )


def _may_be_header(row: Row) -> bool:
    """True of `length, 13.5, 14`: a word or a blank, and then mesh sizes or ages."""
    return not is_number(row.cells[0]) or row.cells[0] == "0"


def _is_units(row: Row) -> bool:
    units = [cell for cell in row.cells if cell and cell.lower() not in ("year", "years")]
    return bool(units) and all(map(UNIT.fullmatch, units))
