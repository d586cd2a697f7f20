"""What goes to a worker, and what comes back. Vertices keep their positions in G as names."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sdplib.checker.nodes import Node
from sdplib.graph import Adjacency, Integers
from sdplib.sdp.model import Problem

Witness = dict[int, int]  # a color for each vertex; a stable set gives each member its own


def size_of(witness: Witness) -> int:
    return len(set(witness.values()))


def is_better(problem: Problem, witness: Witness, other: Witness) -> bool:
    """Of two stable sets the larger, and of two colorings the one with fewer colors."""
    gain = size_of(witness) - size_of(other)
    return gain > 0 if problem == "alpha" else gain < 0


class Start(NamedTuple):
    """The bordered matrices of an earlier solve, on more vertices."""

    names: Integers
    primal: NDArray[np.float32]
    dual: NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class Task:
    """One case: its graph, and the choices that led to it."""

    problem: Problem
    names: Integers  # increasing, as the checker orders them
    packed: NDArray[np.uint8]  # thousands of tasks may be waiting
    taken: tuple[int, ...] = ()
    merged: tuple[tuple[int, int], ...] = ()
    start: Start | None = None

    @staticmethod
    def of(problem: Problem, A: Adjacency, names: Integers) -> Task:
        return Task(problem, names, np.packbits(A))

    @property
    def A(self) -> Adjacency:
        n = len(self.names)
        return np.unpackbits(self.packed, count=n * n).reshape(n, n).view(bool)

    def among(self, keep: Integers | Adjacency, taking: Integers | None = None) -> Task:
        """The case on some of its vertices, which are given by position."""
        taken = self.taken + (() if taking is None else tuple(self.names[taking].tolist()))
        packed = np.packbits(self.A[np.ix_(keep, keep)])
        return replace(self, names=self.names[keep], packed=packed, taken=taken)

    def joining(self, u: int, others: Adjacency) -> Task:
        A = self.A
        A[u, others] = A[others, u] = True
        return replace(self, packed=np.packbits(A))

    def merging(self, u: int, v: int) -> Task:
        task = self.joining(u, self.A[v]).among(np.arange(len(self.names)) != v)
        return replace(task, merged=(*self.merged, (int(self.names[u]), int(self.names[v]))))

    def positions(self, witness: Witness) -> Integers:
        """The reverse of `witness`, for a case that no choice has led to."""
        if self.problem == "alpha":
            return np.searchsorted(self.names, sorted(witness))
        return np.unique([witness[v] for v in self.names.tolist()], return_inverse=True)[1]

    def witness(self, found: Integers) -> Witness:
        """From a stable set or a coloring of this case to one of the graph that it came from."""
        if self.problem == "alpha":
            return {v: v for v in (*self.taken, *self.names[found].tolist())}
        color = dict(zip(self.names.tolist(), found.tolist(), strict=True))
        for u, v in reversed(self.merged):
            color[v] = color[u]
        return color


@dataclass(eq=False)
class Outcome:
    """`proof` gives `bound`, taken vertices included. `cases` is a better tree, with gaps."""

    proof: list[Node]
    bound: int
    witness: Witness | None = None
    cases: list[Node | Task] = field(default_factory=list)
    iterations: int = 0
    work: int = 0  # of checking the leaves of `proof` that have a matrix
