"""Mend an inexact solution into feasible ones, to see between which values a threshold lies.

A solver's residuals can be small while its value is far off; feasible points cannot mislead
like that. This is floating point, so it judges convergence and proves nothing.
"""

from __future__ import annotations

import numpy as np

from sdplib.graph import Adjacency, Floats
from sdplib.sdp.cuts import Cuts
from sdplib.sdp.model import Model, Problem
from sdplib.sdp.rounding import repair
from sdplib.sdp.solver import Iterate


def bracket(model: Model, iterate: Iterate) -> tuple[float, float]:
    """A lower and an upper value for a `theta_model`."""
    A, problem, nonnegative = model.A, model.problem, len(model.inequalities) > 0
    weights = -model.cost[model.entries.slot[0, 1:]] if problem == "alpha" else None
    X, no_cuts = model.entries.matrix(iterate.v)[1:, 1:], (Cuts.none(len(A)), np.zeros(0))
    primal = attained_value(A, problem, X, nonnegative, weights)
    dual = repair(A, problem, iterate.dual, *no_cuts, nonnegative, weights).value
    return min(primal, dual), max(primal, dual)


def attained_value(
    A: Adjacency, problem: Problem, X: Floats, nonnegative: bool, weights: Floats | None = None
) -> float:
    """A t at which a matrix near `X` gives Q(t), or P(t), the value 0."""
    X = np.where(A, 0, np.maximum(X, 0) if nonnegative else X)
    if problem == "alpha":
        # Raise the diagonal until X is PSD, light vertices less. With its diagonal scaled to
        # ones, the top eigenvector then gives a solution of the trace-one form.
        size = np.maximum(np.diag(X), np.abs(np.diag(X)).mean() / 100 + 1e-12) ** 0.5
        least = np.linalg.eigvalsh(X / np.sqrt(np.outer(size, size)))[0]
        X = X + np.diag((max(0, -least) + 1e-12) * size)
        unit = np.sqrt((1 if weights is None else weights) / np.diag(X))
        return float(np.linalg.eigvalsh(X * np.outer(unit, unit))[-1])
    # (Y + δI) / (1 + δ) keeps the diagonal and the zeros. Y ⪰ J/t holds from t = eᵀY⁻¹e on.
    eigenvalues, basis = np.linalg.eigh(X)
    delta = max(0, -eigenvalues[0]) + np.logspace(-12, 0, 49)
    return float(np.min((1 + delta) * (basis.sum(0) ** 2 / (eigenvalues + delta[:, None])).sum(1)))
