import contextlib
import math
import os
import signal
import subprocess
import sys
from functools import partial

import networkx as nx
import pytest
from helpers import ROOT, brute_alpha, instance, pretend_to_be_a_notebook, seeded_graph

from sdplib import Certificate, alpha_bound, chi_bound, datasets, theta, verify
from sdplib.bounds import driver
from sdplib.course import exact, experiments, graphs
from sdplib.progress import progress_bar
from sdplib.sdp import loop


def assert_sound(G, result):
    assert result.bound == verify(G, result.certificate)
    if result.certificate.problem == "alpha":
        assert G.subgraph(result.witness).number_of_edges() == 0
        assert len(set(result.witness)) == result.lower <= result.upper == result.bound
    else:
        assert list(result.witness) == list(G)
        assert all(result.witness[u] != result.witness[v] for u, v in G.edges)
        assert result.bound == result.lower <= result.upper


@pytest.mark.parametrize("seed", range(45))
def test_no_bound_on_the_wrong_side_at_any_tolerance_or_time_limit(seed):
    G = seeded_graph(seed, largest=22)
    options = {
        "cuts": ["none", "cliques", "search"][seed % 3],
        "tolerance": [1, 0.1, 1e-2, 1e-4, 1e-7][seed % 5],
        "time_limit": [None, 0, 0.002, 0.02][seed % 4],
        "five_cycles": seed % 6 == 1,
        "seed": seed,
    }
    above, below = alpha_bound(G, **options), chi_bound(G, **options)
    assert_sound(G, above)
    assert_sound(G, below)
    assert above.bound >= brute_alpha(G) and below.bound <= exact.chromatic_number(G)


@pytest.mark.parametrize("cuts", ["none", "cliques", "search"])
@pytest.mark.parametrize(
    "G, alpha, chi",
    [
        (nx.Graph(), 0, 0),
        (nx.empty_graph(1), 1, 1),
        (nx.empty_graph(70), 70, 1),
        (nx.complete_graph(70), 1, 70),
        (nx.complete_bipartite_graph(10, 10), 10, 2),
        (nx.disjoint_union(nx.cycle_graph(5), nx.empty_graph(2)), 4, 3),
        (nx.path_graph(["a", (1, 2), frozenset(), 3.5]), 2, 2),
    ],
)
def test_edge_cases_are_solved_exactly(G, alpha, chi, cuts):
    for bound, expected in [(alpha_bound, f"α = {alpha}"), (chi_bound, f"χ = {chi}")]:
        result = bound(G, cuts, five_cycles=cuts == "cliques")
        assert_sound(G, result)
        assert str(result) == expected and result.notes == ()


def test_without_cuts_the_value_is_theta():
    G = datasets.load("keller4")
    result = alpha_bound(G, "none")
    assert str(result) == "11 ≤ α ≤ 14"
    assert result.value == pytest.approx(theta(G).value, rel=1e-4)


def test_search_is_seeded_and_improves_on_the_cliques():
    G = graphs.random(65, 0.5, seed=1)
    listed = chi_bound(G, "cliques")
    searched, again = (chi_bound(G, "search", seed=3) for _ in range(2))
    assert searched.certificate == again.certificate
    assert searched.bound >= listed.bound and searched.value > listed.value + 0.01
    bounds = [step.bound for step in searched.history]
    assert bounds == sorted(bounds) and bounds[-1] == searched.bound


def test_search_stops_when_the_witness_meets_the_bound():
    result = alpha_bound(nx.petersen_graph(), "search")
    assert result.lower == result.upper and len(result.history) == 1


def test_exponentially_many_cliques():
    G = nx.complete_multipartite_graph(*[3] * 20)
    result = alpha_bound(G)
    assert result.bound == 3 and "Only the first" in result.notes[0]


def test_no_time_at_all_gives_the_trivial_bound():
    result = alpha_bound(nx.petersen_graph(), time_limit=0)
    assert result.bound == 10 and result.notes == ("Stopped at the time limit.",)


def test_an_interrupt_returns_the_best_bound_so_far(monkeypatch):
    solve = loop.solve

    def interrupted_at_the_first_cut(model, *args, **options):
        if len(model.inequalities):
            raise KeyboardInterrupt
        return solve(model, *args, **options)

    monkeypatch.setattr(loop, "solve", interrupted_at_the_first_cut)
    G = graphs.hamming()
    result = alpha_bound(G)
    assert_sound(G, result)
    assert result.bound == 5 and result.notes == ("Interrupted.",)


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_ctrl_c_in_a_terminal_after_progress_has_shown(monkeypatch):
    monkeypatch.delenv("SDPLIB_PROGRESS")
    program = (
        "import signal, networkx as nx, sdplib; signal.signal(2, signal.default_int_handler); "
        "G = nx.gnp_random_graph(300, 0.3, seed=1); r = sdplib.alpha_bound(G, 'search'); "
        "signal.signal(2, signal.SIG_IGN); print(sdplib.verify(G, r.certificate) < 40, r.notes[-1])"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as process:
        shown = b""
        while b"estimate" not in shown and (more := process.stderr.read1()):
            shown += more
        while process.poll() is None:  # SCS drops a signal that comes during its set-up
            process.send_signal(signal.SIGINT)
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(10)
        assert process.communicate()[0].strip().endswith(b"True Interrupted.")


def test_progress_in_a_notebook_is_not_an_error_stream(monkeypatch, capsys):
    monkeypatch.delenv("SDPLIB_PROGRESS")
    pretend_to_be_a_notebook(monkeypatch)
    monkeypatch.setattr(
        driver, "progress_bar", lambda **o: partial(progress_bar, **o)(delay=0, mininterval=0)
    )
    alpha_bound(nx.cycle_graph(5))
    shown = capsys.readouterr()
    assert "between 2 and 2, estimate 2.236" in shown.out and shown.err == ""


def test_labels_stay_text_in_html():
    html = alpha_bound(nx.empty_graph(["<script>x</script>"]))._repr_html_()
    assert "&lt;script&gt;" in html and "<script>" not in html


@pytest.mark.parametrize("bound", [alpha_bound, chi_bound])
@pytest.mark.parametrize(
    "options",
    [
        {"cuts": "all"},
        {"time_limit": -1},
        {"time_limit": math.nan},
        {"max_clique_size": 0},
        {"tolerance": "tight"},
        {"seed": 1.5},
        {"five_cycles": True, "cuts": "none"},
    ],
)
def test_bad_options_are_named(bound, options):
    with pytest.raises(ValueError, match=next(iter(options))):
        bound(nx.path_graph(3), **options)


PUBLISHED = {"keller4": 11, "brock200_2": 12, "sanr200_0.9": 46, "p_hat300-3": 38} | {
    "brock400_1": 38,
    "C125.9": 34,
    "C250.9": 53,
    "DSJC250.5": 18,
    "flat300_28_0": 19,
}


@pytest.mark.parametrize("name", datasets.NAMES)
def test_shipped_certificates_prove_what_the_docs_say(name):
    certificate = Certificate.load(ROOT / "certificates" / f"{name}.json.gz")
    assert certificate.claim == PUBLISHED.get(name, experiments.paper_bound(name))
    assert verify(instance(name), certificate) == certificate.claim


def test_shipped_certificates_are_small():
    assert sum(path.stat().st_size for path in (ROOT / "certificates").rglob("*.gz")) < 15e6
