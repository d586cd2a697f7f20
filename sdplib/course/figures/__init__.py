"""The pictures of the lessons. Each function returns a `Picture`, which a notebook displays."""

from .basics import (
    best_choices,
    ladder,
    pentagon_slice,
    show_graphs,
    show_stable_set,
    theta_solution,
    umbrella,
)
from .bounds import estimate_and_proof, loop_round, parabola, scoreboard, search_progress
from .cone import first_program, two_by_two
from .counting import best_timetable, picked_set, set_and_coloring
from .facets import facet_crossing, facet_names, pentagon_point
from .reproduction import bounds_by_round, curve_and_times

__all__ = [
    "best_choices",
    "best_timetable",
    "bounds_by_round",
    "curve_and_times",
    "estimate_and_proof",
    "facet_crossing",
    "facet_names",
    "first_program",
    "ladder",
    "loop_round",
    "parabola",
    "pentagon_point",
    "pentagon_slice",
    "picked_set",
    "scoreboard",
    "search_progress",
    "set_and_coloring",
    "show_graphs",
    "show_stable_set",
    "theta_solution",
    "two_by_two",
    "umbrella",
]
