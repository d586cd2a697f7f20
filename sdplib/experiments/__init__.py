"""The paper's experiments: which graphs, how each is run, and what the paper printed."""

from .cases import Case, cases, names, paper
from .runs import Timed, curve, side_by_side, strengthenings, thresholds

__all__ = [
    "Case",
    "Timed",
    "cases",
    "curve",
    "names",
    "paper",
    "side_by_side",
    "strengthenings",
    "thresholds",
]
