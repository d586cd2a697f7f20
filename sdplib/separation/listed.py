"""Find the paper's cuts that a bordered matrix M violates.

Violations are in the paper's units: half of `Cuts.slack`, with the sign turned. M must be
zero on the edges.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

from sdplib.graph import Adjacency, Floats, Integers
from sdplib.sdp.cuts import Cuts

BLOCK_ENTRIES = 2_000_000  # violations held at one time
MAX_PAIRED_CLIQUES = 12_000

Block = tuple[int, int, NDArray[np.floating]]  # first row, first column, violations


@dataclass(frozen=True, eq=False)
class Violated:
    """The most violated cuts of one kind, worst first, and how many exceed the threshold."""

    cuts: Cuts
    violation: Floats
    count: int


def nonnegativity(M: Floats, threshold: float, limit: int) -> Violated:
    """X_ij >= 0."""
    i, j, violation, count = _worst([(0, 0, -np.triu(M[1:, 1:], 1))], threshold, limit)
    b = np.zeros((len(i), len(M) - 1), dtype=np.int8)
    b[np.arange(len(i)), i] = b[np.arange(len(i)), j] = 1
    return Violated(Cuts.of(b, 0), violation, count)


def clique_and_vertex(
    M: Floats, A: Adjacency, cliques: sp.csr_array, threshold: float, limit: int
) -> Violated:
    """Σ_{i ∈ C} X_ij <= x_j. For colorings x_j is 1."""
    X, x = M[1:, 1:].astype(np.float32), M[0, 1:].astype(np.float32)
    blocks = ((first, 0, part @ X - x) for first, part in _row_blocks(cliques, len(x)))
    c, j, violation, count = _worst(blocks, threshold, limit)
    # Neighbors of j add nothing to the sum; without them equal cuts look equal.
    b = cliques[c].astype(np.int8).toarray() * ~A[j]
    b[np.arange(len(j)), j] = -1
    return Violated(Cuts.of(b, 0), violation, count)


def two_cliques(M: Floats, cliques: sp.csr_array, threshold: float, limit: int) -> Violated:
    """x(C₁) + x(C₂) <= 1 + Σ X_ij over i ∈ C₁, j ∈ C₂. A shared vertex goes to C₁."""
    if cliques.shape[0] > MAX_PAIRED_CLIQUES:
        cliques = cliques[np.argsort(-(cliques @ M[0, 1:]))[:MAX_PAIRED_CLIQUES]]
    # With u = (-1, 1_C), the slack of the pair is u₁ᵀ M u₂.
    border = sp.csr_array(-np.ones((cliques.shape[0], 1), dtype=np.float32))
    u, minus_M = sp.hstack([border, cliques], format="csr"), -M.astype(np.float32)

    def blocks() -> Iterator[Block]:
        for first, part in _row_blocks(u, u.shape[0]):
            violations, size = u[first:] @ np.ascontiguousarray((part @ minus_M).T), part.shape[0]
            violations[:size] = np.tril(violations[:size], -1)  # each pair once
            yield first, first, violations

    one, other, violation, count = _worst(blocks(), threshold, limit)
    b = (cliques[one] + cliques[other]).astype(bool).toarray()
    return Violated(Cuts.of(b, 1), violation, count)


def five_cycle(M: Floats, cycles: sp.csr_array, threshold: float, limit: int) -> Violated:
    """x(I) <= m + Σ X_ij over the non-edges of the five-cycle I."""
    members = cycles.indices.reshape(-1, 5) + 1
    i, j = np.triu_indices(5, 1)
    excess = M[0, members].sum(1) - M[0, 0] - M[members[:, i], members[:, j]].sum(1)
    c, _, violation, count = _worst([(0, 0, excess[:, None])], threshold, limit)
    return Violated(Cuts.of(cycles[c].toarray(), 1), violation, count)


def _row_blocks(matrix: sp.csr_array, width: int) -> Iterator[tuple[int, sp.csr_array]]:
    height = max(1, BLOCK_ENTRIES // max(1, width))
    for first in range(0, matrix.shape[0], height):
        yield first, matrix[first : first + height]


def _worst(
    blocks: Iterable[Block], threshold: float, limit: int
) -> tuple[Integers, Integers, Floats, int]:
    """Row, column and value of the `limit` largest entries above `threshold`, and their count."""
    rows, columns, values = np.zeros(0, dtype=int), np.zeros(0, dtype=int), np.zeros(0)
    count = 0
    for first_row, first_column, block in blocks:
        flat = block.ravel()
        above = np.flatnonzero(flat > threshold)
        count += len(above)
        if len(above) > limit:
            above = above[np.argpartition(-flat[above], limit)[:limit]]
        i, j = np.divmod(above, block.shape[1])
        values = np.concatenate([values, flat[above]])
        best = np.argsort(-values, kind="stable")[:limit]
        rows = np.concatenate([rows, i + first_row])[best]
        columns = np.concatenate([columns, j + first_column])[best]
        values = values[best]
    return rows, columns, values, count
