"""The pictures of the lessons. Each function returns a `Picture`, which a notebook displays."""

from .basics import best_choices, ladder, pentagon_slice, show_graphs, show_stable_set, umbrella
from .bounds import estimate_and_proof, loop_round, parabola, scoreboard, search_progress
from .facets import facet_crossing, facet_names, pentagon_point
from .reproduction import bounds_by_round, curve_and_times

__all__ = [
    "best_choices",
    "bounds_by_round",
    "curve_and_times",
    "estimate_and_proof",
    "facet_crossing",
    "facet_names",
    "ladder",
    "loop_round",
    "parabola",
    "pentagon_point",
    "pentagon_slice",
    "scoreboard",
    "search_progress",
    "show_graphs",
    "show_stable_set",
    "umbrella",
]
