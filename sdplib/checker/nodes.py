"""The nodes of a proof tree, their form, and their place in a file. `tree` gives their meaning."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from . import limits

MAX_BITS = 256  # keeps checking quick; honest certificates stay below 64
MATRIX_BITS = 30

Vertices = tuple[int, ...]


class WeightedCut(NamedTuple):
    """weight · (b·x - s)(b·x - s - 1), where `b` lists the coefficients of `vertices`."""

    weight: int
    s: int
    vertices: Vertices
    b: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Branch:
    """On one vertex for α, or on two for χ. Two subtrees follow."""

    vertices: Vertices


@dataclass(frozen=True, slots=True)
class Split:
    """Into these vertices and the others. Two subtrees follow."""

    vertices: Vertices


@dataclass(frozen=True, slots=True)
class Drop:
    """A vertex, and the neighbor that it gives way to. One subtree follows."""

    vertices: Vertices


@dataclass(frozen=True, slots=True)
class Cliques:
    """A leaf of disjoint cliques."""

    cliques: tuple[Vertices, ...]


@dataclass(frozen=True, slots=True)
class Matrix:
    """A leaf that lists a dual matrix, without the zeros on the non-edges."""

    scale: int
    entries: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Squares:
    """A leaf with the fields of a certificate that has no tree."""

    scale: int
    factor: tuple[tuple[int, ...], ...]
    cuts: tuple[WeightedCut, ...]


Leaf = Cliques | Matrix | Squares
Node = Branch | Split | Drop | Leaf


def to_json(node: Node) -> list[Any]:
    return [type(node).__name__.lower(), *(getattr(node, field.name) for field in fields(node))]


def from_json(content: Any) -> Node:
    """Lists become tuples. `check_node` looks at what is in them."""
    match content:
        case ["branch", [*vertices]]:
            return Branch(tuple(vertices))
        case ["split", [*vertices]]:
            return Split(tuple(vertices))
        case ["drop", [*vertices]]:
            return Drop(tuple(vertices))
        case ["cliques", [*cliques]]:
            return Cliques(tuple(map(tuple, cliques)))
        case ["matrix", scale, [*entries]]:
            return Matrix(scale, tuple(entries))
        case ["squares", scale, factor, cuts]:
            return squares_from_json(scale, factor, cuts)
    raise ValueError("malformed certificate: the tree has a node of no known kind")


def squares_from_json(scale: Any, factor: Any, cuts: Any) -> Squares:
    weighted = (WeightedCut(w, s, tuple(v), tuple(b)) for w, s, v, b in cuts)
    return Squares(scale, tuple(map(tuple, factor)), tuple(weighted))


def check_node(node: object, n: int) -> None:
    """Raise ValueError unless `node` has the form that the proof relies on."""
    match node:
        case Branch(vertices) | Split(vertices) | Drop(vertices):
            _check_vertices(vertices, n, "a node")
        case Cliques(cliques):
            require(tuples(cliques) and tuples(*cliques), "a leaf must list cliques")
            _check_vertices(tuple(v for clique in cliques for v in clique), n, "a leaf")
        case Matrix(scale, entries):
            require(tuples(entries) and integers((scale, *entries)), "a matrix must hold integers")
            require(scale >= 1, "scale must be positive")
            require(max(map(abs, entries), default=0) < 2**MATRIX_BITS, "an entry is too large")
        case Squares(_, factor, _):
            require(tuples(factor) and 1 <= len(factor) <= n + 1, "a factor has a wrong size")
            check_squares(node, len(factor) - 1)
        case _:
            require(False, "the tree has a node of no known kind")


def check_squares(squares: Squares, n: int) -> None:
    require(integers([squares.scale]) and squares.scale >= 1, "scale must be positive")
    require(tuples(squares.factor, squares.cuts), "factor and cuts must be tuples")
    require(len(squares.factor) == n + 1, "the factor must have n + 1 rows")
    limits.check_cuts(len(squares.cuts), n)
    for row in squares.factor:
        require(tuples(row) and integers(row), "the factor must hold rows of integers")
        require(len(row) <= n + 1, "a row of the factor has over n + 1 entries")
    for cut in squares.cuts:
        require(tuples(cut) and len(cut) == 4, "a cut must have four parts")
        weight, s, vertices, b = cut
        require(tuples(vertices, b), "a cut must list its vertices and coefficients")
        require(integers((weight, s, *vertices, *b)), "a cut must hold integers")
        require(weight >= 0, "a cut has a negative weight")
        require(all(0 <= v < n for v in vertices), "a cut has a vertex out of range")
        require(
            len(set(vertices)) == len(vertices) == len(b),
            "a cut needs distinct vertices, and one coefficient for each",
        )


def _check_vertices(vertices: Vertices, n: int, owner: str) -> None:
    fits = tuples(vertices) and all(type(v) is int and 0 <= v < n for v in vertices)
    require(fits and len(set(vertices)) == len(vertices), f"{owner} needs distinct vertices of G")


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise ValueError(f"malformed certificate: {complaint}")


def tuples(*values: object) -> bool:
    return all(isinstance(value, tuple) for value in values)


def integers(values: Iterable[object]) -> bool:
    # Exactly `int`: numpy's integers overflow, and floats round.
    return all(type(value) is int and value.bit_length() <= MAX_BITS for value in values)
