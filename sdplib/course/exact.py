"""Exact answers for small graphs, by enumeration. They are what the relaxations are tested on."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

import networkx as nx
import numpy as np

from sdplib import arguments
from sdplib.graph import Adjacency, adjacency


def stability_number(G: nx.Graph) -> int:
    """α(G), for up to 64 vertices.

    >>> stability_number(nx.petersen_graph())
    4
    """
    _small(G, 64)
    return int(nx.max_weight_clique(nx.complement(nx.Graph(G)), weight=None)[1])


def chromatic_number(G: nx.Graph) -> int:
    """χ(G), for up to 32 vertices.

    >>> chromatic_number(nx.petersen_graph())
    3
    """
    A = _small(G, 32)
    clique = nx.max_weight_clique(nx.Graph(G), weight=None)[1]
    return next(k for k in range(clique, len(A) + 1) if _fewest_clashes(A, k, 1) is not None)


def s(G: nx.Graph, k: int) -> int:
    """s(k): the fewest edges among k vertices, for up to 20 vertices.

    >>> [s(nx.cycle_graph(5), k) for k in range(1, 6)]
    [0, 0, 1, 3, 5]
    """
    return int(nx.Graph(G).subgraph(sparsest_subset(G, k)).number_of_edges())


def c(G: nx.Graph, k: int) -> int:
    """c(k): the fewest edges inside the classes of a partition into k, for up to 16 vertices.

    >>> [c(nx.cycle_graph(5), k) for k in range(1, 4)]
    [5, 1, 0]
    """
    block = best_partition(G, k)
    return sum(block[u] == block[v] for u, v in nx.Graph(G).edges)


def sparsest_subset(G: nx.Graph, k: int) -> list[Hashable]:
    """A set of vertices that attains s(k)."""
    A = _small(G, 20)
    if arguments.whole_number("k", k, least=0) > len(A):
        raise ValueError(f"k must be at most the number of vertices, {len(A)}, not {k}")
    edges = np.zeros(1, dtype=int)  # inside each subset of the first i vertices, as a bit mask
    for i, row in enumerate(A):
        earlier_neighbors = sum(1 << j for j in range(i) if row[j])
        edges = np.append(edges, edges + np.bitwise_count(np.arange(2**i) & earlier_neighbors))
    subsets = np.flatnonzero(np.bitwise_count(np.arange(len(edges))) == k)
    best = subsets[edges[subsets].argmin()]
    return [vertex for i, vertex in enumerate(G) if best >> i & 1]


def best_partition(G: nx.Graph, k: int) -> dict[Hashable, int]:
    """A class from 0 to k - 1 for each vertex, which attains c(k)."""
    A = _small(G, 16)
    blocks = _fewest_clashes(A, arguments.whole_number("k", k, least=1), A.size + 1)
    return dict(zip(G, blocks or [], strict=True))


def partitions_into_stable_sets(G: nx.Graph) -> Iterator[list[int]]:
    """Every proper coloring up to renaming the colors, for up to 10 vertices."""
    A = _small(G, 10)

    def extend(blocks: list[int]) -> Iterator[list[int]]:
        if len(blocks) == len(A):
            yield blocks
            return
        taken = {block for block, joined in zip(blocks, A[len(blocks)], strict=False) if joined}
        for block in sorted(set(range(max(blocks, default=-1) + 2)) - taken):
            yield from extend([*blocks, block])

    return extend([])


def stable_sets(G: nx.Graph) -> np.ndarray:
    """The 0-1 vectors of all stable sets, as rows, for up to 20 vertices."""
    A = _small(G, 20)
    vectors = np.zeros((1, len(A)), dtype=int)
    for unit, row in zip(np.eye(len(A), dtype=int), A, strict=True):
        vectors = np.vstack([vectors, vectors[vectors @ row == 0] + unit])
    return vectors


def _fewest_clashes(A: Adjacency, k: int, limit: int) -> list[int] | None:
    """Branch and bound for a best partition into k classes, if it has under `limit` clashes."""
    n, best = len(A), None
    k = min(k, n)
    blocks, clashes = np.full(n, -1), np.zeros((n, k), dtype=int)

    def extend(cost: int) -> None:
        nonlocal best, limit
        free = np.flatnonzero(blocks < 0)
        if cost + clashes[free].min(axis=1, initial=n).sum() >= limit:
            return
        if len(free) == 0:
            best, limit = blocks.tolist(), cost
            return
        vertex = free[((clashes[free] > 0).sum(1) * n + A[free].sum(1)).argmax()]
        for block in np.argsort(clashes[vertex, : blocks.max() + 2], kind="stable"):
            blocks[vertex] = block
            clashes[:, block] += A[vertex]
            extend(cost + clashes[vertex, block])
            clashes[:, block] -= A[vertex]
            blocks[vertex] = -1

    extend(0)
    return best


def _small(G: nx.Graph, limit: int) -> Adjacency:
    A = adjacency(G)
    if len(A) > limit:
        raise ValueError(f"G has {len(A)} vertices; this enumeration takes at most {limit}")
    return A
