"""The lesson `your-fishery`."""

from fishlab.labs.your_fishery import curve, exercises, fish, futures, per_recruit, projection
from fishlab.labs.your_fishery.page import Page

__all__ = ["Page", "curve", "exercises", "fish", "futures", "per_recruit", "projection"]
