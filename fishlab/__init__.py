"""fishlab: a course in fisheries bioeconomics, and the simulator behind it."""

from fishlab.analysis.per_recruit import yield_per_recruit
from fishlab.cases import load_fishery
from fishlab.model.fishery import Fishery
from fishlab.model.simulator import constant, simulate
from fishlab.parameters import ParameterError

__version__ = "0.1.0"

__all__ = ["Fishery", "ParameterError", "constant", "load_fishery", "simulate", "yield_per_recruit"]
