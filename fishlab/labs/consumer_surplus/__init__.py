"""The lesson `consumer-surplus`."""

from fishlab.labs.consumer_surplus import deal, dock, exercises, humps, landmarks, reform

__all__ = ["deal", "dock", "exercises", "humps", "landmarks", "reform"]
