"""A wrong answer is refused in words that teach."""

import math
import re
import sys
from contextlib import suppress

import cvxpy as cp
import networkx as nx
import numpy as np
import pytest

from sdplib import schrijver, solve_p, solve_q, szegedy, theta
from sdplib.checker.nodes import Branch, Cliques
from sdplib.course import check, exact, graphs
from sdplib.course.exercises.functions import IMPORTS
from sdplib.course.exercises.marking import markers
from sdplib.course.modeling import solve

# For each exercise, a slip that a student might make, and what the check should say of it.
SLIPS = {
    "0.1": ([0, 1, 7, 8], "0 and 1 are joined"),
    "0.2": ({exam: exam for exam in graphs.exams() if exam != "seminar"}, "fewer days"),
    "0.3": (graphs.petersen(), "meet"),
    "0.4": (graphs.groetzsch(), "χ is only 4"),
    "1.1": (3, "each edge once"),
    "1.2": (lambda n: n * (n - 2) / 4, "half a vertex"),
    "1.3": (lambda m, k: m / k**2, "one particular color"),
    "1.4": (lambda k: (k - 1) / k, "two ends"),
    "1.5": (lambda G: nx.maximal_independent_set(G, seed=1), "good only on average"),
    "2.1": ([1, 1], "not negative. The entry 3"),
    "2.2": (1, "all three at once"),
    "2.3": (lambda A: np.linalg.eigvalsh(A)[0], "the least eigenvalue"),
    "2.4": (lambda p, q: p * q, "middle of its range"),
    "2.5": (lambda G: G.number_of_edges(), "every edge cross"),
    "3.1": ([3 / 7, 0, 1 / 7, 2 / 7], "another order"),
    "3.2": (7, "the triangle"),
    "3.3": (lambda G: schrijver(G).value, "negative entries"),
    "3.4": (lambda G, weights: weights @ np.diag(theta(G).matrix), "belong in the objective"),
    "3.5": (graphs.petersen(), "10.00"),
    "4.1": (np.outer([1, 1, 1, 1], [1, 1, 1, 1]), "w = -3"),
    "4.2": (np.outer([1, -1, -1, -1], [1, -1, -1, -1]), "non-edge 0, 2"),
    "4.3": (lambda G: -1 / (theta(G).value + 1), "too large"),
    "4.4": (lambda G: theta(G).value, "That is ϑ"),
    "4.5": (lambda Z: np.eye(len(Z) - 1) / len(Z) ** 2, "feasible, but its trace"),
    "4.6": (lambda n: 1 + 1 / np.cos(np.pi / n), "of the complement"),
    "5.1": ((5, 7), "zero proves nothing"),
    "5.2": (lambda n, t: n**2 / t - n, "factor of 2"),
    "5.3": (lambda G, t: solve_p(G, t).value, "the full problem"),
    "5.4": (5, "rules it out too"),
    "6.1": (lambda t: t * (t - 1), "factor of 2"),
    "6.2": (np.outer([1, 1, 1, 0], [1, 1, 1, 0]) * 2 / 3, "(0, 1)"),
    "6.3": (lambda G, k: solve_q(G, k).value, "fewest edges"),
    "6.4": (lambda G: math.floor(schrijver(G).value + 1e-4), "Schrijver's"),
    "6.5": ((2, 1, 2.5), "only what tilting promises"),
    "6.6": (lambda n, d, least: -n * least / d, "d − λ"),
    "7.1": ([0.3, 0.4, 0.1, 0.2], "weight of []"),
    "7.2": (([2], -0.1), "not negative"),
    "7.3": (lambda G: schrijver(G).value, "no effect"),
    "7.4": (np.where(np.eye(3), 0.5, 0.25), "inside"),
    "8.1": (0.25, "sign is wrong"),
    "8.2": (([], [0]), "differ"),
    "8.3": (lambda c: max(1, 2 - c), "true profit"),
    "8.4": (lambda z: (z - 1) * (z - 2), "factor of 2"),
    "8.5": (lambda n, m: 1 + n + m, "the non-edges"),
    "9.1": (1.236, "the left side"),
    "9.2": (lambda Y, cliques: max(Y[C].sum(0).max() for C in cliques), "outside C"),
    "9.3": (lambda G: szegedy(G).value, "no effect"),
    "9.4": (exact.chromatic_number, "need not be whole"),
    "9.5": (lambda G, x: (len(G) - 1) / 2 - sum(x), "every odd cycle"),
    "10.1": (2.06, "earns nothing"),
    "10.2": (([[1], [-1], [-1], [-1], [-1]], 1), "proves only"),
    "10.3": (([[0.5]] * 8, 100), "no integer"),
    "10.4": ((546, 44, 502 / 225), "weights is 546, which is too large"),
    "10.5": ([[1], [-1]], "which is true"),
    "10.6": ((lambda G, worth, L, D: (L @ L.T)[0, 0] / D, ...), "What should wᵢ reach"),
    "11.1": ((40, 40), "zero proves nothing"),
    "11.2": (14, "ruled out"),
    "11.3": (lambda G, k: solve_q(G, k, "star").iterations, "at k alone"),
    "11.4": ((20, 19.4, 19.4), "k = 19 with the cuts is 19.4, which is too large"),
    "11.5": (lambda positive, n: next(k for k in range(1, n) if positive(k + 1)), "questions"),
    "11.6": (lambda G, X: X / X.trace(), "The edge 0, 1 has the entry"),
    "12.1": ((361, 778), "Clashes are whole"),
    "12.2": ((4, 6), "from ϑ"),
    "12.3": (graphs.cycle(5), "χ ≥ 3"),
    "12.4": (lambda G: nx.to_numpy_array(G) + np.eye(len(G)), "not PSD"),
    "13.1": (([-1, -1, -1], -1), "another s"),
    "13.2": (([1, 1, -1], 0), "it should be"),
    "13.3": (lambda M: 0, "too large"),
    "13.4": (0, "too small"),
    "13.5": ((np.eye(5) / 5, [2, 1, 1, 1, 1], 2), "obeys the small cuts"),
    "14.1": (list(range(6)), "not friends"),
    "14.2": (("seminar", "logic"), "three days"),
    "14.3": ([(0, 0), (0, 1)], "can be added"),
    "14.4": ([0, 3], "three bits"),
    "14.5": (lambda n, d: 2**n, "n + 1 eigenvalues"),
    "15.1": (8, "off by one"),
    "15.2": ([Cliques(((0, 1), (2, 3), (4, 5)))], "proves only α ≤ 4"),
    "15.3": (lambda G: max(map(len, nx.find_cliques(G))), "largest clique"),
    "15.4": (lambda p: p**0.5, "the whole graph"),
    "16.1": ((0, 0.2), "empty set has a weight"),
    "16.2": ((22, 18), "edge has no row"),
    "16.3": ((1, -1, -1, 0), "the square"),
    "16.4": ((0.16, 5), "j counts too"),
    "16.5": (lambda G: szegedy(G).value, "no effect"),
    "16.6": (lambda G: [[1, -1, -1, 1]], "On the stable set []"),
    "17.1": (16, "two keys"),
    "17.2": (graphs.wheel(), "five-cycle"),
    "17.3": (lambda G: [0], "planted one is larger"),
    "17.4": (lambda G, vectors: {v: int(vectors[v, 0] > 0) for v in G}, "clash"),
    "17.5": ((lambda Y, count: np.ones((count, len(Y))), 0.878), "0% of your splits"),
    "18.1": (np.ones((2, 2)), "another is nearer"),
    "18.2": ((2 / 3, 2), "its cube"),
    "18.3": (lambda mu: np.hypot(mu, 0.5) - mu, "twice"),
    "18.4": (lambda C: (np.eye(2), 3 * np.eye(2) - C), "gap is still 6"),
}
NONSENSE = ["text", [], [[], [1]], ("a", {}), math.nan, {1: [2]}, nx.DiGraph(), lambda *_: "text"]
NONSENSE += [None, lambda *_: None, math.inf, 10**400, 1e308, (1e308, 1e308), np.zeros((2, 2, 2))]
every_exercise = pytest.mark.parametrize("number", markers())


