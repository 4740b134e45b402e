"""One year of a fishery: spawn, fish, sell, grow a year older."""

from dataclasses import dataclass

import numpy as np

from fishlab.model.accounts import Accounts, buy_vessels, settle
from fishlab.model.arrays import Array, floats
from fishlab.model.fishery import Fishery
from fishlab.model.harvest import Harvest, harvest
from fishlab.model.luck import Luck
from fishlab.model.plan import Plan, plan_year
from fishlab.parameters import ParameterError


@dataclass(frozen=True)
class State:
    """The fishery on 1 January."""

    index: int  # years since the start
    numbers: Array  # (batch, age), millions. With no lag, the first age is still empty.
    on_the_way: tuple[Array, ...] = ()  # year classes spawned but not yet recruited
    purchases: tuple[Array, ...] = ()  # vessels bought in each past year, (batch, fleet)


@dataclass(frozen=True)
class Year:
    """All that happened in one year."""

    numbers: Array  # (batch, age), millions as fishing starts, recruits included
    spawners: Array  # (batch,), in the unit of `Stock.spawning`
    plan: Plan
    catch: Harvest
    accounts: Accounts


def spawning_output(fishery: Fishery) -> Array:
    """What each age adds to the spawning stock. With no lag, recruits arrive after spawning."""
    output = fishery.stock.spawning_at_age
    return output * (fishery.stock.ages > fishery.stock.first_age - bool(fishery.recruitment.lag))


def steady_numbers(fishery: Fishery, fishing_mortality: Array | float = 0.0) -> Array:
    """Numbers at age in equilibrium with a steady fishing mortality at age."""
    stock = fishery.stock
    alive = stock.survivorship(fishing_mortality)
    spawning = alive
    if fishery.recruitment.census == "mean":
        deaths = (stock.mortality_at_age + fishing_mortality) * stock.exposure
        spawning = alive * (1 + np.exp(-deaths)) / 2
    return alive * fishery.recruitment.replacement(spawning @ spawning_output(fishery))[..., None]


def start(fishery: Fishery, numbers: Array | None = None) -> State:
    """The first 1 January: from these numbers at age, the stock's own, or the unfished stock."""
    if numbers is None and fishery.stock.numbers is None:
        numbers = steady_numbers(fishery)
        if not numbers.any():
            raise ParameterError(
                "This stock has no unfished equilibrium to start from. Give stock.numbers, "
                "or change recruitment so that a small stock grows and a large one does not."
            )
    opening = np.array(fishery.stock.numbers if numbers is None else numbers, float, ndmin=2)
    due = zip(*map(fishery.recruitment.on_the_way, opening[:, 0]), strict=True)
    on_the_way = tuple(map(floats, due))
    if fishery.recruitment.lag == 0:
        opening[:, 0] = 0
    return State(0, opening, on_the_way)


def step(
    fishery: Fishery, state: State, plan: Plan | None = None, luck: Luck | None = None
) -> tuple[State, Year]:
    """Play one year. Returns the next 1 January and what happened."""
    plan, luck = plan or plan_year(fishery, state.index), luck or Luck()
    curve, output = fishery.recruitment, spawning_output(fishery)

    def offspring(spawners: Array) -> Array:
        return luck.recruits(spawners, curve.expected(spawners, state.index + curve.lag))

    numbers, spawners = state.numbers, state.numbers @ output
    if curve.lag == 0:
        numbers = _with_recruits(offspring(spawners), numbers[:, 1:])
    catch = harvest(fishery, numbers, plan, luck)
    if curve.census == "mean":
        spawners = (spawners + catch.survivors @ output) / 2
    recruits, *on_the_way = (*state.on_the_way, offspring(spawners) if curve.lag else np.zeros(1))

    older = _with_recruits(recruits, catch.survivors[:, :-1])
    if fishery.stock.plus_group:
        older[:, -1] += catch.survivors[:, -1]
    bought = buy_vessels(fishery, plan.vessels, state.purchases)
    return (
        State(state.index + 1, older, tuple(on_the_way), (*state.purchases, bought)),
        Year(numbers, spawners, plan, catch, settle(fishery, plan, catch, bought)),
    )


def _with_recruits(recruits: Array, older: Array) -> Array:
    numbers = np.empty((max(len(recruits), len(older)), older.shape[1] + 1), order="F")
    numbers[:, 0], numbers[:, 1:] = recruits, older
    return numbers
