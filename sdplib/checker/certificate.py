"""A certificate and its file. `verification` says what the numbers mean."""

from __future__ import annotations

import gzip
import json
import os
import reprlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from sdplib.files import read_bytes, write_atomically
from sdplib.graph import MAX_VERTICES

from . import limits, nodes
from .nodes import Node, Squares, WeightedCut, require

FORMAT = "sdplib-certificate"
VERSIONS = (1, 2)  # without a tree, and with one


@dataclass(frozen=True)
class Certificate:
    """Integers that prove a bound on α or χ. Pass it to `verify` with the graph.

    Attributes
    ----------
    problem : {"alpha", "chi"}
    claim : int
        The bound that it was made for. Only `verify` says whether it holds.
    n : int
        The number of vertices.
    tree : tuple
        The nodes of a proof by cases; empty if the proof needs no cases.

    Examples
    --------
    >>> import networkx as nx, pathlib, tempfile
    >>> from sdplib import chi_bound
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "pentagon.json")
    ...     chi_bound(nx.cycle_graph(5)).certificate.save(path)
    ...     print(Certificate.load(path))
    χ ≥ 3
    """

    problem: str
    claim: int
    n: int
    scale: int = field(repr=False)
    factor: tuple[tuple[int, ...], ...] = field(repr=False)
    cuts: tuple[WeightedCut, ...] = field(repr=False)
    tree: tuple[Node, ...] = field(default=(), repr=False)

    @classmethod
    def of_tree(cls, problem: str, claim: int, n: int, tree: tuple[Node, ...]) -> Certificate:
        return cls(problem, claim, n, 1, ((),) * (n + 1), (), tree)

    @property
    def squares(self) -> Squares:
        return Squares(self.scale, self.factor, self.cuts)

    def __str__(self) -> str:
        return f"α ≤ {self.claim}" if self.problem == "alpha" else f"χ ≥ {self.claim}"

    def check_form(self) -> None:
        """Raise ValueError unless every field has the form that the proof relies on."""
        require(self.problem in ("alpha", "chi"), 'problem must be "alpha" or "chi"')
        require(
            nodes.integers((self.claim, self.n, self.scale)), "claim, n, scale must be integers"
        )
        _check_size(self.n)
        nodes.check_squares(self.squares, self.n)
        require(nodes.tuples(self.tree), "the tree must be a tuple")
        require(not self.tree or not (any(self.factor) or self.cuts), "a tree stands alone")
        limits.check_nodes(len(self.tree), self.n)
        for node in self.tree:
            nodes.check_node(node, self.n)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write JSON, gzipped if `path` ends in ``.gz``. A failed save keeps the old file."""
        write_atomically(path, self.to_bytes(compress=Path(path).suffix.lower() == ".gz"))

    def to_bytes(self, compress: bool = False) -> bytes:
        self.check_form()
        names = ["problem", "claim", "n", *(() if self.tree else ("scale", "factor", "cuts"))]
        content = {"format": FORMAT, "version": VERSIONS[bool(self.tree)]}
        content |= {name: getattr(self, name) for name in names}
        if self.tree:
            content["tree"] = [*map(nodes.to_json, self.tree)]
        text = json.dumps(content, separators=(",", ":")).encode() + b"\n"
        return gzip.compress(text, mtime=0) if compress else text

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Certificate:
        """Read a file that `save` wrote. This checks its form, and `verify` its proof."""
        raw = read_bytes(path)
        try:
            text = raw.decode(json.detect_encoding(raw))
            limits.check_text(text)
            content = json.loads(text)
        except limits.TooLarge as error:
            raise ValueError(
                f"{path} is not a certificate that this sdplib reads: {error}"
            ) from None
        except (ValueError, RecursionError) as error:
            raise ValueError(f"{path} is truncated or is not JSON: {error}") from None
        if not isinstance(content, dict) or content.get("format") != FORMAT:
            raise ValueError(f"{path} is not an sdplib certificate")
        if content.get("version") not in VERSIONS:
            raise ValueError(
                f"{path} has format version {reprlib.repr(content.get('version'))[:40]}, and this "
                f"sdplib reads versions 1 and 2; a newer sdplib may read it"
            )
        try:
            certificate = cls._from_json(content)
            certificate.check_form()
        except KeyError as error:
            raise ValueError(f"{path} lacks the field {error}") from None
        except (TypeError, ValueError) as error:
            raise ValueError(f"{path} is damaged: {error}") from None
        return certificate

    @classmethod
    def _from_json(cls, content: dict[str, Any]) -> Certificate:
        head = content["problem"], content["claim"], content["n"]
        if content["version"] == 1:
            squares = nodes.squares_from_json(content["scale"], content["factor"], content["cuts"])
            return cls(*head, squares.scale, squares.factor, squares.cuts)
        _check_size(content["n"])
        require(isinstance(content["tree"], list) and content["tree"] != [], "the tree is empty")
        return cls.of_tree(*head, tuple(map(nodes.from_json, content["tree"])))


def _check_size(n: int) -> None:
    fits = nodes.integers([n]) and 0 <= n <= MAX_VERTICES
    require(fits, f"n must be between 0 and {MAX_VERTICES}")
