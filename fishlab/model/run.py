"""The results of a simulation, as arrays over (batch, year, ...) and as tidy tables."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishlab.model.accounts import sell
from fishlab.model.arrays import TONNES, Array, ratio
from fishlab.model.fishery import Fishery
from fishlab.model.year import State, Year

UNITS = {
    "biomass": "t",
    "landings": "t",
    "discards": "t",
    "recruits": "millions",
    "numbers": "millions",
    "natural_deaths": "millions",
    "vessels": "vessels",
    "days_fished": "days",
    "price": "dollars per t",
    "revenue": "dollars",
    "cost": "dollars",
    "fisher_surplus": "dollars",
    "consumer_surplus": "dollars",
    "social_surplus": "dollars",
}


class Surpluses(NamedTuple):
    """Dollars, over the batch."""

    fisher: Array
    consumer: Array
    social: Array


@dataclass(frozen=True)
class Run:
    """Yearly arrays have the shape (batch, year). Tables name their units in `attrs["units"]`."""

    fishery: Fishery
    history: tuple[Year, ...]
    end: State  # the 1 January after the last year

    @cached_property
    def batch(self) -> int:
        arrays = [self.end.numbers, *self.end.on_the_way, *(y.catch.died for y in self.history)]
        return max(map(len, arrays))

    def stack(self, pick: Callable[[Year], Array]) -> Array:
        """Any quantity of a `Year`, over (batch, year, ...)."""
        picked = [pick(year) for year in self.history]
        stacked = np.empty((self.batch, len(picked), *picked[0].shape[1:]))
        for index, values in enumerate(picked):
            stacked[:, index] = values
        return stacked

    @property
    def years(self) -> np.ndarray:
        return self.fishery.first_year + np.arange(
            self.end.index - len(self.history), self.end.index
        )

    @cached_property
    def numbers(self) -> Array:
        """Millions on 1 January, over (batch, year, age)."""
        return self.stack(lambda year: year.numbers)

    @cached_property
    def biomass(self) -> Array:
        """Tonnes on 1 January."""
        weight = self.fishery.stock.weight_at_age * TONNES
        return self.stack(lambda year: year.numbers @ weight)

    @cached_property
    def spawners(self) -> Array:
        return self.stack(lambda year: year.spawners)

    @cached_property
    def recruits(self) -> Array:
        return self.stack(lambda year: year.numbers[:, 0])

    @cached_property
    def landings(self) -> Array:
        return self.stack(lambda year: year.catch.landings.sum(axis=(1, 2)))

    @cached_property
    def fisher_surplus(self) -> Array:
        return self.stack(lambda year: year.accounts.fisher_surplus.sum(axis=1))

    @cached_property
    def consumer_surplus(self) -> Array:
        return self.stack(lambda year: year.accounts.consumer_surplus)

    def discounted(self, dollars: Array) -> Array:
        """The present value of amounts over (batch, year, ...). The first year counts in full."""
        factors = (1 + self.fishery.discount_rate) ** -np.arange(len(self.history))
        return np.tensordot(dollars, factors, axes=(1, 0))

    @cached_property
    def present_value(self) -> Surpluses:
        fisher, consumer = map(self.discounted, (self.fisher_surplus, self.consumer_surplus))
        return Surpluses(fisher, consumer, fisher + consumer)

    def by_year(self) -> pd.DataFrame:
        fleets = {name: values.sum(axis=2) for name, values in self._fleet_columns().items()}
        return self._tidy(
            {},
            biomass=self.biomass,
            recruits=self.recruits,
            **fleets,
            price=ratio(fleets["revenue"], self.landings, otherwise=np.nan),
            consumer_surplus=self.consumer_surplus,
            social_surplus=self.fisher_surplus + self.consumer_surplus,
        )

    def by_fleet(self) -> pd.DataFrame:
        names = [fleet.name for fleet in self.fishery.fleets]
        return self._tidy({"fleet": names}, **self._fleet_columns())

    def by_period(self) -> pd.DataFrame:
        """One row a month, for a fishery of twelve periods."""
        return self._tidy(
            {"period": np.arange(1, self.fishery.periods + 1)},
            landings=self.stack(lambda year: year.catch.landings.sum(axis=2)),
            price=self.stack(lambda year: sell(self.fishery, year.catch)[0]),
            revenue=self.stack(lambda year: sell(self.fishery, year.catch)[1].sum(axis=2)),
            consumer_surplus=self.stack(lambda year: sell(self.fishery, year.catch)[2]),
        )

    def by_age(self) -> pd.DataFrame:
        stock = self.fishery.stock
        tonnes = stock.catch_weight_at_age * TONNES
        return self._tidy(
            {"age": stock.ages.astype(int)},
            numbers=self.numbers,
            biomass=self.numbers * stock.weight_at_age * TONNES,
            landings=self.stack(lambda year: year.catch.landed.sum(axis=1)) * tonnes,
            discards=self.stack(lambda year: year.catch.discarded.sum(axis=1)) * tonnes,
            natural_deaths=self.stack(lambda year: year.catch.died),
        )

    def _fleet_columns(self) -> dict[str, Array]:
        tonnes = self.fishery.stock.catch_weight_at_age * TONNES
        days = [fleet.days_fished for fleet in self.fishery.fleets]
        picks: dict[str, Callable[[Year], Array]] = {
            "vessels": lambda year: year.plan.vessels,
            "days_fished": lambda y: y.plan.vessels * y.plan.activity * y.catch.time_fished * days,
            "landings": lambda year: year.catch.landed @ tonnes,
            "discards": lambda year: year.catch.discarded @ tonnes,
            "revenue": lambda year: year.accounts.revenue,
            "cost": lambda year: year.accounts.cost,
            "fisher_surplus": lambda year: year.accounts.fisher_surplus,
        }
        return {name: self.stack(pick) for name, pick in picks.items()}

    def _tidy(self, inner: Mapping[str, ArrayLike], **columns: Array) -> pd.DataFrame:
        axes = {"replicate": np.arange(self.batch), "year": self.years, **inner}
        grids = np.meshgrid(*axes.values(), indexing="ij")
        cells = dict(zip(axes, grids, strict=True)) | columns
        table = pd.DataFrame({name: values.ravel() for name, values in cells.items()})
        table.attrs["units"] = {name: UNITS[name] for name in columns}
        return table
