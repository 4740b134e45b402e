"""Where each mark's label is anchored. The browser then keeps the labels clear of each other."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fishlab.widgets.plot import Area, Handles, Label, Line, Mark, Plot, Points, Rule, coordinates
from fishlab.widgets.ranges import Range


def anchor_labels(plot: Plot, x_range: Range, y_range: Range) -> dict[str, Any]:
    """Labels, and points for them to avoid, placed as shares of the two axes."""

    def place(x: float, y: float) -> list[float]:
        return [round(float(x_range.share(x)), 4), round(float(y_range.share(y)), 4)]

    labels = [label for mark in plot.marks for label in _labels(mark, x_range, y_range)]
    placed = [
        {"at": place(each.x, each.y), "text": each.text, "colour": each.colour}
        | {"side": each.side, "small": each.small}
        for each in labels
    ]
    points = [
        place(x, y)
        for mark in plot.marks
        if isinstance(mark, Points | Handles) and np.size(mark.x) <= 20
        for x, y in zip(*coordinates(mark), strict=True)
    ]
    return {
        "title": f"{plot.y.label} against {plot.x.label}",
        "labels": [label for label in placed if _inside(*label["at"])],  # type: ignore[misc]
        "points": [point for point in points if _inside(*point)],
    }


def _inside(x: Any, y: Any) -> Any:
    return (x >= -0.001) & (x <= 1.001) & (y >= -0.001) & (y <= 1.001)


def _labels(mark: Mark, x_range: Range, y_range: Range) -> Iterator[Label]:
    if isinstance(mark, Label):
        yield mark
    elif isinstance(mark, Handles) or not len(mark.label):
        return
    elif isinstance(mark, Rule):
        if mark.x is not None:
            yield Label(mark.x, y_range.at(mark.label_at), mark.label, mark.colour, "right")
        elif mark.y is not None:
            yield Label(x_range.at(mark.label_at), mark.y, mark.label, mark.colour, "above")
    elif isinstance(mark, Points):
        texts = [mark.label] if isinstance(mark.label, str) else mark.label
        for text, x, y in zip(texts, *coordinates(mark), strict=False):
            if text:
                yield Label(x, y, text, mark.colour, mark.side, small=len(texts) > 4)
    else:
        xs, ys = coordinates(mark)
        visible = np.flatnonzero(_inside(x_range.share(xs), y_range.share(ys)))
        if visible.size and isinstance(mark, Line):
            position = mark.label_at * (visible.size - 1)
            ends = visible[[int(position), int(np.ceil(position))]]
            between = position % 1 if ends[1] - ends[0] == 1 else 0
            x, y = (float(np.interp(between, [0, 1], values[ends])) for values in (xs, ys))
            yield Label(x, y, mark.label, mark.colour, mark.side)
        elif visible.size and isinstance(mark, Area) and (centre := _centroid(xs, ys)):
            yield Label(*centre, mark.label, mark.colour)


def _centroid(x: np.ndarray, y: np.ndarray) -> tuple[float, float] | None:
    """The centre of the first outline, unless it encloses nothing."""
    end = int(np.argmax(np.r_[np.isnan(x + y), True]))
    x, y = x[:end], y[:end]
    next_x, next_y = np.roll(x, -1), np.roll(y, -1)
    cross = x * next_y - next_x * y
    if abs(cross.sum()) <= 1e-9 * np.abs(cross).sum():
        return None
    return float((x + next_x) @ cross / 3 / cross.sum()), float(
        (y + next_y) @ cross / 3 / cross.sum()
    )
