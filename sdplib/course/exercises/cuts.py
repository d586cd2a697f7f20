"""Lessons 07 to 10."""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np
from scipy.optimize import linprog

from sdplib.checker.certificate import Certificate
from sdplib.checker.verification import proved_value
from sdplib.course import exact, graphs
from sdplib.course.modeling import bordered, least_eigenvalue
from sdplib.course.polytopes import in_hull, stab2_vertices
from sdplib.graph import Floats, adjacency
from sdplib.relaxations import szegedy
from sdplib.sdp.cuts import Cuts
from sdplib.sdp.loop import CutLoop
from sdplib.sdp.model import Problem, theta_model

from .foundations import PENTAGON, PETERSEN, RANDOM
from .marking import (
    Wrong,
    as_parts,
    as_symmetric,
    as_vertices,
    expect,
    expect_each,
    expect_function,
    marks,
    require,
)


def _weights(G: nx.Graph, X: Any) -> dict[tuple[Any, ...], float]:
    """The forced weight of each stable set, where STAB² is a simplex."""
    vertices = stab2_vertices(G)
    equations = np.vstack([vertices.reshape(len(vertices), -1).T, np.ones(len(vertices))])
    weights = np.linalg.lstsq(equations, np.append(X, 1))[0]
    sets = (tuple(np.flatnonzero(x).tolist()) for x in exact.stable_sets(G))
    return dict(zip(sets, weights, strict=True))


def _with_cuts(G: nx.Graph, problem: Problem, cuts: Cuts) -> float:
    """The bound of Schrijver or Szegedy with `cuts` added."""
    loop = CutLoop(theta_model(adjacency(G), problem, nonnegative=True), cuts)
    loop.solve(1e-7, 20_000)
    return loop.objective


@marks("7.1")
def _weights_of_two_vertices(answer: Any) -> None:
    weights = _weights(nx.empty_graph(2), [[0.7, 0.3], [0.3, 0.4]])
    expect_each(answer, {f"Your weight of {list(S)}": weight for S, weight in weights.items()})


@marks("7.2")
def _negative_weight(answer: Any) -> None:
    G, (members, weight) = graphs.two_cliques(2, 1), as_parts(answer, "stable set", "weight")
    weights = _weights(G, [[0.45, 0, 0.1], [0, 0.45, 0.1], [0.1, 0.1, 0.4]])
    members = tuple(sorted(as_vertices(members, G), key=str))
    require(members in weights, "That set is not stable.")
    require(weights[members] < 0, "The weight of that set is not negative.")
    expect(weight, weights[members], "The set is right. Your weight")


@marks("7.3")
def _cuts_for_two_edges(answer: Any) -> None:
    def bound(G: nx.Graph) -> float:
        pairs = [{*one, *other} for one, other in combinations(G.edges, 2)]
        rows = [np.isin(list(G), list(pair)) for pair in pairs if len(pair) == 4]
        return _with_cuts(G, "alpha", Cuts.of(rows, 1))

    expect_function(
        answer, bound, (graphs.cycle(7),), (graphs.random(9, 0.35, seed=37),)
    )  # X ≥ 0 matters


@marks("7.4")
def _three_vertices(answer: Any) -> None:
    X = as_symmetric(answer, 3)
    for pair in combinations(range(3), 2):
        inside = in_hull(X[np.ix_(pair, pair)], stab2_vertices(nx.empty_graph(2)))
        require(inside, f"The vertices {pair} violate one of their four inequalities.")
    require(least_eigenvalue(bordered(X)) > -1e-9, "The bordered matrix is not PSD.")
    require(not in_hull(X, stab2_vertices(nx.empty_graph(3))), "Your X lies inside STAB².")


def _symmetric_point(x: float, y: float) -> Floats:
    return x * np.eye(5) + y * nx.to_numpy_array(nx.complement(PENTAGON))


@marks("8.1")
def _slack_at_a_point(answer: Any) -> None:
    expect(answer, _weights(PENTAGON, _symmetric_point(0.35, 0.1))[()])


@marks("8.2")
def _sum_of_facets(answer: Any) -> None:
    sets = [
        tuple(sorted(as_vertices(S, PENTAGON), key=str)) for S in as_parts(answer, "set", "set")
    ]
    for X in stab2_vertices(PENTAGON):
        weights = _weights(PENTAGON, X)
        require(set(sets) <= set(weights), "Each of the two sets should be stable.")
        slack = 1 + X[:2, 2:4].sum() - X[:4, :4].trace()
        where = np.flatnonzero(np.diag(X)).tolist()
        equal = np.isclose(slack, sum(weights[S] for S in sets))
        require(equal, f"The two sides differ at the matrix of the stable set {where}.")


@marks("8.3")
def _penalized_trace(answer: Any) -> None:
    def best(c: float) -> float:
        # By symmetry, search the slice: y lies above 0, the two-clique cut and the parabola.
        x = np.linspace(0, 0.4, 4001)  # beyond 0.4, no y meets 2y <= x as well
        y = np.max([0 * x, (4 * x - 1) / 3, (5 * x**2 - x) / 2], axis=0)
        return float(max(5 * x - 5 * c * y))

    expect_function(answer, best, (0,), (0.8,), (1,), (1.5,))


