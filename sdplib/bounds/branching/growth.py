"""The tree of one connected graph while it grows. It proves some bound at every moment."""

from __future__ import annotations

import heapq
from dataclasses import dataclass, field, replace
from itertools import count

import numpy as np

from sdplib.checker.nodes import Node
from sdplib.combinatorial import witness
from sdplib.graph import Floats

from .shortcuts import by_cliques
from .task import Outcome, Task, is_better, size_of

MAX_STARTS = 50_000_000  # entries of the matrices that waiting tasks may start from


@dataclass(eq=False)
class Subtree:
    """`inherited` is the best bound that it or a case above it has proved."""

    inherited: int
    task: Task | None
    proof: list[Node] = field(default_factory=list)
    bound: int | None = None
    cases: list[Node | Subtree] = field(default_factory=list)


class Tree:
    """Hands out the case with the weakest bound first, so that the whole bound moves early."""

    def __init__(self, task: Task, rng: np.random.Generator) -> None:
        self.task, self._rng = task, rng
        self.sign = 1 if task.problem == "alpha" else -1  # sign · bound is to be made small
        first = by_cliques(task)
        self.root = Subtree(first.bound, task, first.proof, first.bound)
        self.estimate, self.steps = float(first.bound), 0
        n = len(task.names)
        self.witness = task.witness(np.arange(0 if task.problem == "alpha" else n))
        self._waiting: list[tuple[int, int, Subtree]] = []
        self._busy: list[Subtree] = []
        self._order, self._starts = count(), 0
        self._wait(self.root)
        self.improve_witness(steps=0)

    @property
    def goal(self) -> int:
        return size_of(self.witness)

    @property
    def bound(self) -> int:
        weakest = [*self._busy, *(entry[2] for entry in self._waiting[:1])]
        bounds = [self.goal, *(case.inherited for case in weakest)]
        return self.sign * min(
            max(self.sign * each for each in bounds), self.sign * self.first_bound
        )

    @property
    def first_bound(self) -> int:
        """What is proved without the cases below the root."""
        assert self.root.bound is not None
        return self.root.bound

    def offer(self, outcome: Outcome, case: Subtree | None = None) -> None:
        """Keep what is better than what is known, of the whole graph or of a `case`."""
        case = case or self.root
        if outcome.witness and is_better(self.task.problem, outcome.witness, self.witness):
            self.witness = outcome.witness
        if outcome.proof and (case.bound is None or self.sign * (outcome.bound - case.bound) < 0):
            case.proof, case.bound = outcome.proof, outcome.bound

    def improve_witness(self, steps: int, deadline: float = np.inf) -> None:
        A = self.task.A
        guide: Floats = np.eye(len(A)) / (1 + A.sum(0))
        search = witness.stable_set if self.task.problem == "alpha" else witness.coloring
        found = search(A, guide, self.bound, steps, self._rng, deadline)
        self.offer(Outcome([], 0, self.task.witness(found)))

    def take(self) -> Subtree | None:
        """The next case to work on, unless none is waiting that could beat the witness."""
        if not self._waiting or self.sign * (self._waiting[0][2].inherited - self.goal) <= 0:
            return None
        self._busy.append(self._waiting[0][2])
        heapq.heappop(self._waiting)
        self.steps += 1
        return self._busy[-1]

    def finish(self, case: Subtree, outcome: Outcome) -> None:
        """In an order that leaves the bound true if an interrupt lands between two lines."""
        self.offer(outcome, case)
        inherited = min(self.sign * case.inherited, self.sign * outcome.bound) * self.sign
        if case is self.root:
            inherited = self.first_bound
        if self.sign * (inherited - self.goal) > 0:
            case.cases = [
                Subtree(inherited, each) if isinstance(each, Task) else each
                for each in outcome.cases
            ]
            for each in reversed(case.cases):
                if isinstance(each, Subtree):
                    self._wait(each)
        self._starts -= _start_size(case.task)
        case.task = None
        self._busy.remove(case)

    def nodes(self, bound: int) -> list[Node]:
        """The smallest part of the tree that proves `bound`."""
        nodes: list[Node] = []
        stack: list[Node | Subtree] = [self.root]
        while stack:
            if not isinstance(item := stack.pop(), Subtree):
                nodes.append(item)
            elif item.bound is not None and self.sign * (item.bound - bound) <= 0:
                nodes += item.proof
            else:
                stack += reversed(item.cases)
        return nodes

    def _wait(self, case: Subtree) -> None:
        if case.task and self._starts > MAX_STARTS:
            case.task = replace(case.task, start=None)
        self._starts += _start_size(case.task)
        heapq.heappush(self._waiting, (-self.sign * case.inherited, -next(self._order), case))


def _start_size(task: Task | None) -> int:
    return 0 if task is None or task.start is None else task.start.primal.size