@every_exercise
def test_a_slip_is_named(number):
    answer, words = SLIPS[number]
    verdict = check(number, answer)
    assert verdict.outcome == "not yet" and words in verdict.reason


@every_exercise
@pytest.mark.filterwarnings("ignore:.*encountered in:RuntimeWarning")
def test_nonsense_gets_words_and_no_traceback(number):
    assert {check(number, answer).outcome for answer in NONSENSE} == {"not yet"}


def refusal(number, answer):
    verdict = check(number, answer)
    assert verdict.outcome == "not yet"
    return verdict.reason


def test_what_counts_as_not_attempted():
    for answer in (..., lambda n: ...):
        assert check("1.2", answer).outcome == "not attempted"
    assert check("5.1", (..., ...)).outcome == "not attempted"
    assert "still `...`" in refusal("5.1", (4, ...))


def solved(value):
    t = cp.Variable()
    return solve(cp.Maximize(t), [t <= value])


def worth_checker(kind=object, twice=2):
    def proved_worth(G, worth, L, D):
        Z = (L.astype(kind) @ L.astype(kind).T).astype(object)
        short = sum(max(0, D * int(worth[i]) + Z[i + 1, i + 1] + 2 * Z[0, i + 1]) for i in G)
        left = sum(max(0, twice * Z[i + 1, j + 1]) for i, j in nx.non_edges(G))
        return (Z[0, 0] + short + left) / D

    return proved_worth


