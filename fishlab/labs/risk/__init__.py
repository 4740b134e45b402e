"""The lesson `risk`."""

from fishlab.labs.risk import exercises, fans, histogram, odds

__all__ = ["exercises", "fans", "histogram", "odds"]
