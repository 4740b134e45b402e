"""One printed figure and its recomputation."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Row:
    source: str  # first author
    item: str
    printed: float
    computed: float
    tolerance: float  # absolute
    note: str = ""
    is_floor: bool = False  # doing better than the printed figure also matches

    @property
    def status(self) -> str:
        gap = self.printed - self.computed
        return "match" if (gap if self.is_floor else abs(gap)) <= self.tolerance else "differs"

    def as_dict(self) -> dict[str, Any]:
        return {
            "source": self.source,
            "item": self.item,
            "printed": float(self.printed),
            "computed": float(self.computed),
            "tolerance": float(self.tolerance),
            "status": self.status,
            "note": self.note,
        }
