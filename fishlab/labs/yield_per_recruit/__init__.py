"""The lesson `yield-per-recruit`."""

from fishlab.labs.yield_per_recruit import exercises, explorer, rules, spawners, year_class

__all__ = ["exercises", "explorer", "rules", "spawners", "year_class"]
