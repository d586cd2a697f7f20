"""Every semidefinite program of the course, stated once, in one sparse form.

The unknown is a bordered matrix M = [[m, xᵀ], [x, X]] with diag(X) = x. Entries that a
model fixes (such as zeros on the edges) are not variables, which is what makes it fast.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import scipy.sparse as sp

from sdplib.graph import Adjacency, Floats, Integers, non_edges

from .cuts import Cuts

Problem = Literal["alpha", "chi"]
Variant = Literal["full", "weak", "star"]


@dataclass(frozen=True, eq=False)
class Rows:
    """The affine functions ``linear @ v + constant`` of the variables v."""

    linear: sp.csr_array
    constant: Floats

    def __len__(self) -> int:
        return len(self.constant)

    def __add__(self, other: Rows) -> Rows:
        return Rows(
            sp.vstack([self.linear, other.linear], format="csr"),
            np.concatenate([self.constant, other.constant]),
        )

    def at(self, v: Floats) -> Floats:
        return self.linear @ v + self.constant


@dataclass(frozen=True, eq=False)
class Entries:
    """M as a function of the variables: ``v[slot]`` where slot >= 0, and `fixed` elsewhere."""

    slot: Integers
    fixed: Floats

    @staticmethod
    def of(free: Adjacency, problem: Problem, corner: float | None) -> Entries:
        """Variables for the `free` pairs, for x if `problem` is α, and for m if it is not given."""
        n = len(free)
        slot, fixed = np.full((n + 1, n + 1), -1), np.zeros((n + 1, n + 1))
        i, j = np.nonzero(np.triu(free))
        slot[i + 1, j + 1] = slot[j + 1, i + 1] = np.arange(len(i))
        vertex = np.arange(1, n + 1)
        if problem == "alpha":
            slot[0, vertex] = slot[vertex, 0] = slot[vertex, vertex] = len(i) + np.arange(n)
        else:
            fixed[0, vertex] = fixed[vertex, 0] = fixed[vertex, vertex] = 1
        if corner is None:
            slot[0, 0] = slot.max() + 1
        else:
            fixed[0, 0] = corner
        return Entries(slot, fixed)

    def matrix(self, v: Floats) -> Floats:
        return np.append(v, 0.0)[self.slot] + self.fixed

    def rows(self, count: int, row: Integers, i: Integers, j: Integers, weight: Floats) -> Rows:
        """`count` functions; term k adds ``weight[k] * M[i[k], j[k]]`` to number ``row[k]``."""
        slot = self.slot[i, j]
        free = slot >= 0
        shape = (count, self.slot.max() + 1)
        linear = sp.csr_array((weight[free], (row[free], slot[free])), shape=shape)
        linear.eliminate_zeros()
        return Rows(linear, np.bincount(row, weight * self.fixed[i, j], count).astype(float))

    def inner(self, C: Floats) -> Rows:
        """The single function ⟨C, M⟩."""
        i, j = np.nonzero(C)
        return self.rows(1, np.zeros_like(i), i, j, C[i, j])

    def pairs(self, which: Adjacency) -> Rows:
        """X_ij for each pair in `which`."""
        i, j = np.nonzero(np.triu(which))
        return self.rows(len(i), np.arange(len(i)), i + 1, j + 1, np.ones(len(i)))

    def cuts(self, cuts: Cuts, A: Adjacency) -> Rows:
        """The left-hand sides of `cuts`, less the terms on edges, which stable sets lack."""
        b, s = sp.csr_array(cuts.b), cuts.s.astype(float)
        row, vertex = b.nonzero()
        value, zero = b.data.astype(float), np.zeros(len(cuts), dtype=int)
        terms = [
            (np.arange(len(cuts)), zero, zero, s * (s + 1)),
            (row, vertex + 1, vertex + 1, value * (value - 2 * s[row] - 1)),
        ]
        # Pair each coefficient with the one `gap` places later in the same cut.
        first = np.arange(len(row))
        for gap in range(1, np.diff(b.indptr).max(initial=0)):
            first = first[first + gap < b.indptr[row[first] + 1]]
            p = first[~A[vertex[first], vertex[first + gap]]]
            terms.append(
                (row[p], vertex[p] + 1, vertex[p + gap] + 1, 2 * value[p] * value[p + gap])
            )
        return self.rows(len(cuts), *map(np.concatenate, zip(*terms, strict=True)))


@dataclass(frozen=True, eq=False)
class Model:
    """Minimize ``cost @ v`` subject to equalities = 0, inequalities >= 0 and one PSD matrix.

    The PSD matrix is M in the ϑ models, which have no `t`. It is X in Q(t), and Y - J/t in P(t).
    """

    problem: Problem
    A: Adjacency
    entries: Entries
    cost: Floats
    equalities: Rows
    inequalities: Rows
    t: float | None = None

    @property
    def bordered(self) -> bool:
        return self.t is None

    @property
    def order(self) -> int:
        """The order of the PSD matrix."""
        return len(self.A) + self.bordered

    def cone(self) -> Rows:
        """The upper triangle of the PSD matrix, row by row."""
        i, j = np.triu_indices(self.order)
        skip = 0 if self.bordered else 1
        rows = self.entries.rows(len(i), np.arange(len(i)), i + skip, j + skip, np.ones(len(i)))
        shift = 1 / self.t if self.t and self.problem == "chi" else 0
        return Rows(rows.linear, rows.constant - shift)

    def subject_to(self, inequalities: Rows) -> Model:
        return replace(self, inequalities=self.inequalities + inequalities)

    def with_cuts(self, cuts: Cuts) -> Model:
        return self.subject_to(self.entries.cuts(cuts, self.A))


def theta_model(
    A: Adjacency, problem: Problem, nonnegative: bool = False, weights: Floats | None = None
) -> Model:
    """ϑ(G) as max e·x, or w·x, for α; or ϑ of the complement as min m for χ.

    With `nonnegative` these are the bounds of Schrijver and of Szegedy.
    """
    free = non_edges(A)
    entries = Entries.of(free, problem, corner=1 if problem == "alpha" else None)
    cost = objective(entries, problem, weights)
    nothing = entries.pairs(np.zeros_like(A))
    return Model(
        problem, A, entries, cost, nothing, entries.pairs(free) if nonnegative else nothing
    )


def objective(entries: Entries, problem: Problem, weights: Floats | None = None) -> Floats:
    """The cost vector of a ϑ model."""
    cost = np.zeros(entries.slot.max() + 1)
    if problem == "alpha":
        cost[entries.slot[0, 1:]] = -1 if weights is None else -weights
    else:
        cost[entries.slot[0, 0]] = 1
    return cost


def rounded_theta_model(A: Adjacency, problem: Problem, k: int) -> Model:
    """`theta_model` with e·x <= k for α, or m >= k for χ."""
    model = theta_model(A, problem)
    size, sign = _size(model.entries, problem), -1 if problem == "alpha" else 1
    return model.subject_to(Rows(sign * size.linear, np.array([-sign * float(k)])))


def penalty_model(A: Adjacency, problem: Problem, t: float, variant: Variant) -> Model:
    """Q(t) for α, or P(t) for χ: minimize ½⟨A, X⟩."""
    n = len(A)
    free, signed = pattern(A, variant)
    entries = Entries.of(free, problem, corner=1 if problem == "alpha" else t)
    cost = entries.inner(np.pad(A / 2, (1, 0))).linear.toarray()[0]
    if problem == "chi":
        nothing = entries.pairs(np.zeros_like(A))
        return Model(problem, A, entries, cost, nothing, entries.pairs(signed), t)
    i, j = np.indices((n, n)).reshape(2, -1)
    row_sums = entries.rows(n, i, i + 1, j + 1, 1 - t * (i == j))  # Xe - t diag(X)
    trace = Rows(_size(entries, problem).linear, np.array([-float(t)]))
    return Model(problem, A, entries, cost, trace + row_sums, entries.pairs(signed), t)


def pattern(A: Adjacency, variant: Variant) -> tuple[Adjacency, Adjacency]:
    """The pairs that are variables of P(t) and Q(t), and those that must be nonnegative."""
    every_pair = ~np.eye(len(A), dtype=bool)
    return {
        "full": (every_pair, every_pair),
        "weak": (every_pair, A),
        "star": (non_edges(A), np.zeros_like(A)),
    }[variant]


def _size(entries: Entries, problem: Problem) -> Rows:
    """The size e·x of the stable set, or the number m of colors."""
    is_corner = np.arange(len(entries.slot)) == 0
    return entries.inner(np.diag(~is_corner if problem == "alpha" else is_corner).astype(float))