@marks("8.4")
def _slack_on_any_set(answer: Any) -> None:
    def slack(z: int) -> float:
        return 1 + len(list(combinations(range(z), 2))) - z

    expect_function(answer, slack, *zip(range(7)))


@marks("8.5")
def _number_of_facets(answer: Any) -> None:
    examples = [PENTAGON, graphs.wheel(), nx.complement(nx.cycle_graph(7))]
    counts = {(len(G), G.number_of_edges()): len(exact.stable_sets(G)) for G in examples}
    expect_function(answer, lambda n, m: counts[n, m], *counts)


@marks("9.1")
def _violation_on_the_pentagon(answer: Any) -> None:
    Y = np.asarray(szegedy(PENTAGON).matrix)
    expect(answer, Y[2, 0] + Y[3, 0] - 1)


@marks("9.2")
def _largest_sum(answer: Any) -> None:
    def largest(Y: Floats, cliques: list[list[int]]) -> float:
        return max(Y[C, j].sum() for C in cliques for j in range(len(Y)) if j not in C)

    examples = (PENTAGON, RANDOM)
    cases = [(np.asarray(szegedy(G).matrix), list(nx.find_cliques(G))) for G in examples]
    expect_function(answer, largest, *cases, (np.eye(3), [[0, 1], [2]]))


@marks("9.3")
def _all_cuts_at_once(answer: Any) -> None:
    def bound(G: nx.Graph) -> float:
        unit = np.eye(len(G))
        rows = [unit[C].sum(0) - unit[j] for C in nx.find_cliques(G) for j in G if j not in C]
        return _with_cuts(G, "chi", Cuts.of(rows, 0))

    needs_signs = graphs.circulant(16, [1, 2, 7])  # here Y ≥ 0 matters
    expect_function(answer, bound, (PENTAGON,), (graphs.wheel(),), (needs_signs,))


@marks("9.4")
def _fractional_coloring(answer: Any) -> None:
    def least_weight(G: nx.Graph) -> float:
        sets = exact.stable_sets(G)
        return float(linprog(np.ones(len(sets)), A_eq=sets.T, b_eq=np.ones(len(G))).fun)

    expect_function(answer, least_weight, (PENTAGON,), (PETERSEN,), (graphs.groetzsch(),))


def _integer_rows(given: Any, n: int) -> tuple[tuple[int, ...], ...]:
    L = np.array(given, dtype=object)
    require(L.ndim == 2 and len(L) == n + 1, f"L should be a matrix with {n + 1} rows.")
    require(all(isinstance(entry, Integral) for entry in L.flat), "L should hold integers.")
    return tuple(tuple(map(int, row)) for row in L)


def _expect_certificate(answer: Any, G: nx.Graph, largest_scale: int) -> None:
    L, D = as_parts(answer, "L", "D")
    fits = isinstance(D, Integral) and 1 <= int(D) <= largest_scale
    require(fits, f"D should be an integer between 1 and {largest_scale:,}.")
    certificate = Certificate("alpha", 0, len(G), int(D), _integer_rows(L, len(G)), ())
    try:
        bound = proved_value(adjacency(G), certificate)
    except ValueError as error:
        raise Wrong(f"The checker says: {error}.") from None
    require(bound < exact.stability_number(G) + 1, f"That proves only α ≤ {float(bound):.3f}.")


@marks("10.1")
def _paying_by_hand(answer: Any) -> None:
    expect(answer, float(Fraction(210 + (100 - 97) + 5, 100)))


@marks("10.2")
def _certificate_by_hand(answer: Any) -> None:
    _expect_certificate(answer, nx.path_graph(4), 10**6)


@marks("10.3")
def _small_certificate(answer: Any) -> None:
    _expect_certificate(answer, graphs.cycle(7), 10**4)


@marks("10.4")
def _cut_in_a_coloring_certificate(answer: Any) -> None:
    L = np.array([[0, 0, 15], [-7, 0, -7], [-2, -7, -7], [6, -4, -7], [6, 4, -7], [-2, 7, -7]])
    b = [-1, 0, 1, 1, 0]
    Z = L @ L.T + 7 * np.outer([0, *b], [-1, *b])
    corner, pairs = Z[0, 0], (Z + Z.T)[1:, 1:]
    weight = -(np.diag(Z) + Z[0] + Z[:, 0])[1:].sum()
    leftover = sum(max(0, pairs[pair]) for pair in nx.non_edges(PENTAGON))
    truths = {"The sum of the weights": weight, "The leftover": leftover}
    expect_each(answer, truths | {"The bound": (weight - leftover) / corner})


@marks("10.5")
def _overflow(answer: Any) -> None:
    rows = _integer_rows(answer, 1)
    require(max(map(abs, sum(rows, ())), default=0) < 2**63, "The entries should fit in 64 bits.")
    L = np.array(rows, dtype=np.int64)
    (corner, border), (_, diagonal) = (L @ L.T).tolist()
    bound = corner + max(0, 1 + diagonal + 2 * border)
    require(bound < 1, f"In 64 bits that proves α ≤ {bound}, which is true.")
