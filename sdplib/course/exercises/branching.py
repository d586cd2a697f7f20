"""Lesson 15."""

from __future__ import annotations

from typing import Any

import networkx as nx

from sdplib.checker.certificate import Certificate
from sdplib.checker.verification import verify
from sdplib.course import exact, graphs
from sdplib.relaxations import theta

from .marking import Wrong, expect, expect_function, marks, require


@marks("15.1")
def _bound_of_a_tree(answer: Any) -> None:
    with_u, with_v, neither = 8, 5, 8
    expect(answer, max(1 + with_u, max(1 + with_v, neither)))


@marks("15.2")
def _tree_for_a_cycle(answer: Any) -> None:
    require(isinstance(answer, list | tuple) and answer, "The answer should be a list of nodes.")
    G = graphs.cycle(7)
    try:
        bound = verify(G, Certificate.of_tree("alpha", len(G), len(G), tuple(answer)))
    except ValueError as error:
        raise Wrong(f"The checker says: {error}.") from None
    require(bound == exact.stability_number(G), f"That proves only α ≤ {bound}.")


@marks("15.3")
def _merge_or_join(answer: Any) -> None:
    cases = [(graphs.complete(3),), (graphs.cycle(5),), (graphs.wheel(),), (graphs.cycle(6),)]
    expect_function(answer, exact.chromatic_number, *cases)


@marks("15.4")
def _two_vertices_by_symmetry(answer: Any) -> None:
    def bound(p: int) -> float:
        G = graphs.paley(p)
        other = min(nx.non_neighbors(G, 0))
        return 2 + theta(G.subgraph(set(G) - {0, other, *G[0], *G[other]})).value

    expect_function(answer, bound, (37,), (61,))
