"""From the trees of a graph's parts to one checked certificate."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sdplib.bounds.lifting import FINE_SCALE, clique_certificate, cover_cuts, lifted
from sdplib.checker import limits
from sdplib.checker.certificate import Certificate
from sdplib.checker.nodes import Cliques, Matrix, Node, Split, Squares
from sdplib.checker.verification import certificate_of, tree_bound
from sdplib.combinatorial.reduction import Reduction
from sdplib.graph import Adjacency, Floats, Integers
from sdplib.sdp.model import Problem
from sdplib.sdp.rounding import with_claim

from .shortcuts import reduction_nodes

Part = tuple[Integers, list[Node]]  # vertices, and the proof for them


def assembled(
    A: Adjacency, problem: Problem, reduction: Reduction, parts: Sequence[Part]
) -> Certificate:
    """It claims what the checker finds. If one leaf will do, it has no tree."""
    if all(len(proof) == 1 and isinstance(proof[0], Cliques) for _, proof in parts):
        cliques = [c for _, [leaf] in parts if isinstance(leaf, Cliques) for c in leaf.cliques]
        if problem == "chi":
            return clique_certificate(A, sorted([(), *cliques], key=len)[-1])
        return lifted(A, reduction, _cover_certificate(A, reduction.kernel, cliques))
    (names, proof), *others = parts
    if not others and len(proof) == 1 and isinstance(proof[0], Matrix | Squares):
        part = A[np.ix_(names, names)]
        single = with_claim(part, certificate_of(part, problem, proof[0]))
        return lifted(A, reduction, single) if problem == "alpha" else _padded(A, names, single)
    nodes = reduction_nodes(reduction, list(range(len(A))))
    for names, proof in parts:
        nodes += [Split(tuple(names.tolist())), *proof]
    if problem == "alpha" or len(parts[0][0]) == len(A):  # the last part is all that is left
        del nodes[-len(parts[-1][1]) - 1]
    else:
        nodes.append(Cliques(()))
    certificate = Certificate.of_tree(problem, 0, len(A), tuple(nodes))
    certificate.check_form()
    return replace(certificate, claim=tree_bound(A, problem, nodes))


def _cover_certificate(
    A: Adjacency, kernel: Integers, cliques: list[tuple[int, ...]]
) -> Certificate:
    A, covered = A[np.ix_(kernel, kernel)], {v for clique in cliques for v in clique}
    cover = [*cliques, *((v,) for v in kernel.tolist() if v not in covered)]
    cuts = cover_cuts(((1, np.searchsorted(kernel, C).tolist()) for C in cover), FINE_SCALE)
    return with_claim(
        A, Certificate("alpha", 0, len(A), FINE_SCALE, ((),) * (len(A) + 1), (*cuts,))
    )


def _padded(A: Adjacency, names: Integers, certificate: Certificate) -> Certificate:
    """A graph needs as many colors as any part of it."""
    name = names.tolist()
    rows = dict(zip(name, certificate.factor[1:], strict=True))
    factor = (certificate.factor[0], *(rows.get(v, ()) for v in range(len(A))))
    cuts = (c._replace(vertices=tuple(name[v] for v in c.vertices)) for c in certificate.cuts)
    return with_claim(A, replace(certificate, n=len(A), factor=factor, cuts=tuple(cuts)))


def share_of_limits(nodes: Sequence[Node], n: int, work: int = 0) -> Floats:
    """About how much of each limit of a certificate these nodes use."""
    cliques = [len(c) for node in nodes if isinstance(node, Cliques) for c in node.cliques]
    entries = sum(len(node.entries) for node in nodes if isinstance(node, Matrix))
    work += len(nodes) * limits.node_work(n) + sum(20 + size**2 for size in cliques)
    used = len(nodes), 2 * len(nodes) + len(cliques), 3 * len(nodes) + sum(cliques) + entries, work
    return np.divide(
        used, (limits.MAX_NODES, limits.MAX_LISTS, limits.MAX_NUMBERS, limits.MAX_TREE_WORK)
    )
