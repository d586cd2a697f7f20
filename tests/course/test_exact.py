import networkx as nx
import pytest
from helpers import brute_alpha, brute_c, brute_s, seeded_graph

from sdplib.course import exact, graphs


@pytest.mark.parametrize("seed", range(25))
def test_agrees_with_plain_enumeration(seed):
    G = seeded_graph(seed, largest=6)
    ks = range(1, len(G) + 1)
    assert [exact.s(G, k) for k in ks] == [brute_s(G, k) for k in ks]
    assert [exact.c(G, k) for k in ks[:4]] == [brute_c(G, k) for k in ks[:4]]
    assert exact.stability_number(G) == brute_alpha(G) == exact.stable_sets(G).sum(1).max()
    assert exact.chromatic_number(G) == next(k for k in ks if brute_c(G, k) == 0)


def test_counts_of_stable_sets_and_partitions():
    assert len(exact.stable_sets(nx.path_graph(10))) == 144  # a Fibonacci number
    assert len(list(exact.partitions_into_stable_sets(nx.empty_graph(5)))) == 52  # a Bell number


def test_no_vertices():
    G = nx.Graph()
    assert exact.stability_number(G) == exact.chromatic_number(G) == exact.c(G, 2) == 0


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: exact.s(nx.path_graph(3), 4), "at most the number of vertices"),
        (lambda: exact.c(nx.path_graph(3), 0), "at least 1"),
        (lambda: exact.chromatic_number(nx.path_graph(100)), "at most 32"),
        (lambda: graphs.paley(9), "prime"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
