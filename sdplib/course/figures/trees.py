"""A proof by cases while it grows."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import networkx as nx
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .canvas import GRAY, GREEN, ORANGE, RED, SKY, draw_graph, picture, positions


class Case(NamedTuple):
    """One node of a lesson's tree. `parent` is a position in the list of cases."""

    parent: int | None
    choice: str
    graph: nx.Graph
    bound: int
    closed: bool
    taken: Sequence[Hashable] = ()


@picture(9.6, 4.0)
def growing_tree(figure: Figure, cases: Sequence[Case], symbol: str, step: int) -> str:
    """The first `step` cases, and the graph of the last of them."""
    drawing, ax = figure.subplots(1, 2, width_ratios=(2, 3))
    case, whole = cases[step - 1], cases[0].graph
    where = positions(whole)
    shown = nx.Graph(case.graph.edges)
    shown.add_nodes_from((v, {"pos": where[v]}) for v in [*case.graph, *case.taken])
    drawing.scatter(*zip(*where.values(), strict=True), s=8, c="#CCCCCC")
    new = [edge for edge in shown.edges if not whole.has_edge(*edge)]
    draw_graph(drawing, shown, dict.fromkeys(case.taken, SKY), new, vertex_area=170)
    drawing.set_title(f"case {step}: {case.choice}")
    _draw_tree(ax, cases, step)

    # A case that has not been looked at still has its parent's bound.
    pending = [each for each in cases[step:] if each.parent is not None and each.parent < step]
    bounds = [cases[each.parent or 0].bound for each in pending]
    bounds += [each.bound for each in cases[:step] if each.closed]
    relation, so_far = ("≤", max(bounds)) if symbol == "α" else ("≥", min(bounds))
    fate = "closed" if case.closed else "so we split it"
    figure.set_label(f"The graph of case {step}, beside the tree of cases with the bound of each.")
    return (
        f"In this case {symbol} {relation} {case.bound}, {fate}. "
        f"Cases waiting: {len(pending)}. Proved so far: {symbol} {relation} {so_far}."
    )


def _draw_tree(ax: Axes, cases: Sequence[Case], step: int) -> None:
    """From left to right. A first child goes down, and a second one straight on."""
    depth, drop = [0] * len(cases), [0] * len(cases)
    for i, case in enumerate(cases):
        if case.parent is not None:
            depth[i] = depth[case.parent] + 1
            drop[i] = drop[case.parent] + (case.parent == i - 1)
    size = min(420, 3400 / (max(depth) + 1))
    for i, case in enumerate(cases):
        if case.parent is not None and case.parent >= step:
            continue
        if case.parent is not None:
            ends = (case.parent, i)
            ax.plot([depth[j] for j in ends], [-drop[j] for j in ends], color=GRAY, lw=1)
        color = "white" if i >= step else GREEN if case.closed else ORANGE
        rim = {"edgecolors": RED, "linewidths": 2.5} if i == step - 1 else {"edgecolors": GRAY}
        ax.scatter(depth[i], -drop[i], s=size, c=color, zorder=3, **rim)
        text = str(case.bound) if i < step else "?"
        ax.text(depth[i], -drop[i], text, ha="center", va="center", size=9)
    for color, label in [(GREEN, "closed"), (ORANGE, "split"), ("white", "waiting")]:
        ax.scatter([], [], s=90, c=color, edgecolors=GRAY, label=label)
    ax.legend(loc="lower center", ncols=3)
    ax.set(xlim=(-0.7, max(depth) + 0.7), ylim=(-max(drop) - 1.2, 0.8), title="the cases' bounds")
    ax.set_axis_off()
