"""STAB² and COL of a small graph, through their vertices."""

from __future__ import annotations

import networkx as nx
import numpy as np
from scipy.optimize import linprog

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
    result = linprog(np.zeros(len(vertices)), A_eq=equations, b_eq=np.append(X, 1))
    if result.status not in (0, 2):  # 2 is infeasible
        raise RuntimeError(f"the linear program failed: {result.message}")
    return bool(result.success)
