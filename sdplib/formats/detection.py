"""Which format a text has. Some formats announce themselves, and the others compete."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import PurePath
from typing import NamedTuple

import networkx as nx

from . import (
    adjacency,
    counted,
    dimacs,
    edgelist,
    gml,
    graph6,
    graphml,
    matrix,
    matrix_market,
    metis,
    numbered,
    pajek,
)
from .table import Mismatch, Reading, Table


class Announced(NamedTuple):
    recognizes: Callable[[str], bool]
    parse: Callable[[str, int | None], nx.Graph]


ANNOUNCED = {
    "Matrix Market": Announced(matrix_market.recognizes, matrix_market.parse),
    "GraphML": Announced(graphml.recognizes, graphml.parse),
    "GML": Announced(gml.recognizes, gml.parse),
    "Pajek": Announced(pajek.recognizes, pajek.parse),
    "PACE": Announced(dimacs.is_pace, dimacs.parse_ascii),
    "DIMACS": Announced(dimacs.is_ascii, dimacs.parse_ascii),
    "graph6": Announced(graph6.is_graph6, graph6.parse),
    "sparse6": Announced(graph6.is_sparse6, graph6.parse),
}
EDGE_LIST = "edge list"
TABLES: dict[str, Callable[[Table], Reading]] = {
    "METIS": metis.read,
    "counted edge list": counted.read,
    "numbered edge list": numbered.read,
    "adjacency matrix": matrix.read,
    "adjacency list": adjacency.read_lists,
    "neighbor rows": adjacency.read_neighbor_rows,
    EDGE_LIST: edgelist.read,
}
FORMATS = (*ANNOUNCED, *TABLES)

SUFFIXES = {
    "Matrix Market": (".mtx",),
    "GraphML": (".graphml",),
    "GML": (".gml",),
    "DIMACS": (".col", ".clq", ".dimacs"),
    "graph6": (".g6", ".graph6"),
    "sparse6": (".s6", ".sparse6"),
    "METIS": (".graph", ".metis"),
    "adjacency list": (".adjlist",),
}
NOT_READ = {
    "Graphviz DOT": r"(?i)(strict\s+)?(di)?graph(\s+\S+)?\s*\{",
    "JSON with named fields": r'\[?\s*\{\s*"(nodes|links|edges|directed|source|from|elements)"',
    "Trivial Graph Format": r"[01]\b.*+\n(\d.*+\n)*+#[ \t]*\n\d",
}


def format_named(name: object) -> str:
    """Case, spaces and hyphens do not matter."""
    for known in FORMATS:
        if isinstance(name, str) and _letters(name) == _letters(known):
            return known
    raise ValueError(f"unknown format {name!r}; the formats are {', '.join(FORMATS)}")


def read(
    text: str, file: str, format: str | None, header: bool | None, index: int | None
) -> tuple[str, nx.Graph]:
    """The name of the format, and the graph."""
    path = PurePath(re.sub(r"\.(gz|bz2|xz)$", "", file.lower()))
    suggested = next((name for name in SUFFIXES if path.suffix in SUFFIXES[name]), None)
    bare = text.strip()
    format = format or next((name for name in ANNOUNCED if ANNOUNCED[name].recognizes(bare)), None)
    if format is None and suggested in ANNOUNCED:
        format = suggested
    if format is not None:
        if format in ANNOUNCED:
            return format, ANNOUNCED[format].parse(text, index)
        return format, TABLES[format](Table.of(text, header, index, trusted=True)).graph
    for name, start in NOT_READ.items():
        if re.match(start, bare):
            raise ValueError(f"this looks like {name}, which is not read; save it as GraphML")
    return _best_reading(Table.of(text, header, index, trusted=False), suggested)


def _best_reading(table: Table, suggested: str | None) -> tuple[str, nx.Graph]:
    """The file's name may choose among the formats that fit, but makes none fit."""
    readings: dict[str, Reading] = {}
    errors: dict[str, ValueError] = {}
    for name, reader in TABLES.items():
        try:
            readings[name] = reader(table)
        except ValueError as error:
            errors[name] = error.with_traceback(None)  # which would keep the reader's memory
    if suggested in readings:
        return suggested, readings[suggested].graph
    strongest = max((reading.evidence for reading in readings.values()), default=None)
    best = {name: each.graph for name, each in readings.items() if each.evidence == strongest}
    doubts = {name: str(error) for name, error in errors.items() if not isinstance(error, Mismatch)}
    # An edge list fits too easily to overrule a doubt.
    if all(readings[name].is_guess for name in best) or doubts and best.keys() == {EDGE_LIST}:
        doubts |= {name: f"pass {_choice(name, each.graph)}" for name, each in readings.items()}
        if suggested in errors:
            doubts = {suggested: str(errors[suggested])} | doubts
        reasons = doubts or {EDGE_LIST: str(errors[EDGE_LIST])}
        listed = " ".join(f"As {name}: {reason}." for name, reason in reasons.items())
        raise ValueError(f"no format fits for certain. {listed}")
    winner = EDGE_LIST if EDGE_LIST in best else next(iter(best))
    if not all(_is_same(G, best[winner]) for G in best.values()):
        choices = "; or ".join(_choice(name, G) for name, G in best.items())
        raise ValueError(f"it can be read as different graphs. Pass {choices}")
    # Certificates depend on the order of the vertices, and that of an edge list never changes.
    if EDGE_LIST in readings and _is_same(readings[EDGE_LIST].graph, best[winner]):
        return winner, readings[EDGE_LIST].graph
    return winner, best[winner]


def _choice(format: str, G: nx.Graph) -> str:
    return f"format={format!r} for {size_of(G)}"


def size_of(G: nx.Graph) -> str:
    n, m = len(G), G.number_of_edges()
    return f"{n:,} {'vertex' if n == 1 else 'vertices'}, {m:,} {'edge' if m == 1 else 'edges'}"


def _is_same(G: nx.Graph, H: nx.Graph) -> bool:
    """Self-loops aside, which are dropped."""
    return G is H or len(G) == len(H) and all(v in H and {v, *G[v]} == {v, *H[v]} for v in G)


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())
