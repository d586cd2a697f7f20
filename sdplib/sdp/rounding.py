"""From an inexact dual solution to the integers of a certificate.

Nothing here needs to be right: a mistake weakens the bound that `verify` finds, and no more.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import scipy.sparse as sp

from sdplib.checker.certificate import Certificate
from sdplib.checker.factoring import listed_entries
from sdplib.checker.nodes import MATRIX_BITS, Matrix, WeightedCut
from sdplib.checker.verification import integer_bound, proved_value, square_bound
from sdplib.graph import Adjacency, Floats, Integers, non_edges

from .cuts import Cuts
from .model import Problem

Factor = tuple[tuple[int, ...], ...]


@dataclass(frozen=True, eq=False)
class FeasibleDual:
    """A PSD matrix and multipliers that meet the dual equations, up to floating point."""

    matrix: Floats
    cuts: Cuts
    multipliers: Floats
    value: float  # what its certificate should prove


def repair(
    A: Adjacency,
    problem: Problem,
    dual: Floats,
    cuts: Cuts,
    multipliers: Floats,
    nonnegative: bool = False,
    weights: Floats | None = None,
) -> FeasibleDual:
    """Set the entries that the dual equations prescribe, then raise the diagonal until PSD.

    That loses about α times the spectral norm of the residual. Leaving the residual to the
    checker would lose the sum of its n²/2 entries. In a `nonnegative` model, the equations on
    the non-edges are inequalities.
    """
    cuts, multipliers = cuts[multipliers > 0], multipliers[multipliers > 0]
    left = sp.csr_array(np.column_stack([-cuts.s, cuts.b])).astype(float)
    right = sp.csr_array(np.column_stack([-cuts.s - 1, cuts.b])).astype(float)
    Q = (left.T @ sp.diags_array(multipliers) @ right).toarray()
    W = np.where(non_edges(A), -Q[1:, 1:], dual[1:, 1:])
    if nonnegative:
        W = np.minimum(W, dual[1:, 1:])
    linear = Q[0, 1:] + Q[1:, 0] + np.diag(Q)[1:]

    # Work relative to `size`, so that vertices of little dual weight are raised little.
    size = np.maximum(np.diag(W), np.abs(np.diag(W)).mean() / 100 + 1e-12) ** 0.5
    eigenvalues, basis = np.linalg.eigh(W / np.sqrt(np.outer(size, size)))
    raises = -eigenvalues[0] + np.abs(eigenvalues).max(initial=1e-3) * np.logspace(-10, 0, 61)
    if problem == "alpha":
        # The equations fix the border z. The least corner is zᵀW⁻¹z; try each raise.
        w = 1 if weights is None else weights
        borders = -(w + linear + np.diag(W) + np.outer(raises, size)) / 2
        corners = ((borders / np.sqrt(size) @ basis) ** 2 / (eigenvalues + raises[:, None])).sum(1)
        best = corners.argmin()
        W = W + np.diag(raises[best] * size)
        border, corner = borders[best], corners[best]
        value = corner + Q[0, 0]
    else:
        # The border is free. The best one is -We/k, where k is the value that it proves.
        W = W + np.diag(raises[0] * size)
        total, trace = W.sum(), np.trace(W) + linear.sum()
        value = 2 * total / max(trace + np.sqrt(trace**2 + 4 * total * Q[0, 0]), 2 * total / len(A))
        border, corner = -W.sum(1) / value, total / value**2
    matrix = np.block([[corner, border], [border[:, None], W]])
    return FeasibleDual(matrix, cuts, multipliers, float(value))


def certify(
    A: Adjacency, problem: Problem, dual: FeasibleDual, order: Integers | None = None
) -> Certificate:
    """Round `dual` to integers, and claim what they prove. See `sparse_factor` for `order`."""
    L, scale = integer_factor(dual.matrix) if order is None else sparse_factor(dual.matrix, order)
    cuts = tuple(
        WeightedCut(
            round(weight * scale), s, tuple(b.nonzero()[0].tolist()), tuple(b[b != 0].tolist())
        )
        for weight, s, b in zip(
            dual.multipliers.tolist(), dual.cuts.s.tolist(), dual.cuts.b, strict=True
        )
    )
    return with_claim(A, Certificate(problem, 0, len(A), scale, L, cuts))


def matrix_leaf(A: Adjacency, problem: Problem, dual: FeasibleDual) -> tuple[Matrix, int] | None:
    """A dual without cuts as a leaf, and its bound. It gets no more digits than it needs."""
    goal, W = integer_bound(problem, dual.value), dual.matrix[1:, 1:]
    slack = goal + 1 - dual.value if problem == "alpha" else dual.value - (goal - 1)
    if problem == "chi":
        W = W / np.diag(W).mean()
    needed = dual.value * np.sqrt(1 + A.sum() / len(A)) / max(slack, 1e-6)
    for scale in 2 * np.ceil(needed * np.array([0.6, 3, 100])):
        Z = _rounded_dual(problem, np.rint(scale * W), scale, dual.value)
        if np.abs(Z).max() >= 2**MATRIX_BITS:
            break
        leaf = Matrix(int(scale), tuple(Z[listed_entries(A)].astype(np.int64).tolist()))
        if square_bound(A, problem, leaf) == goal:
            return leaf, goal
    return None


def _rounded_dual(problem: Problem, W: Floats, scale: float, value: float) -> Floats:
    """Raise the diagonal of the whole numbers `W` until PSD, and give them a border."""
    diagonal = np.diag(W) + max(0, 0.3 - np.linalg.eigvalsh(W)[0])
    np.fill_diagonal(W, 2 * np.ceil(diagonal / 2))
    border = -(scale + np.diag(W)) / 2 if problem == "alpha" else np.rint(-W.sum(1) / value)
    corner = np.ceil(border @ np.linalg.solve(W, border))
    return np.block([[corner, border], [border[:, None], W]])


def integer_factor(Z: Floats) -> tuple[Factor, int]:
    """A lower triangular integer L, and a scale, with LLᵀ ≈ scale · (the PSD part of Z)."""
    eigenvalues, basis = np.linalg.eigh(Z)
    L = np.transpose(np.linalg.qr((basis * np.sqrt(np.maximum(eigenvalues, 0))).T, mode="r"))
    return _rounded(L)


def sparse_factor(Z: Floats, order: Integers) -> tuple[Factor, int]:
    """The same, with the rows eliminated in an `order` that leaves most of L zero.

    A zero has no rounding error, and on a large graph those errors would add up to a loss.
    """
    try:
        L = np.linalg.cholesky((Z + 1e-11 * np.diag(np.diag(Z)))[np.ix_(order, order)])
    except np.linalg.LinAlgError:
        return integer_factor(Z)
    rows, scale = _rounded(L.astype(float))
    return tuple(rows[position] for position in np.argsort(order)), scale


def _rounded(L: Floats) -> tuple[Factor, int]:
    largest = np.sqrt((L**2).sum(1).max(initial=2.0**-40))
    unit = 2 ** max(0, int(29 - np.log2(largest)))  # rows stay within the checker's 63 bits
    rounded = np.rint(L * unit).astype(np.int64)
    return tuple(tuple(row[: i + 1].tolist()) for i, row in enumerate(rounded)), unit**2


def with_claim(A: Adjacency, certificate: Certificate) -> Certificate:
    """`certificate`, claiming what the checker finds that it proves."""
    return replace(
        certificate, claim=integer_bound(certificate.problem, proved_value(A, certificate))
    )
