"""The paper's tables, with its numbers in parentheses beside ours."""

from __future__ import annotations

from collections.abc import Iterable
from statistics import geometric_mean, mean

from sdplib.checker.verification import verify
from sdplib.tables import Beside, Table

from .cases import Case
from .runs import VARIANTS, Curve, Strengthening

Comparison = tuple[float, float | None]  # a ratio of times: ours, and the paper's


def last_below_threshold(row: Curve, variant: str) -> int | None:
    """The k at which the sign changes between k and k + 1, if it is decided that it does."""
    expected = ["zero", "positive"] if row.case.problem == "alpha" else ["positive", "zero"]
    signs = [row.solves[variant, k].result.sign for k in row.ks]
    return row.ks[0] if signs == expected else None


def threshold_table(rows: list[Curve]) -> Table:
    """Table 1 or 3."""

    def cells(row: Curve) -> dict[str, object]:
        paper, name = row.case.paper, "S" if row.case.problem == "alpha" else "C"
        line = _graph_cells(row.case, row.theta.result.value)
        line["seconds, ϑ"] = Beside(f"{row.theta.seconds:.1f}", paper.get("theta_seconds"))
        for variant, mark in zip(VARIANTS, "′*", strict=True):
            seconds = sum(row.solves[variant, k].seconds for k in row.ks)
            line[f"k, {name}{mark}"] = Beside(
                last_below_threshold(row, variant), paper.get(f"{variant}_k")
            )
            line[f"seconds, {name}{mark}"] = Beside(
                f"{seconds:.1f}", paper.get(f"{variant}_seconds")
            )
        return line

    return Table(map(cells, rows), digits=2)


def instance_table(rows: list[Strengthening]) -> Table:
    """The left part of Table 2 or 4."""
    return Table(
        (
            _graph_cells(row.case, row.theta)
            | {"maximal cliques": Beside(row.cliques, row.case.paper.get("cliques"))}
            for row in rows
        ),
        digits=2,
    )


def run_table(rows: list[Strengthening], strategy: str) -> Table:
    """The columns of one strategy in Table 2, 4 or 5. "proved" comes from `verify`."""

    def cells(row: Strengthening) -> dict[str, object]:
        run, paper = row.runs[strategy], row.case.paper
        # The default loop is set beside the paper's strengthening of ϑ.
        column = "theta" if strategy == "default" else strategy
        line: dict[str, object] = {"graph": row.case.name}
        if column == "theta":
            line["value"] = Beside(run.values[-1], paper.get("theta_value"))
        if column == "fixed":
            line["first k"] = Beside(run.first_k, paper.get("first_k"))
        return line | {
            "proved": Beside(verify(row.case.G, run.certificate), paper.get(f"{column}_bound")),
            "rounds": Beside(len(run.values), paper.get(f"{column}_rounds")),
            "cuts added": Beside(run.added, paper.get(f"{column}_added")),
            "seconds": Beside(f"{run.seconds:.1f}", paper.get(f"{column}_seconds")),
        }

    return Table(map(cells, rows), digits=2)


def timing_table(curves: list[Curve], thresholds: list[Curve], loops: list[Strengthening]) -> Table:
    """Each timing claim of the paper as a ratio that is below 1 if the claim holds."""
    claims: dict[str, list[Comparison]] = {}
    for curve in curves:
        claims |= {claim: [ratio] for claim, ratio in _curve_claims(curve).items()}
    if thresholds:
        claims["The starred pair k, k + 1 is faster than the weak pair"] = [
            _ratio(
                *(sum(row.solves[v, k].seconds for k in row.ks) for v in ("star", "weak")),
                *(row.case.paper.get(f"{v}_seconds") for v in ("star", "weak")),
            )
            for row in thresholds
        ]
    for strategy, claim in [
        ("fixed", "Cuts at a fixed k"),
        ("rounded", "Cuts with a rounded bound"),
    ]:
        claims[f"{claim} are faster than cuts on ϑ"] = [
            _ratio(
                *(row.runs[s].seconds for s in (strategy, "theta")),
                *(row.case.paper.get(f"{s}_seconds") for s in (strategy, "theta")),
            )
            for row in loops
        ]
    return Table((_claim_cells(claim, ratios) for claim, ratios in claims.items() if ratios), 2)


def _curve_claims(curve: Curve) -> dict[str, Comparison]:
    paper, name = curve.case.paper, "S" if curve.case.problem == "alpha" else "C"
    signs = {k: curve.solves["weak", k].result.sign for k in curve.ks}

    def seconds(variant: str, sign: str) -> tuple[float, float | None]:
        ks = [k for k in curve.ks if signs[k] == sign]
        theirs = mean(paper[f"{variant}_seconds"][curve.ks.index(k)] for k in ks) if paper else None
        return mean(curve.solves[variant, k].seconds for k in ks), theirs

    def versus(fast: tuple[float, float | None], slow: tuple[float, float | None]) -> Comparison:
        return _ratio(fast[0], slow[0], fast[1], slow[1])

    theta = (curve.theta.seconds, paper.get("theta_seconds"))
    weak_zero, weak_positive = seconds("weak", "zero"), seconds("weak", "positive")
    star_positive = seconds("star", "positive")
    claims = {
        f"{name}′ is faster where it is zero than where it is positive": versus(
            weak_zero, weak_positive
        ),
        f"Where {name}′ is positive, {name}* is faster": versus(star_positive, weak_positive),
        f"Ruling out one k with {name}* is faster than ϑ": versus(star_positive, theta),
    }
    if curve.case.problem == "alpha":
        return claims | {"ϑ is faster than a positive S′": versus(theta, weak_positive)}
    return claims | {
        "Where C′ is zero, it is faster than C*": versus(weak_zero, seconds("star", "zero"))
    }


def _ratio(*seconds: float | None) -> Comparison:
    """Ours for the two sides, then the paper's."""
    fast, slow, paper_fast, paper_slow = seconds
    ours = (fast or 1e-3) / (slow or 1e-3)
    return ours, paper_fast / paper_slow if paper_fast and paper_slow else None


def _claim_cells(claim: str, ratios: Iterable[Comparison]) -> dict[str, object]:
    ours, theirs = zip(*ratios, strict=True)
    ratio = geometric_mean(ours)
    verdict = "holds" if ratio < 0.85 else "fails" if ratio > 1 / 0.85 else "about even"
    if None in theirs:  # a stand-in says nothing about the paper's claim
        return {"the paper's claim": claim, "ratio of times": ratio, "under SCS": "not judged"}
    cell = Beside(ratio, geometric_mean(theirs))
    return {"the paper's claim": claim, "ratio of times": cell, "under SCS": verdict}


def _graph_cells(case: Case, theta: float) -> dict[str, object]:
    paper, symbol = case.paper, "α" if case.problem == "alpha" else "χ"
    return {
        "graph": case.name,
        "n": Beside(len(case.G), paper.get("n")),
        "m": Beside(case.G.number_of_edges(), paper.get("m")),
        symbol: Beside("", paper.get("best")),
        "ϑ": Beside(theta, paper.get("theta")),
    }
