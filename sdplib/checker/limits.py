"""Limits on the work of loading and checking a certificate. No proof depends on them.

Each lies well above what a search can reach: it ends with up to about 50 cuts for each vertex.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import islice

from sdplib.bitsets import bitset, neighborhoods
from sdplib.graph import MAX_VERTICES, Adjacency, non_edges

MAX_CUTS_PER_ROW = 1000  # of the factor, which has n + 1 rows
MAX_EMPTY_CUTS = 1000  # they only add a constant
MAX_TERMS = 250_000_000  # a solver would have had to hold them all in its matrix
MAX_OTHER_CHARACTERS = 2**16

MAX_NODES = 1_000_000
MAX_LISTS = 5_000_000  # in the text of a tree
MAX_NUMBERS = 25_000_000  # likewise
MAX_TREE_WORK = 5 * 10**9  # in steps of some 30 nanoseconds

_LONG_FIELD = re.compile(r'"(factor|cuts)"\s*:([^"{}]*+)')
_TREE = re.compile(r'"tree"\s*:([^{}:]*+)')
_NO_SPACE = str.maketrans("", "", " \t\r\n")


class TooLarge(ValueError):
    pass


def check_text(text: str) -> None:
    """Count before parsing, because a list takes thirty times the memory of its brackets."""
    if found := _TREE.search(text):
        start, end = found.span(1)
        end = text.rfind("]", start, end) + 1 or start  # not the name of the next field
        _at_most(MAX_NODES, text.count('"', start, end) // 2, "nodes")
        _at_most(MAX_LISTS, text.count("[", start, end), "lists in its tree")
        _at_most(MAX_NUMBERS, text.count(",", start, end), "numbers in its tree")
        text = text[:start] + text[end:]
    fields = {field[1]: field[2] for field in islice(_LONG_FIELD.finditer(text), 2)}
    factor, cuts = fields.get("factor", ""), fields.get("cuts", "")
    others = len(text) - len(factor) - len(cuts)
    _at_most(MAX_OTHER_CHARACTERS, others, "characters outside its factor and cuts")
    rows = max(1, factor.count("[") - 1)
    _at_most(MAX_VERTICES + 1, rows, "rows")
    _at_most((MAX_VERTICES + 2) ** 2, factor.count(","), "entries in its factor")
    check_cuts(cuts.count("[") // 3, rows - 1)
    _at_most(MAX_EMPTY_CUTS, cuts.translate(_NO_SPACE).count("[]") // 2, "empty cuts")


def check_cuts(count: int, n: int) -> None:
    _at_most(MAX_CUTS_PER_ROW * (n + 1), count, "cuts")


def check_nodes(count: int, n: int) -> None:
    _at_most(MAX_NODES, count, "nodes")
    check_work(count * node_work(n))


def node_work(n: int) -> int:
    """Of deriving a case of a graph on n vertices."""
    return 50 + n


def square_work(k: int, supports: Iterable[int] = ()) -> int:
    """Of a leaf with a factor on k vertices, and cuts on these numbers of vertices."""
    return 3000 + 300 * k + k * k * (8 + k // 50) + sum(300 + 2 * size**2 for size in supports)


def check_work(work: int) -> None:
    _at_most(MAX_TREE_WORK, work, "steps to check in its tree, which would take too long")


def check_terms(A: Adjacency, supports: Sequence[Sequence[int]]) -> None:
    """A cut costs one term for each non-edge among its vertices, so long cliques are cheap."""
    if sum(len(vertices) ** 2 for vertices in supports) <= 2 * MAX_TERMS:
        return
    apart = neighborhoods(non_edges(A))
    ends = 0
    for vertices in supports:
        members = bitset(vertices)
        ends += sum((apart[v] & members).bit_count() for v in vertices)
        _at_most(MAX_TERMS, ends // 2, "non-edges within its cuts, which would take too long")


def _at_most(limit: int, count: int, what: str) -> None:
    if count > limit:
        raise TooLarge(f"the certificate has over {limit:,} {what}")
