"""From a student's answer to "not attempted", "right", or what is wrong."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import dataclass
from html import escape
from numbers import Real
from typing import Any, Literal

import networkx as nx
import numpy as np

from sdplib import arguments
from sdplib.graph import Floats, adjacency
from sdplib.tables import NO_MATH

Marker = Callable[[Any], None]

MARKERS: dict[str, Marker] = {}
TOLERANCE = 1e-3
COLORS = {"not attempted": "#999999", "right": "#009E73", "not yet": "#D55E00"}


class Wrong(Exception):
    """Says what is wrong with an answer."""


class NotAttempted(Exception):
    """The starter's `...` is still there."""


@dataclass(frozen=True, repr=False)
class Verdict:
    exercise: str
    outcome: Literal["not attempted", "right", "not yet"]
    reason: str = ""

    def __repr__(self) -> str:
        return f"Exercise {self.exercise}: {self.outcome}. {self.reason}".rstrip()

    def _repr_html_(self) -> str:
        style = f"border-left:4px solid {COLORS[self.outcome]};padding:2px 8px"
        return f"<div class='{NO_MATH}' style='{style}'>{escape(repr(self))}</div>"


def check(exercise: str, answer: Any) -> Verdict:
    """Judge the answer to an exercise.

    >>> check("1.1", ...)
    Exercise 1.1: not attempted.
    >>> check("1.1", 100)
    Exercise 1.1: not yet. Your answer is 100, which is too large.
    """
    arguments.choice("exercise", exercise, MARKERS)
    try:
        MARKERS[exercise](_attempted(answer))
    except NotAttempted:
        return Verdict(exercise, "not attempted")
    except Wrong as fault:
        return Verdict(exercise, "not yet", str(fault))
    return Verdict(exercise, "right")


def marks(exercise: str) -> Callable[[Marker], Marker]:
    """Register a function that raises `Wrong` unless its argument answers the exercise."""
    return lambda marker: MARKERS.setdefault(exercise, marker)


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Wrong(fault)


def call(function: Any, *values: object) -> Any:
    """What the student's function returns. Its errors are reported in words."""
    require(callable(function), "Pass the function itself, without calling it.")
    try:
        result = function(*values)
    except Exception as error:
        raise Wrong(f"Your function raised {type(error).__name__}: {error}") from None
    return _attempted(result)


def expect(given: Any, truth: float, what: str = "Your answer") -> None:
    """`given` is a number within `TOLERANCE` of `truth`."""
    if isinstance(given, np.ndarray) and given.size == 1:
        given = given.item()
    require(isinstance(given, Real), f"{what} should be a number, not {type(given).__name__}.")
    value = float(given)
    require(not math.isnan(value), f"{what} is NaN.")
    side = "large" if value > truth else "small"
    require(abs(value - truth) <= TOLERANCE, f"{what} is {value:z.5g}, which is too {side}.")


def expect_each(given: Any, truths: Mapping[str, float]) -> None:
    """`given` lists one number for each entry of `truths`."""
    for value, (what, truth) in zip(as_array(given, len(truths)), truths.items(), strict=True):
        expect(value, truth, what)


def expect_function(function: Any, truth: Callable[..., float], *cases: tuple[Any, ...]) -> None:
    """`function` agrees with `truth` on each tuple of arguments."""
    for case in cases:
        copies = [each.copy() if hasattr(each, "copy") else each for each in case]
        given = call(function, *copies)
        expect(given, truth(*case), f"For {' and '.join(map(_described, case))}, your value")


def as_array(given: Any, *shape: int) -> Floats:
    try:
        array = np.array(given, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise Wrong("The answer should consist of numbers.") from None
    wanted = f"{shape[0]} numbers" if len(shape) == 1 else f"a {shape[0]} × {shape[1]} matrix"
    require(array.shape == shape, f"The answer should be {wanted}.")
    require(np.isfinite(array).all(), "The numbers should be finite.")
    return array


def as_symmetric(given: Any, order: int) -> Floats:
    matrix = as_array(given, order, order)
    require(np.allclose(matrix, matrix.T), "The matrix is not symmetric.")
    return matrix


def as_parts(given: Any, *names: str) -> list[Any]:
    fits = isinstance(given, tuple | list) and len(given) == len(names)
    require(fits, f"The answer should have the form ({', '.join(names)}).")
    return list(given)


def as_graph(given: Any, most: int) -> nx.Graph:
    try:
        n = len(adjacency(given))
    except ValueError as error:
        raise Wrong(f"{error}.") from None
    require(1 <= n <= most, f"Use between 1 and {most} vertices.")
    return nx.Graph(given)


def as_vertices(given: Any, G: nx.Graph) -> list[Hashable]:
    is_list = isinstance(given, Collection) and not isinstance(given, str)
    require(is_list, "The answer should be a list of vertices.")
    for vertex in given:
        require(vertex in G, f"{vertex!r} is not a vertex of the graph.")
    require(len(set(given)) == len(given), "A vertex is listed twice.")
    return list(given)


def expect_largest_stable_set(given: Any, G: nx.Graph, alpha: int, clash: str) -> None:
    """`clash` says what is wrong with two vertices that are joined in `G`."""
    chosen = as_vertices(given, G)
    for u, v in G.subgraph(chosen).edges:
        raise Wrong(f"{u} and {v} {clash}.")
    require(len(chosen) == alpha, "That is allowed, but there is a larger one.")


def _attempted(answer: Any) -> Any:
    if answer is None or answer is ...:
        raise NotAttempted
    if isinstance(answer, tuple | list) and (blanks := sum(part is ... for part in answer)):
        require(blanks == len(answer), "One part of the answer is still `...`.")
        raise NotAttempted
    return answer


def _described(value: object) -> str:
    if isinstance(value, nx.Graph):
        return f"the graph “{value.name}”"
    if isinstance(value, np.ndarray) and value.ndim == 2:
        return f"a {len(value)} × {value.shape[1]} matrix"
    return "a list" if isinstance(value, list) and len(str(value)) > 40 else str(value)
