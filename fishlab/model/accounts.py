"""A year's money: fisher surplus is revenue less every cost, the crew's other earnings included."""

from dataclasses import dataclass

import numpy as np

from fishlab.model.arrays import Array, floats, ratio
from fishlab.model.fishery import Fishery
from fishlab.model.harvest import Harvest
from fishlab.model.plan import Plan


@dataclass(frozen=True)
class Accounts:
    """Dollars, over (batch, fleet) unless noted."""

    revenue: Array
    running_cost: Array
    fixed_cost: Array  # crew included
    investment: Array
    consumer_surplus: Array  # (batch,)

    @property
    def cost(self) -> Array:
        return self.running_cost + self.fixed_cost + self.investment

    @property
    def fisher_surplus(self) -> Array:
        return self.revenue - self.cost


def sell(fishery: Fishery, catch: Harvest) -> tuple[Array, Array, Array]:
    """The price (batch, period), revenue (batch, period, fleet) and buyers' surplus."""
    market, landings = fishery.market, catch.landings.sum(axis=-1)
    season = floats(market.seasonal_demand)
    price = market.price_at(landings / season)
    mean_premium = ratio(catch.graded_landings.sum(axis=-1), landings)
    surplus = market.consumer_surplus(landings / season) * season * mean_premium
    return price, price[..., None] * catch.graded_landings, surplus


def buy_vessels(fishery: Fishery, vessels: Array, purchases: tuple[Array, ...]) -> Array:
    """Vessels to buy this year, given earlier years' purchases. Idle ones are kept, not sold."""
    afloat = [
        sum((bought[:, i] for bought in purchases[::-1][: fleet.vessel_life - 1]), np.zeros(1))
        for i, fleet in enumerate(fishery.fleets)
    ]
    return np.maximum(vessels - np.stack(np.broadcast_arrays(*afloat), axis=1), 0)


def settle(fishery: Fishery, plan: Plan, catch: Harvest, bought: Array) -> Accounts:
    running, fixed, purchase = floats(
        [(f.running_cost, f.fixed_cost + f.crew_cost, f.purchase_price) for f in fishery.fleets]
    ).T
    _, revenue, consumer_surplus = sell(fishery, catch)
    return Accounts(
        revenue=revenue.sum(axis=1),
        running_cost=running * plan.vessels * plan.activity * catch.time_fished,
        fixed_cost=fixed * plan.vessels,
        investment=purchase * bought,
        consumer_surplus=consumer_surplus.sum(axis=1),
    )