def beside(p, v):
    G = graphs.paley(p)
    return G.subgraph(set(G) - {0, v, *G[0], *G[v]})


PAIRS = Cliques(((1, 2), (3, 4), (5, 6)))


@pytest.mark.parametrize(
    ("number", "answer", "words"),
    [
        ("0.1", 4, "not its size"),
        ("1.5", lambda G: [], "Vertex 0 could still be added"),
        ("2.1", [1, -1.5], "The signs are good"),
        ("2.3", lambda A: np.linalg.eigvalsh(A)[-1], "a program of your own"),
        ("3.1", [3 / 7, 0, 2 / 7, 0], "too small. We cannot tell why"),
        ("4.1", 2 * np.outer([1, -1, -1, -1], [1, -1, -1, -1]), "Every square"),
        ("4.4", lambda G: schrijver(G).value, "a program of your own"),
        ("4.4", lambda G: 4 * schrijver(G).value, "counts twice"),
        ("7.3", lambda G: solved(exact.stability_number(G)), "one too many"),
        ("9.5", lambda G, x: math.inf, "inf. We cannot tell why"),
        ("9.5", lambda G, x: markers()["9.5"].truth(G, x) + 0.5, "against k/2"),
        ("10.4", (532, 44, 486 / 225), "give three decimals. If it is exact"),
        ("10.6", (worth_checker(np.int64), ...), "overflow"),
        ("10.6", (worth_checker(twice=1), ...), "counts twice"),
        ("10.6", (worth_checker(), lambda G, worth: ...), "first function is right"),
        ("12.4", lambda G: np.eye(len(G)), "We cannot tell why"),
        ("14.1", 5, "not its size"),
        ("15.2", [Branch((0,)), Cliques((2, 3)), PAIRS], "[2, 3] as a single one"),
        ("15.2", [Branch((0,)), Cliques(((2, 3), (4, 5)))], "needs two cases"),
        ("15.3", lambda G: math.comb(exact.chromatic_number(G), 2), "counts the edges"),
        ("15.4", lambda p: 2 + theta(beside(p, 1)).value, "joined?"),
        ("16.6", lambda G: [[0, 1, 0, -1]], "We cannot tell why"),
        ("16.6", lambda G: [[2, -2, -2, 2]], "A factor is squared"),
    ],
)
def test_the_advice_fits_the_evidence(number, answer, words):
    assert words in refusal(number, answer)


@pytest.mark.parametrize(
    ("number", "low", "high"), [("1.1", 5, 7), ("3.2", 2.5, 10), ("15.1", 8, 10)]
)
def test_a_near_miss_does_not_give_the_number_away(number, low, high):
    for answer in (low, high):
        said = refusal(number, answer)
        assert "off by" in said and not re.search("too (large|small|many)|twice", said)


def test_none_is_explained():
    assert "returned None. A function without `return`" in refusal("1.2", lambda n: None)
    assert "`.value` before a successful solve" in refusal("2.2", cp.Variable().value)
    assert "Solve it first" in refusal("2.3", lambda A: cp.Problem(cp.Minimize(cp.Variable())))


def test_an_error_comes_as_text_with_its_line_and_its_input():
    def broken(n):
        raise KeyError("<b>")

    line = broken.__code__.co_firstlineno + 1
    assert (
        f'`broken(3)`. Your function raised KeyError in line {line} (`raise KeyError("<b>")`)'
        in (refusal("1.2", broken))
    )
    html = check("1.2", broken)._repr_html_()
    assert "&#x27;&lt;b&gt;" in html and "<b>" not in html
    with pytest.raises(ValueError, match="exercise must be one of"):
        check("99.1", 1)


