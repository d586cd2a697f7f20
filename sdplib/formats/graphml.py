"""GraphML. networkx converts every attribute, and fails on ones that we have no use for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring

import networkx as nx

from .text import check_size, pick, weight_of


def recognizes(text: str) -> bool:
    return bool(re.match(r"<(\?xml|graphml|!)", text))


def parse(text: str, index: int | None) -> nx.Graph:
    if "<!ENTITY" in text:
        raise ValueError(
            "GraphML with entity declarations is not read: they can expand without end"
        )
    text = re.sub(
        r"(?s)<!--.*?(-->|\Z)|[\x01-\x08\x0b\x0c\x0e-\x1f]", "", text
    )  # often not valid XML
    start = re.search(r"<(\w+:)?graphml\b", text)
    if start is None:
        raise ValueError("there is no <graphml>; of the XML formats, only GraphML is read")
    try:
        root = fromstring(text[start.start() :])
    except ParseError as error:
        raise ValueError(f"the GraphML is truncated or damaged: {error}") from None
    weight_keys = {
        key.get("id"): key.findtext("{*}default", "")
        for key in root.findall("{*}key")
        if key.get("attr.name") == "weight" and key.get("for", "all") in ("node", "all")
    }
    G, edges = nx.Graph(), []
    for tag, element in _parts(pick(root.findall("{*}graph"), index)):
        if tag == "node":
            G.add_node(vertex := _attribute(element, "id"))
            given = {data.get("key"): data.text or "" for data in element.findall("{*}data")}
            for key, default in weight_keys.items():
                if (weight := weight_of(given.get(key, default))) is not None:
                    G.nodes[vertex]["weight"] = weight
        elif tag == "edge":
            edges.append((_attribute(element, "source"), _attribute(element, "target")))
        elif tag == "hyperedge":
            raise ValueError("the GraphML has hyperedges, which a graph cannot hold")
    G.add_edges_from(edges)
    check_size(len(G), "the file has")
    return G


def _parts(graph: Element) -> Iterator[tuple[str, Element]]:
    """The elements of `graph` and of the graphs nested in it, in order, with their tags."""
    stack = [graph]
    while stack:
        element = stack.pop()
        tag = element.tag.rpartition("}")[2]
        yield tag, element
        if tag in ("graph", "node", "edge"):
            stack += element[::-1]


def _attribute(element: Element, name: str) -> str:
    if name not in element.attrib:
        raise ValueError(f"the GraphML is damaged: a node or an edge has no {name}")
    return element.attrib[name]
