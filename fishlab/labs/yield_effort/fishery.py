"""The lesson's fishery. It is invented, on the scale of Georges Bank yellowtail."""

from typing import Annotated

import numpy as np

from fishlab.analysis.production import Production
from fishlab.parameters import Parameter
from fishlab.widgets import Axis

STOCK = Production(r=0.5, K=80_000, q=6.25e-5)
PRICE = 800.0  # dollars per t
DAILY_COST = 1000.0  # dollars

Effort = Annotated[
    float, Parameter("Effort", "E", "days a year", 0, 9000, "Days fished by the whole fleet.", 100)
]
EFFORTS = np.linspace(0, 9000, 91)
EFFORT_AXIS = Axis("Effort (days fished a year)", 0, 9000)
