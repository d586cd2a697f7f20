"""Runs natively and in the browser. Each function returns what the two should agree on."""

import cvxpy as cp
import networkx as nx
import numpy as np

import sdplib
from sdplib.course import experiments, graphs

ACCURATE = {"eps_abs": 1e-9, "eps_rel": 1e-9}


def theta_of_keller4():
    return sdplib.theta(sdplib.datasets.load("keller4"), solver="SCS", tolerance=1e-8).value


def curves():
    G = graphs.groetzsch()
    return [sdplib.solve_p(G, 2, tolerance=1e-8).value, sdplib.solve_q(G, 7, tolerance=1e-8).value]


def every_cone_with_both_linear_solvers():
    X, x = cp.Variable((3, 3), PSD=True), cp.Variable(3)
    cones = [cp.norm(x) <= 2, cp.exp(x[0]) <= x[1], cp.PowCone3D(x[1], x[2], X[0, 1], 0.3)]
    goal = cp.trace(X) + cp.sum_squares(x - np.array([1, 0, -1]))
    problem = cp.Problem(cp.Minimize(goal), [*cones, X[0, 1] == 1, X[2, 2] >= 0.5])
    return [
        problem.solve("SCS", warm_start=False, linear_solver=name, **ACCURATE)
        for name in ("qdldl", "cpu_indirect")
    ]


def infeasible_and_unbounded():
    X = cp.Variable((2, 2), PSD=True)
    problems = [cp.Problem(cp.Maximize(X[0, 1]), rules) for rules in ([X[0, 0] == -1], [])]
    return [each.solve("SCS") for each in problems]


def proved_bounds():
    G, H = graphs.paley(17), nx.gnp_random_graph(30, 0.5, seed=1)
    results = [sdplib.alpha_bound(G), sdplib.prove_alpha(G)]
    return [sdplib.verify(G, each.certificate) for each in results] + [sdplib.chi_bound(H).bound]


def shipped_proofs():
    G = sdplib.datasets.load("keller4")
    proofs = experiments.shipped_certificate("keller4"), experiments.shipped_tree("keller4")
    return [sdplib.verify(G, each) for each in proofs]


def sparse_theta_without_clarabel():
    sparse = nx.cycle_graph(301), nx.random_regular_graph(3, 60, seed=1)
    return [sdplib.theta(G).value for G in sparse]


ALL = (
    *(theta_of_keller4, curves, every_cone_with_both_linear_solvers, infeasible_and_unbounded),
    *(proved_bounds, shipped_proofs, sparse_theta_without_clarabel),
)
