"""The paper's experiments: which graphs, how each is run, and what the paper printed."""

from .cases import (
    best_known,
    cases,
    load_if_available,
    load_or_reason,
    names,
    paper,
    paper_bound,
    shipped_certificate,
    shipped_tree,
)
from .runs import curve, side_by_side, strengthenings, thresholds

__all__ = [
    "best_known",
    "cases",
    "curve",
    "load_if_available",
    "load_or_reason",
    "names",
    "paper",
    "paper_bound",
    "shipped_certificate",
    "shipped_tree",
    "side_by_side",
    "strengthenings",
    "thresholds",
]
