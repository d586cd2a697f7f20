"""Edge lists as people and spreadsheets write them: one edge a line, perhaps with a weight.

Nearly any table can be read as one, so each `doubt` looks for a sign that it is something else.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, combinations

import networkx as nx

from .columns import (
    NO_VERTEX,
    Parts,
    is_numeric_edge,
    is_weighted_edge,
    named_ends,
    names_a_pair_second,
    parts_of,
)
from .labels import NUMBER, Row, is_counter, is_syntax, vertices, whole_number
from .table import Evidence, Mismatch, Reading, Table, widths
from .text import pick

_FRACTION = re.compile(r"[-+]?\d{0,20}[.,]\d{1,30}([eE][-+]?\d{1,3})?")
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
            doubt_labels(edges, G),
            _doubt_columns(parts, table, G),
            _doubt_margins(parts, edges, table),
            doubt_size(parts.title, table, G),
        )
        if doubt := next(doubts, None):
            raise ValueError(
                f"{doubt}. If it is an edge list all the same, pass format='edge list'"
            )
    is_ragged = len(widths(parts.rows)) > 1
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
    return [i for i, name in enumerate(names) if name and not NO_VERTEX.fullmatch(name)]


def doubt_labels(edges: list[Row], G: nx.Graph) -> Iterator[str]:
    left, right = ({fields[i] for _, fields in edges} for i in (0, 1))
    words = sorted(label for label in left | right if whole_number(label) is None)
    if odd := next(filter(is_syntax, words), None):
        number = next(number for number, fields in edges if odd in fields[:2])
        yield f"line {number}: {odd[:60]!r} looks like notation, not like a vertex"
    if set(G) <= {0, 1} and len(edges) > 2:
        yield "the first two columns hold only 0 and 1, like a matrix that is not square"
    for word in words:
        if word not in left and left.issuperset(re.split(r"[\s,;]+", word)):
            yield f"{word[:60]!r} looks like a list of vertices"
    if not words or len(edges) < 2 or not left.isdisjoint(right):
        return
    is_matching = len(G) == 2 * len(edges)
    if all(map(_FRACTION.fullmatch, words)) and (is_matching or len(words) < len(G)):
        yield f"{words[0]!r} looks like a weight or a coordinate"
    if words == [*right] and len(words) == 1 and all(is_weighted_edge(row) for _, row in edges):
        yield f"{words[0][:60]!r} stands between two numbers on each line, like a link"
    is_prose = any(word.count(" ") > 2 for word in words)
    if is_matching and (is_prose or all(word.count("-") == 1 for word in words)):
        yield "no label occurs twice, and they look like prose or like whole edges"


def _doubt_columns(parts: Parts, table: Table, G: nx.Graph) -> Iterator[str]:
    names, rows = parts.names, parts.rows
    if len(names) > 2 and not named_ends(names):
        columns = [{row[i] for _, row in rows if i < len(row)} for i in _candidates(names)[:10]]
        first, second = columns[:2]
        shared = (label for one, other in combinations(columns[1:], 2) for label in one & other)
        has_better_pair = first.isdisjoint(second) and any(
            label and not NUMBER.fullmatch(label) for label in shared
        )
        has_times = {"start", "end"} <= {name.lower() for name in names}
        is_matrix = 2 * len({row[0] for _, row in rows} & {*names}) > len(rows)
        is_behind = _candidates(names)[0] == 0 and names_a_pair_second(names)
        if has_better_pair or has_times or is_matrix or is_behind and names[1][-1] in "1aAu":
            yield "it is not clear which two columns are the ends; name them source and target"
    if _has_lost_a_column(parts, table):
        yield "the first column counts the rows and the last is empty, as if an end were missing"
    has_degrees = all(fields[0] == str(len(fields) - 1) for _, fields in rows)
    is_star = len(G) == len(rows) + 1
    if has_degrees and not (is_star and len(widths(rows)) == 1):
        yield "each row starts with the number of its other fields, like a degree"
    if not names and (table.printed or len(rows) == 2):  # triangles, or all tails above all heads
        thirds = {fields[2] for _, fields in rows if len(fields) == 3}
        known = thirds & _labels(rows)
        if len(thirds) > 1 and known and (table.printed or known == thirds):
            yield "the third column may hold weights or vertices"


def _has_lost_a_column(parts: Parts, table: Table) -> bool:
    names, rows = parts.names, parts.rows
    if len(rows) < 3 or named_ends(names) or not is_counter([fields[0] for _, fields in rows]):
        return False
    ends_in_delimiter = table.text.rstrip(" \n").endswith((",", ";", "\t"))
    tails, heads = ({fields[i] for _, fields in rows} for i in (0, 1))
    is_short = widths(rows) == {2} and (len(names) > 2 or ends_in_delimiter)
    return is_short and tails.isdisjoint(heads)


def _doubt_margins(parts: Parts, edges: list[Row], table: Table) -> Iterator[str]:
    """Lines above and below the edges, which may have been skipped or kept by mistake."""
    labels = _labels(edges) if parts.title else set()
    for number, fields in parts.title:
        if any(word in labels and not NUMBER.fullmatch(word) for word in (fields[0], fields[-1])):
            yield f"line {number} may be a title or part of the graph"
        if len(fields) == 3 and NO_VERTEX.fullmatch(fields[0]):
            yield f"line {number} looks like a header whose last column is empty"
    if parts.names and (again := [n for n, fields in parts.rows if fields == parts.names]):
        yield f"line {again[0]} repeats the header, as if a second graph began there"
    if table.printed or len(edges) < 2:
        return
    top, bottom = edges[0], edges[-1]
    if not parts.names and table.header is None:
        if any(_is_only_word(top, edges[1:], column) for column in (0, 1)):
            yield f"line {top[0]} has a word above numbers, like a title or a header (header=True)"
        is_odd = is_numeric_edge(top) and not any(map(is_numeric_edge, edges[1:]))
        if is_odd and _labels(edges[1:]).isdisjoint(top[1][:2]):
            yield f"line {top[0]} has numbers above names, like counts or a header (header=True)"
    end = bottom[1][0]
    is_mark = end == bottom[1][1] and end in ("0", "-1") and end not in _labels(edges[:-1])
    if is_mark or _is_only_word(bottom, edges[:-1], 0):
        yield f"line {bottom[0]} looks like a total, or a mark for the end"


def _is_only_word(row: Row, others: list[Row], column: int) -> bool:
    word = row[1][column]
    return (
        not NUMBER.fullmatch(word)
        and whole_number(word) is None
        and all(NUMBER.fullmatch(fields[column]) and word not in fields for _, fields in others)
    )


def _labels(edges: list[Row]) -> set[str]:
    return {label for _, fields in edges for label in fields[:2]}
