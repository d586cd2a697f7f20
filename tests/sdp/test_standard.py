"""The paper's form, as each interior-point solver gets it."""

import importlib.util
import math
import os
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from helpers import ROOT

from sdplib import alpha_bound, schrijver, solve_p, solve_q, szegedy, theta, verify
from sdplib.course import experiments, graphs
from sdplib.course.experiments import protocol, reports
from sdplib.course.experiments.cases import Case
from sdplib.course.experiments.protocol import strengthen
from sdplib.graph import adjacency
from sdplib.sdp.cuts import Cuts
from sdplib.sdp.loop import CutLoop
from sdplib.sdp.model import penalty_model, theta_model
from sdplib.sdp.rounding import certify, repair
from sdplib.sdp.standard import StandardForm

GUESTS = graphs.circulant(13, [1, 5])
MOSEK = ROOT / ".venv" / "mosek"  # apart, or cvxpy would choose it without a license
NEEDS_QICS = pytest.mark.skipif(not importlib.util.find_spec("qics"), reason="needs QICS")
EACH_SOLVER = pytest.mark.parametrize(
    "solver", ["CLARABEL", pytest.param("QICS", marks=NEEDS_QICS)]
)


def test_there_is_a_constraint_for_each_vertex_edge_and_cut():
    A, (n, m) = adjacency(GUESTS), (13, 26)
    cuts = Cuts.of(np.eye(13, dtype=np.int8)[:3] + np.eye(13, k=2, dtype=np.int8)[:3], 0)
    for model, rows in [
        (theta_model(A, "alpha"), 1 + n + m),
        (theta_model(A, "alpha").with_cuts(cuts), 1 + n + m + 3),
        (theta_model(A, "chi"), 2 * n + m),
        (penalty_model(A, "alpha", 5, "weak"), 1 + n + m),
        (penalty_model(A, "chi", 3, "star"), n + m),
    ]:
        assert StandardForm.of(model).B.shape == (rows, model.order**2)


@EACH_SOLVER
def test_each_relaxation_agrees_with_scs(solver):
    G = graphs.random(12, 0.45, seed=86)
    for function in (theta, schrijver, szegedy):
        assert function(G, solver).value == pytest.approx(function(G).value, abs=1e-5)
    for function, zero, positive in [(solve_q, 4, 5), (solve_p, 5, 3)]:
        for variant in ("full", "weak", "star"):
            assert function(G, zero, variant, solver).sign == "zero"
            ours, scs = function(G, positive, variant, solver), function(G, positive, variant)
            assert ours.sign == "positive" and ours.value == pytest.approx(scs.value, abs=1e-4)


@EACH_SOLVER
@pytest.mark.parametrize("problem, G, bound", [("alpha", GUESTS, 4), ("chi", graphs.paley(13), 5)])
def test_the_papers_loops_end_in_a_certificate(solver, problem, G, bound):
    threshold = theta(G if problem == "alpha" else nx.complement(G)).value
    for strategy in ("theta", "fixed", "rounded"):
        run = strengthen(G, problem, strategy, threshold, solver)
        assert run.first_k != run.levels[-1] == verify(G, run.certificate) == bound
        assert run.iterations < 30 * len(run.values)  # SCS would take more


@EACH_SOLVER
def test_the_solvers_own_multipliers_make_a_certificate(solver):
    A, unit = adjacency(GUESTS), np.eye(13, dtype=np.int8)
    b = [unit[u] + unit[v] - unit[j] for u, v in GUESTS.edges for j in GUESTS if j not in (u, v)]
    loop = CutLoop(theta_model(A, "alpha"), Cuts.of(np.array(b), 0), solver)
    dual = repair(A, "alpha", loop.solve(1e-4, 50).dual, loop.cuts, loop.multipliers)
    assert dual.value == pytest.approx(loop.objective, abs=1e-4)
    assert verify(GUESTS, certify(A, "alpha", dual)) == 4 < math.floor(theta(GUESTS).value)


@EACH_SOLVER
def test_the_experiments_take_the_solver_and_name_it(solver):
    cases = [Case("guests", "alpha", GUESTS, {})]
    (pair,), (loops,) = (
        experiments.thresholds(cases, solver),
        experiments.strengthenings(cases, solver),
    )
    reports.assert_threshold_agrees(pair)
    reports.assert_loops_agree(loops)
    assert pair.theta.iterations < 25  # the least that SCS takes
    assert f"under {solver}" in reports.timing_table([], [pair], [loops]).columns
    with pytest.raises(ValueError, match="solver must be one of"):
        experiments.thresholds(cases, "CSDP")


@EACH_SOLVER
def test_a_loop_proves_what_it_ruled_out_even_if_the_last_solve_does_not(solver, monkeypatch):
    weak = alpha_bound(GUESTS, cuts="none").certificate
    monkeypatch.setattr(protocol, "certificate_from", lambda *_: weak)
    run = protocol.strengthen(GUESTS, "alpha", "rounded", theta(GUESTS).value, solver)
    assert verify(GUESTS, run.certificate) == run.levels[-1] == 4 < weak.claim


def test_a_missing_solver_is_refused_with_advice(monkeypatch):
    monkeypatch.setitem(sys.modules, "qics", None)
    with pytest.raises(ValueError, match="QICS is not installed: run `pip install qics`"):
        theta(GUESTS, "QICS")


SIZE_OF_TASK = """
import mosek, networkx as nx, sdplib

def look(task):
    print(task.getnumcon(), task.getnumbarvar(), task.getdimbarvarj(0))
    raise SystemExit

mosek.Task.optimize = look
sdplib.theta(nx.gnm_random_graph(125, 787, seed=1), solver="MOSEK")
"""


@pytest.mark.skipif(not (MOSEK / "mosek").exists(), reason="`make test` installs MOSEK for this")
def test_mosek_gets_the_papers_form():
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), str(MOSEK)])}
    said = subprocess.check_output([sys.executable, "-c", SIZE_OF_TASK], env=environment, text=True)
    assert said.split() == [str(1 + 125 + 787), "1", "126"]
