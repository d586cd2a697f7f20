"""Find violated Boros-Hammer cuts by tabu search, with no list of cliques.

A walk starts near a cut that is in use, keeps s, and changes one entry of b by ±1 at each
step. Several hundred walks advance together as the rows of one array.

Steepest descent alone slides into cuts that are merely tight, such as b = 0. So each walk has
a *style*: four numbers that bias its moves. Which styles work differs from graph to graph,
so the styles of successful walks are reused.
"""

from __future__ import annotations

import time

import numpy as np
from numpy.typing import NDArray

from sdplib.graph import Floats, Integers
from sdplib.sdp.cuts import Cuts

BATCH = 512  # walks at a time: their table of moves stays in the processor's cache
STEPS = 24
TENURE = 3  # steps for which a move may not be undone
MAX_COEFFICIENT = 1  # larger ones are valid too, but found no better bounds
MAX_S = 3
MIN_VIOLATION = 1e-3  # relative to a typical x_i

# A style: the price of a longer cut; a rebate on it for heavy vertices; a rebate on every move
# of a heavy vertex; and the amount of noise.
STYLE_RANGE = np.array([[-0.08, -0.2, 0.0, 0.0], [0.15, 0.3, 0.6, 0.3]])

UNIT = 2**16  # walks run in 32-bit fixed point, which is fast and does not drift
FORBIDDEN = 2**28
HASH_SIZE = 2**24


