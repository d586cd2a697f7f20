"""Wrong answers. conftest.py puts each lesson's solutions through the same checks."""

import math

import networkx as nx
import numpy as np
import pytest

from sdplib import schrijver, solve_p, solve_q, szegedy, theta
from sdplib.checker.nodes import Cliques
from sdplib.course import check, graphs
from sdplib.course.exercises.marking import MARKERS

# For each exercise, a slip that a student might make, and what the check should say of it.
SLIPS = {
    "0.1": ([0, 1, 7, 8], "0 and 1 are joined"),
    "0.2": ({exam: exam for exam in graphs.exams() if exam != "seminar"}, "fewer days"),
    "0.3": (graphs.petersen(), "meet"),
    "1.1": (3, "too small"),
    "1.2": (lambda n: n * (n - 2) / 4, "For 3"),
    "1.3": (lambda m, k: m / k**2, "too small"),
    "1.4": (lambda k: (k - 1) / k, "too large"),
    "2.1": ([1, -1], "not negative"),
    "2.2": (1, "too small"),
    "2.3": (lambda A: np.linalg.eigvalsh(A)[0], "too small"),
    "2.4": (lambda p, q: p * q, "too large"),
    "2.5": (lambda G: G.number_of_edges(), "too large"),
    "3.1": ([3 / 7, 0, 1 / 7, 2 / 7], "X[0, 2]"),
    "3.2": (7, "too large"),
    "3.3": (lambda G: schrijver(G).value, "random 12"),
    "3.4": (lambda G, weights: weights @ np.diag(theta(G).matrix), "too small"),
    "3.5": (graphs.petersen(), "10.00"),
    "4.1": (np.outer([1, 1, 1, 1], [1, 1, 1, 1]), "w = -3"),
    "4.2": (np.outer([1, -1, -1, -1], [1, -1, -1, -1]), "non-edge 0, 2"),
    "4.3": (lambda G: -1 / (theta(G).value + 1), "too large"),
    "4.4": (lambda G: theta(G).value, "random 12"),
    "5.1": ((5, 7), "colors is 5"),
    "5.2": (lambda n, t: n**2 / t - n, "too large"),
    "5.3": (lambda G, t: solve_p(G, t).value, "too large"),
    "5.4": (5, "rules it out too"),
    "6.1": (lambda t: t * (t - 1), "too large"),
    "6.2": (np.outer([1, 1, 1, 0], [1, 1, 1, 0]) * 2 / 3, "(0, 1)"),
    "6.3": (lambda G, k: solve_q(G, k).value, "too small"),
    "6.4": (lambda G: math.floor(schrijver(G).value + 1e-4), "Hamming"),
    "6.5": ((2, 1, 2.5), "after tilting is 2.5, which is too small"),
    "6.6": (lambda n, d, least: -n * least / d, "too large"),
    "7.1": ([0.3, 0.4, 0.1, 0.2], "weight of []"),
    "7.2": (([2], -0.1), "not negative"),
    "7.3": (lambda G: schrijver(G).value, "too large"),
    "7.4": (np.where(np.eye(3), 0.5, 0.25), "inside"),
    "8.1": (0.25, "too large"),
    "8.2": (([], [0]), "differ"),
    "8.3": (lambda c: max(1, 2 - c), "For 0.8"),
    "8.4": (lambda z: (z - 1) * (z - 2), "too large"),
    "8.5": (lambda n, m: 1 + n + m, "For 6 and 10"),
    "9.1": (1.236, "too large"),
    "9.2": (lambda Y, cliques: max(Y[C].sum(0).max() for C in cliques), "3 × 3"),
    "9.3": (lambda G: szegedy(G).value, "too small"),
    "9.4": (lambda G: len(G) / 2, "Petersen"),
    "10.1": (2.06, "too small"),
    "10.2": (([[1], [-1], [-1], [-1], [-1]], 1), "proves only"),
    "10.3": ((np.zeros((8, 8)), 100), "integers"),
    "10.4": ((546, 44, 502 / 225), "weights is 546, which is too large"),
    "10.5": ([[1], [-1]], "which is true"),
    "11.1": ((40, 40), "lower bound"),
    "11.2": (14, "too large"),
    "11.3": (lambda G, k: solve_q(G, k, "star").iterations, "too small"),
    "11.4": ((20, 19.4, 19.4), "k = 19 with the cuts is 19.4, which is too large"),
    "11.5": (lambda positive, n: next(k for k in range(1, n) if positive(k + 1)), "questions"),
    "12.1": ((361, 778), "lower bound"),
    "12.2": ((4, 6), "from ϑ"),
    "12.3": (graphs.cycle(5), "χ ≥ 3"),
    "13.1": (([-1, -1, -1], -1), "differ"),
    "13.2": (([1, 1, -1], 0), "not twice"),
    "13.3": (lambda M: 0, "too large"),
    "13.4": (0, "too small"),
    "14.1": (list(range(6)), "not friends"),
    "14.2": (("seminar", "logic"), "three days"),
    "14.3": ([(0, 0), (0, 1)], "larger one"),
    "14.4": ([0, 3], "three bits"),
    "15.1": (8, "too small"),
    "15.2": ([Cliques(((0, 1), (2, 3), (4, 5)))], "proves only α ≤ 4"),
    "15.3": (lambda G: max(map(len, nx.find_cliques(G))), "5-cycle"),
    "15.4": (lambda p: p**0.5, "too large"),
    "16.1": ((0, 0.2), "largest y"),
    "16.2": ((22, 18), "rows"),
    "16.3": ((1, -1, -1, 0), "the square"),
    "16.4": ((0.16, 5), "least order is 5, which is too small"),
    "16.5": (lambda G: szegedy(G).value, "too small"),
    "17.1": (16, "too small"),
    "17.2": (graphs.wheel(), "five-cycle"),
    "17.3": (lambda G: [0], "planted one is larger"),
    "17.4": (lambda G, vectors: {v: int(vectors[v, 0] > 0) for v in G}, "same color"),
}
NONSENSE = ["text", [], [[], [1]], ("a", {}), math.nan, {1: [2]}, nx.DiGraph(), lambda *_: "text"]
every_exercise = pytest.mark.parametrize("number", MARKERS)


@every_exercise
def test_a_slip_is_named(number):
    answer, words = SLIPS[number]
    verdict = check(number, answer)
    assert verdict.outcome == "not yet" and words in verdict.reason


@every_exercise
def test_nonsense_gets_words_and_no_traceback(number):
    assert {check(number, answer).outcome for answer in NONSENSE} == {"not yet"}


def test_what_counts_as_not_attempted():
    for answer in (..., None, lambda n: ..., lambda n: None):
        assert check("1.2", answer).outcome == "not attempted"
    assert "still `...`" in check("5.1", (4, ...)).reason


def test_an_error_in_an_answer_is_reported_as_text():
    def broken(n):
        raise KeyError("<b>")

    assert "KeyError: &#x27;&lt;b&gt;" in check("1.2", broken)._repr_html_()
    with pytest.raises(ValueError, match="exercise must be one of"):
        check("99.1", 1)
