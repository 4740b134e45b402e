"""The lesson `rebuilding-plan`."""

from fishlab.labs.rebuilding_plan import exercises, scenarios, workbench

__all__ = ["exercises", "scenarios", "workbench"]
