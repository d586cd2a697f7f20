"""A run in progress: it holds a certificate and a witness at every moment, so it can stop."""

from __future__ import annotations

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from sdplib.checker.verification import integer_bound
from sdplib.combinatorial import witness
from sdplib.combinatorial.backtracking import clique_and_coloring
from sdplib.graph import Adjacency, Floats, Integers
from sdplib.progress import progress_bar
from sdplib.sdp import chordal
from sdplib.sdp.cuts import Cuts
from sdplib.sdp.loop import CutLoop
from sdplib.sdp.model import Problem, theta_model
from sdplib.sdp.rounding import FeasibleDual, certify, repair, trivial_certificate
from sdplib.sdp.solver import TOLERANCE

from .lifting import clique_certificate
from .result import Bound, Round
from .settings import Settings

VALUE_UP_TO = 200  # vertices; on more, cuts that can change only the estimate take minutes


class Stop(Exception):
    """Ends a run early. Its arguments, if any, become notes of the result."""


class Proof:
    """Solves the ϑ model with the cuts in `loop`, and keeps the best that has been proved."""

    def __init__(self, A: Adjacency, problem: Problem, settings: Settings, taken: int = 0) -> None:
        """If `A` is a kernel, the progress line adds the vertices `taken` outside it."""
        self.A, self.problem, self.settings, self._taken = A, problem, settings, taken
        self.tolerance = settings.tolerance or TOLERANCE
        self.started, seconds = time.monotonic(), settings.time_limit
        self.deadline = np.inf if seconds is None else self.started + seconds
        self.loop = CutLoop(theta_model(A, problem))
        self.certificate = trivial_certificate(A, problem)
        self.history: list[Round] = []
        self.notes: list[str] = []
        self.interrupted = False
        self.on_round: Callable[[], None] = lambda: None
        self._sign = 1 if problem == "alpha" else -1  # sign · bound is to be made small
        self._uncertified: FeasibleDual | None = None
        self._best_value = float(self.certificate.claim)
        self._rng = np.random.default_rng(settings.seed)
        self.witness = np.arange(0 if problem == "alpha" else len(A))
        self._improve_witness(np.eye(len(A)) / (1 + A.sum(0)), steps=0)
        self._bar = progress_bar(
            disable=not settings.progress,
            delay=2,
            leave=False,
            bar_format="{elapsed} round {n}: {desc}",
        )

    @contextmanager
    def stoppable(self) -> Iterator[None]:
        """Run the body until it ends, raises `Stop`, or is interrupted."""
        try:
            # At these sizes a second BLAS thread costs more than it brings.
            with threadpool_limits(1 if len(self.A) <= 600 else None):
                yield
        except Stop as stop:
            self.notes += stop.args
        except KeyboardInterrupt:
            self.interrupted = True
            self.notes.append("Interrupted.")
        finally:
            self._bar.close()

    def check_time(self) -> None:
        if self.settings.cancelled.is_set():
            raise KeyboardInterrupt
        if time.monotonic() >= self.deadline:
            raise Stop("Stopped at the time limit.")

    def solve(self, phase: str, added: int, max_iterations: int) -> None:
        """One round: solve, certify if that gains an integer, and look for a better witness."""
        self.check_time()
        loop, bound = self.loop, self.certificate.claim
        iterate = loop.solve(self.tolerance, max_iterations, self.deadline)
        if not iterate.is_finite:
            self.check_time()
            raise Stop("The solver gave up.")
        self._offer(repair(self.A, self.problem, iterate.dual, loop.cuts, loop.multipliers))
        self._record(phase, loop.objective, added)
        if self.certificate.claim != bound or len(self.history) % 8 == 0:
            self._improve_witness(loop.matrix[1:, 1:], steps=30 * len(self.A))
        self._stop_if_settled()

    def use_structure(self) -> None:
        """Prove what ϑ proves without SCS, if the graph allows. Stop if that was the whole task."""
        self.check_time()
        A, n = self.A, len(self.A)
        if self.problem == "chi" and (pair := clique_and_coloring(A)):
            self.certificate, self.witness = clique_certificate(A, pair[0]), pair[1]
            self._record("none", float(len(pair[0])))
            raise Stop
        if (bags := chordal.affordable_bags(A)) is None:
            return
        seconds = max(self.deadline - time.monotonic(), 1e-3)
        if (optimum := chordal.solve(A, self.problem, bags, seconds=seconds)) is None:
            return
        dual = repair(A, self.problem, optimum.dual, Cuts.none(n), np.zeros(0))
        self.certificate = certify(A, self.problem, dual, chordal.elimination_order(bags))
        self._best_value = dual.value
        self.loop.iterations += optimum.iterations
        self._record("none", optimum.value)
        self._improve_witness(optimum.primal[1:, 1:], steps=30 * n)
        if self._is_settled and n > VALUE_UP_TO:
            raise Stop
        self.check_time()
        if self.settings.cuts == "none" and optimum.is_accurate:
            raise Stop
        self._stop_if_settled()

    def _offer(self, dual: FeasibleDual) -> None:
        if self._sign * dual.value < self._sign * self._best_value:
            self._uncertified, self._best_value = dual, dual.value
            if integer_bound(self.problem, dual.value) != self.certificate.claim:
                self._certify()

    def _record(self, phase: str, value: float, added: int = 0) -> None:
        cuts, seconds = len(self.loop.cuts), time.monotonic() - self.started
        bound = self.certificate.claim
        self.history.append(Round(phase, value, bound, added, cuts, seconds, self.loop.iterations))
        shown = replace(self.certificate, claim=bound + self._taken)
        self._bar.set_description_str(
            f"{shown} proved, estimate {value + self._taken:.3f}, {cuts:,} cuts", refresh=False
        )
        self._bar.update()
        self.on_round()

    def converge(self, phase: str, max_iterations: int) -> None:
        """Solve without new cuts, in rounds of growing length."""
        length = 25 if len(self.A) > 64 else 100
        while max_iterations > 0:
            self.solve(phase, 0, min(length, max_iterations))
            if self.loop.iterate.converged:
                return
            max_iterations, length = max_iterations - length, min(2 * length, 400)

    def settle(self) -> None:
        """Solve on while the estimate promises a better integer than the one proved."""
        for _ in range(10):
            margin = self._sign * (self.certificate.claim - self.loop.objective)
            if margin <= self.tolerance * self.loop.objective:
                break
            self.solve(self.history[-1].phase, 0, 200)
        self._certify()
        self._improve_witness(self.loop.matrix[1:, 1:], steps=60 * len(self.A))
        self._stop_if_settled()

    def result(self, labels: list[Hashable]) -> Bound:
        found = self.witness.tolist()
        return Bound(
            bound=self.certificate.claim,
            value=self.history[-1].value if self.history else float(self.certificate.claim),
            certificate=self.certificate,
            witness=[labels[i] for i in sorted(found)]
            if self.problem == "alpha"
            else dict(zip(labels, found, strict=True)),
            history=tuple(self.history),
            notes=tuple(self.notes),
        )

    def _stop_if_settled(self) -> None:
        """A search ends once the witness meets the bound; other runs go on to report a value."""
        if (self.settings.cuts == "search" or self.settings.until_settled) and self._is_settled:
            raise Stop

    @property
    def _is_settled(self) -> bool:
        return self._witness_value == self.certificate.claim

    def _certify(self) -> None:
        if self._uncertified is not None:
            certificate = certify(self.A, self.problem, self._uncertified)
            if self._sign * certificate.claim <= self._sign * self.certificate.claim:
                self.certificate = certificate
            self._uncertified = None

    @property
    def _witness_value(self) -> int:
        return len(self.witness) if self.problem == "alpha" else len(np.unique(self.witness))

    def _improve_witness(self, X: Floats, steps: int) -> None:
        if self._is_settled:
            return
        search = (self.A, X, self.certificate.claim, steps, self._rng, self.deadline)
        found: Integers
        if self.problem == "alpha":
            found = max(self.witness, witness.stable_set(*search), key=len)
            clash = self.A[np.ix_(found, found)]
        else:
            found = witness.coloring(*search, start=self.witness)
            clash = self.A & (found == found[:, None])
        if clash.any():
            raise RuntimeError("the local search produced an invalid witness")
        self.witness = found
