"""What FINMAN's score rewards."""

from typing import Annotated

import numpy as np
import pandas as pd

from fishlab.game import utility
from fishlab.labs import colours
from fishlab.labs.manager_game.charts import APPROVAL, RISK_RULE
from fishlab.parameters import Parameter, Parameters
from fishlab.widgets import Axis, Line, Panel, Plot, Points, View
from fishlab.widgets.plot import Mark

LEFT = np.linspace(0, 1, 101) ** 2 * 100  # per cent; closer together where the curve is steep


class Settings(Parameters):
    fish: Annotated[
        int, Parameter("Fish left", "", "% of unfished", 0, 100, "By number, young and old alike.")
    ] = 70
    rules: Annotated[
        int, Parameter("Kinds of rule", "", "", 0, 4, "Out of effort, size, season and catch.")
    ] = 2
    development: Annotated[
        int, Parameter("Development", "", "% of budget", 0, 50, "Grants to the ports.")
    ] = 10
    profit: Annotated[
        int, Parameter("Profit", "", "% of the best", 0, 100, "The fleet's return on its costs.")
    ] = 25
    year: Annotated[
        int, Parameter("Year in office", "", "", 1, 15, "A newcomer is forgiven much.")
    ] = 8


def score(settings: Settings, fish: float | None = None) -> float:
    """Job approval in per cent, with the settings' share of fish left or with this one."""
    left = settings.fish if fish is None else fish
    shares = (left / 100, settings.profit / 100, settings.development / 100)
    return 100 * float(utility.approval(utility.attributes(settings.year, *shares, settings.rules)))


def draw(settings: Settings) -> View:
    scores, now = [score(settings, fish) for fish in LEFT], score(settings)
    marks: list[Mark] = [
        Line(LEFT, scores, APPROVAL),
        Points(settings.fish, now, colours.CHOICE, f"{now:.0f}%", size=110, side="below"),
        RISK_RULE,
    ]
    return View(
        f"Approval is {now:.0f}%. With every fish still in the sea it would be {scores[-1]:.0f}%, "
        f"and with none left {scores[0]:.0f}%.",
        [Plot(Axis("Fish left (% of unfished)", 0, 100), Axis("Job approval (%)", 0, 100), marks)],
        lambda: pd.DataFrame({"fish left (%)": LEFT, "job approval (%)": scores}),
    )


def panel() -> Panel[Settings]:
    return Panel(
        "approval",
        "What the public rewards",
        Settings(),
        draw,
        controls=list(Settings.model_fields),
        presets={
            "Careful": {"fish": 80, "rules": 1, "development": 0},
            "Careful and generous": {"fish": 80, "rules": 1, "development": 33},
            "Hands off, empty sea": {"fish": 0, "rules": 0, "development": 0, "profit": 0},
        },
    )
