"""Plots that several of the lesson's panels share."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from fishlab.analysis.gillnet.fit import Fit
from fishlab.cases.gillnets import Experiment
from fishlab.labs import colours
from fishlab.model.arrays import Array
from fishlab.widgets import Area, Axis, Label, Line, Plot
from fishlab.widgets.plot import Mark

SELECTIVITY = colours.EFFORT  # fishing pressure, length by length


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def length_axis(experiment: Experiment, margin: float = 0.06) -> Axis:
    """Over the lengths caught, and a `margin` of their range on each side."""
    lengths = experiment.catches.lengths
    room = max(margin * np.ptp(lengths), np.diff(lengths).min() / 2)
    label = with_unit("Fish length", experiment.length_unit)
    return Axis(label, max(lengths[0] - room, lengths[0] / 10), lengths[-1] + room)


def mesh_axis(experiment: Experiment, what: str, below: float, above: float) -> Axis:
    """A row for each mesh, at heights 0, 1, 2 and so on."""
    meshes = experiment.catches.meshes
    ticks = {float(row): f"{mesh:g}" for row, mesh in enumerate(meshes)}
    label = with_unit(f"{what}, by mesh", experiment.mesh_unit)
    return Axis(label, -below, len(meshes) - 1 + above, ticks=ticks)


def bars(lengths: Array, bottom: Any, top: Any, *args: Any, opacity: float = 0.45) -> Area:
    half = 0.42 * np.diff(lengths).min()
    return Area.boxes(lengths - half, lengths + half, bottom, top, *args, opacity=opacity)


def rows_as_line(x: Array, rows: Array, *args: Any, **options: Any) -> Line:
    """Many curves as one mark."""
    gaps = np.full((len(rows), 1), np.nan)
    return Line(np.tile(np.r_[x, np.nan], len(rows)), np.c_[rows, gaps].ravel(), *args, **options)


def curves_plot(
    experiment: Experiment, fit: Fit, top: float | None = None, extra: Sequence[Mark] = ()
) -> Plot:
    axis = length_axis(experiment, 0.2)
    lengths = np.linspace(axis.low or 0, axis.high or 0, 120)
    names = [
        Label(mode, height, f"{mesh:g}", SELECTIVITY, "above", small=True)
        for mesh, mode, height in zip(fit.catches.meshes, fit.modes, fit.heights, strict=True)
    ]
    return Plot(
        axis,
        Axis(with_unit("Selectivity of each mesh", experiment.mesh_unit), 0, top),
        [rows_as_line(lengths, fit.selectivity(lengths), SELECTIVITY), *names, *extra],
    )


def cell_table(experiment: Experiment, fit: Fit) -> pd.DataFrame:
    catches = fit.catches
    meshes, lengths = np.meshgrid(catches.meshes, catches.lengths, indexing="ij")
    columns = {
        with_unit("mesh", experiment.mesh_unit): meshes,
        with_unit("length", experiment.length_unit): lengths,
        "caught": catches.counts,
        "expected": fit.expected,
        "deviance residual": fit.residuals,
        "selectivity": fit.selectivity(catches.lengths),
    }
    return pd.DataFrame({name: cells.ravel() for name, cells in columns.items()})


def score(log_likelihood: float) -> str:
    return f"{log_likelihood:,.1f}".replace("-", "−")
