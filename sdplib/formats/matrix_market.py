"""Matrix Market: each nonzero entry is an edge."""

from __future__ import annotations

import io
import re

import networkx as nx
import scipy  # which loads scipy.io when that is first used
import scipy.sparse as sp

from .notes import ignore_entries
from .text import check_size, lines_of, pick


def recognizes(text: str) -> bool:
    return bool(re.match(r"(?i)%%?MatrixMarket", text))


def parse(text: str, index: int | None) -> nx.Graph:
    lines = [" ".join(line.split()) for _, line in lines_of(pick([text], index))]
    banner = re.sub(r"^%+matrixmarket", "%%MatrixMarket", "".join(lines[:1]).lower())
    body = [line for line in lines[1:] if not line.startswith("%")]
    # Some collections comment out the size, so that the file passes for an edge list.
    size = re.compile(rf"% ?((\d+) \2 {len(body)})")
    if commented := next(filter(None, map(size.fullmatch, lines[: -len(body) or None])), None):
        body.insert(0, commented[1])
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
    ignore_entries(G, matrix)
    return G
