"""The lesson `quota-value`."""

from fishlab.labs.quota_value import buy_back, cut, discount, exercises, lifespan, tornado

__all__ = ["buy_back", "cut", "discount", "exercises", "lifespan", "tornado"]
