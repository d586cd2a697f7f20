"""Unpack a `Matrix` leaf into a factor. No proof depends on this: any factor proves something."""

from __future__ import annotations

import math

import numpy as np

from sdplib.graph import Adjacency

from .nodes import Matrix, Squares


def listed_entries(A: Adjacency) -> Adjacency:
    """In the lower triangle of the bordered matrix: the border, the edges and the diagonal."""
    return np.tril(np.pad(A | np.eye(len(A), dtype=bool), (1, 0), constant_values=True))


def factored(A: Adjacency, leaf: Matrix) -> Squares:
    """Cholesky's method in integers, from the last row up.

    It rounds down, so no entry of LLᵀ exceeds that of the matrix, and nothing is left over.
    """
    listed, order = listed_entries(A), len(A) + 1
    if len(leaf.entries) != listed.sum():
        raise ValueError("the tree does not fit this graph: a matrix has a wrong number of entries")
    unit = 4 ** ((61 - max(map(abs, leaf.entries)).bit_length()) // 2)
    Z, L = np.zeros((2, order, order), dtype=np.int64)
    Z[listed] = leaf.entries
    Z = unit * Z[::-1, ::-1]
    for j in range(order):
        column = Z[j, j:] - L[j:, :j] @ L[j, :j]
        if pivot := math.isqrt(max(0, int(column[0]))):
            L[j:, j] = column // pivot
            L[j, j] = pivot
    rows = [tuple(row[: i + 1]) for i, row in enumerate(L.tolist())]
    return Squares(leaf.scale * unit, tuple(reversed(rows)), ())
