"""The few functions that an early lesson writes out and the later ones import."""

from __future__ import annotations

from collections.abc import Sequence

import cvxpy as cp
import numpy as np
from numpy.typing import ArrayLike

from sdplib.graph import Floats


def solve(objective: cp.Minimize | cp.Maximize, constraints: Sequence[cp.Constraint]) -> float:
    """The optimal value, from SCS at high precision (lesson 02)."""
    return float(cp.Problem(objective, list(constraints)).solve(solver="SCS", eps=1e-8))


def least_eigenvalue(M: ArrayLike) -> float:
    """Of a symmetric matrix (lesson 02)."""
    return float(np.linalg.eigvalsh(np.asarray(M, dtype=float))[0])


def bordered(X: ArrayLike) -> Floats:
    """X with its own diagonal as a border (lesson 03).

    >>> bordered([[2]]).tolist()
    [[1.0, 2.0], [2.0, 2.0]]
    """
    X = np.asarray(X, dtype=float)
    return np.block([[1, np.diag(X)], [np.diag(X)[:, None], X]])
