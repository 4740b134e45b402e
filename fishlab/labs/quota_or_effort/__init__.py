"""The lesson `quota-or-effort`."""

from fishlab.labs.quota_or_effort import contest, exercises, path, race, rule, waste

__all__ = ["contest", "exercises", "path", "race", "rule", "waste"]
