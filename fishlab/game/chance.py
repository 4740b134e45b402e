"""The game's luck. A draw depends on the seed, the year and its name, and on nothing else.

So every manager meets the same luck whatever they decide, and a saved game replays alike under
any NumPy, whose generators may change between releases.
"""

import hashlib
from dataclasses import dataclass


@dataclass(frozen=True)
class Chance:
    seed: int
    year: int = 0

    def uniform(self, name: str) -> float:
        """A draw from 0 up to 1."""
        digest = hashlib.sha256(f"{self.seed}/{self.year}/{name}".encode()).digest()
        return int.from_bytes(digest[:6], "big") / 2**48

    def factor(self, name: str, spread: float) -> float:
        """A draw from 1 - spread up to 1 + spread."""
        return 1 + spread * (2 * self.uniform(name) - 1)
