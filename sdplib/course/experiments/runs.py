"""Run the paper's experiments, several solves side by side."""

from __future__ import annotations

import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any, Generic, Literal, TypeVar, get_args

import networkx as nx
from joblib import Parallel, delayed
from threadpoolctl import threadpool_limits

from sdplib.checker.verification import integer_bound
from sdplib.graph import adjacency
from sdplib.progress import progress_bar
from sdplib.relaxations.estimates import SignedSolution, Solution, solve_penalty, solve_theta
from sdplib.sdp.solver import check_solver
from sdplib.separation.cliques import maximal_cliques

from .cases import Case
from .protocol import Run, Strategy, strengthen

# What a solve costs: the attribute of `Timed` and `Run` that a table or figure shows.
Cost = Literal["iterations", "seconds"]
Key = TypeVar("Key", bound=Hashable)
Result = TypeVar("Result")

VARIANTS = ("weak", "star")
TOLERANCE = 5e-5


@dataclass(frozen=True)
class Timed(Generic[Result]):
    result: Result
    seconds: float  # of processor time, so that a busy machine distorts little

    @property
    def iterations(self) -> int:
        """Of the solver, if the result is a solution."""
        return int(getattr(self.result, "iterations", 0))


@dataclass(frozen=True)
class Curve:
    """Figures 1 and 2: `solves[variant, k]` for each k in `ks`."""

    case: Case
    theta: Timed[Solution]
    ks: list[int]
    solves: dict[tuple[str, int], Timed[SignedSolution]]
    solver: str = "SCS"


@dataclass(frozen=True)
class Strengthening:
    """A row of Tables 2, 4 and 5: one run for each strategy."""

    case: Case
    theta: float
    cliques: int
    runs: dict[str, Run]
    solver: str = "SCS"


def side_by_side(
    jobs: Mapping[Key, Callable[[], Result]], label: str, solver: str = "SCS"
) -> dict[Key, Timed[Result]]:
    """Run the jobs in order, one on each core with one BLAS thread. Without processes, in turn."""
    check_solver(solver)
    if not jobs:
        return {}
    pool = Parallel(n_jobs=-1, batch_size=1, return_as="generator_unordered")
    done = pool(delayed(_timed)(key, job, solver) for key, job in jobs.items())
    layout = "{desc}: {bar:24} {n}/{total} [{elapsed}]"
    results = dict(progress_bar(iterable=done, total=len(jobs), desc=label, bar_format=layout))
    return {key: results[key] for key in jobs}


def curve(cases: list[Case], solver: str = "SCS") -> list[Curve]:
    """Both variants at 16 integers around the threshold."""
    return _sweep(
        cases, solver, lambda case, k: case.paper.get("k") or list(range(max(2, k - 7), k + 9))
    )


def thresholds(cases: list[Case], solver: str = "SCS") -> list[Curve]:
    """Both variants at the two integers k and k + 1 around the threshold, for their signs alone."""
    return _sweep(cases, solver, lambda case, k: [k, k + 1], sign_only=True)


def strengthenings(cases: list[Case], solver: str = "SCS") -> list[Strengthening]:
    """Each strategy of `protocol` on each case. The first k comes from SCS, and is not timed."""
    thetas, strategies = _thetas(cases, "SCS"), get_args(Strategy)
    jobs = {
        (case.name, s): partial(
            strengthen, case.G, case.problem, s, thetas[case.name].result.value, solver
        )
        for case in _largest_first(cases)
        for s in strategies
    }
    done = side_by_side(jobs, "cutting-plane loops", solver)
    return [
        Strengthening(
            case,
            thetas[case.name].result.value,
            len(maximal_cliques(adjacency(case.G))),
            {strategy: done[case.name, strategy].result for strategy in strategies},
            solver,
        )
        for case in cases
    ]


def _sweep(
    cases: list[Case],
    solver: str,
    integers: Callable[[Case, int], list[int]],
    sign_only: bool = False,
) -> list[Curve]:
    thetas = _thetas(cases, solver)
    ks = {case.name: integers(case, _below(case, thetas[case.name].result.value)) for case in cases}
    jobs = {
        (case.name, variant, k): partial(
            _solve, partial(solve_penalty, sign_only=sign_only), solver, case, k, variant
        )
        for case in _largest_first(cases)
        for k in ks[case.name]
        for variant in VARIANTS
    }
    done = side_by_side(jobs, "solves at fixed k", solver)
    return [
        Curve(
            case,
            thetas[case.name],
            ks[case.name],
            {(v, k): done[case.name, v, k] for v in VARIANTS for k in ks[case.name]},
            solver,
        )
        for case in cases
    ]


def _below(case: Case, theta: float) -> int:
    """The k of Tables 1 and 3: ⌊ϑ⌋ for α, and ⌈ϑ⌉ - 1 for χ."""
    if case.problem == "alpha":
        return integer_bound("alpha", theta * (1 + TOLERANCE))
    return integer_bound("chi", theta * (1 - TOLERANCE)) - 1


def _thetas(cases: list[Case], solver: str) -> dict[str, Timed[Solution]]:
    jobs = {case.name: partial(_solve, solve_theta, solver, case) for case in _largest_first(cases)}
    return side_by_side(jobs, "ϑ", solver)


def _solve(solve: Callable[..., Solution], solver: str, case: Case, *parameters: Any) -> Any:
    solution = solve(
        adjacency(case.G), case.problem, *parameters, solver=solver, tolerance=TOLERANCE
    )
    return replace(solution, matrix=None)


def _largest_first(cases: list[Case]) -> list[Case]:
    return sorted(cases, key=lambda case: -len(case.G))


@cache
def _warm_up(solver: str) -> None:
    """Imports and compilation are no part of a solve's time."""
    if solver != "SCS":
        solve_theta(adjacency(nx.cycle_graph(41)), "alpha", solver=solver)


def _timed(key: Key, job: Callable[[], Result], solver: str) -> tuple[Key, Timed[Result]]:
    _warm_up(solver)
    with threadpool_limits(1):
        started = time.process_time()
        return key, Timed(job(), time.process_time() - started)
