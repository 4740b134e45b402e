"""The lesson `stock-recruitment`."""

from fishlab.labs.stock_recruitment import band, curves, exercises, one_point, own_series, trial

__all__ = ["band", "curves", "exercises", "one_point", "own_series", "trial"]
