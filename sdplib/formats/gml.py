"""GML. The vertices are the labels if each has its own, and otherwise the ids."""

from __future__ import annotations

import re

import networkx as nx

from .text import check_size, pick

_START = re.compile(r"(?m)^[^\S\n]*graph\s*\[")


def recognizes(text: str) -> bool:
    return bool(_START.search(text))


def parse(text: str, index: int | None) -> nx.Graph:
    body = pick(_START.split(text)[1:], index)
    # networkx refuses a repeated edge unless it is told to expect one.
    body = re.sub(r"\bmultigraph\s+0", "", body)
    try:
        parsed = nx.parse_gml("graph [ multigraph 1 " + body, label=None)
    except (nx.NetworkXError, TypeError, AttributeError, IndexError, RecursionError) as error:
        raise ValueError(f"the GML is truncated or damaged: {str(error)[:200]}") from None
    check_size(len(parsed), "the file has")
    name = {v: label for v, label in parsed.nodes(data="label") if isinstance(label, str | int)}
    if len(set(name.values())) < len(parsed):
        name = {v: v for v in parsed}
    G = nx.empty_graph(name.values())
    G.add_edges_from((name[u], name[v]) for u, v in parsed.edges())
    for v, weight in parsed.nodes(data="weight"):
        if isinstance(weight, int | float):
            G.nodes[name[v]]["weight"] = weight
    return G
