"""Lessons 16 and 17."""

from __future__ import annotations

from itertools import combinations, product
from typing import Any

import cvxpy as cp
import networkx as nx
import numpy as np

from sdplib.course import exact, graphs
from sdplib.course.modeling import solve
from sdplib.graph import Floats
from sdplib.relaxations import theta

from .marking import (
    Wrong,
    as_array,
    as_graph,
    as_vertices,
    call,
    expect,
    expect_each,
    expect_function,
    marks,
    require,
)


@marks("16.1")
def _range_of_the_free_weight(answer: Any) -> None:
    x, pair = 0.5, 0.2
    least, most = max(0, 2 * pair - x), min(pair, 1 - 3 * x + 3 * pair)
    expect_each(answer, {"The least y": least, "The largest y": most})


@marks("16.2")
def _size_of_level_two(answer: Any) -> None:
    sizes = exact.stable_sets(graphs.cycle(6)).sum(axis=1)
    truths = {"The number of rows": sum(sizes <= 2), "The number of variables": sum(sizes <= 4)}
    expect_each(answer, truths)


@marks("16.3")
def _test_vector_for_two_vertices(answer: Any) -> None:
    u = as_array(answer, 4)
    for a, b in product((0, 1), repeat=2):
        expect((u @ [1, a, b, a * b]) ** 2, 1 - a - b + a * b, f"At x = {[a, b]}, the square")


@marks("16.4")
def _order_that_sees_a_clique(answer: Any) -> None:
    x, pair, size = 0.2, 0.045, 8
    members = min(count for count in range(size + 1) if count * pair > x)
    expect_each(answer, {"The violation": size * pair - x, "The least order": members + 1})


@marks("16.5")
def _coloring_with_triangles(answer: Any) -> None:
    def truth(G: nx.Graph) -> float:
        M = cp.Variable((len(G) + 1,) * 2, symmetric=True)
        Y, e = M[1:, 1:], np.ones((len(G), 1))
        constraints = [M >> 0, M[0, 1:] == 1, cp.diag(Y) == 1, Y >= 0]
        constraints += [Y[i, j] == 0 for i, j in G.edges]
        constraints += [Y[:, [i]] @ e.T + e @ Y[[i], :] - Y <= 1 for i in G]
        return solve(cp.Minimize(M[0, 0]), constraints)

    expect_function(answer, truth, (graphs.cycle(5),), (graphs.groetzsch(),))


@marks("17.1")
def _words_of_length_four(answer: Any) -> None:
    expect(answer, round(theta(graphs.cycle(5)).value ** 4))


@marks("17.2")
def _an_imperfect_graph(answer: Any) -> None:
    G = as_graph(answer, most=12)
    fives = (G.subgraph(part) for part in combinations(G, 5))
    require(not any(nx.is_isomorphic(H, nx.cycle_graph(5)) for H in fives), "It has a five-cycle.")
    require(any(nx.triangles(G).values()), "It has no triangle.")
    require(theta(G).value > exact.stability_number(G) + 1e-3, "On this graph, ϑ equals α.")


@marks("17.3")
def _recover_a_planted_set(answer: Any) -> None:
    for seed, size in [(1, 16), (2, 19)]:
        G = nx.gnp_random_graph(60, 0.5, seed=seed)
        hidden = np.random.default_rng(seed).permutation(60)[:size].tolist()
        G.remove_edges_from(combinations(hidden, 2))
        found = as_vertices(call(answer, G.copy()), G)
        require(not G.subgraph(found).number_of_edges(), "Your set has an edge inside.")
        require(len(found) >= size, "Your set is stable, but the planted one is larger.")


@marks("17.4")
def _color_by_hyperplanes(answer: Any) -> None:
    G = nx.empty_graph(30)
    G.add_edges_from((u, v) for u, v in product(G, G) if u % 3 < v % 3 and (u * v + u) % 4)
    angles = 2 * np.pi * np.arange(30) / 3
    vectors: Floats = np.column_stack([np.cos(angles), np.sin(angles)])
    result = call(answer, G.copy(), vectors)
    require(isinstance(result, dict) and set(result) == set(G), "Return a dict of all vertices.")
    color = as_array([result[v] for v in G], len(G))
    for u, v in G.edges:
        if color[u] == color[v]:
            raise Wrong(f"The neighbors {u} and {v} have the same color.")
    require(len(set(color)) <= 16, "That is a coloring, but it has over 16 colors.")
