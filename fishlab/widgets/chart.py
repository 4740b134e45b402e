"""Draws a `Plot` with bqplot. The figure is built once and updated in place.

All curves of one style share a bqplot mark, and only changed values are sent, so a move
costs a few messages however much the plot holds.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import bqplot as bq
import ipywidgets as ipw
import numpy as np

from fishlab.widgets.labels import anchor_labels
from fishlab.widgets.plot import Area, Axis, Handles, Line, Plot, Points, Rule, coordinates
from fishlab.widgets.ranges import Range, fit_range
from fishlab.widgets.theme import css_colour

MARGIN = {"top": 34, "bottom": 42, "left": 56, "right": 18}  # pixels
CURVE_STYLES: dict[str, dict[str, Any]] = {
    "area": {"stroke_width": 0, "fill": "inside"},
    "pinned": {"stroke_width": 2},
    "thin": {"stroke_width": 1},
    "dashed": {"stroke_width": 1.5, "line_style": "dashed"},
    "solid": {"stroke_width": 2.5},
}


class Chart:
    def __init__(
        self, plot: Plot, layout: ipw.Layout, on_drag: Callable[[Mapping[str, Any]], None]
    ) -> None:
        self.plot, self._on_drag = plot, on_drag
        self._pinned: list[Line | Points] = []
        self._areas: list[Area] = []
        self._ranges: dict[str, Range] = {}
        self._dragging = self._drawing = False
        self._scales = {"x": _scale(plot.x), "y": _scale(plot.y)}
        self._axes = {
            "x": bq.Axis(
                scale=self._scales["x"], side="bottom", label_offset="34px", grid_lines="none"
            ),
            "y": bq.Axis(scale=self._scales["y"], side="left"),
        }
        self._curves = {
            style: bq.Lines(scales=self._scales, **options)
            for style, options in CURVE_STYLES.items()
        }
        self._points = bq.Scatter(
            # bqplot maps the size scale onto 0 to default_size, so this one changes nothing.
            scales=self._scales | {"size": bq.LinearScale(min=0, max=400)},
            default_size=400,
            apply_clip=False,  # a point on the edge shows whole; those beyond it are left out
            stroke=css_colour("paper"),
            stroke_width=1,
        )
        marks = [*self._curves.values(), self._points]
        self._handles = self._build_handles() if _of(plot, Handles) else None
        self.figure = bq.Figure(
            marks=marks if self._handles is None else [*marks, self._handles],
            axes=list(self._axes.values()),
            scale_x=self._scales["x"],
            scale_y=self._scales["y"],
            fig_margin=MARGIN | {"left": _left_margin(plot.y)},
            padding_y=0,
            display_toolbar=False,
            layout=layout,
        )
        self.figure.add_class("fl-chart")
        if plot.wide:
            self.figure.add_class("fl-wide")
        if plot.tall:
            self.figure.add_class("fl-tall")

    def draw(self, plot: Plot, refit: bool = False) -> dict[str, Any]:
        """Show a plot. Returns its labels, which the panel sends to the browser."""
        self.plot = plot
        x_range, y_range = self._draw_axes(refit)
        rules = [_across(rule, x_range, y_range) for rule in _of(plot, Rule)]
        for style in ("thin", "dashed", "solid"):
            lines = [line for line in [*_of(plot, Line), *rules] if line.style == style]
            _update(self._curves[style], **_curves(lines))
        _update(self._curves["pinned"], **_curves([m for m in self._pinned if isinstance(m, Line)]))
        areas = _of(plot, Area)
        if list(map(id, areas)) != list(map(id, self._areas)):  # a cached backdrop costs nothing
            self._areas = areas
            _update(self._curves["area"], **_curves(areas))
        pinned_points = [mark for mark in self._pinned if isinstance(mark, Points)]
        _update(self._points, **_points(pinned_points + _of(plot, Points), x_range, y_range))
        self._draw_handles()
        return anchor_labels(plot, x_range, y_range)

    def pin(self, pinned: bool) -> None:
        """Keep the present curves and points as a faint comparison, or let them go."""
        marks = [line for line in _of(self.plot, Line) if line.style == "solid"]
        marks += _of(self.plot, Points)
        self._pinned = [replace(mark, opacity=0.3) for mark in marks] if pinned else []

    def enlarge(self, factor: float) -> None:
        """Leave room around the plot for type this many times the usual size."""
        margins = MARGIN | {"left": _left_margin(self.plot.y)}
        self.figure.fig_margin = {side: round(size * factor) for side, size in margins.items()}
        self._axes["x"].label_offset = f"{34 * factor:.0f}px"

    def _draw_axes(self, refit: bool) -> tuple[Range, Range]:
        marks = [
            m for m in [*self.plot.marks, *self._pinned] if isinstance(m, Line | Area | Points)
        ]
        drawn = [coordinates(mark) for mark in marks]
        for index, (name, axis) in enumerate({"x": self.plot.x, "y": self.plot.y}.items()):
            held = None if refit else self._ranges.get(name)
            span = self._ranges[name] = fit_range(axis, [xy[index] for xy in drawn], held)
            _update(self._scales[name], min=span.low, max=span.high)
            label = axis.label if name == "x" else ""
            wording, values = _ticks(axis, span)
            # In one message, bqplot may move the ticks first and then restore their old words.
            _update(self._axes[name], label=label, **wording)
            _update(self._axes[name], tick_values=values)
        _update(self.figure, title=self.plot.y.label)  # level, above the axis: it fits on a phone
        return self._ranges["x"], self._ranges["y"]

    def _build_handles(self) -> bq.Scatter:
        handles = bq.Scatter(
            scales=self._scales,
            apply_clip=False,  # a handle on the edge can still be grabbed
            enable_move=True,
            update_on_move=True,
            drag_size=1.5,
            stroke=css_colour("paper"),
            stroke_width=2.5,
        )
        handles.on_drag_start(lambda *_: setattr(self, "_dragging", True))
        handles.on_drag_end(self._drop)
        handles.observe(self._drag, ["x", "y"])
        return handles

    def _draw_handles(self) -> None:
        if self._handles is None or self._dragging:
            return
        handles = (_of(self.plot, Handles) or [Handles([], [], lambda *_: {})])[0]
        x, y = coordinates(handles)
        self._drawing = True
        colours = [css_colour(handles.colour)]
        _update(self._handles, x=x, y=y, colors=colours, default_size=handles.size)
        self._drawing = False

    def _drag(self, change: Mapping[str, Any]) -> None:
        if self._drawing or self._handles is None or len(change["old"]) != len(change["new"]):
            return
        if not self._dragging:  # the browser's last position can arrive after the drop
            self._draw_handles()
            return
        index = int(np.argmax(np.abs(change["new"] - change["old"])))
        self._move(index, self._handles.x[index], self._handles.y[index])

    def _drop(self, _: bq.Scatter, event: Mapping[str, Any]) -> None:
        self._dragging = False
        self._move(event["index"], event["point"]["x"], event["point"]["y"])
        self._draw_handles()

    def _move(self, index: int, x: float, y: float) -> None:
        spans = self._ranges["x"], self._ranges["y"]
        x, y = (float(np.clip(v, s.low, s.high)) for v, s in zip((x, y), spans, strict=True))
        for handles in _of(self.plot, Handles):
            self._on_drag(handles.move(index, x, y))


def _of(plot: Plot, kind: type) -> list[Any]:
    return [mark for mark in plot.marks if isinstance(mark, kind)]


def _scale(axis: Axis) -> bq.Scale:
    return (bq.LogScale if axis.log else bq.LinearScale)(allow_padding=False)


def _left_margin(axis: Axis) -> int:
    longest_name = max(map(len, axis.ticks.values())) if axis.ticks else 0
    return max(MARGIN["left"], 14 + 7 * longest_name)


def _ticks(axis: Axis, span: Range) -> tuple[dict[str, Any], np.ndarray]:
    """How the ticks are worded, and where they stand."""
    if axis.ticks is not None:
        names = {f"{value:g}": name for value, name in axis.ticks.items()}
        return {"tick_labels": names}, np.array(list(axis.ticks), float)
    if axis.log:
        values = 10.0 ** np.arange(np.ceil(np.log10(span.low)), np.log10(span.high) + 1e-9)
    else:
        rough = (span.high - span.low) / 5.5
        steps = np.array([1, 2, 5, 10]) * 10.0 ** np.floor(np.log10(rough))
        step = max(steps[steps >= rough][0], 1 if axis.format == "d" else 0)
        values = np.arange(np.ceil(span.low / step - 1e-9), span.high / step + 1e-9) * step + 0.0
    return {"tick_labels": None, "tick_format": axis.format}, values


def _across(rule: Rule, x: Range, y: Range) -> Line:
    if rule.x is not None:
        return Line([rule.x, rule.x], [y.low, y.high], rule.colour, style="dashed")
    return Line([x.low, x.high], np.full(2, rule.y), rule.colour, style="dashed")


def _curves(marks: Sequence[Line | Area]) -> dict[str, Any]:
    """Curves of any lengths as the rows of one array, each padded with its last point."""
    curves, colours, opacities = [], [], []
    for mark in marks:
        x, y = coordinates(mark)
        gaps = np.isnan(x + y)
        if not gaps.all():
            end = len(x) - int(np.argmin(gaps[::-1]))
            curves.append(np.where(gaps, np.nan, np.clip((x, y), -1e30, 1e30))[:, :end])
            colours.append(css_colour(mark.colour))
            opacities.append(float(mark.opacity))
    longest = max([2, *(curve.shape[1] for curve in curves)])
    xy = np.empty((2, len(curves), longest), np.float32)
    for row, curve in enumerate(curves):
        xy[:, row] = curve[:, -1:]
        xy[:, row, : curve.shape[1]] = curve
    xs, ys = xy if len(curves) > 1 else xy.reshape(2, -1)
    return {"x": xs, "y": ys, "colors": colours or [css_colour("ink")], "opacities": opacities}


def _points(marks: Sequence[Points], x_range: Range, y_range: Range) -> dict[str, Any]:
    rows = [
        (x, y, mark.size, mark.opacity, css_colour(mark.colour))
        for mark in marks
        for x, y in zip(*coordinates(mark), strict=True)
        if x_range.holds(x) and y_range.holds(y)
    ]
    x, y, size, opacity = np.array([row[:4] for row in rows], float).reshape(-1, 4).T
    colours = [row[4] for row in rows] or [css_colour("ink")]
    return {"x": x, "y": y, "opacities": opacity, "colors": colours, "size": size}


def _update(widget: ipw.Widget, **traits: Any) -> None:
    """Send the traits that differ, in one message."""
    with widget.hold_sync():
        for name, value in traits.items():
            old = getattr(widget, name)
            if isinstance(value, np.ndarray) or isinstance(old, np.ndarray):
                same = old is not None and value is not None and np.array_equal(old, value, True)
            else:
                same = old == value
            if not same:
                setattr(widget, name, value)
