"""Lessons 00 to 04."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from statistics import mean
from typing import Any

import networkx as nx
import numpy as np

from sdplib.bounds import chi_bound
from sdplib.course import exact, graphs
from sdplib.course.modeling import least_eigenvalue
from sdplib.relaxations import schrijver, theta

from .marking import (
    as_array,
    as_graph,
    as_symmetric,
    expect,
    expect_each,
    expect_function,
    expect_largest_stable_set,
    marks,
    require,
)

PENTAGON, PETERSEN, RANDOM = graphs.cycle(5), graphs.petersen(), graphs.gallery()[-1]


@marks("0.1")
def _stable_set_by_eye(answer: Any) -> None:
    expect_largest_stable_set(answer, PETERSEN, exact.stability_number(PETERSEN), "are joined")


@marks("0.2")
def _timetable_without_the_seminar(answer: Any) -> None:
    G = graphs.exams()
    G.remove_node("seminar")
    require(isinstance(answer, Mapping), "The answer should be a dictionary from exams to days.")
    require(set(answer) == set(G), f"It should have exactly these exams: {', '.join(G)}.")
    for u, v in G.edges:
        require(answer[u] != answer[v], f"{u} and {v} clash.")
    days = len(set(map(str, answer.values())))
    require(days == exact.chromatic_number(G), "There is no clash, but fewer days will do.")


@marks("0.3")
def _a_gap(answer: Any) -> None:
    result = chi_bound(as_graph(answer, 40), progress=False)
    require(result.lower < result.upper, f"Here bound and witness meet: {result}.")


@marks("1.1")
def _quadratic_form(answer: Any) -> None:
    expect(answer, 2 * PENTAGON.subgraph([0, 1, 2, 4]).number_of_edges())


@marks("1.2")
def _two_colors_on_a_complete_graph(answer: Any) -> None:
    expect_function(answer, lambda n: exact.c(graphs.complete(n), 2), *zip(range(2, 9)))


@marks("1.3")
def _average_clashes(answer: Any) -> None:
    def on_a_path(m: int, k: int) -> float:
        colorings = product(range(k), repeat=m + 1)
        return mean(sum(color[i] == color[i + 1] for i in range(m)) for color in colorings)

    expect_function(answer, on_a_path, (1, 2), (4, 2), (5, 3), (3, 4))


@marks("1.4")
def _surviving_share(answer: Any) -> None:
    def share(k: int) -> float:
        return mean(removed not in (0, 1) for removed in range(k))

    expect_function(answer, share, (3,), (4,), (7,), (2,))


@marks("2.1")
def _negative_direction(answer: Any) -> None:
    u = as_array(answer, 2)
    value = u @ [[2, 3], [3, 4]] @ u
    require(value < 0, f"Your u gives uᵀMu = {value:g}, which is not negative.")


@marks("2.2")
def _least_corner(answer: Any) -> None:
    expect(answer, np.linalg.eigvalsh(np.ones((3, 3)))[-1])


@marks("2.3")
def _largest_eigenvalue(answer: Any) -> None:
    matrices = (nx.to_numpy_array(G) for G in (PENTAGON, graphs.wheel(), RANDOM))
    expect_function(answer, lambda A: np.linalg.eigvalsh(A)[-1], *zip(matrices))


@marks("2.4")
def _third_inner_product(answer: Any) -> None:
    def widest(p: float, q: float) -> float:
        return float(np.cos(np.arccos(p) + np.arccos(q)))

    expect_function(answer, widest, (0.8, 0.6), (0.9, 0.9), (0.5, -0.2))


@marks("2.5")
def _max_cut_bound(answer: Any) -> None:
    def bound(G: nx.Graph) -> float:  # this formula is right where all vertices look alike
        return len(G) * max(nx.laplacian_spectrum(G)) / 4

    expect_function(answer, bound, (graphs.complete(3),), (PENTAGON,), (PETERSEN,))


@marks("3.1")
def _average_on_the_seven_cycle(answer: Any) -> None:
    turned = np.array([np.roll([1, 0, 1, 0, 1, 0, 0], turn) for turn in range(7)])
    X = turned.T @ turned / 7
    expect_each(answer, {f"Your X[0, {j}]": X[0, j] for j in range(4)})


@marks("3.2")
def _sandwich(answer: Any) -> None:
    G = nx.disjoint_union(nx.cycle_graph(8), nx.complete_graph(3))
    expect(answer, theta(G).value)


@marks("3.3")
def _trace_one_form(answer: Any) -> None:
    expect_function(answer, lambda G: theta(G).value, (PENTAGON,), (PETERSEN,), (RANDOM,))


@marks("3.4")
def _weighted_theta(answer: Any) -> None:
    def by_copies(G: nx.Graph, weights: np.ndarray) -> float:  # w twins stand for the weight w
        original = np.repeat(np.arange(len(G)), weights)
        return theta(nx.from_numpy_array(nx.to_numpy_array(G)[np.ix_(original, original)])).value

    weights = ([1, 1, 1, 1, 1], [3, 1, 2, 1, 2], [2, 2, 2, 2, 3])
    expect_function(answer, by_copies, *((PENTAGON, np.array(w)) for w in weights))


@marks("3.5")
def _large_product(answer: Any) -> None:
    G = as_graph(answer, 12)
    both = theta(G).value * theta(nx.complement(G)).value
    require(both > 2 * len(G) - 1e-3, f"Your product is {both:.2f}, and 2n is {2 * len(G)}.")


def _expect_dual_solution(answer: Any, G: nx.Graph) -> None:
    Z = as_symmetric(answer, len(G) + 1)
    require(least_eigenvalue(Z) > -1e-6, "Your Z is not PSD.")
    for i in G:
        w = -Z[i + 1, i + 1] - 2 * Z[0, i + 1]
        require(abs(w - 1) < 1e-5, f"Vertex {i} has w = {w:z.4g}, not 1.")
    for i, j in nx.non_edges(G):
        require(abs(Z[i + 1, j + 1]) < 1e-5, f"Z is not zero on the non-edge {i}, {j}.")
    alpha = exact.stability_number(G)
    require(Z[0, 0] < alpha + 1e-3, f"Your Z is feasible, but proves only α ≤ {Z[0, 0]:g}.")


@marks("4.1")
def _dual_of_a_triangle(answer: Any) -> None:
    _expect_dual_solution(answer, graphs.complete(3))


@marks("4.2")
def _dual_of_a_path(answer: Any) -> None:
    _expect_dual_solution(answer, nx.path_graph(3))


@marks("4.3")
def _vector_coloring(answer: Any) -> None:
    def inner_product(G: nx.Graph) -> float:
        return -1 / (theta(nx.complement(G)).value - 1)

    expect_function(answer, inner_product, (graphs.complete(3),), (PENTAGON,), (RANDOM,))


@marks("4.4")
def _dual_of_schrijver(answer: Any) -> None:
    expect_function(answer, lambda G: schrijver(G).value, (PENTAGON,), (RANDOM,))
