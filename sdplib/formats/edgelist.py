"""Edge lists as people and spreadsheets write them: one edge a line, perhaps with a weight.

Nearly any table can be read as one, so each `_doubt` looks for a sign that it is something else.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, combinations

import networkx as nx

from .columns import WEIGHT_NAME, Parts, is_numeric_edge, is_weighted_edge, named_ends, parts_of
from .labels import NUMBER, Row, is_syntax, vertices, whole_number
from .table import Evidence, Mismatch, Reading, Table
from .text import pick

_STATED_SIZE = re.compile(
    r"(?i)\b(?:(?:n|nodes|vertices|order|v\|)\s?[=:]\s?(\d{1,9})\b"
    r"|(\d{1,9})[ -](?:nodes|vertices|vertex)\b|(?:nodes|vertices) (\d{1,9})(?:$|,? edges))"
)


def read(table: Table) -> Reading:
    parts = parts_of(table)
    edges = _ends(parts)
    G = pick([graph_of(edges)], table.index)
    if not table.trusted:
        doubts = chain(
            _doubt_labels(edges, G),
            _doubt_columns(parts, table),
            _doubt_margins(parts, edges, table),
            doubt_size(parts.title, table, G),
        )
        if doubt := next(doubts, None):
            raise ValueError(
                f"{doubt}. If it is an edge list all the same, pass format='edge list'"
            )
    is_ragged = len({len(fields) for _, fields in parts.rows}) > 1
    return Reading(G, Evidence.WEAK if is_ragged or table.header else Evidence.FAIR)


def graph_of(edges: list[Row]) -> nx.Graph:
    """The vertices come in order of appearance."""
    for number, fields in edges:
        check_edge(number, fields)
    vertex, G = vertices(edges, columns=2), nx.Graph()
    G.add_edges_from((vertex[fields[0]], vertex[fields[1]]) for _, fields in edges)
    return G


def check_edge(number: int, fields: list[str]) -> None:
    if len(fields) < 2 or not fields[0] or not fields[1]:
        raise Mismatch(f"line {number}: expected two vertices, found {' '.join(fields)[:60]!r}")
    if len(fields) > 2 and not is_weighted_edge(fields):
        raise Mismatch(
            f"line {number}: expected two vertices and at most a numeric weight, found "
            f"{len(fields)} fields. Separate names that hold spaces with commas, and give further "
            "columns a header row"
        )


def doubt_size(title: list[Row], table: Table, G: nx.Graph) -> Iterator[str]:
    """A list of edges cannot show isolated vertices, but its title may count them."""
    top = [" ".join(fields) for _, fields in title or table.rows[:1]]
    for line in top + table.comments:
        for match in _STATED_SIZE.finditer(line[:1000]):
            if int(match[1] or match[2] or match[3]) > len(G):
                yield (
                    f"the file says {match[0]!r}, but its edges touch only {len(G):,} vertices. "
                    "To keep isolated ones, start with a line 'n m' of the two counts"
                )


def _ends(parts: Parts) -> list[Row]:
    """Below a header, the columns named like the ends of an edge, or else the first two."""
    if not parts.names:
        return parts.rows
    ends = named_ends(parts.names) or _candidates(parts.names)[:2]
    if len(ends) != 2:
        raise Mismatch("the header must name two columns of vertices")
    return [(line, [row[i] if i < len(row) else "" for i in ends]) for line, row in parts.rows]


def _candidates(names: list[str]) -> list[int]:
    return [i for i, name in enumerate(names) if name and not WEIGHT_NAME.fullmatch(name)]


def _doubt_labels(edges: list[Row], G: nx.Graph) -> Iterator[str]:
    left, right = ({fields[i] for _, fields in edges} for i in (0, 1))
    if odd := min(filter(is_syntax, left | right), default=None):
        number = next(number for number, fields in edges if odd in fields[:2])
        yield f"line {number}: {odd[:60]!r} looks like notation, not like a vertex"
    if set(G) <= {0, 1} and len(edges) > 2:
        yield "the first two columns hold only 0 and 1, like a matrix that is not square"
    if left.isdisjoint(right) and len(edges) > 1:
        words = [label for label in left | right if whole_number(label) is None]
        if words and all(re.fullmatch(r"[-+.,\deE]*\d", word[:99]) for word in words):
            yield f"{min(words)[:60]!r} looks like a weight, a coordinate or an edge of its own"
        is_link = len(right) == 1 and words == [*right]
        if is_link and all(is_weighted_edge(fields) for _, fields in edges):
            yield f"{words[0][:60]!r} stands between two numbers on each line, like a link"


def _doubt_columns(parts: Parts, table: Table) -> Iterator[str]:
    names, rows = parts.names, parts.rows
    if len(names) > 2 and not named_ends(names):
        columns = {i: {row[i] for _, row in rows if i < len(row)} for i in _candidates(names)[:10]}
        first, second, *others = columns.values()
        share_names = any(
            not NUMBER.fullmatch(label)
            for one, other in combinations([second, *others], 2)
            for label in one & other
            if label
        )
        is_times = {"start", "end"} <= {name.lower() for name in names}
        if first <= {*names} or is_times or first.isdisjoint(second) and share_names:
            yield "it is not clear which two columns are the ends; name them source and target"
    has_degrees = all(fields[0] == str(len(fields) - 1) for _, fields in rows)
    if has_degrees and len({row[1] for _, row in rows} - {rows[0][1][0]}) < len(rows):  # no star
        yield "each row starts with the number of its other fields, like a degree"
    if not names and any(len(fields) == 3 for _, fields in rows):
        ends = {label for _, fields in rows for label in fields[:2]}
        thirds = {fields[2] for _, fields in rows if len(fields) == 3}
        is_list = table.printed or len(rows) == 2  # of triangles, or of all tails and all heads
        if is_list and len(thirds) > 1 and thirds <= ends:
            yield "the third column may hold weights or vertices"


def _doubt_margins(parts: Parts, edges: list[Row], table: Table) -> Iterator[str]:
    """Lines above and below the edges that are taken for what they may not be."""
    labels = {label for _, fields in edges for label in fields[:2]}
    for number, fields in parts.title:
        named = [word in labels and not NUMBER.fullmatch(word) for word in fields]
        if named[0] or named[-1]:
            yield f"line {number} may be a title or part of the graph"
    if parts.names and (again := [n for n, fields in parts.rows if fields == parts.names]):
        yield f"line {again[0]} repeats the header, as if a second graph began there"
    if table.printed or len(edges) < 2:
        return
    words = [row for row in edges if not is_numeric_edge(row)]
    for number, fields in words if len(words) <= 2 < len(edges) + 1 else []:
        is_top = number == edges[0][0] and not parts.names and table.header is None
        is_bottom = number == edges[-1][0] and not NUMBER.fullmatch(fields[0])
        if (is_top or is_bottom) and len(words) < len(edges) and _is_alone(fields, words):
            yield f"line {number} has words among numbers, like a title or a total"
    if len(words) == len(edges) - 1 and is_numeric_edge(edges[0]) and table.header is None:
        later = {label for _, fields in words for label in fields[:2]}
        if later.isdisjoint(edges[0][1][:2]) and not parts.names:
            yield f"line {edges[0][0]} has numbers above names, like counts or a header"
    number, last = edges[-1]
    if last[0] == last[1] in ("0", "-1") and not any(last[0] in row[:2] for _, row in edges[:-1]):
        yield f"line {number} looks like a mark for the end of the list"


def _is_alone(fields: list[str], rows: list[Row]) -> bool:
    """Whether no other of `rows` has a word of `fields`."""
    words = {field for field in fields[:2] if not NUMBER.fullmatch(field)}
    return sum(not words.isdisjoint(row) for _, row in rows) == 1
