"""A certificate and its file. `verification` says what the numbers mean."""

from __future__ import annotations

import gzip
import json
import os
import reprlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from sdplib.files import read_bytes, write_atomically
from sdplib.graph import MAX_VERTICES

from . import limits

FORMAT = "sdplib-certificate"
VERSION = 1
MAX_BITS = 256  # keeps checking quick; honest certificates stay below 64


class WeightedCut(NamedTuple):
    """weight · (b·x - s)(b·x - s - 1), where `b` lists the coefficients of `vertices`."""

    weight: int
    s: int
    vertices: tuple[int, ...]
    b: tuple[int, ...]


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

    def __str__(self) -> str:
        return f"α ≤ {self.claim}" if self.problem == "alpha" else f"χ ≥ {self.claim}"

    def check_form(self) -> None:
        """Raise ValueError unless every field has the form that the proof relies on."""
        _require(self.problem in ("alpha", "chi"), 'problem must be "alpha" or "chi"')
        _require(_integers((self.claim, self.n, self.scale)), "claim, n, scale must be integers")
        _require(0 <= self.n <= MAX_VERTICES, f"n must be between 0 and {MAX_VERTICES}")
        _require(self.scale >= 1, "scale must be positive")
        _require(_tuples(self.factor, self.cuts), "factor and cuts must be tuples")
        _require(len(self.factor) == self.n + 1, "the factor must have n + 1 rows")
        limits.check_cuts(len(self.cuts), self.n)
        for row in self.factor:
            _require(_tuples(row) and _integers(row), "the factor must hold rows of integers")
            _require(len(row) <= self.n + 1, "a row of the factor has over n + 1 entries")
        for cut in self.cuts:
            _require(_tuples(cut) and len(cut) == 4, "a cut must have four parts")
            weight, s, vertices, b = cut
            _require(_tuples(vertices, b), "a cut must list its vertices and coefficients")
            _require(_integers((weight, s, *vertices, *b)), "a cut must hold integers")
            _require(weight >= 0, "a cut has a negative weight")
            _require(all(0 <= v < self.n for v in vertices), "a cut has a vertex out of range")
            _require(
                len(set(vertices)) == len(vertices) == len(b),
                "a cut needs distinct vertices, and one coefficient for each",
            )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write JSON, gzipped if `path` ends in ``.gz``. A failed save keeps the old file."""
        write_atomically(path, self.to_bytes(compress=Path(path).suffix.lower() == ".gz"))

    def to_bytes(self, compress: bool = False) -> bytes:
        self.check_form()
        content = {"format": FORMAT, "version": VERSION, **vars(self)}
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
        if content.get("version") != VERSION:
            raise ValueError(
                f"{path} has format version {reprlib.repr(content.get('version'))[:40]}, and this "
                f"sdplib reads version {VERSION}; a newer sdplib may read it"
            )
        try:
            certificate = cls(
                **{name: content[name] for name in ("problem", "claim", "n", "scale")},
                factor=tuple(map(tuple, content["factor"])),
                cuts=tuple(WeightedCut(w, s, tuple(v), tuple(b)) for w, s, v, b in content["cuts"]),
            )
            certificate.check_form()
        except KeyError as error:
            raise ValueError(f"{path} lacks the field {error}") from None
        except (TypeError, ValueError) as error:
            raise ValueError(f"{path} is damaged: {error}") from None
        return certificate


def _require(condition: bool, complaint: str) -> None:
    if not condition:
        raise ValueError(f"malformed certificate: {complaint}")


def _tuples(*values: object) -> bool:
    return all(isinstance(value, tuple) for value in values)


def _integers(values: Iterable[object]) -> bool:
    # Exactly `int`: numpy's integers overflow, and floats round.
    return all(type(value) is int and value.bit_length() <= MAX_BITS for value in values)
