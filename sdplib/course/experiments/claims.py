"""What the paper says about speed, as ratios that are below 1 where a claim holds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from statistics import mean
from typing import NamedTuple

from .cases import Case
from .runs import Cost, Curve, Strengthening

EVEN = 0.85  # a ratio between this and its reciprocal decides nothing


class Effort(NamedTuple):
    """What something cost us, and the paper's seconds for it."""

    ours: float
    paper: float | None


@dataclass(frozen=True)
class Claim:
    words: str
    graph: str
    ratio: float
    paper_ratio: float | None

    @staticmethod
    def of(words: str, case: Case, fast: Effort, slow: Effort) -> Claim:
        theirs = fast.paper / slow.paper if fast.paper and slow.paper else None
        # A coarse clock can read zero.
        return Claim(words, case.name, (fast.ours or 1e-3) / (slow.ours or 1e-3), theirs)

    @property
    def verdict(self) -> str:
        if self.paper_ratio is None:  # a stand-in says nothing about the paper's claim
            return "not judged"
        return "holds" if self.ratio < EVEN else "fails" if self.ratio > 1 / EVEN else "about even"


def speed_claims(
    curves: list[Curve], thresholds: list[Curve], loops: list[Strengthening], cost: Cost
) -> Iterator[Claim]:
    for curve in curves:
        yield from _single_solves(curve, cost)
    for row in thresholds:
        if row.case.problem == "alpha":  # the paper finds no such thing for colorings
            star, weak = (
                Effort(
                    sum(getattr(row.solves[variant, k], cost) for k in row.ks),
                    row.case.paper.get(f"{variant}_seconds"),
                )
                for variant in ("star", "weak")
            )
            yield Claim.of("The starred pair is faster than the weak pair", row.case, star, weak)
    for strategy in ("fixed", "rounded"):
        for loop in loops:
            fast, slow = (
                Effort(getattr(loop.runs[s], cost), loop.case.paper.get(f"{s}_seconds"))
                for s in (strategy, "theta")
            )
            yield Claim.of(f"The {strategy} model is faster than the plain", loop.case, fast, slow)


def theta_effort(curve: Curve, cost: Cost) -> Effort:
    return Effort(getattr(curve.theta, cost), curve.case.paper.get("theta_seconds"))


def mean_effort(curve: Curve, cost: Cost, variant: str, sign: str) -> Effort:
    """Of the solves at those k that have this sign."""
    paper = curve.case.paper
    ks = [k for k in curve.ks if curve.solves["weak", k].result.sign == sign]
    theirs = mean(paper[f"{variant}_seconds"][curve.ks.index(k)] for k in ks) if paper else None
    return Effort(mean(getattr(curve.solves[variant, k], cost) for k in ks), theirs)


def _single_solves(curve: Curve, cost: Cost) -> Iterator[Claim]:
    case, theta, effort = curve.case, theta_effort(curve, cost), partial(mean_effort, curve, cost)
    bound = "ϑ" if case.problem == "alpha" else "ϑ(Ḡ)"
    zero, positive = effort("weak", "zero"), effort("weak", "positive")
    infeasible = effort("star", "positive")
    yield Claim.of("A weak solve is faster if its value is zero", case, zero, positive)
    yield Claim.of("To rule out a k, starred is faster than weak", case, infeasible, positive)
    yield Claim.of(f"To rule out a k, starred is faster than {bound}", case, infeasible, theta)
    if case.problem == "alpha":
        yield Claim.of("To rule out a k, ϑ is faster than weak", case, theta, positive)
    else:
        yield Claim.of(
            "Where the value is zero, weak is faster than starred",
            case,
            zero,
            effort("star", "zero"),
        )
