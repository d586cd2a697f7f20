"""The subgraphs behind the paper's cuts, listed within a budget."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import dataclass

import networkx as nx
import numpy as np
import scipy.sparse as sp

from sdplib.bitsets import members, neighborhoods
from sdplib.graph import Adjacency

MAX_SUBGRAPHS = 100_000
MAX_MEMBERS = 1_500_000  # vertices in all subgraphs together: bounds memory when they are large


@dataclass(frozen=True, eq=False)
class Subgraphs:
    """One 0-1 row per vertex set; `complete` unless the budget cut the list short."""

    incidence: sp.csr_array
    complete: bool

    def __len__(self) -> int:
        return int(self.incidence.shape[0])


def maximal_cliques(
    A: Adjacency, max_size: int | None = None, deadline: float = np.inf
) -> Subgraphs:
    """The cliques that are maximal among those with at most `max_size` vertices.

    Examples
    --------
    >>> K4 = ~np.eye(4, dtype=bool)
    >>> len(maximal_cliques(K4)), len(maximal_cliques(K4, max_size=2))
    (1, 6)
    """
    if max_size is None:
        G = nx.empty_graph(len(A))
        G.add_edges_from(np.argwhere(np.triu(A)).tolist())
        return _collect(nx.find_cliques(G), len(A), deadline)
    return _collect(_small_cliques(neighborhoods(A), max_size), len(A), deadline)


def five_cycles(A: Adjacency, deadline: float = np.inf) -> Subgraphs:
    """The vertex sets that induce a cycle of length five."""
    return _collect(_five_cycles(neighborhoods(A)), len(A), deadline)


def _collect(found: Iterator[list[int]], n: int, deadline: float) -> Subgraphs:
    """Gather vertex sets. A generator yields [] at a dead end, so that the budget is checked."""
    listed: list[int] = []
    starts, complete = [0], True
    for steps, vertices in enumerate(found):
        full = len(starts) > MAX_SUBGRAPHS or len(listed) > MAX_MEMBERS
        if full or steps > 20 * MAX_SUBGRAPHS or time.monotonic() > deadline:
            complete = False
            break
        if vertices:
            listed += vertices
            starts.append(len(listed))
    rows = (np.ones(len(listed), dtype=np.float32), np.array(listed, dtype=np.int32), starts)
    return Subgraphs(sp.csr_array(rows, shape=(len(starts) - 1, n)), complete)


def _small_cliques(neighbors: list[int], max_size: int) -> Iterator[list[int]]:
    """Bron-Kerbosch, cut off at `max_size`. networkx has no such limit."""
    stack: list[tuple[list[int], int, int]] = [([], (1 << len(neighbors)) - 1, 0)]
    while stack:
        clique, candidates, excluded = stack.pop()
        if len(clique) == max_size or not candidates | excluded:
            yield clique
            continue
        branches = candidates
        # A pivot skips cliques that are not maximal, which is right only below the limit.
        if len(clique) + candidates.bit_count() < max_size:
            branches &= ~neighbors[next(members(excluded or candidates))]
        children = []
        for v in members(branches):
            children.append(([*clique, v], candidates & neighbors[v], excluded & neighbors[v]))
            candidates, excluded = candidates & ~(1 << v), excluded | 1 << v
        stack += reversed(children)  # the first child has the most candidates
        yield []


def _five_cycles(neighbors: list[int]) -> Iterator[list[int]]:
    """Each cycle a-b-c-d-e once: a is its lowest vertex, and b < e."""
    for a, near_a in enumerate(neighbors):
        later = -1 << (a + 1)
        far = later & ~near_a
        for b in members(near_a & later):
            for e in members(near_a & ~neighbors[b] & (-1 << (b + 1))):
                yield []
                for c in members(far & neighbors[b] & ~neighbors[e]):
                    yield []
                    for d in members(far & neighbors[c] & neighbors[e] & ~neighbors[b]):
                        yield [a, b, c, d, e]
