"""A panel's buttons. Long work is done in slices, so the page stays alive and shows progress."""

import asyncio
from collections.abc import Callable, Generator, Mapping
from typing import Any, NamedTuple


class Progress(NamedTuple):
    done: float  # from 0 to 1
    text: str = ""


Changes = Mapping[str, Any] | None
# What a button returns: the settings to change, or a generator that yields `Progress` every
# tenth of a second or so, and then returns them.
Outcome = Changes | Generator[Progress, None, Changes]


def run_in_slices(advance: Callable[[], bool]) -> None:
    """Call `advance` until it returns False, letting the kernel answer the page in between."""
    try:
        loop = asyncio.get_running_loop()
    except RuntimeError:  # a script or a test, with no page to answer
        while advance():
            pass
        return

    def next_slice() -> None:
        if advance():
            loop.call_later(0.01, next_slice)

    loop.call_later(0.01, next_slice)
