"""The same fit on a fishery whose truth is known, while its stock is being run down."""

from typing import Annotated

import numpy as np
import pandas as pd

from fishlab.labs import colours
from fishlab.labs.words import tonnes
from fishlab.labs.yield_effort.fishery import EFFORT_AXIS, EFFORTS, STOCK
from fishlab.labs.yield_effort.record import EFFORT, best_hump
from fishlab.model.arrays import Array
from fishlab.parameters import Parameter, Parameters
from fishlab.widgets import Axis, Line, Panel, Plot, Points, View


class Settings(Parameters):
    wait: Annotated[
        int,
        Parameter("Years at each effort", "", "years", 1, 30, "Time for the stock to catch up."),
    ] = 1


def history(wait: int) -> tuple[Array, Array]:
    """Each year's biomass and catch, t, when each of Georges Bank's efforts lasts `wait` years."""
    return STOCK.project(np.repeat(EFFORT, wait), STOCK.K, steps=2)


def draw(settings: Settings) -> View:
    wait = settings.wait
    biomass, catches = history(wait)
    recorded = catches[wait - 1 :: wait]
    fitted, years = best_hump(EFFORT, recorded), np.arange(len(biomass))
    fit = Plot(
        EFFORT_AXIS,
        Axis("Catch (t a year)", 0, 20_000),
        [
            Line(
                EFFORTS,
                STOCK.sustainable_yield(EFFORTS),
                colours.REFERENCE,
                "Truth",
                style="dashed",
                label_at=0.45,
                side="below",
            ),
            Line(
                EFFORTS,
                fitted.at(EFFORTS),
                colours.LANDINGS,
                "Best fit",
                label_at=0.15,
                side="left",
            ),
            Points(EFFORT, recorded, colours.DATA),
        ],
    )
    stock = Plot(
        Axis("Year", 0, len(years) - 1, format="d"),
        Axis("Stock (thousand t)", 0, STOCK.K / 1000),
        [
            Line(
                years,
                STOCK.biomass(np.repeat(EFFORT, wait)) / 1000,
                colours.REFERENCE,
                "Where it would settle",
                style="dashed",
                label_at=0.5,
                side="below",
            ),
            Line(years, biomass / 1000, colours.STOCK, "Stock", label_at=0.45),
        ],
    )
    error = fitted.msy / STOCK.msy - 1
    return View(
        f"The fit says MSY is {tonnes(fitted.msy)} at {round(fitted.effort_at_msy, -2):,.0f} days. "
        f"The truth is {tonnes(STOCK.msy)} at {STOCK.effort_at_msy:,.0f} days, so the fit is "
        f"{abs(error):.0%} too {'high' if error > 0 else 'low'}.",
        [fit, stock],
        lambda: pd.DataFrame(
            {
                "year": years,
                "effort (days)": np.repeat(EFFORT, wait),
                "stock (t)": biomass,
                "catch (t)": catches,
            }
        ),
    )


def panel() -> Panel[Settings]:
    return Panel(
        "mirage",
        "The same fit, where we know the truth",
        Settings(),
        draw,
        controls=["wait"],
        presets={"As it happened": {"wait": 1}, "With time to settle": {"wait": 30}},
    )
