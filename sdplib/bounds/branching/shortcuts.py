"""What can be done for a case without a solver."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from sdplib.bitsets import neighborhoods
from sdplib.bounds.lifting import FINE_SCALE, cover_cuts
from sdplib.checker.nodes import Cliques, Drop, Node, Split, Squares
from sdplib.combinatorial import backtracking
from sdplib.combinatorial.reduction import Crown, Dominated, Reduction, components, reduce

from .task import Outcome, Task

SMALL_PART = 40  # vertices of a component that cliques alone usually settle
SMALL_PART_NODES = 2000


def by_cliques(task: Task) -> Outcome:
    """The bound of one leaf of greedy cliques."""
    A, names = task.A, task.names.tolist()
    if task.problem == "alpha":
        cliques = backtracking.greedy_cover(A)
        bound = len(task.taken) + len(cliques)
    else:
        cliques = [backtracking.large_clique(neighborhoods(A), (1 << len(A)) - 1)]
        bound = len(cliques[0])
    named = tuple(tuple(names[v] for v in clique) for clique in cliques if len(clique) > 1)
    return Outcome([Cliques(named)], bound)


def by_backtracking(task: Task, goal: int, budget: int) -> Outcome:
    """Prove the bound `goal`, or beat that witness and try again. No proof if nodes run out."""
    A, names, witness = task.A, task.names.tolist(), None
    while True:
        if task.problem == "alpha":
            answer = backtracking.stable_set_above(A, goal - len(task.taken), budget, names)
        else:
            answer = backtracking.coloring_within(A, goal - 1, budget, names)
        if answer is None or answer.witness is None:
            return Outcome([] if answer is None else answer.proof, goal, witness)
        witness = task.witness(answer.witness)
        goal = len(set(witness.values()))


def simplified(task: Task) -> tuple[list[Node], Task]:
    """The nodes that lead from a case for α to a smaller one that has the same answer."""
    if task.problem == "chi":
        return [], task
    reduction = reduce(task.A, crowns=False)
    nodes = reduction_nodes(reduction, task.names.tolist())
    task = task.among(reduction.kernel, np.array(reduction.taken, dtype=int))
    A = task.A
    if A.sum() > len(A) ** 2 / 12:  # too dense to fall apart
        return nodes, task
    keep, taken = np.ones(len(A), dtype=bool), task.taken
    for part in sorted(components(A), key=len)[:-1]:
        if len(part) <= SMALL_PART:
            found = by_backtracking(replace(task.among(part), taken=()), 0, SMALL_PART_NODES)
            if found.proof and found.witness:
                nodes += [Split(tuple(task.names[part].tolist())), *found.proof]
                keep[part], taken = False, (*taken, *found.witness)
    return nodes, replace(task.among(keep), taken=taken)


def reduction_nodes(reduction: Reduction, names: list[int]) -> list[Node]:
    """The steps as the start of a tree. The proof for the kernel is to follow."""
    nodes: list[Node] = []
    for step in reduction.steps:
        if isinstance(step, Dominated):
            nodes.append(Drop((names[step.vertex], names[step.by])))
        else:
            covered = sorted({v for _, clique in step.cover for v in clique})
            nodes += [Split(tuple(names[v] for v in covered)), _crown_leaf(step, covered)]
    return nodes


def _crown_leaf(crown: Crown, covered: list[int]) -> Node:
    if len(covered) == 1:
        return Cliques(())
    position = {v: i for i, v in enumerate(covered)}
    cuts = cover_cuts(((y, [position[v] for v in C]) for y, C in crown.cover), FINE_SCALE)
    return Squares(FINE_SCALE, ((),) * (len(covered) + 1), tuple(cuts))
