import gzip
import json
import os
import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from helpers import ROOT, brute_alpha, seeded_graph

from sdplib import Certificate, alpha_bound, chi_bound, verify
from sdplib.checker.certificate import WeightedCut
from sdplib.checker.verification import proved_value
from sdplib.course import exact, graphs
from sdplib.graph import adjacency

PENTAGON = nx.cycle_graph(5)


@pytest.fixture(scope="module")
def certificate():
    return alpha_bound(PENTAGON).certificate


def is_true_bound(G, certificate):
    value = proved_value(adjacency(G), certificate)
    if certificate.problem == "alpha":
        return value >= brute_alpha(G)
    return value <= exact.chromatic_number(G)


def test_certificates_written_by_hand():
    triangle = nx.complete_graph(3)
    one_square = ((1,), (-1,), (-1,), (-1,))
    assert verify(triangle, Certificate("alpha", 1, 3, 1, one_square, ())) == 1
    assert verify(triangle, Certificate("chi", 3, 3, 1, one_square, ())) == 3
    one_cut = (WeightedCut(1, 1, (0, 1, 2), (1, 1, 1)),)  # (z - 1)(z - 2) = 2 - 2z
    assert verify(triangle, Certificate("alpha", 1, 3, 2, ((),) * 4, one_cut)) == 1


@pytest.mark.parametrize("name, value", [("alpha", 2), ("chi", Fraction(5, 2))])
def test_files_of_format_version_1_still_open(name, value):
    stored = Certificate.load(ROOT / "tests" / "files" / f"pentagon-{name}-v1.json")
    assert stored.cuts and verify(PENTAGON, stored) == stored.claim
    assert abs(proved_value(adjacency(PENTAGON), stored) - value) < 1e-3


@pytest.mark.parametrize("seed", range(20))
def test_tampering_and_wrong_graphs_never_give_a_false_bound(seed):
    rng, G = random.Random(seed), seeded_graph(seed, largest=9)
    honest = (alpha_bound if seed % 2 else chi_bound)(G).certificate
    n = len(G)
    for _ in range(60):
        factor = [list(row) for row in honest.factor]
        for row in rng.sample(factor, rng.randint(0, 2)):
            row[:] = [round(entry * rng.uniform(-0.5, 1.5)) for entry in row]
        vertices = tuple(rng.sample(range(n), rng.randint(0, n)))
        b = tuple(rng.randint(-2, 2) for _ in vertices)
        extra = WeightedCut(rng.randint(0, honest.scale), rng.randint(-2, 2), vertices, b)
        forged = replace(
            honest,
            problem=rng.choice(["alpha", "chi"]),
            scale=max(1, round(honest.scale * rng.choice([1, 1, 0.5, 1.1, 1e9]))),
            factor=tuple(map(tuple, factor)),
            cuts=(*honest.cuts[rng.randint(0, 2) :], *[extra] * rng.randint(0, 1)),
        )
        H = G.copy()
        H.remove_edges_from(rng.sample(list(G.edges), min(G.number_of_edges(), rng.randint(0, 2))))
        assert is_true_bound(H, forged)


@pytest.mark.parametrize(
    "change, cause",
    [
        ({"claim": 1}, "does not prove α ≤ 1"),
        ({"problem": "omega"}, "problem"),
        ({"scale": 0}, "scale"),
        ({"scale": 1.0}, "integers"),
        ({"factor": ((1,),) * 5}, "n \\+ 1 rows"),
        ({"factor": ((2**32,),) * 6}, "too large"),
        ({"factor": ((2**31, 2**31),) * 6}, "too large"),
        ({"factor": ((np.int64(1),),) * 6}, "integers"),
        ({"factor": ((0.5,),) * 6}, "integers"),
        ({"cuts": (WeightedCut(-1, 0, (0,), (1,)),)}, "negative weight"),
        ({"cuts": (WeightedCut(1, 0.5, (0,), (1,)),)}, "integers"),
        ({"cuts": (WeightedCut(1, 0, (-1,), (1,)),)}, "out of range"),
        ({"cuts": (WeightedCut(1, 0, (0, 0), (1, 1)),)}, "distinct"),
        ({"cuts": (WeightedCut(1, 0, (0, 1), (1,)),)}, "one coefficient"),
        ({"cuts": iter([])}, "tuples"),
    ],
)
def test_malformed_certificates_are_refused(certificate, change, cause):
    with pytest.raises(ValueError, match=cause):
        verify(PENTAGON, replace(certificate, **change))


def test_huge_cuts_do_not_overflow(certificate):
    huge = WeightedCut(2**64, 2**63, (0, 2), (2**62, -(2**63)))
    assert is_true_bound(PENTAGON, replace(certificate, cuts=(huge,)))


def test_another_graph(certificate):
    for G, cause in [(nx.path_graph(5), "another graph"), (graphs.wheel(), "for 5 vertices")]:
        with pytest.raises(ValueError, match=cause):
            verify(G, certificate)
    with pytest.raises(ValueError, match="expected a Certificate"):
        verify(PENTAGON, "pentagon.json")


@pytest.mark.parametrize("name", ["proof.json", "proof.json.gz", "no suffix"])
def test_round_trip_and_every_truncation(certificate, tmp_path, name):
    path = tmp_path / name
    certificate.save(str(path))
    assert Certificate.load(path) == certificate and list(tmp_path.iterdir()) == [path]
    whole = path.read_bytes()
    assert whole.startswith(b"\x1f\x8b") == name.endswith(".gz")
    for length in range(0, len(whole) - 1, 7):
        path.write_bytes(whole[:length])
        with pytest.raises(ValueError, match="truncated"):
            Certificate.load(path)


@pytest.mark.parametrize(
    "change, cause",
    [
        ({"version": 3}, "version 3"),
        ({"version": 2}, "lacks the field 'tree'"),
        ({"format": "other"}, "not an sdplib certificate"),
        ({"factor": 7}, "damaged"),
        ({"cuts": [[1, 2]]}, "damaged"),
        ({"n": 10**9}, "n must be"),
        ({"scale": True}, "integers"),
    ],
)
def test_damaged_files(certificate, tmp_path, change, cause):
    path = tmp_path / "proof.json"
    path.write_text(json.dumps(json.loads(certificate.to_bytes()) | change))
    with pytest.raises(ValueError, match=cause):
        Certificate.load(path)


def test_other_files(tmp_path):
    path = tmp_path / "proof"
    for content in [b"[" * 10**5, b"\x80\x04K\x01.", gzip.compress(b"[]")]:
        path.write_bytes(content)
        with pytest.raises(ValueError, match="not"):
            Certificate.load(path)


def test_a_failed_save_keeps_the_old_file(certificate, tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError("disk full")

    path = tmp_path / "proof.json"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match="disk full"):
        certificate.save(path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]
    with pytest.raises(ValueError, match="folder does not exist"):
        certificate.save(tmp_path / "missing" / "proof.json")
