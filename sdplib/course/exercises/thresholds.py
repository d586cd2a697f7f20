"""Lessons 05 and 06 on P(t) and Q(t), and their experiments in lessons 11 and 12."""

from __future__ import annotations

import math
from functools import cache
from typing import Any

import networkx as nx
import numpy as np

from sdplib import datasets
from sdplib.bounds import chi_bound
from sdplib.course import exact, graphs
from sdplib.relaxations import schrijver, solve_p, solve_q, theta

from .foundations import PENTAGON, PETERSEN, RANDOM
from .marking import (
    as_graph,
    as_symmetric,
    call,
    expect,
    expect_each,
    expect_function,
    marks,
    require,
)


@marks("5.1")
def _reading_a_curve(answer: Any) -> None:
    truths = {
        "Your number of colors": math.floor(3.5) + 1,
        "Your number of clashes": math.ceil(6.2),
    }
    expect_each(answer, truths)


@marks("5.2")
def _p_of_a_complete_graph(answer: Any) -> None:
    cases = [(3, 2), (6, 1.5), (6, 4.5), (5, 5)]
    expect_function(answer, lambda n, t: solve_p(graphs.complete(n), t).value, *cases)


@marks("5.3")
def _weak_p(answer: Any) -> None:
    cases = [(PETERSEN, 2), (RANDOM, 2.5), (graphs.hamming(), 7)]
    expect_function(answer, lambda G, t: solve_p(G, t, "weak").value, *cases)


@marks("5.4")
def _between_the_thresholds(answer: Any) -> None:
    require(isinstance(answer, int | np.integer) and answer >= 1, "k should be a positive integer.")
    G = graphs.hamming()
    require(solve_p(G, answer).sign == "positive", f"P({answer}) does not rule out {answer}.")
    require(solve_p(G, answer, "weak").sign != "positive", f"P′({answer}) rules it out too.")


@marks("6.1")
def _q_of_a_complete_graph(answer: Any) -> None:
    expect_function(answer, lambda t: solve_q(graphs.complete(6), t).value, (2,), (3.5,), (5,))


@marks("6.2")
def _shrinking_by_hand(answer: Any) -> None:
    pairs = np.array([[1, 1, 0, 0], [1, 0, 1, 0], [0, 1, 1, 0]])
    truth = pairs.T @ pairs / 3
    for (i, j), entry in np.ndenumerate(as_symmetric(answer, 4)):
        expect(entry, truth[i, j], f"Your entry ({i}, {j})")


@marks("6.3")
def _densest_subgraph(answer: Any) -> None:
    def most_edges(G: nx.Graph, k: int) -> float:
        return math.comb(k, 2) - solve_q(nx.complement(G), k).value

    expect_function(answer, most_edges, (PENTAGON, 3), (PETERSEN, 5), (RANDOM, 6))


@marks("6.4")
def _floor_from_signs(answer: Any) -> None:
    cases = zip([PENTAGON, PETERSEN, graphs.paley(17), graphs.hamming()])
    expect_function(answer, lambda G: math.floor(theta(G).value + 1e-4), *cases)


@marks("6.5")
def _tilting_by_hand(answer: Any) -> None:
    sizes = np.array([3, 1])
    truths = {"Your trace": sizes.mean(), "Your variance": sizes.var()}
    expect_each(answer, truths | {"Your trace after tilting": np.average(sizes, weights=sizes**2)})


@marks("6.6")
def _hoffman(answer: Any) -> None:
    for G in (PETERSEN, PENTAGON, graphs.paley(13)):  # on these, Hoffman's bound is ϑ
        n, d, least = len(G), G.degree[0], np.linalg.eigvalsh(nx.to_numpy_array(G))[0]
        expect(call(answer, n, d, least), theta(G).value, f"For the graph “{G.name}”, your value")


@marks("11.1")
def _reading_signs(answer: Any) -> None:
    expect_each(answer, {"Your lower bound": 35, "Your upper bound": 41 - 1})


@cache
def _schrijver_of_keller4() -> float:
    return schrijver(datasets.load("keller4")).value


@marks("11.2")
def _full_q_on_keller4(answer: Any) -> None:
    expect(answer, math.floor(_schrijver_of_keller4()))


@marks("11.3")
def _cost_of_a_pair(answer: Any) -> None:
    def iterations(G: nx.Graph, k: int) -> int:
        return sum(solve_q(G, each, "star").iterations for each in (k, k + 1))

    expect_function(answer, iterations, (graphs.random(70, 0.5, seed=1), 8))


@marks("11.4")
def _rounded_model(answer: Any) -> None:
    before, after = 20.6, 19.4
    truths = {
        "Your value at k = 20 without cuts": min(before, 20),
        "Your value at k = 20 with the cuts": min(after, 20),
        "Your value at k = 19 with the cuts": min(after, 19),
    }
    expect_each(answer, truths)


@marks("11.5")
def _bisection(answer: Any) -> None:
    for threshold in (1, 14, 27, 100, 199):
        asked: list[int] = []

        def is_positive(k: int, threshold: int = threshold, asked: list[int] = asked) -> bool:
            asked.append(k)
            return k > threshold

        expect(call(answer, is_positive, 200), threshold, "On one trial, your k")
        require(len(asked) <= 8, f"The k is right, but it took {len(asked)} questions.")


@marks("12.1")
def _clashes_from_the_curve(answer: Any) -> None:
    at_random = 3891 / 5
    expect_each(answer, {"Your lower bound": math.ceil(361.41), "Your upper bound": int(at_random)})


@marks("12.2")
def _clique_against_theta(answer: Any) -> None:
    G = graphs.paley(37)
    truths = {
        "Your clique bound": exact.stability_number(nx.complement(G)),
        "Your bound from ϑ": chi_bound(G, "none", progress=False).bound,
    }
    expect_each(answer, truths)


@marks("12.3")
def _counting_wins(answer: Any) -> None:
    G = as_graph(answer, 40)
    counting = math.ceil(len(G) / exact.stability_number(G))
    bound = chi_bound(G, "none", progress=False).bound
    require(counting > bound, f"Counting gives χ ≥ {counting} here, and ϑ gives χ ≥ {bound}.")