class CutSearch:
    """Call it with a bordered matrix and the cuts in use; it returns new violated cuts."""

    def __init__(self, seed: int = 0) -> None:
        self._rng = np.random.default_rng(seed)
        self._good_styles = np.zeros((0, STYLE_RANGE.shape[1]))

    def __call__(self, M: Floats, known: Cuts, walks: int, deadline: float = np.inf) -> Cuts:
        """The cuts found by `walks` walks, those that are short and much violated first."""
        x = np.clip(M[0, 1:], 1e-9, 1)
        M = M * x.sum() / (x @ x)
        walker = _Walker(M, known, self._rng)
        found, styles = [known[:0]], [self._good_styles[:0]]
        for _ in range(0, walks, BATCH):
            if time.monotonic() > deadline:
                break
            style = self._styles()
            best, succeeded = walker.walk(self._starts(x / x.sum(), known), style)
            found.append(best[succeeded])
            styles.append(style[succeeded])
        cuts = Cuts.join(found)
        violation = -cuts.slack(M)
        order = np.argsort(-violation / (np.abs(cuts.b).sum(1) + 1), kind="stable")
        order = order[violation[order] > MIN_VIOLATION]
        self._good_styles = np.concatenate(styles)[order[: (len(order) + 2) // 3]]
        return cuts[order].without(known)  # the hash misses mirror images

    def _styles(self) -> Floats:
        low, high = STYLE_RANGE
        styles = self._rng.uniform(low, high, (BATCH, len(low)))
        if len(self._good_styles):
            heirs = 3 * BATCH // 4
            parents = self._rng.choice(self._good_styles, heirs)
            styles[:heirs] = 0.85 * parents + 0.15 * styles[:heirs]
        return styles

    def _starts(self, chance: Floats, known: Cuts) -> Cuts:
        """Known cuts with a few vertices dropped, one added, and now and then another s."""
        rng, n = self._rng, len(chance)
        pool = Cuts.join(
            [
                known[rng.integers(len(known), size=BATCH)] if len(known) else known,
                Cuts.of(np.zeros((BATCH // 16, n)), 0),
            ]
        )
        parents = pool[rng.integers(len(pool), size=BATCH)]
        dropped = rng.uniform(1, 4, BATCH) / (np.count_nonzero(parents.b, axis=1) + 2)
        b = parents.b * (rng.random((BATCH, n), dtype=np.float32) > dropped[:, None])
        sign = rng.choice(np.array([-1, 1], dtype=np.int8), BATCH)
        b[np.arange(BATCH), rng.choice(n, BATCH, p=chance)] += sign
        s = parents.s + sign * (rng.random(BATCH) < 0.2)
        return Cuts.of(np.clip(b, -MAX_COEFFICIENT, MAX_COEFFICIENT), np.clip(s, -MAX_S - 1, MAX_S))


class _Walker:
    """Tabu walks at one matrix. Move j < n raises b_j, and move n + j lowers it."""

    def __init__(self, M: Floats, known: Cuts, rng: np.random.Generator) -> None:
        self.M = np.rint(np.clip(M, -50, 50) * UNIT)
        self.M[0, 0] = np.rint(M[0, 0] * UNIT)
        X = self.M[1:, 1:].astype(np.int32)
        self.interaction = 2 * np.block([[X, -X], [-X, X]])  # of each move with each later one
        self.rng = rng
        # A hash table of the cuts met so far. A collision only hides a cut for one round.
        self.keys = rng.integers(HASH_SIZE, size=len(M))
        self.seen = np.zeros(HASH_SIZE, dtype=bool)
        self.seen[self._hash(known) % HASH_SIZE] = True

    def _hash(self, cuts: Cuts) -> Integers:
        return cuts.b @ self.keys[1:] + cuts.s * self.keys[0]

    def walk(self, starts: Cuts, style: Floats) -> tuple[Cuts, NDArray[np.bool_]]:
        """The best new cut on each walk, and whether it is violated."""
        b, n, walk = starts.b.copy(), starts.b.shape[1], np.arange(len(starts))
        X, x = self.M[1:, 1:], self.M[0, 1:]
        length_price, heavy_length, heavy_move, noise = style.T[:, :, None].astype(np.float32)
        weight = np.abs(x).astype(np.float32)
        jitter = np.sqrt(UNIT * weight) * (self.rng.random(b.shape, dtype=np.float32) - 0.5)
        price = (UNIT * length_price - heavy_length * weight + noise * jitter).astype(np.int32)
        rebate = (heavy_move * weight).astype(np.int32)

        # cost[walk, move] is the change of the slack, plus the walk's bias.
        gradient = (b @ (2 * X) - (2 * starts.s[:, None] + 1) * x).astype(np.int32)
        base = np.diag(X).astype(np.int32) - rebate
        cost = np.hstack([base + gradient + _toll(b, price), base - gradient + _toll(-b, price)])
        slack, length, code = starts.slack(self.M), np.abs(b).sum(1), self._hash(starts)
        best, best_score, undo = b.copy(), np.zeros(len(b)), []
        for step in range(STEPS):
            move = cost.argmin(1)
            j, sign, back = move % n, np.where(move < n, 1, -1), (move + n) % (2 * n)
            entry, p = sign * b[walk, j], price[walk, j]
            slack += cost[walk, move] - _toll(entry, p) + rebate[walk, j]
            length += np.where(entry < 0, -1, 1)
            code += sign * self.keys[j + 1]
            b[walk, j] += sign

            cost += self.interaction[move]
            cost[walk, move] += _toll(entry + 1, p) - _toll(entry, p)
            cost[walk, back] += _toll(-entry - 1, p) - _toll(-entry, p) + FORBIDDEN
            undo.append(back)
            if step >= TENURE:
                cost[walk, undo[step - TENURE]] -= FORBIDDEN

            score = -slack / (length + 1)
            better = np.flatnonzero(score > best_score)
            better = better[~self.seen[code[better] % HASH_SIZE]]
            self.seen[code[better] % HASH_SIZE] = True
            best[better], best_score[better] = b[better], score[better]
        return Cuts(best, starts.s), best_score > 0


def _toll(entry: NDArray[np.integer], price: NDArray[np.int32]) -> NDArray[np.int32]:
    """The bias on raising `entry` by one: the price if the cut grows, a refund if it shrinks."""
    return np.where(entry >= MAX_COEFFICIENT, FORBIDDEN, np.where(entry < 0, -price, price))
