"""Chance, drawn before a run so that compared policies can meet the same futures."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from fishlab.model.arrays import Array
from fishlab.model.fishery import Fishery
from fishlab.model.recruitment import Scatter
from fishlab.parameters import ParameterError


@dataclass(frozen=True)
class Luck:
    """One year's departures from the expected. Arrays run over the batch."""

    # The recruits that this year's spawners leave, given (spawners, expected recruits).
    recruits: Callable[[Array, Array], Array] = lambda spawners, expected: expected
    mortality: Array = field(default_factory=lambda: np.ones(1))  # scales M
    availability: Array = field(default_factory=lambda: np.ones(1))  # scales catchability


def draw_futures(
    fishery: Fishery, rng: np.random.Generator, replicates: int, copies: int = 1
) -> list[Luck]:
    """Random recruitment for each year: ln R is the curve plus a fresh draw of its scatter.

    `copies` repeats the same replicates along the batch, once for each policy compared.
    """
    scatter = fishery.recruitment.scatter
    if scatter is None:
        raise ParameterError(
            "Random recruitment needs a variance. Add recruitment.scatter, or set replicates to 1."
        )
    shape, freedom = (fishery.years, replicates), scatter.degrees_of_freedom
    draws = rng.standard_normal(shape) if freedom is None else rng.standard_t(freedom, shape)
    return [Luck(partial(_scattered, scatter, row)) for row in np.tile(draws, copies)]


def _scattered(scatter: Scatter, draws: Array, spawners: Array, expected: Array) -> Array:
    # A log-t has no finite mean; the cap only keeps its far tail from overflowing.
    return expected * np.exp(np.minimum(draws * scatter.spread(spawners), 20))
