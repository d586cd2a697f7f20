"""Lessons 13 and 14."""

from __future__ import annotations

from itertools import combinations, product
from typing import Any

import networkx as nx
import numpy as np

from sdplib import datasets
from sdplib.course import exact, experiments, graphs
from sdplib.course.modeling import bordered
from sdplib.graph import Floats
from sdplib.relaxations import theta
from sdplib.sdp.cuts import Cuts

from .foundations import PENTAGON
from .marking import (
    as_array,
    as_parts,
    as_vertices,
    expect,
    expect_function,
    expect_largest_stable_set,
    marks,
    require,
)


def _cut_on_all_vectors(answer: Any) -> dict[tuple[int, ...], float]:
    """(b·x - s)(b·x - s - 1) for each 0-1 vector of length three."""
    b, s = as_parts(answer, "b", "s")
    b, (s,) = as_array(b, 3), as_array([s], 1)
    require(not np.append(b % 1, s % 1).any(), "b and s should be integers.")
    return {x: (b @ x - s) * (b @ x - s - 1) for x in product((0, 1), repeat=3)}


@marks("13.1")
def _mirror_image(answer: Any) -> None:
    for x, value in _cut_on_all_vectors(answer).items():
        z = x[0] + x[1] + x[2]
        require(value == (z - 1) * (z - 2), f"At x = {x}, the two products differ.")
    require(list(answer[0]) != [1, 1, 1], "That is the pair that you were given.")


@marks("13.2")
def _triangle_inequality(answer: Any) -> None:
    for x, value in _cut_on_all_vectors(answer).items():
        slack = x[0] + x[1] * x[2] - x[0] * x[1] - x[0] * x[2]
        require(value == 2 * slack, f"At x = {x} your product is {value:zg}, not twice the slack.")


@marks("13.3")
def _separation_by_enumeration(answer: Any) -> None:
    def least_slack(M: Floats) -> float:
        every_b = list(product((-1, 0, 1), repeat=len(M) - 1))
        return min(Cuts.of(every_b, s).slack(M).min() for s in (0, 1))

    points = [theta(G).matrix for G in (PENTAGON, graphs.cycle(7))]
    points.append(np.where(np.eye(3), 1 / 2, 1 / 8))
    expect_function(answer, least_slack, *((bordered(np.asarray(X)),) for X in points))


@marks("13.4")
def _shapes_in_a_certificate(answer: Any) -> None:
    G, count = datasets.load("keller4"), 0
    labels = list(G)
    for cut in experiments.shipped_certificate("keller4").cuts:
        plus = [labels[v] for v, b in zip(cut.vertices, cut.b, strict=True) if b == 1]
        is_clique = all(G.has_edge(u, v) for u, v in combinations(plus, 2))
        count += cut.s == 0 and len(cut.b) - len(plus) == cut.b.count(-1) == 1 and is_clique
    expect(answer, count)


def _expect_best(answer: Any, G: nx.Graph, clash: str) -> None:
    expect_largest_stable_set(answer, G, exact.stability_number(G), clash)


@marks("14.1")
def _karate_clique(answer: Any) -> None:
    _expect_best(answer, nx.complement(nx.karate_club_graph()), "are not friends")


@marks("14.2")
def _useless_change(answer: Any) -> None:
    G = graphs.exams()
    pair = as_vertices(as_parts(answer, "exam", "exam"), G)
    require(G.has_edge(*pair), "Those two exams do not clash.")
    before = exact.chromatic_number(G)
    G.remove_edge(*pair)
    require(exact.chromatic_number(G) == before, "Without that clash, three days would do.")


@marks("14.3")
def _knights(answer: Any) -> None:
    G = nx.empty_graph(product(range(5), repeat=2))
    pairs = combinations(G, 2)
    G.add_edges_from([(p, q) for p, q in pairs if abs((p[0] - q[0]) * (p[1] - q[1])) == 2])
    _expect_best(answer, G, "attack each other")


@marks("14.4")
def _code(answer: Any) -> None:
    G = nx.empty_graph(64)
    G.add_edges_from((u, v) for u, v in combinations(range(64), 2) if (u ^ v).bit_count() < 3)
    _expect_best(answer, G, "differ in fewer than three bits")
