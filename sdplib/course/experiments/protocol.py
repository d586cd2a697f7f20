"""The paper's cutting-plane protocol, on each of the three models that it is run on."""

from __future__ import annotations

import time
from dataclasses import dataclass
from typing import Literal

import networkx as nx
import numpy as np
import scipy.sparse as sp

from sdplib import separation
from sdplib.bounds import alpha_bound, certificate_from, chi_bound
from sdplib.checker.certificate import Certificate
from sdplib.checker.verification import integer_bound
from sdplib.graph import Adjacency, adjacency
from sdplib.sdp.cuts import Cuts
from sdplib.sdp.loop import CutLoop
from sdplib.sdp.model import Model, Problem, penalty_model, rounded_theta_model, theta_model
from sdplib.sdp.rounding import FeasibleDual, certify, repair
from sdplib.separation.cliques import maximal_cliques

# "theta": the ϑ model. "fixed": Q′(k) or P′(k). "rounded": ϑ with e·x <= k or t >= k.
# "default": not the paper's protocol, but `alpha_bound` or `chi_bound`, which take no solver.
Strategy = Literal["theta", "fixed", "rounded", "default"]

EPSILON = {"alpha": 0.01, "chi": 0.05}
NEGATIVE = 1e-4  # an entry below minus this violates nonnegativity; less is the solver's noise
POSITIVE = 0.01  # a value of Q′(k) or P′(k) above this moves k
TOLERANCE = 2e-4
MAX_ROUNDS = 60
MAX_CUTS = 20_000  # of one kind in one round; a guard that the paper's instances do not reach


@dataclass(frozen=True)
class Run:
    """One run of a loop. Only `certificate` proves anything; the rest steered the run."""

    certificate: Certificate
    first_k: int
    values: list[float]  # the objective in each round
    levels: list[int]  # the integer k after each round
    added: int
    seconds: float  # of processor time, without the final proof in the paper's protocol
    iterations: int  # of the solver, likewise


def strengthen(
    G: nx.Graph, problem: Problem, strategy: Strategy, theta: float, solver: str = "SCS"
) -> Run:
    """Add cuts until fewer than n are violated, then certify what those cuts prove."""
    if strategy == "default":
        return _default_loop(G, problem)
    A, started = adjacency(G), time.process_time()
    cliques = maximal_cliques(A).incidence
    step = -1 if problem == "alpha" else 1
    k = first_k = integer_bound(problem, theta * (1 - step * TOLERANCE))
    loop = CutLoop(_model(A, problem, strategy, k), solver=solver)
    values, levels, added, refuting = [], [], 0, None
    for _ in range(MAX_ROUNDS):
        if not loop.solve(TOLERANCE, 50).converged and solver == "SCS":
            loop.solve(TOLERANCE, 400)  # rescaled by what the first iterations showed
        dual = None if strategy == "fixed" else _feasible_dual(loop)
        if refuted := _seems_refuted(loop, dual, k):
            refuting = dual
        k += step * refuted
        values.append(loop.objective if loop.iterate.has_primal else np.inf)
        levels.append(k)
        if refuted and strategy != "theta":
            loop.base = _model(A, problem, strategy, k)  # same variables: the iterate carries over
            continue
        cuts, violations = select_cuts(loop, cliques)
        if violations < len(A):
            break
        added += loop.add(cuts)
    seconds = time.process_time() - started
    certificate = certificate_from(A, problem, loop.cuts)  # a constraint on k is no cut
    if refuting and step * (k - certificate.claim) > 0:  # by a hair, which a new solve has missed
        certificate = max(certificate, certify(A, problem, refuting), key=lambda c: step * c.claim)
    return Run(certificate, first_k, values, levels, added, seconds, loop.iterations)


def select_cuts(loop: CutLoop, cliques: sp.csr_array) -> tuple[Cuts, int]:
    """The cuts that the paper adds, and the number of violations above its threshold ε."""
    M, A, epsilon = loop.matrix, loop.base.A, EPSILON[loop.base.problem]
    signs = separation.nonnegativity(M, NEGATIVE, len(M) ** 2)
    kinds = [separation.clique_and_vertex(M, A, cliques, epsilon, MAX_CUTS)]
    if loop.base.problem == "alpha":
        kinds.append(separation.two_cliques(M, cliques, epsilon, MAX_CUTS))
    chosen = [kind.cuts[kind.violation >= kind.violation.max(initial=0) / 2] for kind in kinds]
    return Cuts.join([signs.cuts, *chosen]), signs.count + sum(kind.count for kind in kinds)


def _model(A: Adjacency, problem: Problem, strategy: Strategy, k: int) -> Model:
    if strategy == "fixed":
        return penalty_model(A, problem, k, "weak")
    return rounded_theta_model(A, problem, k) if strategy == "rounded" else theta_model(A, problem)


def _feasible_dual(loop: CutLoop) -> FeasibleDual:
    return repair(loop.base.A, loop.base.problem, loop.iterate.dual, loop.cuts, loop.multipliers)


def _seems_refuted(loop: CutLoop, dual: FeasibleDual | None, k: int) -> bool:
    """Does the solve suggest that k is impossible? A guess, which only steers the run."""
    if dual is None:  # the fixed model
        return not loop.iterate.has_primal or loop.objective > POSITIVE
    sign = 1 if loop.base.problem == "alpha" else -1
    # Near k, the dual solution often gives the verdict long before the objective moves.
    return sign * (k - dual.value) > 1e-6 or sign * (k - loop.objective) > 5 * TOLERANCE * k


def _default_loop(G: nx.Graph, problem: Problem) -> Run:
    started = time.process_time()
    result = (alpha_bound if problem == "alpha" else chi_bound)(G, progress=False)
    history = result.history
    # The stages before the first cut are one solve of ϑ.
    rounds = history[sum(step.phase == "none" for step in history) - 1 :]
    return Run(
        result.certificate,
        rounds[0].bound,
        [step.value for step in rounds],
        [step.bound for step in rounds],
        sum(step.added for step in rounds),
        time.process_time() - started,
        history[-1].iterations,
    )
