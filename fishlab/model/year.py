"""One year of a fishery: spawn, fish, sell, grow a year older."""

from dataclasses import dataclass, replace

import numpy as np

from fishlab.model.accounts import Accounts, buy_vessels, settle, yearly_profit
from fishlab.model.arrays import Array, floats
from fishlab.model.fishery import Fishery
from fishlab.model.fishing import Angling, appetites, fish
from fishlab.model.harvest import Harvest, harvest
from fishlab.model.luck import Luck
from fishlab.model.plan import Plan, plan_year
from fishlab.model.rules import rules_in_year
from fishlab.parameters import ParameterError


@dataclass(frozen=True)
class State:
    """The fishery on 1 January."""

    index: int  # years since the start
    numbers: Array  # (batch, age), millions. With no lag, the first age is still empty.
    on_the_way: tuple[Array, ...] = ()  # year classes spawned but not yet recruited
    purchases: tuple[Array, ...] = ()  # vessels bought in each past year, (batch, fleet)
    vessels: Array | None = None  # (batch, fleet), once entry and exit have set them
    catch_rates: Array | None = None  # (batch, group, age): what anglers hooked a day last year
    throttles: Array | float = 1.0  # how hard each limit bit last year; only speeds the search


@dataclass(frozen=True)
class Year:
    """All that happened in one year. In `plan` and `catch`, anglers follow the fleets."""

    numbers: Array  # (batch, age), millions as fishing starts, recruits included
    spawners: Array  # (batch,), in the unit of `Stock.spawning`
    plan: Plan
    catch: Harvest
    accounts: Accounts
    angling: Angling | None = None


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
    """The first 1 January: from these numbers at age, or as `fishery.start` says."""
    if numbers is None and fishery.start == "equilibrium":
        from fishlab.model.equilibrium import bioeconomic_equilibrium  # which builds on this module

        return bioeconomic_equilibrium(fishery).state
    if numbers is None and fishery.start == "unfished":
        fishery = fishery.set(start="numbers", numbers=None, already_spawned=None)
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
    if state.vessels is not None:
        plan = replace(plan, vessels=state.vessels)
    if plan.rules is None and fishery.is_plain:
        catch = harvest(fishery, numbers, plan, luck)
        willing, angling, throttles = plan.vessels, None, state.throttles
    else:
        rules = plan.rules or rules_in_year([fishery], state.index)
        willing = np.minimum(plan.vessels, rules.licences)
        appetite = appetites(fishery, rules, state.catch_rates)
        plan, catch, angling, throttles = fish(
            fishery, numbers, plan, rules, appetite, luck, state.throttles
        )
    if curve.census == "mean":
        spawners = (spawners + catch.survivors @ output) / 2
    recruits, *on_the_way = (*state.on_the_way, offspring(spawners) if curve.lag else np.zeros(1))

    older = _with_recruits(recruits, catch.survivors[:, :-1])
    if fishery.stock.plus_group:
        older[:, -1] += catch.survivors[:, -1]
    vessels = plan.vessels[:, : len(fishery.fleets)]
    bought = buy_vessels(fishery, vessels, state.purchases)
    accounts = settle(fishery, plan, catch, bought)
    following = State(
        state.index + 1,
        older,
        tuple(on_the_way),
        (*state.purchases, bought),
        _after_entry(fishery, willing, vessels, accounts) if fishery.entry.is_free else None,
        angling.catch_rates if angling else None,
        throttles,
    )
    return following, Year(numbers, spawners, plan, catch, accounts, angling)


def _after_entry(fishery: Fishery, willing: Array, vessels: Array, accounts: Accounts) -> Array:
    """Next year's fleets. While ITQs keep boats in port none joins, and those may return."""
    profit = yearly_profit(fishery, accounts, vessels)
    free = fishery.entry.next_fleet(vessels, profit, accounts.operating_profit)
    return np.where(vessels < willing, willing, free)


def _with_recruits(recruits: Array, older: Array) -> Array:
    numbers = np.empty((max(len(recruits), len(older)), older.shape[1] + 1), order="F")
    numbers[:, 0], numbers[:, 1:] = recruits, older
    return numbers
