"""Is the value of P(t) or Q(t) positive? Decided without trusting the solver."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from sdplib.checker.verification import gram
from sdplib.graph import Adjacency, Floats
from sdplib.sdp.model import Problem, Variant, pattern
from sdplib.sdp.rounding import integer_factor
from sdplib.sdp.solver import Iterate

from .bracket import attained_value

ZERO_TOLERANCE = 1e-4  # relative, in t


def safe_lower_bound(
    A: Adjacency, problem: Problem, t: float, variant: Variant, iterate: Iterate
) -> Fraction:
    """An exact lower bound on ½⟨A, X⟩ over the feasible set of Q(t) or P(t).

    In the starred problems that objective is 0, so a positive bound proves infeasibility.
    """
    if not iterate.has_dual or not iterate.dual.any():
        return Fraction(0)
    free, signed = pattern(A, variant)
    norm = np.abs(iterate.dual).max() if variant == "star" else 1.0
    y = iterate.equality_multipliers[1:] / norm if problem == "alpha" else np.zeros(len(A))

    # In floating point: move the dual matrix to where the leftover below vanishes.
    Z, target = iterate.dual / norm, (A - y - y[:, None]) / 2
    Z = np.where(signed, np.minimum(Z, target), np.where(free, target, Z))
    if problem == "alpha":
        np.fill_diagonal(Z, (t - 1) * y)
    Z -= np.linalg.eigvalsh(Z)[0] * np.eye(len(A))
    if not np.abs(Z).max() < 2.0**40:
        return Fraction(0)
    L, scale = integer_factor(Z)

    # In exact arithmetic, with everything multiplied by `scale`. G is PSD by construction.
    G, exact_t = gram(L), Fraction(t)
    y = np.array([round(entry * scale) for entry in y.tolist()], dtype=object)
    r = A.astype(object) * scale - y - y[:, None] - 2 * G  # the coefficient of X_ij, i < j
    # Every feasible matrix has |X_ij| <= 1.
    leftover = sum(r[np.triu(signed) & (r < 0)]) - sum(abs(r[np.triu(free & ~signed)]))
    if problem == "alpha":  # from ⟨G, X⟩ >= 0, Xe = t diag(X) and trace(X) = t
        diagonal = exact_t * min((exact_t - 1) * y[i] - G[i, i] for i in range(len(A)))
    else:  # from ⟨G, Y - J/t⟩ >= 0 and diag(Y) = e
        diagonal = G.sum() / exact_t - G.trace()
    return max(Fraction(0), Fraction(diagonal + leftover) / scale)


def is_zero_nearby(A: Adjacency, problem: Problem, t: float, variant: Variant, X: Floats) -> bool:
    """Can `X` be mended into a matrix of value 0 for a t′ within `ZERO_TOLERANCE` of t?

    A small objective is no such evidence: a slightly infeasible X can have any small value.
    """
    reached = attained_value(A, problem, X, nonnegative=variant == "full")
    return (t - reached if problem == "alpha" else reached - t) <= ZERO_TOLERANCE * t
