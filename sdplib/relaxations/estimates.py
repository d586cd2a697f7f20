"""Solve a relaxation until its value, and its sign if it has one, can be reported."""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np

from sdplib import arguments
from sdplib.graph import Adjacency, Floats, non_edges
from sdplib.sdp.model import Model, Problem, Variant, penalty_model, theta_model
from sdplib.sdp.solver import (
    ACCURACY,
    MAX_ITERATIONS,
    TOLERANCE,
    Iterate,
    check_solver,
    solve,
    stages,
)

from .bracket import bracket
from .sign import is_zero_nearby, safe_lower_bound
from .solution import ConvergenceWarning as ConvergenceWarning  # its place in 1.0
from .solution import Estimate, Sign, SignedSolution, Solution, warn

BRACKET_FROM = 300  # iterations; until then, only a converged solve is worth the eigenvalues
POLISH_UP_TO = 64  # vertices; more digits cost next to nothing on graphs this small


def solve_theta(
    A: Adjacency,
    problem: Problem,
    nonnegative: bool = False,
    solver: str = "SCS",
    tolerance: float | None = None,
    max_iterations: int = MAX_ITERATIONS,
) -> Solution:
    """Solve `theta_model` as it stands, with one solver."""
    check_settings(solver, tolerance, max_iterations)
    model = theta_model(A, problem, nonnegative)
    return estimate_theta(model, solver, tolerance, max_iterations).solution(problem, solver)


def estimate_theta(
    model: Model, solver: str, tolerance: float | None, max_iterations: int, unit: float = 1
) -> Estimate:
    """With SCS and no tolerance, go on until the value is good enough. Else trust the solver.

    The model's objective counts in multiples of `unit`.
    """
    if not model.cost.any() or len(model.A) == 0:
        return Estimate.exact(0, np.zeros(model.A.shape))
    trust_solver = tolerance is not None or solver != "SCS"
    iterations, low, high = 0, -math.inf, math.inf
    value, converged, once_content = math.nan, False, False
    for iterate in stages(model, tolerance or TOLERANCE, max_iterations, solver):
        iterations += iterate.iterations
        if not iterate.is_finite:
            continue
        if not trust_solver:
            iterate = _polished(model, iterate, max_iterations - iterations)
        before, value = value, unit * abs(float(model.cost @ iterate.v))
        converged = iterate.converged
        if not trust_solver and (converged or iterations > BRACKET_FROM):
            below, above = bracket(model, iterate)
            low, high = max(low, unit * below), min(high, unit * above)
            converged = _good_enough(low, high, value, before, once_content)
            once_content |= iterate.converged
        if converged:
            break
    value = min(max(value, low), high)
    return Estimate(value, low, high, _matrix(model, iterate), converged, iterations)


def _good_enough(low: float, high: float, value: float, before: float, once_content: bool) -> bool:
    """On degenerate graphs the bracket stays wide. Then the value must hold still."""
    slack = ACCURACY * value
    if high - low < slack:
        return True
    if math.floor(high) < low:
        return once_content and abs(value - before) < slack / 4
    # An integer of the bracket will be reported, so it must be the only one, and very near.
    whole = math.floor(high)
    return whole - 1 < low and abs(value - whole) < slack / 2 and abs(before - whole) < slack


def solve_penalty(
    A: Adjacency,
    problem: Problem,
    t: float,
    variant: Variant,
    solver: str = "SCS",
    tolerance: float | None = None,
    max_iterations: int = MAX_ITERATIONS,
    sign_only: bool = False,
) -> SignedSolution:
    """Solve `penalty_model`, and go on until its sign is decided.

    With `sign_only` it stops right there, and the value and the matrix may be rough.
    """
    t = arguments.number("t", t, least=1)
    arguments.choice("variant", variant, ("full", "weak", "star"))
    target = check_settings(solver, tolerance, max_iterations)
    if known := _without_solver(A, problem, t, variant):
        return known
    model = penalty_model(A, problem, t, variant)
    iterations = 0
    for iterate in stages(model, target, max_iterations, solver):
        iterations += iterate.iterations
        if tolerance is None and solver == "SCS":
            iterate = _polished(model, iterate, max_iterations - iterations)
        solution = _judge(model, t, variant, iterate, iterations)
        if solution.sign != "undecided" and (solution.converged or sign_only):
            return solution
    if not solution.converged:
        warn(f"{solver} did not converge in {iterations} iterations; the sign is {solution.sign}")
    return solution


