"""A run in progress: it holds a certificate and a witness at every moment, so it can stop."""

from __future__ import annotations

import time
from collections.abc import Hashable, Iterator
from contextlib import contextmanager

import numpy as np
from threadpoolctl import threadpool_limits

from sdplib.checker.verification import integer_bound
from sdplib.graph import Adjacency, Floats, Integers
from sdplib.progress import progress_bar
from sdplib.sdp.loop import CutLoop
from sdplib.sdp.model import Problem, theta_model
from sdplib.sdp.rounding import FeasibleDual, certify, repair, trivial_certificate

from . import witness
from .result import Bound, Round
from .settings import Settings


class Stop(Exception):
    """Ends a run early. Its arguments, if any, become notes of the result."""


class Proof:
    """Solves the ϑ model with the cuts in `loop`, and keeps the best that has been proved."""

    def __init__(self, A: Adjacency, problem: Problem, settings: Settings) -> None:
        self.A, self.problem, self.settings = A, problem, settings
        self.started, seconds = time.monotonic(), settings.time_limit
        self.deadline = np.inf if seconds is None else self.started + seconds
        self.loop = CutLoop(theta_model(A, problem))
        self.certificate = trivial_certificate(A, problem)
        self.history: list[Round] = []
        self.notes: list[str] = []
        self._sign = 1 if problem == "alpha" else -1  # sign · bound is to be made small
        self._uncertified: FeasibleDual | None = None
        self._best_value = float(self.certificate.claim)
        self._rng = np.random.default_rng(settings.seed)
        self._witness = np.arange(0 if problem == "alpha" else len(A))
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
            self.notes.append("Interrupted.")
        finally:
            self._bar.close()

    def check_time(self) -> None:
        if time.monotonic() >= self.deadline:
            raise Stop("Stopped at the time limit.")

    def solve(self, phase: str, added: int, max_iterations: int) -> None:
        """One round: solve, certify if that gains an integer, and look for a better witness."""
        self.check_time()
        loop, bound = self.loop, self.certificate.claim
        iterate = loop.solve(self.settings.tolerance, max_iterations, self.deadline)
        if not iterate.is_finite:
            self.check_time()
            raise Stop("The solver gave up.")
        dual = repair(self.A, self.problem, iterate.dual, loop.cuts, loop.multipliers)
        if self._sign * dual.value < self._sign * self._best_value:
            self._uncertified, self._best_value = dual, dual.value
            if integer_bound(self.problem, dual.value) != bound:
                self._certify()
        seconds, rounds = time.monotonic() - self.started, len(self.history)
        self.history.append(
            Round(
                phase,
                loop.objective,
                self.certificate.claim,
                added,
                len(loop.cuts),
                seconds,
                loop.iterations,
            )
        )
        if self.certificate.claim != bound or rounds % 8 == 7:
            self._improve_witness(loop.matrix[1:, 1:], steps=30 * len(self.A))
        self._bar.set_description_str(
            f"{self.certificate} proved, estimate {loop.objective:.3f}, {len(loop.cuts):,} cuts",
            refresh=False,
        )
        self._bar.update()
        self._stop_if_settled()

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
            if margin <= self.settings.tolerance * self.loop.objective:
                break
            self.solve(self.history[-1].phase, 0, 200)
        self._certify()
        self._improve_witness(self.loop.matrix[1:, 1:], steps=60 * len(self.A))
        self._stop_if_settled()

    def result(self, labels: list[Hashable]) -> Bound:
        found = self._witness.tolist()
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
        if self.settings.cuts == "search" and self._witness_value == self.certificate.claim:
            raise Stop

    def _certify(self) -> None:
        if self._uncertified is not None:
            certificate = certify(self.A, self.problem, self._uncertified)
            if self._sign * certificate.claim <= self._sign * self.certificate.claim:
                self.certificate = certificate
            self._uncertified = None

    @property
    def _witness_value(self) -> int:
        return len(self._witness) if self.problem == "alpha" else len(np.unique(self._witness))

    def _improve_witness(self, X: Floats, steps: int) -> None:
        if self._witness_value == self.certificate.claim:
            return
        search = (self.A, X, self.certificate.claim, steps, self._rng, self.deadline)
        found: Integers
        if self.problem == "alpha":
            found = max(self._witness, witness.stable_set(*search), key=len)
            clash = self.A[np.ix_(found, found)]
        else:
            found = witness.coloring(*search, start=self._witness)
            clash = self.A & (found == found[:, None])
        if clash.any():
            raise RuntimeError("the local search produced an invalid witness")
        self._witness = found
