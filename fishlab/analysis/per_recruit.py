"""Per-recruit analysis: what one young fish yields, and leaves as spawn, over its life.

Beverton and Holt integrate F N(t) w(t) from the age at first capture tc to the oldest age:

    Y/R = F w_inf exp(-M (tc - tr)) sum_n U_n exp(-n K (tc - t0)) (1 - exp(-Z_n L)) / Z_n

with U = (1, -3, 3, -1), Z_n = F + M + n K, and L the years left at tc.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fishlab.analysis.search import highest
from fishlab.model.arrays import Array, floats, ratio
from fishlab.model.fishery import Fishery
from fishlab.model.growth import Growth
from fishlab.model.year import spawning_output
from fishlab.parameters import ParameterError

LARGEST_F = 100.0  # per year; a curve still rising here has no peak worth the name


def yield_per_recruit(
    F: ArrayLike,
    age_at_capture: ArrayLike,
    *,
    M: ArrayLike,
    K: ArrayLike,
    t0: ArrayLike,
    w_inf: ArrayLike,
    age_at_recruitment: ArrayLike,
    max_age: ArrayLike,
) -> Array:
    """Beverton-Holt yield per fish alive at the age of recruitment, in the unit of `w_inf`.

    Rates are per year and ages in years. Arguments broadcast, and `max_age` may be infinite.
    No fish is caught before it recruits, and none weighs anything before `t0`.
    """
    F, M, K, t0, w_inf = map(floats, (F, M, K, t0, w_inf))
    for name, values in {"F": F, "M": M, "K": K, "w_inf": w_inf}.items():
        if not (np.isfinite(values) & (values >= 0)).all():
            raise ParameterError(f"{name} must be a finite number of 0 or more.")
    recruited, oldest = floats(age_at_recruitment), floats(max_age)
    caught = np.maximum(floats(age_at_capture), recruited)
    weighed = np.maximum(caught, t0)
    alive = np.exp(-M * (weighed - recruited) - F * (weighed - caught))
    years_left = np.maximum(oldest - weighed, 0)
    total = np.zeros(())
    for n, U in enumerate((1, -3, 3, -1)):
        Z = np.maximum(F + M + n * K, 1e-200)
        total = total + U * np.exp(-n * K * (weighed - t0)) * -np.expm1(-Z * years_left) / Z
    return floats(F * w_inf * alive * np.maximum(total, 0))[()]


@dataclass(frozen=True)
class PerRecruit:
    """Per-recruit curves and reference points for a fishery's stock.

    Fish recruit at the first age and die at the end of the last. Every method broadcasts.
    """

    fishery: Fishery

    @property
    def growth(self) -> Growth:
        if self.fishery.stock.growth is None:
            raise ParameterError("Per-recruit analysis needs a growth curve: add stock.growth.")
        return self.fishery.stock.growth

    @property
    def M(self) -> float:
        rates = self.fishery.stock.mortality_at_age
        if np.ptp(rates) > 0:
            raise ParameterError("Beverton and Holt's formula needs one M for all ages.")
        return float(rates[0])

    @property
    def ages(self) -> tuple[float, float]:
        """The ages at which a fish recruits and at which the last one dies."""
        stock = self.fishery.stock
        return stock.first_age, np.inf if stock.plus_group else stock.last_age + 1

    def yield_kg(self, F: ArrayLike, age_at_capture: ArrayLike) -> Array:
        growth, (first, last) = self.growth, self.ages
        return yield_per_recruit(
            F,
            age_at_capture,
            M=self.M,
            K=growth.K,
            t0=growth.t0,
            w_inf=growth.w_inf,
            age_at_recruitment=first,
            max_age=last,
        )

    def spawning_potential(self, F: ArrayLike, age_at_capture: ArrayLike) -> Array:
        """Lifetime spawning per recruit, as a share of what it would be with no fishing."""
        stock, output = self.fishery.stock, spawning_output(self.fishery)
        exposed = np.clip(stock.ages + 1 - floats(age_at_capture)[..., None], 0, 1)
        fished = stock.survivorship(floats(F)[..., None] * exposed)
        return ratio(fished @ output, stock.survivorship() @ output)

    def f_max(self, age_at_capture: ArrayLike) -> Array:
        """The F of greatest yield; infinite where the yield never stops rising."""
        age = floats(age_at_capture)[..., None]
        low = np.full(age.shape[:-1], np.log(1e-3))
        best = np.exp(highest(lambda x: self.yield_kg(np.exp(x), age), low, np.log(LARGEST_F)))
        return np.where((best > 0.99 * LARGEST_F) | (age[..., 0] >= self.ages[1]), np.inf, best)

    def f_01(self, age_at_capture: ArrayLike) -> Array:
        """The F at which a little more fishing adds a tenth of what the first did."""
        age = floats(age_at_capture)[..., None]
        first_slope = self.yield_kg(1e-8, age) / 1e-8
        return _best_f(lambda F: self.yield_kg(F, age) - 0.1 * first_slope * F, age.shape[:-1])

    def f_at_potential(self, share: float, age_at_capture: ArrayLike) -> Array:
        """The F that leaves this share of spawning; infinite where no F takes so much."""
        age = floats(age_at_capture)[..., None]
        found = _best_f(lambda F: -abs(self.spawning_potential(F, age) - share), age.shape[:-1])
        return np.where(self.spawning_potential(LARGEST_F, age[..., 0]) > share, np.inf, found)

    def best_age(self, F: ArrayLike) -> Array:
        """The age at first capture that gives the greatest yield at this F."""
        rate, stock = np.maximum(floats(F), 1e-8)[..., None], self.fishery.stock
        first = np.full(rate.shape[:-1], float(stock.first_age))
        return highest(lambda age: self.yield_kg(rate, age), first, stock.last_age + 1)

    @property
    def critical_age(self) -> float:
        """The age at which an unfished year class weighs most."""
        growth = self.growth
        return float(growth.t0 + np.log1p(ratio(3 * growth.K, self.M, np.inf)) / growth.K)


def _best_f(score: Callable[[Array], Array], shape: tuple[int, ...]) -> Array:
    low = np.full(shape, np.log(1e-4))
    return np.exp(highest(lambda x: score(np.exp(x)), low, np.log(LARGEST_F)))
