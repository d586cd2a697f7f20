import json
import tracemalloc
from dataclasses import replace

import networkx as nx
import pytest

from sdplib import Certificate, verify
from sdplib.checker import limits, verification
from sdplib.checker.certificate import WeightedCut
from sdplib.graph import MAX_VERTICES, adjacency

N = MAX_VERTICES
SMALL = Certificate("alpha", 5, 5, 1, ((),) * 6, ())


@pytest.fixture
def load(tmp_path):
    def load(field, text):
        content = json.dumps(json.loads(SMALL.to_bytes()) | {field: "here"})
        (tmp_path / "proof").write_text(content.replace('"here"', text))
        return Certificate.load(tmp_path / "proof")

    return load


def test_long_cuts_are_refused_before_any_is_expanded(monkeypatch):
    cuts = (WeightedCut(1, 0, tuple(range(N)), (1,) * N),) * 300
    monkeypatch.delattr(verification, "proved_value")
    with pytest.raises(ValueError, match="250,000,000 non-edges"):
        verify(nx.cycle_graph(N), Certificate("alpha", N, N, 1, ((),) * (N + 1), cuts))


def test_what_a_search_can_hold_is_within_the_limits():
    limits.check_cuts(40 * 4 * 5 * N, N)  # if no round of clique cuts dropped any
    limits.check_terms(adjacency(nx.empty_graph(N)), [range(45)] * (100 * N))
    limits.check_terms(adjacency(nx.complete_graph(600)), [range(600)] * 1500)


@pytest.mark.parametrize(
    "field, item, cause",
    [
        ("cuts", "[0,0,[],[]]", "6,000 cuts"),
        ("cuts", "[[[[[[]]]]]]", "6,000 cuts"),
        ("factor", "[[[[[[]]]]]]", "2,001 rows"),
        ("notes", "[[[[[[]]]]]]", "characters outside"),
        ("notes", '{"cuts":[]}', "characters outside"),
    ],
    ids=["empty", "deep-cuts", "deep-factor", "deep-notes", "nested-field"],
)
def test_long_files_are_refused_before_they_are_parsed(load, field, item, cause):
    text = f"[{','.join([item] * 10**5)}]"
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=cause):
            load(field, text)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 8 * len(text)


def test_a_few_empty_cuts_and_a_short_note_are_fine(load):
    assert len(load("cuts", json.dumps([[0, 0, [], []]] * 1000)).cuts) == 1000
    with pytest.raises(ValueError, match="1,000 empty cuts"):
        load("cuts", json.dumps([[0, 0, [], []]] * 1001))
    assert load("notes", '{"by": ["me"]}') == SMALL


def test_too_many_cuts_in_memory():
    with pytest.raises(ValueError, match="6,000 cuts"):
        verify(nx.cycle_graph(5), replace(SMALL, cuts=(WeightedCut(0, 0, (), ()),) * 10**6))


@pytest.mark.parametrize("version", ["9" * 4000, f'"{"v" * 60_000}"'], ids=["number", "text"])
def test_a_long_version_is_not_echoed(load, tmp_path, version):
    with pytest.raises(ValueError, match="format version") as error:
        load("version", version)
    assert len(str(error.value)) < len(str(tmp_path)) + 150
