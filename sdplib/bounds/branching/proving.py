"""The two public functions."""

from __future__ import annotations

from collections.abc import Callable

import networkx as nx

from sdplib.bounds.result import Bound
from sdplib.bounds.settings import Settings
from sdplib.graph import adjacency
from sdplib.progress import progress_bar
from sdplib.sdp.model import Problem

from .run import Run


def prove_alpha(
    G: nx.Graph, time_limit: float | None = None, *, seed: int = 0, progress: bool = True
) -> Bound:
    """The stability number α(G): a stable set, and a proof that none is larger.

    It tries cliques, then ϑ, then branching on all cores, and stops as soon as bound and
    witness meet. Branching can take very long.

    Parameters
    ----------
    G : networkx.Graph
    time_limit : float, optional
        Seconds. At the limit, or on an interrupt, the best bound proved so far is returned.
    seed : int
        For the witness.
    progress : bool
        Show a progress line once the run has taken two seconds.

    Examples
    --------
    >>> prove_alpha(nx.circulant_graph(17, [1, 2, 4, 8]))
    α = 3
    """
    return _with_bar(G, "alpha", Settings(time_limit=time_limit, seed=seed, progress=progress))


def prove_chi(
    G: nx.Graph, time_limit: float | None = None, *, seed: int = 0, progress: bool = True
) -> Bound:
    """The chromatic number χ(G): a coloring, and a proof that none has fewer colors.

    The parameters are those of `prove_alpha`.

    Examples
    --------
    >>> prove_chi(nx.mycielski_graph(4))
    χ = 4
    """
    return _with_bar(G, "chi", Settings(time_limit=time_limit, seed=seed, progress=progress))


def prove(
    G: nx.Graph, problem: Problem, settings: Settings, report: Callable[[str], object]
) -> Bound:
    run = Run(adjacency(G), problem, settings, report)
    run.solve()
    return run.result(list(G))


def _with_bar(G: nx.Graph, problem: Problem, settings: Settings) -> Bound:
    layout = {"delay": 2, "leave": False, "miniters": 1, "bar_format": "{elapsed} {desc}"}
    with progress_bar(disable=not settings.progress, **layout) as bar:

        def report(state: str) -> None:
            bar.set_description_str(state, refresh=False)
            bar.update()

        return prove(G, problem, settings, report)
