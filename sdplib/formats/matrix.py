"""Adjacency matrices, with labels above, beside, both or neither. Without any, 0..n-1."""

from __future__ import annotations

import re
from typing import NamedTuple

import networkx as nx
import numpy as np

from sdplib.graph import Floats

from .labels import NUMBER, Row, is_counter, vertices
from .table import MAX_TITLE_ROWS, Mismatch, Reading, Table, is_prose, widths
from .text import pick

_TRUTH = {"false": 0.0, "true": 1.0}


class _Square(NamedTuple):
    labels: list[str] | None
    cells: list[list[str]]
    is_labelled_twice: bool = False


def read(table: Table) -> Reading:
    for start in range(min(MAX_TITLE_ROWS + 2, len(table.rows))):
        above, rows = table.rows[:start], table.rows[start:]
        square = _below_header(above, rows) or _without_header(above, rows)
        if square and not table.keyed and (A := _entries(square.cells)) is not None:
            break
    else:
        raise Mismatch("the numbers do not form a square")
    if not table.trusted:
        _check(A, square)
    labels = square.labels or [str(i) for i in range(len(A))]
    vertex = vertices([(rows[0][0], labels)])
    G = nx.empty_graph(order := [vertex[label] for label in labels])
    if len(G) < len(A):
        raise Mismatch("two rows have the same label")
    i, j = np.nonzero(np.triu((A != 0) | (A.T != 0)))
    G.add_edges_from((order[u], order[v]) for u, v in zip(i.tolist(), j.tolist(), strict=True))
    return Reading(pick([G], table.index))


def _below_header(above: list[Row], rows: list[Row]) -> _Square | None:
    n = len(rows)
    if not above or len(header := above[-1][1]) not in (n, n + 1) or not _is_title(above[:-1], n):
        return None
    names, side = header[-n:], [fields[0] for _, fields in rows if fields]
    lengths = widths(rows)
    if n < 2 or len(set(names)) < n or not all(names) or n == 2 and NUMBER.fullmatch(header[0]):
        return None
    if side == names and (lengths == {n + 1} or not header[0] and max(lengths) <= n + 1):
        # A spreadsheet may leave the zeros blank.
        cells = [[cell or "0" for cell in (row + [""] * n)[1 : n + 1]] for _, row in rows]
        return _Square(names, cells, is_labelled_twice=True)
    if lengths == {n + 1}:  # R calls the columns V1 or X1, and pandas may only number the rows
        if all(re.fullmatch(r"[VX]\d+", name) for name in names):
            return _Square(side, [fields[1:] for _, fields in rows])
        if is_counter(side) and is_prose(names) and n > 2:
            return _Square(names, [fields[1:] for _, fields in rows])
    if lengths == {n} == {len(header)} and n > 2:
        return _Square(names, [fields for _, fields in rows])
    return None


def _without_header(above: list[Row], rows: list[Row]) -> _Square | None:
    n, lengths = len(rows), widths(rows)
    if lengths == {n} and _is_title(above, n):
        return _Square(None, [fields for _, fields in rows])
    if lengths == {n + 1} and n > 2 and _is_title(above, n):
        side = [fields[0] for _, fields in rows]
        is_header = above and len(above[-1][1]) in (n, n + 1)  # with other labels, or another order
        if not is_header and (is_counter(side) or is_prose(side)):
            return _Square(side, [fields[1:] for _, fields in rows])
    return None


def _is_title(rows: list[Row], n: int) -> bool:
    """Words, or the size of the matrix."""
    return all(
        fields in ([str(n)], [str(n)] * 2) or is_prose(fields) and not _is_row(fields, n)
        for _, fields in rows
    )


def _is_row(fields: list[str], n: int) -> bool:
    return len(fields) == n + 1 and all(map(NUMBER.fullmatch, fields[1:]))


def _entries(cells: list[list[str]]) -> Floats | None:
    value = {}
    for cell in {cell for row in cells for cell in row}:
        try:
            number = cell.replace(",", ".") if NUMBER.fullmatch(cell) else _TRUTH[cell.lower()]
            value[cell] = float(number)
        except (KeyError, ValueError):
            return None
    return np.array([[value[cell] for cell in row] for row in cells])


def _check(A: Floats, square: _Square) -> None:
    """Other square tables are common: edges with weights, distances, incidences."""
    n, is_binary, has_loops = len(A), np.isin(A, (0, 1)).all(), A.diagonal().any()
    is_undirected = (A == A.T).all() or not np.tril(A).any() or not np.triu(A).any()
    is_marked = square.is_labelled_twice or is_binary and n > 1
    is_laplacian = not A.sum(1).any()
    is_like_edges = n < 3 or n == 3 and (has_loops and not is_laplacian or not is_undirected)
    if not is_marked and (is_like_edges or has_loops and not is_undirected):
        raise Mismatch("the matrix is not symmetric with zeros on its diagonal")
    if not is_undirected and not square.is_labelled_twice:
        doubt = "is not symmetric, so it may hold arcs or incidences"
    elif has_loops and is_binary and (A.sum(0) == 2).all():
        doubt = "has two ones in each column, so it may hold incidences"
    elif not is_binary and n > 2 and A[~np.eye(n, dtype=bool)].all():
        doubt = "has no zero off its diagonal, so it may hold distances"
    else:
        return
    raise ValueError(
        f"the matrix {doubt}. If each nonzero entry is an edge, pass format='adjacency matrix'"
    )
