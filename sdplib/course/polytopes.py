"""STAB² and COL of a small graph, through their vertices."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

import networkx as nx
import numpy as np
import scipy  # which loads scipy.optimize when that is first used

from sdplib.graph import Floats

from . import exact


def stab2_vertices(G: nx.Graph) -> Floats:
    """The matrices xxᵀ of all stable sets."""
    return np.array([np.outer(x, x) for x in exact.stable_sets(G)], dtype=float)


def col_vertices(G: nx.Graph) -> Floats:
    """The matrices of all proper colorings: 1 where two vertices share a color."""
    colorings = exact.partitions_into_stable_sets(G)
    return np.array([np.equal.outer(colors, colors) for colors in colorings], dtype=float)


def in_hull(X: Floats, vertices: Floats) -> bool:
    """Is `X` a convex combination of `vertices`? A linear program decides.

    >>> in_hull(np.eye(2) / 2, stab2_vertices(nx.path_graph(2)))
    True
    >>> in_hull(np.eye(2), stab2_vertices(nx.path_graph(2)))
    False
    """
    equations = np.vstack([vertices.reshape(len(vertices), -1).T, np.ones(len(vertices))])
    result = scipy.optimize.linprog(np.zeros(len(vertices)), A_eq=equations, b_eq=np.append(X, 1))
    if result.status not in (0, 2):  # 2 is infeasible
        raise RuntimeError(f"the linear program failed: {result.message}")
    return bool(result.success)


class Tally(NamedTuple):
    """Trial points, by what a proposed description and the linear program say of them."""

    both_inside: int
    both_outside: int
    disagree: int

    @property
    def confirms(self) -> bool:
        """They always agree, and the trial has seen points on both sides."""
        return self.disagree == 0 and self.both_inside > 0 and self.both_outside > 0


def tally(description: Callable[[Floats], bool], vertices: Floats) -> Tally:
    """Compare `description` with `in_hull` on `trial_points`. `facets` decides this exactly.

    A vertex that the description cuts off counts as a disagreement.

    >>> edge = stab2_vertices(nx.path_graph(2))
    >>> [tally(lambda X: X.min() >= 0 and X.trace() <= most, edge).confirms for most in (1, 0.999)]
    [True, False]
    """
    verdicts = [(bool(description(X)), in_hull(X, vertices)) for X in trial_points(vertices)]
    inside, outside = verdicts.count((True, True)), verdicts.count((False, False))
    cut_off = sum(not description(vertex) for vertex in vertices)
    return Tally(inside, outside, len(verdicts) - inside - outside + cut_off)


def trial_points(vertices: Floats, count: int = 80) -> Iterator[Floats]:
    """Seeded mixtures of `vertices`. In every other one, some vertex has a negative weight."""
    rng = np.random.default_rng(0)
    for number in range(count):
        weights = rng.dirichlet(np.full(len(vertices), 3))
        if number % 2:
            weights[number // 2 % len(vertices)] = -rng.uniform(0.005, 0.05)
        yield np.tensordot(weights / weights.sum(), vertices, 1)