def _without_solver(
    A: Adjacency, problem: Problem, t: float, variant: Variant
) -> SignedSolution | None:
    """The cases in which the feasible set has no interior, or the identity is optimal."""
    n, edges = len(A), int(A.sum()) // 2
    if problem == "chi" and t >= n:
        return SignedSolution(0.0, np.eye(n), True, 0, "zero", Fraction(0))
    only_J = t == (n if problem == "alpha" else 1)
    only_I = problem == "chi" and variant == "star" and not non_edges(A).any()  # and I needs t >= n
    if (problem == "alpha" and t > n) or (only_J and variant == "star" and edges) or only_I:
        return SignedSolution(math.inf, None, True, 0, "positive", math.inf)
    if only_J:
        sign: Sign = "positive" if edges else "zero"
        return SignedSolution(float(edges), np.ones((n, n)), True, 0, sign, Fraction(edges))
    if t == 1:
        return SignedSolution(0.0, np.eye(n) / n, True, 0, "zero", Fraction(0))
    return None


def _judge(
    model: Model, t: float, variant: Variant, iterate: Iterate, iterations: int
) -> SignedSolution:
    lower, X = (
        safe_lower_bound(model.A, model.problem, t, variant, iterate),
        _matrix(model, iterate),
    )
    if lower > 0 and variant == "star":
        return SignedSolution(math.inf, None, True, iterations, "positive", math.inf)
    if lower == 0 and X is not None and is_zero_nearby(model.A, model.problem, t, variant, X):
        # The value is settled, so the dual need not converge: a feasible matrix is enough.
        converged = iterate.converged or _infeasibility(model, iterate) < 10 * TOLERANCE
        return SignedSolution(0.0, X, converged, iterations, "zero", lower)
    if variant == "star":
        return SignedSolution(math.nan, None, False, iterations, "undecided", lower)
    value = max(float(model.cost @ iterate.v), float(lower))
    sign: Sign = "positive" if lower > 0 else "undecided"
    return SignedSolution(value, X, iterate.converged and X is not None, iterations, sign, lower)


def _infeasibility(model: Model, iterate: Iterate) -> float:
    """The largest violation of a constraint, relative to the largest entry."""
    upper = iterate.cone[np.triu_indices(model.order)]
    errors = [
        model.cone().at(iterate.v) - upper,
        model.equalities.at(iterate.v) / model.order,
        np.minimum(model.inequalities.at(iterate.v), 0),
    ]
    return float(np.abs(np.concatenate(errors)).max() / np.abs(upper).max(initial=1e-9))


def _polished(model: Model, iterate: Iterate, iterations_left: int) -> Iterate:
    if len(model.A) > POLISH_UP_TO or not iterate.converged or iterations_left < 1:
        return iterate
    better = solve(model, 1e-9, min(iterations_left, 1000), start=iterate)
    if not better.converged:  # degenerate: keep the progress, if it holds up
        better = solve(model, TOLERANCE, 25, start=better)
    return better if better.converged else iterate


def _matrix(model: Model, iterate: Iterate) -> Floats | None:
    return model.entries.matrix(iterate.v)[1:, 1:] if iterate.has_primal else None


def check_settings(solver: str, tolerance: float | None, max_iterations: int) -> float:
    check_solver(solver)
    arguments.whole_number("max_iterations", max_iterations, least=1)
    return TOLERANCE if tolerance is None else arguments.number("tolerance", tolerance, 1e-12, 1)
