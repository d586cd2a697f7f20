"""One run of `prove_alpha` or `prove_chi`, from the cheapest proof to the dearest."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Callable, Hashable
from contextlib import closing
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from sdplib.bounds.cutting import add_clique_cuts
from sdplib.bounds.proof import Proof, Stop
from sdplib.bounds.result import Bound, Round
from sdplib.bounds.settings import Settings
from sdplib.checker import limits
from sdplib.checker.certificate import Certificate
from sdplib.combinatorial.reduction import Reduction, components, reduce
from sdplib.graph import Adjacency
from sdplib.sdp.model import Problem

from .assembly import assembled, share_of_limits
from .growth import Subtree, Tree
from .shortcuts import by_backtracking
from .task import Outcome, Task
from .workers import Workers

BACKTRACKING_NODES = {"alpha": 30_000, "chi": 250_000}  # for a whole component
SLOW_THETA = 300  # vertices; from here on, ϑ costs more than those nodes
ROOT_ITERATIONS = 75
CUTS_FROM = 65  # vertices; on fewer, branching is done sooner
CUTS_UP_TO_DEGREE = 9  # for α; in denser graphs a branch removes enough to beat them
SECONDS_PER_WORK = 3e-8  # to leave time for the final check
FULL = 0.9  # of a certificate's limits


class Run:
    """`report` is called with the state in words, whenever there may be news."""

    def __init__(
        self, A: Adjacency, problem: Problem, settings: Settings, report: Callable[[str], object]
    ) -> None:
        self.A, self.problem, self.settings, self._report = A, problem, settings, report
        self.started, seconds = time.monotonic(), settings.time_limit
        self.deadline = np.inf if seconds is None else self.started + seconds
        n, rng = len(A), np.random.default_rng(settings.seed)
        self.reduction = reduce(A) if problem == "alpha" else Reduction(n, np.arange(n))
        parts = sorted(components(A, self.reduction.kernel), key=len)
        self.trees = [Tree(Task.of(problem, A[np.ix_(p, p)], p), rng) for p in parts]
        self.history: list[Round] = []
        self.notes: list[str] = []
        self._iterations = self._cases = 0
        self._used = np.zeros(4)

    def solve(self) -> None:
        """Return when bound and witness meet, at the time limit, or on an interrupt."""
        try:
            self._record("cover")
            for tree in self.trees:
                self._without_solver(tree)
            for stage in (self._by_relaxation, self._by_backtracking):
                for tree in self.trees:
                    if self._is_open(tree):
                        self._check_time()
                        stage(tree)
            with threadpool_limits(1):
                self._branch()
        except Stop as stop:
            self.notes += stop.args
        except KeyboardInterrupt:
            self.notes.append("Interrupted.")

    def result(self, labels: list[Hashable]) -> Bound:
        self._report(f"{self._statement()}; checking the proof")
        try:
            certificate = self._certificate(lambda tree: tree.bound)
        except (KeyboardInterrupt, limits.TooLarge):
            self.notes.append("The tree was not checked to its end, and is left out.")
            certificate = self._certificate(lambda tree: tree.first_bound)
        found = {v: c for tree in self.trees for v, c in tree.witness.items()}
        witness: list[Hashable] | dict[Hashable, int]
        if self.problem == "alpha":
            chosen = sorted([*self.reduction.taken, *found])
            witness, clash = [labels[v] for v in chosen], self.A[np.ix_(chosen, chosen)]
        else:
            color = np.unique([found[v] for v in range(len(labels))], return_inverse=True)[1]
            witness = dict(zip(labels, color.tolist(), strict=True))
            clash = self.A & (color == color[:, None])
        if clash.any():
            raise RuntimeError("the search produced an invalid witness")
        value = self._total(lambda tree: tree.estimate)
        result = Bound(certificate.claim, float(value), certificate, witness, (*self.history,), ())
        return result if result.lower == result.upper else replace(result, notes=(*self.notes,))

    def _certificate(self, bound: Callable[[Tree], int]) -> Certificate:
        trees = self.trees
        if self.problem == "chi" and trees:  # one component is enough
            trees = [max(trees, key=lambda tree: (bound(tree), tree.first_bound))]
        parts = [(tree.task.names, tree.nodes(bound(tree))) for tree in trees]
        return assembled(self.A, self.problem, self.reduction, parts)

    def _without_solver(self, tree: Tree) -> None:
        """A better witness may already meet the bound from cliques."""
        n = len(tree.task.names)
        if self._is_open(tree) and self.problem == "chi":
            tree.offer(Outcome([], 0, by_backtracking(tree.task, tree.bound + 1, 3 * n).witness))
        if self._is_open(tree):
            self._check_time()
            tree.improve_witness(10 * n, self.deadline)
        if self._is_open(tree) and n > SLOW_THETA:
            self._by_backtracking(tree)

    def _by_relaxation(self, tree: Tree) -> None:
        """ϑ, and the paper's cuts where they gain more than branching would in that time."""
        A = tree.task.A
        sparse = A.sum() < CUTS_UP_TO_DEGREE * len(A)
        cuts_pay = len(A) >= CUTS_FROM and (self.problem == "chi" or sparse)
        proof = Proof(
            A,
            self.problem,
            replace(
                self.settings,
                cuts="cliques" if cuts_pay else "none",
                time_limit=max(0, self.deadline - time.monotonic()),
                progress=False,
                until_settled=True,
            ),
        )
        proof.witness = tree.task.positions(tree.witness)
        seen = 0

        def absorb() -> None:
            nonlocal seen
            certificate, witness = proof.certificate, tree.task.witness(proof.witness)
            tree.offer(Outcome([certificate.squares], certificate.claim, witness))
            if proof.history:
                last = proof.history[-1]
                tree.estimate, self._iterations = (
                    last.value,
                    self._iterations + last.iterations - seen,
                )
                seen = last.iterations
                self._record(last.phase, last.added, last.cuts)

        proof.on_round = absorb
        with proof.stoppable():
            proof.use_structure()
            proof.converge("none", ROOT_ITERATIONS)
            if cuts_pay:
                add_clique_cuts(proof)
            if cuts_pay or abs(proof.loop.objective - tree.goal) < 1:
                proof.settle()
        absorb()
        if proof.interrupted:
            raise KeyboardInterrupt

    def _by_backtracking(self, tree: Tree) -> None:
        """For χ, one color after the other: the early proofs are the short ones."""
        share = len(tree.task.names) / len(self.reduction.kernel)
        budget = int(BACKTRACKING_NODES[self.problem] * max(share, 0.05))
        while self._is_open(tree):
            self._check_time()
            goal = tree.goal if self.problem == "alpha" else tree.bound + 1
            outcome = by_backtracking(tree.task, goal, budget)
            tree.offer(outcome)
            if not outcome.proof:
                return
            self._used += share_of_limits(outcome.proof, len(self.A))
            self._record("branching")

    def _branch(self) -> None:
        under_way: deque[tuple[Tree, Subtree]] = deque()
        with closing(Workers(self.deadline)) as workers:
            while open_trees := [tree for tree in self.trees if self._is_open(tree)]:
                self._check_time()
                for tree in sorted(open_trees, key=lambda tree: tree.steps):
                    while workers.has_room and (case := tree.take()):
                        assert case.task
                        workers.put(case.task, tree.goal)
                        under_way.append((tree, case))
                if outcome := workers.get():
                    self._take_in(*under_way.popleft(), outcome)

    def _take_in(self, tree: Tree, case: Subtree, outcome: Outcome) -> None:
        tree.finish(case, outcome)
        self._cases, self._iterations = self._cases + 1, self._iterations + outcome.iterations
        self._used += share_of_limits(outcome.proof, len(self.A), outcome.work)
        if self._cases >= 16 and self._cases.bit_count() == 1:
            tree.improve_witness(100 * self._cases, self.deadline)
        self._record("branching")
        if self._used.max() > FULL:
            raise Stop("Stopped, because the tree is as large as a certificate may be.")

    def _is_open(self, tree: Tree) -> bool:
        """For χ, a component's gap does not matter if another one needs as many colors."""
        if tree.goal == tree.bound:
            return False
        return self.problem == "alpha" or tree.goal > self._total(lambda each: each.bound)

    def _total(self, value: Callable[[Tree], float]) -> float:
        if self.problem == "alpha":
            return len(self.reduction.taken) + sum(map(value, self.trees))
        return max(map(value, self.trees), default=0)

    def _check_time(self) -> None:
        if self.settings.cancelled.is_set():
            raise KeyboardInterrupt
        checking = self._used[-1] * limits.MAX_TREE_WORK * SECONDS_PER_WORK
        if time.monotonic() + checking >= self.deadline:
            raise Stop("Stopped at the time limit.")

    def _record(self, phase: str, added: int = 0, cuts: int = 0) -> None:
        """A round replaces the last one if it has the same phase and bound."""
        bound, value = int(self._total(lambda t: t.bound)), self._total(lambda t: t.estimate)
        if self.history and (self.history[-1].phase, self.history[-1].bound) == (phase, bound):
            self.history.pop()
        seconds = time.monotonic() - self.started
        self.history.append(Round(phase, value, bound, added, cuts, seconds, self._iterations))
        self._report(self._statement())

    def _statement(self) -> str:
        low, high = sorted([self._total(lambda t: t.bound), self._total(lambda t: t.goal)])
        cases = f", after {self._cases:,} cases" if self._cases else ""
        return f"between {low} and {high}{cases}"
