"""One type of cut: the Boros-Hammer inequalities.

For integers b and s and every 0-1 vector x, (b·x - s)(b·x - s - 1) >= 0. Summing over the
stable sets behind a bordered matrix M = [[m, xᵀ], [x, X]] gives

    bᵀXb - (2s + 1) b·x + s(s + 1) m >= 0,

with m = 1 for one stable set, and m = t, x = e for the t classes of a coloring.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sdplib.graph import Floats

SLACK_BLOCK = 4096  # cuts held as floats at one time


@dataclass(frozen=True, eq=False)
class Cuts:
    """A batch of cuts: row c of `b` goes with ``s[c]``."""

    b: NDArray[np.int8]
    s: NDArray[np.int8]

    @staticmethod
    def of(b: ArrayLike, s: ArrayLike) -> Cuts:
        """Cuts from rows `b`, with one `s` for all or one for each."""
        rows = np.asarray(b, dtype=np.int8)
        return Cuts(rows, np.broadcast_to(np.asarray(s, dtype=np.int8), len(rows)))

    @staticmethod
    def none(n: int) -> Cuts:
        return Cuts.of(np.zeros((0, n)), 0)

    @staticmethod
    def join(batches: Iterable[Cuts]) -> Cuts:
        b, s = zip(*((cuts.b, cuts.s) for cuts in batches), strict=True)
        return Cuts(np.concatenate(b), np.concatenate(s))

    def __len__(self) -> int:
        return len(self.s)

    def __getitem__(self, which: NDArray[np.integer] | NDArray[np.bool_] | slice) -> Cuts:
        return Cuts(self.b[which], self.s[which])

    def slack(self, M: Floats) -> Floats:
        """The left-hand sides at the bordered matrix `M`; negative means violated.

        Examples
        --------
        The cut with b = (1, 1), s = 0 says 2 X₁₂ >= 0:

        >>> M = np.array([[1, .5, .5], [.5, .5, -.1], [.5, -.1, .5]])
        >>> Cuts.of([[1, 1]], 0).slack(M).round(6).tolist()
        [-0.2]
        """
        if len(self) > SLACK_BLOCK:
            starts = range(0, len(self), SLACK_BLOCK)
            return np.concatenate([self[i : i + SLACK_BLOCK].slack(M) for i in starts])
        b, s = self.b.astype(float), self.s.astype(float)
        quadratic = np.einsum("ci,ci->c", b @ M[1:, 1:], b)
        return quadratic - (2 * s + 1) * (b @ M[0, 1:]) + s * (s + 1) * M[0, 0]

    def without(self, known: Cuts) -> Cuts:
        """These cuts, in order, less repetitions and those in `known`."""
        seen = set(known._keys())
        fresh = []
        for index, key in enumerate(self._keys()):
            if key not in seen:
                seen.add(key)
                fresh.append(index)
        return self[np.array(fresh, dtype=int)]

    def _keys(self) -> list[bytes]:
        # (b, s) and (-b, -s - 1) are the same cut: name it by the one with s >= 0.
        flip = self.s < 0
        b = np.where(flip[:, None], -self.b, self.b)
        s = np.where(flip, -self.s - 1, self.s)
        return [row.tobytes() for row in np.column_stack([s, b])]
