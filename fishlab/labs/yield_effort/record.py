"""Georges Bank's catch and effort, 1963-75, and the equilibrium fit that is tempting to make."""

from typing import NamedTuple

import numpy as np

from fishlab.cases import load_table
from fishlab.model.arrays import Array

_TABLE = load_table("georges-bank-catch-effort")
YEARS = _TABLE["year"].to_numpy()
EFFORT = _TABLE["days_fished"].to_numpy(float)
CATCH = 1000 * _TABLE[["domestic_catch", "foreign_catch"]].sum(axis=1).to_numpy()  # t


class Hump(NamedTuple):
    """Schaefer's yield curve, named by its peak."""

    msy: float  # t
    effort_at_msy: float  # days

    def at(self, effort: Array) -> Array:
        share = effort / self.effort_at_msy
        return np.maximum(self.msy * share * (2 - share), 0)

    def typical_miss(self, effort: Array, catch: Array) -> float:
        """Root mean square, t."""
        return float(np.sqrt(np.mean((catch - self.at(effort)) ** 2)))


def best_hump(effort: Array, catch: Array) -> Hump:
    """Least squares on catch, as though every year were in equilibrium."""
    rise, bend = np.linalg.lstsq(np.stack([effort, -(effort**2)], axis=1), catch)[0]
    return Hump(float(rise**2 / (4 * bend)), float(rise / (2 * bend)))
