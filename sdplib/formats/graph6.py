"""nauty's graph6 and sparse6: one graph on each line."""

from __future__ import annotations

import re

import networkx as nx
from networkx.readwrite.graph6 import data_to_n

from .text import check_size, lines_of, pick

_LINE = re.compile(r":?[?-~]+")


def is_graph6(text: str) -> bool:
    """A word is graph6 only if its length fits the number of vertices that it starts with."""
    if text.startswith(">>graph6<<"):
        return True
    return bool(re.fullmatch(r"[?-~\s]+", text)) and all(map(_is_whole, _lines(text)))


def is_sparse6(text: str) -> bool:
    return text.startswith(">>sparse6<<") or bool(re.fullmatch(r"(?::[?-~]++\s*+)++", text))


def parse(text: str, index: int | None) -> nx.Graph:
    line = pick(_lines(text), index)
    if not _LINE.fullmatch(line):
        raise ValueError("graph6 and sparse6 have only the characters '?' to '~'")
    if line.startswith(":"):
        check_size(_size(line[1:])[0], "sparse6 declares")  # networkx would build them first
        return nx.Graph(nx.from_sparse6_bytes(line.encode()))
    if not _is_whole(line):
        raise ValueError("the graph6 line is truncated or too long for its number of vertices")
    return nx.from_graph6_bytes(line.encode())


def _lines(text: str) -> list[str]:
    return [line for _, line in lines_of(re.sub(">>(graph|sparse)6<<", "", text))]


def _size(line: str) -> tuple[int, int]:
    """The number of vertices, and the number of characters that follow it."""
    start = [ord(character) - 63 for character in line[:8]]
    try:
        n, rest = data_to_n(start)
    except IndexError:
        return -1, -1
    return n, len(line) - len(start) + len(rest)


def _is_whole(line: str) -> bool:
    n, length = _size(line)
    return bool(_LINE.fullmatch(line)) and length == (n * (n - 1) // 2 + 5) // 6
