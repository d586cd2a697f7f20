import tracemalloc
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from helpers import instance, seeded_graph

from sdplib import separation, theta
from sdplib.course import graphs
from sdplib.graph import adjacency
from sdplib.sdp.cuts import Cuts
from sdplib.sdp.model import theta_model
from sdplib.separation import cliques
from sdplib.separation.search import CutSearch


def vertex_sets(found):
    assert found.complete
    return sorted(np.flatnonzero(row).tolist() for row in found.incidence.toarray())


def random_point(A, problem, seed):
    model = theta_model(A, problem)
    v = np.random.default_rng(seed).uniform(-0.3, 0.6, len(model.cost))
    return model, v, model.entries.matrix(v)


def bordered(X):
    return np.block([[1, np.diag(X)], [np.diag(X)[:, None], X]])


@pytest.mark.parametrize("seed", range(15))
def test_listing_agrees_with_enumeration(seed):
    G = seeded_graph(seed)
    A, maximal = adjacency(G), [sorted(clique) for clique in nx.find_cliques(G)]
    assert vertex_sets(cliques.maximal_cliques(A)) == sorted(maximal)
    for size in (1, 2, 3, 20):
        expected = {part for C in maximal for part in combinations(C, min(size, len(C)))}
        assert vertex_sets(cliques.maximal_cliques(A, size)) == sorted(map(list, expected))
    cycles = [sorted(cycle) for cycle in nx.chordless_cycles(G, 5) if len(cycle) == 5]
    assert vertex_sets(cliques.five_cycles(A)) == sorted(cycles)


@pytest.mark.parametrize("max_size", [None, 15, 100])
def test_exponentially_many_cliques_stop_at_the_budget(max_size):
    found = cliques.maximal_cliques(adjacency(nx.complete_multipartite_graph(*[3] * 30)), max_size)
    assert not found.complete and 0 < len(found) <= cliques.MAX_SUBGRAPHS


@pytest.mark.parametrize("problem", ["alpha", "chi"])
@pytest.mark.parametrize("seed", range(5))
def test_model_rows_are_the_slacks(seed, problem):
    A, rng = adjacency(graphs.random(9, 0.4, seed)), np.random.default_rng(seed)
    model, v, M = random_point(A, problem, seed)
    cuts = Cuts.of(rng.integers(-2, 3, (30, 9)), rng.integers(-3, 3, 30))
    assert np.allclose(model.entries.cuts(cuts, A).at(v), cuts.slack(M))


@pytest.mark.parametrize("seed", range(5))
def test_separation_finds_every_violation_in_small_blocks(seed, monkeypatch):
    monkeypatch.setattr(separation.listed, "BLOCK_ENTRIES", 50)
    G = graphs.random(12, 0.4, seed)
    A, listed = adjacency(G), [set(clique) for clique in nx.find_cliques(G)]
    model, v, _ = random_point(A, "alpha", seed)
    v[-12:] = np.resize([0.8, 0.1], 12)  # heavy and light vertices, so that each kind is violated
    M = model.entries.matrix(v)
    X, K = M[1:, 1:], cliques.maximal_cliques(A).incidence

    def excess(one, other):
        return (
            sum(X[i, i] for i in one | other) - 1 - sum(X[i, j] for i in one for j in other - one)
        )

    for found, expected in [
        (separation.nonnegativity(M, 0.01, 999), [-X[i, j] for i, j in combinations(G, 2)]),
        (
            separation.clique_and_vertex(M, A, K, 0.01, 999),
            [sum(X[i, j] for i in C) - X[j, j] for C in listed for j in G],
        ),
        (
            separation.two_cliques(M, K, 0.01, 999),
            [excess(*two) for two in combinations(listed, 2)],
        ),
    ]:
        expected = sorted((value for value in expected if value > 0.01), reverse=True)
        assert found.count == len(expected) > 0
        assert np.allclose(found.violation, expected, atol=1e-5)
        assert np.allclose(found.cuts.slack(M), -2 * found.violation, atol=1e-5)


def test_five_cycle_separation():
    A = adjacency(nx.cycle_graph(5))
    M = bordered(np.where(np.eye(5), 0.3, 0.075 * ~A))
    found = separation.five_cycle(M, cliques.five_cycles(A).incidence, 0.01, 9)
    assert np.allclose(found.violation, [1 / 8]) and np.allclose(found.cuts.slack(M), [-1 / 4])


def test_pairs_of_cliques_are_not_held_at_once():
    G = instance("brock200_1")
    K, M = cliques.maximal_cliques(adjacency(G)).incidence, bordered(theta(G).matrix)
    tracemalloc.start()
    found = separation.two_cliques(M, K, 0.01, 3000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert K.shape[0] == 11024 and found.count > 0 and peak < 100e6  # all pairs: 486 MB


def test_repeated_and_mirrored_cuts_count_once():
    cuts = Cuts.of([[1, -1], [-1, 1], [1, -1], [1, 1]], [0, -1, 0, 0])
    assert cuts.without(cuts[3:]).b.tolist() == [[1, -1]]


def test_search_is_seeded_and_finds_only_new_violated_cuts():
    M = bordered(theta(graphs.random(40, 0.4, 1)).matrix)
    first, again = (CutSearch(5)(M, Cuts.none(40), 1000) for _ in range(2))
    assert len(first) > 20 and np.array_equal(first.b, again.b)
    more = CutSearch(5)(M, first, 1000)
    assert len(more.without(first)) == len(more) > 0
    assert max(first.slack(M).max(), more.slack(M).max()) < 0
