"""The yellowtail stock and recruits of Devanney, Simpson and Geisler (1977), Table 4.5.1."""

from functools import cache

from fishlab.cases import TABLES
from fishlab.files.recruitment import Pairs, read_pairs
from fishlab.files.table import read_table_file

LAG = 2  # years


@cache
def yellowtail_pairs(lag: int = LAG) -> Pairs:
    """Stock in thousand tonnes, and recruits in millions."""
    return read_pairs(read_table_file(TABLES / "yellowtail-stock-recruitment.csv"), lag)
