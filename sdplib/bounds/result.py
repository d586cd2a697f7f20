"""What `alpha_bound`, `prove_alpha` and their twins for χ return."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from html import escape

from sdplib.checker.certificate import Certificate
from sdplib.checker.nodes import Leaf
from sdplib.tables import NO_MATH

SHOWN_LABELS = 40


@dataclass(frozen=True)
class Round:
    """One solve of the cutting-plane loop.

    Attributes
    ----------
    phase : {"none", "cliques", "search", "cover", "branching"}
        Where the round's new cuts came from. `prove_alpha` and `prove_chi` begin with "cover",
        which is cliques alone, and end with "branching". They list one round for each bound.
    value : float
        The solver's estimate.
    bound : int
        The best bound proved so far.
    added, cuts : int
        The cuts that were new, and all cuts in the model.
    seconds : float
        Since the start of the run.
    iterations : int
        The solver's, since the start of the run.
    """

    phase: str
    value: float
    bound: int
    added: int
    cuts: int
    seconds: float
    iterations: int = 0


@dataclass(frozen=True, eq=False, repr=False)
class Bound:
    """A proved bound on α or χ, and a witness from the other side.

    Attributes
    ----------
    bound : int
        What `verify` returns for `certificate`.
    value : float
        The relaxation's estimate, which proves nothing. Before any solve it is `bound`.
    certificate : Certificate
    witness : list or dict
        The vertices of a stable set, or a color 0, 1, ... for each vertex.
    history : tuple of Round
    notes : tuple of str
        What cut the run short, if anything did.
    """

    bound: int
    value: float
    certificate: Certificate
    witness: list[Hashable] | dict[Hashable, int]
    history: tuple[Round, ...]
    notes: tuple[str, ...]

    @property
    def lower(self) -> int:
        """α or χ is at least this."""
        return self.bound if isinstance(self.witness, dict) else len(self.witness)

    @property
    def upper(self) -> int:
        """α or χ is at most this."""
        return len(set(self.witness.values())) if isinstance(self.witness, dict) else self.bound

    def __repr__(self) -> str:
        return self.statement("χ" if isinstance(self.witness, dict) else "α")

    def statement(self, symbol: str) -> str:
        if self.lower == self.upper:
            return f"{symbol} = {self.bound}"
        return f"{self.lower} ≤ {symbol} ≤ {self.upper}"

    def _repr_html_(self) -> str:
        if isinstance(self.witness, dict):
            witness = f"a proper coloring with {self.upper} colors"
        else:
            labels = [escape(str(vertex)) for vertex in self.witness[:SHOWN_LABELS]]
            more = ", …" if len(self.witness) > SHOWN_LABELS else ""
            witness = f"the stable set {{{', '.join(labels)}{more}}}"
        leaves = sum(isinstance(node, Leaf) for node in self.certificate.tree)
        how = f"the relaxation's estimate is {self.value:.2f}"
        how = f"its tree has {leaves:,} leaves" if leaves else how
        lines = [
            f"<b style='font-size:1.3em'>{self!r}</b>",
            f"{self.certificate} by a certificate, checked in exact arithmetic; {how}.",
            f"The witness is {witness}.",
            *map(escape, self.notes),
        ]
        return f"<div class='{NO_MATH}'>{'<br>'.join(lines)}</div>"
