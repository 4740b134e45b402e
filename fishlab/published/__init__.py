"""The reports' printed figures beside our own. Each module here has a `rows()`."""

import importlib
import pkgutil

from fishlab.published.row import Row


def all_rows() -> list[Row]:
    names = [module.name for module in pkgutil.iter_modules(__path__) if module.name != "row"]
    return [row for name in names for row in importlib.import_module(f"{__name__}.{name}").rows()]
