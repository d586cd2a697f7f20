"""Sets of vertices as Python integers: bit v says whether v is a member."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from sdplib.graph import Adjacency


def neighborhoods(A: Adjacency) -> list[int]:
    return [int.from_bytes(row, "little") for row in np.packbits(A, axis=1, bitorder="little")]


def bitset(vertices: Iterable[int]) -> int:
    return sum(1 << int(v) for v in vertices)


def members(vertices: int) -> Iterator[int]:
    """In increasing order.

    >>> list(members(bitset([5, 0, 2])))
    [0, 2, 5]
    """
    while vertices:
        lowest = vertices & -vertices
        yield lowest.bit_length() - 1
        vertices ^= lowest
