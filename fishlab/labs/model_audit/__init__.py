"""The lesson `model-audit`."""

from fishlab.labs.model_audit import conclusions, exercises, ledger, mystery, rectangle

__all__ = ["conclusions", "exercises", "ledger", "mystery", "rectangle"]