@pytest.mark.parametrize(
    ("number", "formula"),
    [("9.2", lambda Y, _: Y.sum() - len(Y)), ("13.3", lambda M: M.sum()), ("9.4", len)],
)
def test_the_quoted_call_can_be_run_and_gives_the_quoted_value(number, formula):
    names = {"f": formula, "len": len}
    exec("\n".join(IMPORTS.values()), names)
    said = refusal(number, formula)
    call, value = re.match(r"We called `(.*?)`.*Your value is (\S+),", said).groups()
    assert eval(call, names) == pytest.approx(float(value), rel=1e-5)


def test_a_call_comes_with_the_imports_that_the_student_lacks():
    assert "(after `from sdplib.course.modeling import bordered`)" in refusal("13.3", lambda M: 9)


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (lambda G: 2 * theta(G).value, "factor of 2"),
        (lambda G: theta(G).value / 2, "factor of 2"),
        (lambda G: -theta(G).value, "sign is wrong"),
        (lambda G: theta(G).value + 1, "off by one"),
        (lambda G: theta(nx.complement(G)).value, "right for the complement"),
        (lambda G: int(theta(G).value + 1e-4), "rounded"),
    ],
)
def test_the_slips_of_any_exercise(slip, words):
    assert words in refusal("3.3", slip)


def test_a_forgotten_complement_in_a_set():
    stable = nx.maximal_independent_set(nx.karate_club_graph(), seed=1)
    assert "complement?" in refusal("14.1", stable)


def crossing(constraints, aim=cp.Maximize):
    def bound(G):
        Y = cp.Variable((len(G), len(G)), symmetric=True)
        return solve(aim(sum(1 - Y[edge] for edge in G.edges) / 2), constraints(Y))

    return bound


def test_a_faulty_program_is_diagnosed():
    def entrywise(G):
        B = cp.Variable((len(G), len(G)), symmetric=True)
        return solve(cp.Maximize(cp.sum(B)), [B >= 0, cp.trace(B) == 1])

    assert re.search("unbounded.*`>>`; `>=` is about the entries", refusal("3.3", entrywise))
    assert "infeasible" in refusal("2.5", crossing(lambda Y: [Y >> 0, cp.diag(Y) == -1]))
    assert "set to minimize" in refusal(
        "2.5", crossing(lambda Y: [Y >> 0, cp.diag(Y) == 1], cp.Minimize)
    )
    trace = crossing(lambda Y: [Y >> 0, cp.trace(Y) == Y.shape[0]])
    assert re.search("star_graph.*what the trace of Y gives", refusal("2.5", trace))


def test_a_solver_that_does_not_settle_is_cut_short():
    solved = []

    def unbounded_without_a_ray(G, weights):
        M = cp.Variable((len(G) + 1, len(G) + 1), symmetric=True)
        solved.append(cp.Problem(cp.Maximize(weights @ M[0, 1:]), [M >> 0, M[0, 0] == 1]))
        return solved[-1].solve(solver="SCS", eps=1e-12)

    assert "unbounded" in refusal("3.4", unbounded_without_a_ray)
    assert [program.solver_stats.num_iters <= 5_000 for program in solved] == [True]


def bisection_that_keeps_the_middle(is_positive, n):
    low, high = 1, n
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle - 1) if is_positive(middle) else (middle, high)
    return low


def idle_loop(*_):
    while True:
        pass


def loop_that_catches_errors(is_positive, n):
    while True:
        with suppress(Exception):
            is_positive(1)


def listing_all_cycles(G, x):
    return min(len(C) // 2 - x[C].sum() for C in nx.simple_cycles(G) if len(C) % 2)


def loop_inside_a_library(G):
    return max(map(len, nx.simple_cycles(nx.complete_graph(30))))


def catches_everything(is_positive, n):
    while True:
        try:  # noqa: SIM105
            n += 1
        except:  # noqa: E722
            pass


@pytest.mark.parametrize(
    ("number", "endless", "words"),
    [
        ("11.5", bisection_that_keeps_the_middle, "keeps asking about k = "),
        ("11.5", idle_loop, "stopped in line"),
        ("11.5", loop_that_catches_errors, "stopped in line"),
        ("9.5", listing_all_cycles, "complete(14)"),
        ("15.3", loop_inside_a_library, "stopped in line"),
        ("11.5", catches_everything, "was stopped in line"),
        ("15.3", lambda G: (again := lambda: again())(), "RecursionError"),
    ],
)
def test_an_endless_loop_is_stopped_and_all_is_as_before(number, endless, words, monkeypatch):
    monkeypatch.setattr("sdplib.course.exercises.watching.MOST_STEPS", 200_000)
    before = sys.gettrace(), cp.Problem.solve
    assert words in refusal(number, endless)
    assert (sys.gettrace(), cp.Problem.solve) == before
