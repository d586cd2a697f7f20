"""The drawing of a graph, and the same facts in words."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from sdplib.graph import Floats

from .canvas import CLASS_COLORS, GRAY, RED, listed

Edge = tuple[Hashable, Hashable]
UP, DOWN = (3, 0, 0), (3, 0, 180)  # triangles that are centered on the label, unlike "^" and "v"
# A color class has a shape too: its marker, and the factor on the area that makes a label fit.
SHAPES: dict[Any, float] = {
    "o": 1,
    "s": 0.85,
    "D": 0.75,
    UP: 2.1,
    "p": 1.35,
    DOWN: 2.1,
    "P": 1.35,
    "*": 2.4,
}
BENDS = (0, 0.08, -0.08, 0.14, -0.14, 0.2, -0.2)  # an edge's sag, as a share of its length
ALONG = np.linspace(0, 1, 33)[:, None]


def positions(G: nx.Graph) -> dict[Hashable, Any]:
    stored = nx.get_node_attributes(G, "pos")
    if len(stored) == len(G):
        return stored
    sparse = len(G) <= 400 and G.number_of_edges() <= 5 * len(G)
    return nx.spring_layout(G, weight=None, seed=0) if sparse else nx.circular_layout(G)


def edge_paths(where: Mapping[Hashable, Any], edges: Iterable[Edge]) -> list[Floats]:
    """In a small graph, an edge bends around a vertex that it would seem to end at."""
    points = {vertex: np.asarray(place, dtype=float) for vertex, place in where.items()}
    if not 2 < len(points) <= 20:
        return [np.array([points[u], points[v]]) for u, v in edges]
    everywhere = np.array(list(points.values()))
    closest = _distances(everywhere, everywhere)[np.triu_indices(len(points), 1)].min()
    room = min(0.11 * np.ptp(everywhere, axis=0).max(), 0.45 * closest)

    def path(edge: Edge) -> Floats:
        start, end = sorted((points[vertex] for vertex in edge), key=tuple)
        others = np.array([point for vertex, point in points.items() if vertex not in edge])
        dx, dy = end - start
        line, sag = start + ALONG * [dx, dy], 4 * ALONG * (1 - ALONG) * [-dy, dx]
        arcs = (line + bend * sag for bend in BENDS)
        # The flattest of those that leave the most room. Rounded, so that no noise breaks a tie.
        return max(arcs, key=lambda arc: round(min(room, _distances(arc, others).min()), 6))

    return [path(edge) for edge in edges]


def _distances(these: Floats, those: Floats) -> Floats:
    """Not scipy's `cdist`, whose import would hold up the first picture."""
    return np.linalg.norm(these[:, None] - those, axis=2)


def draw_graph(
    ax: Axes,
    G: nx.Graph,
    colors: Mapping[Hashable, Any] | None = None,
    marked_edges: Collection[Edge] = (),
    labels: Mapping[Hashable, object] | None = None,
    vertex_area: float = 260,
    *,
    classes: Mapping[Hashable, int] | None = None,
) -> None:
    """Draw `G`, with its vertices labelled if there is room.

    `colors` shades some vertices. `classes` is a coloring: each class gets a color and a shape.
    """
    where, count = positions(G), G.number_of_edges()
    thin, opacity = 0.6 if count > 100 else 1.1, max(0.03, min(1, 150 / max(1, count)))
    for edges, look in [
        (G.edges(), {"colors": "#999999", "linewidths": thin, "alpha": opacity}),
        (marked_edges, {"colors": RED, "linewidths": 3}),
    ]:
        ax.add_collection(LineCollection(edge_paths(where, edges), **look))  # type: ignore[arg-type]
    size = vertex_area if len(G) <= 36 else max(8, 9000 / len(G))
    for number, members in _members(classes or dict.fromkeys(G, 0)).items():
        lap, place = divmod(number, len(SHAPES))  # with each lap, a shape takes another color
        marker, factor = list(SHAPES.items())[place]
        plain = CLASS_COLORS[(place + lap) % len(CLASS_COLORS)] if classes else "white"
        x, y = np.transpose([where[vertex] for vertex in members])
        fill = [(colors or {}).get(vertex, plain) for vertex in members]
        marks = ax.scatter(x, y, size * factor, fill, marker=marker, ec=GRAY, lw=0.8, zorder=3)
        marks.set(clip_on=False, in_layout=False)  # a tip may reach past the margin
    if len(G) <= 80:
        for vertex in G:
            x, y = where[vertex]
            text = _short((labels or {}).get(vertex, vertex))
            ax.text(x, y, text, ha="center", va="center", size=8 if size >= 180 else 6)
    ax.margins(0.09)
    ax.set_aspect("equal")
    ax.set_axis_off()


def draw_board(ax: Axes, G: nx.Graph) -> None:
    """A chessboard under `G`, if its vertices stand on all the squares of one."""
    side = round(len(G) ** 0.5)
    if side > 1 and {tuple(place) for place in positions(G).values()} == {*np.ndindex(side, side)}:
        squares = np.indices((side, side)).sum(0) % 2
        ax.imshow(squares, cmap="gray", vmin=-6, vmax=1.25, origin="lower")
        ax.collections[0].set_linewidth(0.4)  # the board says more than the edges


def graph_in_words(G: nx.Graph) -> str:
    name, edges = f"the graph {G.name}" if G.name else "a graph", G.number_of_edges()
    return f"{name}, with {len(G):,} vertices and {edges:,} edge{'s' * (edges != 1)}"


def vertices_in_words(vertices: Iterable[Hashable]) -> str:
    return listed(map(_short, vertices), ", ")


def edges_in_words(edges: Iterable[Edge]) -> str:
    return listed((f"{_short(u)} to {_short(v)}" for u, v in edges), ", ")


def classes_in_words(classes: Mapping[Hashable, int]) -> str:
    return listed(map(vertices_in_words, _members(classes).values()))


def _members(classes: Mapping[Hashable, int]) -> dict[int, list[Hashable]]:
    members: dict[int, list[Hashable]] = {number: [] for number in sorted({*classes.values()})}
    for vertex, number in classes.items():
        members[number].append(vertex)
    return members


def _short(label: object) -> str:
    text = str(label)
    return text if len(text) <= 12 else text[:11] + "…"
