"""Codes, schedules, random graphs and hyperplanes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import networkx as nx
import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from sdplib.graph import Floats

from .canvas import (
    BLUE,
    CLASS_COLORS,
    GRAY,
    GREEN,
    ORANGE,
    PALE,
    SHADES,
    SKY,
    class_colors,
    draw_graph,
    listed,
    picture,
    whole_ticks,
)


@picture(4.6, 4.2)
def words_on_a_board(figure: Figure, n: int, words: Sequence[tuple[int, int]]) -> str:
    """Each word of two letters, with the four squares that it may arrive as."""
    ax = figure.subplots()
    for number, (a, b) in enumerate(sorted(words)):
        color = (*CLASS_COLORS, "#DDCC99", "#AADDCC")[number % 10]
        for i, j in np.ndindex(2, 2):
            ax.add_patch(Rectangle(((a + i) % n - 0.5, (b + j) % n - 0.5), 1, 1, color=color))
        ax.text(a, b, f"{a}{b}", ha="center", va="center", weight="bold")
    lines = np.arange(n + 1) - 0.5
    ax.hlines(lines, lines[0], lines[-1], color=GRAY, lw=0.5)
    ax.vlines(lines, lines[0], lines[-1], color=GRAY, lw=0.5)
    ax.set(xlabel="first letter", ylabel="second letter", xticks=range(n), yticks=range(n))
    ax.set(xlim=lines[[0, -1]], ylim=lines[[0, -1]], aspect="equal")
    figure.set_label(
        f"A {n} × {n} board on which each word covers 2 × 2 squares, and no two overlap."
    )
    return f"{len(words)} words that cannot be confused."


@picture(8.5, 3.4)
def schedule(
    figure: Figure, talks: Sequence[tuple[int, int]], weights: Sequence[float], x: Floats
) -> str:
    """Each talk from its start to its end, shaded by its x."""
    ax = figure.subplots()
    for i, (start, end) in enumerate(talks):
        ax.barh(i, end - start, left=start, color=SHADES(0.7 * x[i]), edgecolor=GRAY)
        words = f"worth {weights[i]:g}, x = {x[i]:z.2f}"
        ax.text((start + end) / 2, i, words, ha="center", va="center", size=9)
    ax.set(xlabel="hour", ylabel="talk", yticks=range(len(talks)))
    ax.invert_yaxis()
    whole_ticks(ax)
    figure.set_label(
        f"The talks as bars over the hours. Their x are {listed(f'{v:z.2f}' for v in x)}."
    )
    return f"The weighted ϑ is {np.dot(weights, x):.2f}."


@picture(8, 3.4)
def growth(figure: Figure, found: Mapping[int, tuple[float, int]]) -> str:
    """`found` maps n to ϑ and α of a random graph."""
    ax, n = figure.subplots(), np.linspace(min(found), max(found))
    theta, alpha = zip(*found.values(), strict=True)
    ax.plot(n, np.sqrt(n), color=PALE, lw=3, label="√n")
    ax.plot(list(found), theta, "o-", color=ORANGE, label="ϑ")
    ax.plot(list(found), alpha, "s-", color=GREEN, label="α")
    ax.set(xlabel="vertices", ylabel="value", ylim=0)
    whole_ticks(ax, "y")
    ax.legend(loc="upper left")
    figure.set_label(
        "ϑ and α of random graphs against their size: ϑ follows √n, and α falls behind."
    )
    return ""


@picture(8.5, 3.3)
def planted(figure: Figure, x: Floats, hidden: Sequence[int]) -> str:
    """The diagonal of the optimal X, and which vertices were planted."""
    ax, inside = figure.subplots(), np.isin(np.arange(len(x)), hidden)
    for which, color, label in [(inside, BLUE, "planted"), (~inside, ORANGE, "the others")]:
        ax.bar(np.flatnonzero(which), x[which], color=color, label=label)
    ax.set(xlabel="vertex", ylabel="xᵢ", ylim=(0, 1.2), yticks=[0, 0.5, 1])
    ax.legend(loc="upper right", ncols=2)
    hits = inside[np.argsort(-x)[: len(hidden)]].sum()
    figure.set_label("One bar for the xᵢ of each vertex, with the planted vertices marked.")
    return f"ϑ = {x.sum():.2f}. Of the {len(hidden)} tallest bars, {hits} are planted."


@picture(9.6, 4.0)
def hyperplanes(figure: Figure, G: nx.Graph, sides: Floats, planes: int) -> str:
    """`sides` has a row for each vertex, and its side of each plane in the columns."""
    drawing, ax = figure.subplots(1, 2)

    def clashes(count: int) -> list[tuple[int, int]]:
        return [(u, v) for u, v in G.edges if (sides[u, :count] == sides[v, :count]).all()]

    color = np.unique(sides[:, :planes], axis=0, return_inverse=True)[1].ravel().tolist()
    numbers = dict(zip(G, color, strict=True))
    draw_graph(drawing, G, class_colors(numbers), clashes(planes), numbers)
    counts = np.arange(sides.shape[1] + 1)
    ax.bar(counts, [len(clashes(r)) for r in counts], color=SKY, label="these planes")
    ax.bar(planes, len(clashes(planes)), color=BLUE)
    ax.plot(counts, G.number_of_edges() / 3.0**counts, "o-", color=ORANGE, label="on average")
    ax.set(xlabel="planes", ylabel="clashes")
    ax.legend()
    figure.set_label(
        "A graph colored by random planes, and its clashes against the number of planes."
    )
    return f"Colors used: {max(color) + 1}. Clashes, in red: {len(clashes(planes))}."
