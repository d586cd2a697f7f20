"""A user's graph, with its witness and the ladder of bounds."""

from __future__ import annotations

import networkx as nx
from matplotlib.figure import Figure

from sdplib.bounds.result import Bound

from .basics import draw_ladder
from .canvas import SKY, class_colors, draw_graph, picture

PHASES = {"none": "ϑ", "cliques": "+ clique cuts", "search": "+ searched cuts"}


@picture(9.6, 4.2)
def report(figure: Figure, G: nx.Graph, symbol: str, result: Bound | None = None) -> str:
    """For ω, `result` is about the complement of `G`. Without a result, a preview."""
    drawing, ax = figure.subplots(1, 2)
    drawing.set_title(f"{len(G):,} vertices, {G.number_of_edges():,} edges")
    if result is None:
        draw_graph(drawing, G)
        ax.set_axis_off()
        return f"Press Prove to bound {symbol}."
    witness = result.witness
    if isinstance(witness, dict):
        # The palette has eight colors, so numbers tell the classes apart.
        numbers = {vertex: color + 1 for vertex, color in witness.items()}
        draw_graph(drawing, G, class_colors(witness), labels=numbers if result.upper > 8 else None)
        found, size = "coloring", result.upper
    else:
        draw_graph(drawing, G, dict.fromkeys(witness, SKY), list(G.subgraph(witness).edges))
        found, size = "clique" if symbol == "ω" else "stable set", result.lower
    last = {step.phase: step for step in result.history}
    skipped = (
        "not reached in time" if result.notes and result.lower < result.upper else "not needed"
    )
    rungs: dict[str, tuple[float | None, str]] = {
        name: (last[phase].value, f"{last[phase].value:.2f}; proved {last[phase].bound}")
        if phase in last
        else (None, skipped)
        for phase, name in PHASES.items()
    }
    draw_ladder(ax, rungs | {f"{found} found": (size, str(size))}, f"bound on {symbol}")
    return result.statement(symbol)
