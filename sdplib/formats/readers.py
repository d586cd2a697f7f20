"""Read a graph from a file, whatever its format."""

from __future__ import annotations

import io
import os
import re
import warnings
from collections.abc import Callable
from pathlib import PurePath
from xml.etree.ElementTree import ParseError

import networkx as nx
import scipy.io
import scipy.sparse as sp

from sdplib.files import read_bytes, unpack

from . import dimacs, edgelist
from .text import check_size, decode, lines_of

SUFFIXES = {".col": "dimacs", ".clq": "dimacs", ".dimacs": "dimacs", ".g6": "graph6"} | {
    ".graph6": "graph6",
    ".mtx": "matrix market",
    ".graphml": "graphml",
}


def read_graph(
    path: str | os.PathLike[str], *, header: bool | None = None, encoding: str | None = None
) -> nx.Graph:
    """The simple undirected graph in a file.

    It reads DIMACS (ASCII or binary), edge lists, graph6, Matrix Market and GraphML, gzipped
    or not. Weights and directions are ignored. Self-loops are dropped with a warning.

    Parameters
    ----------
    path : str or path
    header : bool, optional
        Whether the first row of an edge list names its columns. Detected by default.
    encoding : str, optional
        Needed only for labels in a legacy code page.

    Returns
    -------
    networkx.Graph
        DIMACS and Matrix Market vertices are 1..n, in order.

    Raises
    ------
    ValueError
        If the file is missing, damaged, ambiguous or too large. The message names the cause.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "path.col")
    ...     _ = path.write_text("p edge 3 2\\ne 1 2\\ne 2 3\\n")
    ...     list(read_graph(path).edges)
    [(1, 2), (2, 3)]
    """
    return parse_graph(read_bytes(path), os.fspath(path), header, encoding)


def parse_graph(
    raw: bytes, name: str, header: bool | None = None, encoding: str | None = None
) -> nx.Graph:
    """`read_graph` for content that is already in memory."""
    raw = unpack(raw, name)
    try:
        G = _parse(raw, name, header, encoding)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    if loops := list(nx.selfloop_edges(G)):
        where = ", ".join(repr(vertex) for vertex, _ in loops[:5])
        warnings.warn(f"{name}: dropped {len(loops)} self-loop(s), at {where}", stacklevel=3)
        G.remove_edges_from(loops)
    return G


def _parse(raw: bytes, name: str, header: bool | None, encoding: str | None) -> nx.Graph:
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError("this is a spreadsheet or a zip archive; save the edges as CSV")
    if dimacs.is_binary(raw):
        return dimacs.parse_binary(raw)
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", raw)
    text = decode(
        raw, encoding or (declared[1].decode() if declared and b"16" not in declared[1] else None)
    )
    parsers: dict[str, Callable[[str], nx.Graph]] = {
        "dimacs": dimacs.parse_ascii,
        "graph6": _graph6,
        "matrix market": _matrix_market,
        "graphml": _graphml,
        "edge list": lambda text: edgelist.parse(text, header),
    }
    return parsers[_format(text.strip(), name)](text)


def _format(text: str, name: str) -> str:
    """By content where it is distinctive, and otherwise by the file's name."""
    if re.match(r"(?i)%%?MatrixMarket", text):
        return "matrix market"
    if re.match(r"<(\?xml|graphml|!)", text):
        return "graphml"
    if re.search(r"(?i)(^|[\r\n])[^\S\r\n]*(p\s+[a-z]+\s+\d+[^\S\r\n]+\d)", text):
        return "dimacs"
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix
    if suffix in SUFFIXES:
        return SUFFIXES[suffix]
    if text.startswith(">>graph6<<") or re.fullmatch(r"[?-~]+", text):
        return "graph6"
    if re.search(r"(?im)^e \d+ \d+\s+e \d+ \d+", text):  # DIMACS that has lost its header
        return "dimacs"
    return "edge list"


def _graph6(text: str) -> nx.Graph:
    lines = [line for _, line in lines_of(text.replace(">>graph6<<", ""))]
    if len(lines) != 1:
        raise ValueError(f"expected one graph6 line, found {len(lines)}; keep one graph a file")
    if not re.fullmatch(r"[?-~]+", lines[0]):
        raise ValueError("not graph6: it has characters outside '?' to '~'")
    try:
        return nx.from_graph6_bytes(lines[0].encode())  # checks the length before it builds
    except (nx.NetworkXError, IndexError) as error:
        raise ValueError(f"neither an edge list nor whole graph6: {error}") from None


def _matrix_market(text: str) -> nx.Graph:
    lines = [" ".join(line.split()) for _, line in lines_of(text)]
    banner = re.sub(r"^%+matrixmarket", "%%MatrixMarket", "".join(lines[:1]).lower())
    body = [line for line in lines[1:] if not line.startswith("%")]
    content = "\n".join([banner, *body, ""]).encode("ascii", "replace")
    try:
        rows, columns, entries, layout, _, symmetry = scipy.io.mminfo(io.BytesIO(content))
        check_size(max(rows, columns), "the header declares")
        if rows != columns:
            raise ValueError(f"an adjacency matrix is square, and this is {rows} × {columns}")
        if layout == "array" and symmetry != "general":
            entries = rows * (rows - 1) // 2
        if entries > len(body) - 1:  # scipy would allocate them all first
            raise ValueError(f"the file is truncated: {len(body) - 1:,} of {entries:,} entries")
        matrix = sp.coo_array(scipy.io.mmread(io.BytesIO(content)))
    except (ValueError, OverflowError, RuntimeError) as error:
        raise ValueError(f"Matrix Market: {error}") from None
    G = nx.empty_graph(range(1, rows + 1))
    i, j = matrix.nonzero()
    G.add_edges_from(zip((i + 1).tolist(), (j + 1).tolist(), strict=True))
    return G


def _graphml(text: str) -> nx.Graph:
    if "<!ENTITY" in text:
        raise ValueError(
            "GraphML with entity declarations is not read: they can expand without end"
        )
    try:
        with warnings.catch_warnings(action="ignore"):  # about attributes, which we drop
            parsed = nx.parse_graphml(re.sub(r"(?s)<\?xml.*?\?>|<!--.*?-->", "", text).strip())
    except (ParseError, nx.NetworkXError, KeyError, ValueError, TypeError) as error:
        raise ValueError(f"the GraphML is truncated or damaged: {error}") from None
    check_size(len(parsed), "the file has")
    G = nx.empty_graph(list(parsed))
    G.add_edges_from(parsed.edges())
    return G
