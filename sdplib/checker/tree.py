"""A proof by cases. The checker derives each case's graph itself, and trusts only the graph G.

    Branch on v      α(G) <= max(1 + α(G - v - N(v)), α(G - v))
    Branch on u, v   χ(G) >= min(χ(G with u and v merged), χ(G with u and v joined))
    Split off S      α(G) <= α(G[S]) + α(G - S),   χ(G) >= max(χ(G[S]), χ(G - S))
    Drop u for v     α(G) <= α(G - u), if v is a neighbor of u whose other neighbors are all u's

The nodes are listed parent first, and then one subtree after the other, in the order above.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from sdplib.bitsets import bitset, members, neighborhoods
from sdplib.graph import Adjacency

from .nodes import Branch, Cliques, Drop, Leaf, Node, Split


class Case(NamedTuple):
    """A graph. Its vertex v stands for the vertices `inside[v]` of G, which exclude `near[v]`."""

    vertices: int
    inside: list[int]
    near: list[int]

    def adjacent(self, u: int, v: int) -> bool:
        return self.near[u] & self.inside[v] != 0

    def among(self, vertices: int) -> Case:
        return Case(self.vertices & vertices, self.inside, self.near)

    def adjacency(self) -> Adjacency:
        """With the vertices in increasing order."""
        left = list(members(self.vertices))
        rows = [[self.near[u] & self.inside[v] != 0 for v in left] for u in left]
        return np.array(rows, dtype=bool).reshape(len(left), len(left))


def cases(A: Adjacency, problem: str, tree: Iterable[Node]) -> Iterator[tuple[Node, Case]]:
    """Each node with its graph."""
    waiting = [Case((1 << len(A)) - 1, [1 << v for v in range(len(A))], neighborhoods(A))]
    for node in tree:
        _require(bool(waiting), "it has nodes after its end")
        case = waiting.pop()
        yield node, case
        if not isinstance(node, Leaf):
            waiting += reversed(children(problem, node, case))
            # An honest first subtree has fewer vertices than its parent.
            _require(len(waiting) <= len(A) + 2, "too many cases are waiting")
    _require(not waiting, "it leaves a case open")


def children(problem: str, node: Branch | Split | Drop, case: Case) -> list[Case]:
    named = bitset(node.vertices)
    _require(named & case.vertices == named, "a node names a vertex that its case lacks")
    match problem, node:
        case _, Split():
            return [case.among(named), case.among(~named)]
        case "alpha", Branch((v,)):
            return [case.among(~named & ~case.near[v]), case.among(~named)]
        case "alpha", Drop((u, v)):
            only_near_v = case.near[v] & ~case.near[u] & case.vertices
            _require(only_near_v == 1 << u, "a dropped vertex cannot give way to its neighbor")
            return [case.among(~(1 << u))]
        case "chi", Branch((u, v)):
            _require(not case.adjacent(u, v), "it merges two neighbors")
            merged = Case(case.vertices ^ 1 << v, case.inside.copy(), case.near.copy())
            merged.inside[u] |= case.inside[v]
            merged.near[u] |= case.near[v]
            joined = Case(case.vertices, case.inside, case.near.copy())
            joined.near[u] |= 1 << v
            joined.near[v] |= 1 << u
            return [merged, joined]
    raise ValueError(f"the tree does not fit this graph: it has a node that is not for {problem}")


def clique_bound(problem: str, leaf: Cliques, case: Case) -> int:
    """A stable set has one vertex of a clique at most, and a coloring gives each its own color."""
    for clique in leaf.cliques:
        _require(not bitset(clique) & ~case.vertices, "a clique has a vertex that its case lacks")
        _require(all(case.adjacent(u, v) for u, v in combinations(clique, 2)), "a clique is none")
    sizes, n = [len(clique) for clique in leaf.cliques], case.vertices.bit_count()
    return len(sizes) + n - sum(sizes) if problem == "alpha" else max([min(n, 1), *sizes])


def root_bound(problem: str, tree: Sequence[Node], leaf_bounds: list[int]) -> int:
    """Read the tree backwards, so that each node finds the bounds of its subtrees ready."""
    ready: list[int] = []
    for node in reversed(tree):
        if isinstance(node, Leaf):
            ready.append(leaf_bounds.pop())
        elif isinstance(node, Branch):
            first, second = ready.pop(), ready.pop()
            ready.append(max(1 + first, second) if problem == "alpha" else min(first, second))
        elif isinstance(node, Split):
            first, second = ready.pop(), ready.pop()
            ready.append(first + second if problem == "alpha" else max(first, second))
    return ready.pop()


def _require(condition: bool, complaint: str) -> None:
    if not condition:
        raise ValueError(f"the tree does not fit this graph: {complaint}")
