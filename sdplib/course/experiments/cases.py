"""The graphs of each experiment, with the paper's numbers for them."""

from __future__ import annotations

import os
import tomllib
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import networkx as nx

from sdplib import arguments, datasets
from sdplib.checker.certificate import Certificate
from sdplib.course import material
from sdplib.sdp.model import Problem


@dataclass(frozen=True, eq=False)
class Case:
    """A graph to run. `paper` holds the paper's numbers for it, and is empty for a stand-in."""

    name: str
    problem: Problem
    G: nx.Graph
    paper: dict[str, Any]


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads((files("sdplib") / "data/paper.toml").read_text(encoding="utf-8"))


def paper(name: str, experiment: str) -> dict[str, Any]:
    """What the paper prints about an instance in one experiment; empty if it takes no part."""
    tables = _tables()[datasets.INSTANCES[name].problem]
    # Figures 1 and 2 take ϑ from Tables 1 and 3. Table 5 continues Tables 2 and 4.
    parts = {"curve": ["threshold", "curve"], "cuts": ["cuts", "rounded"]}.get(
        experiment, [experiment]
    )
    if name not in tables[experiment]:
        return {}
    return {key: value for part in parts for key, value in tables[part][name].items()}


def paper_bound(name: str) -> int:
    """The best integer bound in the paper's tables."""
    if strengthened := paper(name, "cuts"):
        return int(strengthened["fixed_bound"])
    return int(paper(name, "threshold")["weak_k"]) + (datasets.INSTANCES[name].problem == "chi")


def best_known(name: str) -> int:
    """The size of the best stable set, or the colors of the best coloring, as the paper has it."""
    return int((paper(name, "threshold") or paper(name, "cuts"))["best"])


def names(problem: Problem) -> list[str]:
    return [name for name in datasets.NAMES if datasets.INSTANCES[name].problem == problem]


def cases(problem: Problem, experiment: str, chosen: Iterable[str]) -> list[Case]:
    """The `chosen` instances that the paper uses in "curve", "threshold" or "cuts".

    An instance without a file gets a small random stand-in, unless SDPLIB_REQUIRE_DATA=1.
    """
    chosen = list(chosen)
    for name in chosen:
        arguments.choice("an instance", name, names(problem))
    return [
        _case(name, problem, experiment)
        for name in _tables()[problem][experiment]
        if name in chosen
    ]


def load_or_reason(name: str) -> nx.Graph | str:
    """The graph, or why it cannot be had. With SDPLIB_REQUIRE_DATA=1 that is an error."""
    try:
        return datasets.load(name)
    except datasets.DataUnavailable as error:
        if os.environ.get("SDPLIB_REQUIRE_DATA") == "1":
            raise
        return error.reason


def load_if_available(name: str) -> nx.Graph | None:
    G = load_or_reason(name)
    return None if isinstance(G, str) else G


def shipped_certificate(name: str) -> Certificate:
    """The best certificate that the search has found for an instance."""
    arguments.choice("name", name, datasets.NAMES)
    return Certificate.load(material.folder("certificates") / f"{name}.json.gz")


def shipped_tree(name: str) -> Certificate:
    """The proof that `prove_alpha` found for a stable-set instance."""
    arguments.choice("name", name, names("alpha"))
    return Certificate.load(material.folder("certificates") / "trees" / f"{name}.json.gz")


def _case(name: str, problem: Problem, experiment: str) -> Case:
    reference, loaded = paper(name, experiment), load_or_reason(name)
    if not isinstance(loaded, str):
        return Case(name, problem, loaded, reference)
    remedy = "In an installed course, `sdplib data` fetches the files."
    print(f"A random graph stands in for {name}: {loaded}. {remedy}")
    n = 40 + reference["n"] // 20
    density = max(0.25, round(2 * reference["m"] / reference["n"] ** 2, 1))
    G = nx.gnp_random_graph(n, density, seed=zlib.crc32(name.encode()))
    return Case(f"stand-in for {name}: G({n}, {density})", problem, G, {})
