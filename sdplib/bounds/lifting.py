"""Certificates from cliques, and from the certificate of a kernel. `verify` judges them all."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from sdplib.checker.certificate import Certificate
from sdplib.checker.nodes import WeightedCut
from sdplib.combinatorial.reduction import Reduction
from sdplib.graph import Adjacency
from sdplib.sdp.rounding import with_claim

FINE_SCALE = 2**40  # fractional weights of cliques lose nothing that matters


def clique_certificate(A: Adjacency, clique: Iterable[int]) -> Certificate:
    """χ >= |C|, from the square (1 - x(C))²."""
    inside = set(clique)
    factor = ((1,), *((-1,) if v in inside else () for v in range(len(A))))
    return with_claim(A, Certificate("chi", 0, len(A), 1, factor, ()))


def cover_cuts(cover: Iterable[tuple[float, Sequence[int]]], scale: int) -> list[WeightedCut]:
    """On a stable set, (x(C) - 1)(x(C) - 2) is twice 1 - x(C)."""
    return [
        WeightedCut(math.ceil(weight * (scale // 2)), 1, tuple(clique), (1,) * len(clique))
        for weight, clique in cover
    ]


def lifted(A: Adjacency, reduction: Reduction, certificate: Certificate) -> Certificate:
    """From the kernel to the whole graph: put the sum over its class for each variable."""
    classes, kernel = reduction.classes(), reduction.kernel.tolist()
    cover = [clique for crown in reduction.crowns for clique in crown.cover]
    factor: list[tuple[int, ...]] = [()] * (len(A) + 1)
    scale, cuts = certificate.scale, []
    if certificate.claim == len(kernel):  # it proves nothing, and may have no scale to speak of
        scale, cover = FINE_SCALE, cover + [(1, [v]) for v in kernel]
    else:
        factor[0] = certificate.factor[0]
        for v, row in zip(kernel, certificate.factor[1:], strict=True):
            for member in classes[v]:
                factor[member + 1] = row
        for weight, s, vertices, b in certificate.cuts:
            terms = {u: c for v, c in zip(vertices, b, strict=True) for u in classes[kernel[v]]}
            cuts.append(WeightedCut(weight, s, tuple(terms), tuple(terms.values())))
    cuts += cover_cuts(((y, [u for v in C for u in classes[v]]) for y, C in cover), scale)
    return with_claim(A, Certificate("alpha", 0, len(A), scale, tuple(factor), tuple(cuts)))
