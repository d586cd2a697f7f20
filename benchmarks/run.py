"""Measure the speed figures of docs/results.md. Run it on an otherwise idle machine."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

import cvxpy as cp
import networkx as nx
import numpy as np
import psutil

from sdplib import Certificate, alpha_bound, chi_bound, datasets, schrijver, szegedy, theta
from sdplib.combinatorial.backtracking import stable_set_above
from sdplib.course import experiments, graphs, widgets
from sdplib.course.experiments.claims import speed_claims
from sdplib.graph import adjacency

ROOT = Path(__file__).parent.parent
NO_CSDP = "csdp-theta is not installed (Debian: coinor-csdp and libopenblas0-pthread).\n"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*names: str) -> None:
    row(*names)
    row(*["---"] * len(names))


def timed(work: Callable[[], float]) -> tuple[float, float]:
    started = time.perf_counter()
    value = work()
    return time.perf_counter() - started, value


def watched(command: list[str], **options: object) -> tuple[float, float, str]:
    """Seconds, the peak memory of the whole process tree in MB, and what it printed."""
    with tempfile.TemporaryFile("w+") as output:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(command, stdout=output, stderr=subprocess.STDOUT, **options)
        while process.poll() is None:
            try:
                tree = [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in tree))
            except psutil.NoSuchProcess:
                continue
            time.sleep(0.05)
        output.seek(0)
        if process.returncode:
            raise SystemExit(output.read())
        return time.perf_counter() - started, peak / 1e6, output.read().strip()


def textbook_theta(G: nx.Graph) -> float:
    X = cp.Variable((len(G), len(G)), PSD=True)
    i, j = np.nonzero(np.triu(nx.to_numpy_array(G)))
    return cp.Problem(cp.Maximize(cp.sum(X)), [cp.trace(X) == 1, X[i, j] == 0]).solve(solver="SCS")


def csdp_theta(G: nx.Graph, cores: int = 2) -> float:
    threads = dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"], str(cores))
    with tempfile.TemporaryDirectory() as folder:
        lines = [len(G), G.number_of_edges(), *(f"{u} {v}" for u, v in G.edges)]
        Path(folder, "graph").write_text("\n".join(map(str, lines)) + "\n")
        output = subprocess.check_output(
            ["csdp-theta", "graph"], cwd=folder, env=os.environ | threads, text=True
        )
    return float(re.findall(r"Theta Number is (\S+)", output)[0])


def reducible_graphs() -> dict[str, nx.Graph]:
    return {
        "tree, 200": nx.random_labeled_tree(200, seed=1),
        "grid, 15 × 15": nx.grid_2d_graph(15, 15),
        "power law, 200": nx.barabasi_albert_graph(200, 2, seed=1),
        "geometric, 200": nx.random_geometric_graph(200, 0.12, seed=1),
        "power law, 500": nx.barabasi_albert_graph(500, 2, seed=1),
    }


def irreducible_graphs() -> dict[str, nx.Graph]:
    sizes = [(3, 150), (3, 200), (3, 500), (4, 400), (5, 150), (5, 500)]
    named = {f"{d}-regular, {n}": nx.random_regular_graph(d, n, seed=1) for d, n in sizes}
    for n, p in [(150, 0.04), (300, 0.02), (500, 0.012)]:
        named[f"random, {n}, p = {p}"] = nx.gnp_random_graph(n, p, seed=1)
    for a, b in [(11, 15), (15, 21), (21, 23)]:
        named[f"torus, {a} × {b}"] = nx.grid_2d_graph(a, b, periodic=True)
    for n, steps in [(151, [1, 5, 9]), (301, [1, 4]), (400, [1, 14]), (499, [1])]:
        named[f"circulant, {n}, steps {steps}"] = nx.circulant_graph(n, steps)
    return named


def sparse_theta() -> None:
    """ϑ on sparse graphs: seconds, and the relative difference between the two values."""
    if not shutil.which("csdp-theta"):
        print(NO_CSDP)
        return
    against_csdp("Reduced to nothing", reducible_graphs())
    print()
    against_csdp("Needs a solver", irreducible_graphs())


def against_csdp(kind: str, named: dict[str, nx.Graph]) -> None:
    header(kind, "ϑ", "sdplib", "csdp-theta", "Ratio", "Difference")
    ratios = []
    for name, G in named.items():
        ours, value = sorted(timed(lambda G=G: theta(G).value) for _ in range(3))[1]
        numbered = nx.convert_node_labels_to_integers(G, 1)
        runs = [[timed(partial(csdp_theta, numbered, cores)) for _ in range(3)] for cores in (1, 2)]
        theirs, truth = min(sorted(three)[1] for three in runs)
        ratios.append(theirs / ours)
        seconds = f"{ours:.3f}", f"{theirs:.2f}", f"{ratios[-1]:.2f}×"
        row(name, f"{value:.4f}", *seconds, f"{abs(value / truth - 1):.0e}")
    row("Geometric mean", "", "", "", f"{geometric_mean(ratios):.2f}×", "")


def large_sparse() -> None:
    """Seconds on sparse graphs near the limit of 2,000 vertices."""
    header("Graph", "theta", "schrijver", "szegedy", "alpha_bound", "chi_bound")
    for name, G in {
        "tree, 2,000": nx.random_labeled_tree(2000, seed=1),
        "grid, 44 × 45": nx.grid_2d_graph(44, 45),
        "geometric, 2,000, mean degree 6": nx.random_geometric_graph(2000, 0.032, seed=1),
        "cycle, 1,001": nx.cycle_graph(1001),
    }.items():
        functions = (theta, schrijver, szegedy, alpha_bound, chi_bound)
        row(name, *(f"{timed(lambda f=f, G=G: f(G).value)[0]:.2f}" for f in functions))


def limits() -> None:
    """Runs with a limit of ten seconds, and their witnesses against those of networkx."""
    subprocess.run([sys.executable, ROOT / "benchmarks" / "limits.py"], check=True)


def hierarchies() -> None:
    """The paper's cuts against exact subgraph constraints, at equal work."""
    subprocess.run([sys.executable, ROOT / "benchmarks" / "hierarchies.py"], check=True)


def proof_sizes() -> None:
    """Gzipped megabytes of the shipped trees, and of our trees with cliques alone."""
    header("Graph", "With ϑ", "Cliques alone", "Ratio")
    for name in ("C125.9", "brock200_1"):
        G, shipped = datasets.load(name), experiments.shipped_tree(name)
        answer = stable_set_above(adjacency(G), shipped.claim, sys.maxsize, range(len(G)))
        plain = Certificate.of_tree("alpha", shipped.claim, len(G), tuple(answer.proof))
        small, large = (len(each.to_bytes(compress=True)) / 1e6 for each in (shipped, plain))
        row(name, f"{small:.2f}", f"{large:.2f}", f"{large / small:.1f}")


def compare_theta() -> None:
    """ϑ on the stable-set instances of up to 250 vertices: seconds (relative error)."""
    rivals = {"cvxpy + SCS": textbook_theta}
    if shutil.which("csdp-theta"):
        rivals["csdp-theta"] = csdp_theta
    else:
        print(NO_CSDP)
    header("Graph", "ϑ", "sdplib", *rivals)
    ratios = []
    for G in map(datasets.load, experiments.names("alpha")):
        if len(G) <= 250:
            truth = theta(G, tolerance=1e-9).value
            ours = sorted(timed(lambda G=G: theta(G).value) for _ in range(3))[1]
            runs = [ours, *(timed(partial(rival, G)) for rival in rivals.values())]
            row(G.name, f"{truth:.4f}", *(f"{s:.2f} ({abs(v / truth - 1):.0e})" for s, v in runs))
            ratios.append([seconds / ours[0] for seconds, _ in runs])
    row(
        "Geometric mean",
        "",
        *(f"{geometric_mean(column):.1f}×" for column in zip(*ratios, strict=True)),
    )


SCALING = """
import time, networkx as nx, sdplib
from sdplib.sdp import solver
stages, solve = [], solver.solve
solver.solve = lambda *args, **options: stages.append(solve(*args, **options)) or stages[-1]
G = nx.gnp_random_graph({n}, 0.25, seed=0)
started = time.perf_counter()
iterations = sdplib.theta(G).iterations
seconds = time.perf_counter() - started
share = sum(stage.eigen_seconds for stage in stages) / seconds
print(f"{{seconds:.2f}} | {{iterations}} | {{share:.0%}}")
"""


def scaling() -> None:
    """ϑ of a random graph of density 0.25, each in a fresh process."""
    header("Vertices", "Seconds", "Iterations", "In eigendecompositions", "Peak memory (MB)")
    for n in (100, 300, 1000):
        _, memory, output = watched([sys.executable, "-c", SCALING.format(n=n)])
        row(n, output, f"{memory:.0f}")


def clique_cuts() -> None:
    """cuts="cliques", each in a fresh process; the seconds include its start."""
    header("Graph", "Result", "Estimate", "Seconds", "Peak memory (MB)")
    for name in (name for name in datasets.NAMES if experiments.paper(name, "cuts")):
        bound = f"sdplib.{datasets.INSTANCES[name].problem}_bound"
        program = (
            f"import sdplib; r = {bound}(sdplib.datasets.load({name!r}), progress=False); "
            "print(r, f'| {r.value:.2f}')"
        )
        seconds, memory, output = watched([sys.executable, "-c", program])
        row(name, output, f"{seconds:.1f}", f"{memory:.0f}")


def paper_claims() -> None:
    """The paper's claims about speed, in processor seconds; lessons 11 and 12 count iterations."""
    header("Claim", "Graph", "Ours", "The paper's", "Under SCS")
    for problem in ("alpha", "chi"):
        cases = partial(experiments.cases, problem, chosen=experiments.names(problem))
        curves = experiments.curve(cases("curve"))
        pairs = experiments.thresholds(cases("threshold")) if problem == "alpha" else []
        loops = experiments.strengthenings(cases("cuts"))
        for claim in speed_claims(curves, pairs, loops, "seconds"):
            ratios = f"{claim.ratio:.2f}", f"{claim.paper_ratio:.2f}"
            row(claim.words.replace("*", r"\*"), claim.graph, *ratios, claim.verdict)


def interior_point() -> None:
    """The same claims under QICS. Allow an hour."""
    subprocess.run([sys.executable, ROOT / "benchmarks" / "interior_point.py"], check=True)


def reading() -> None:
    """`read_graph` on ever larger files."""
    subprocess.run([sys.executable, ROOT / "benchmarks" / "reading.py"], check=True)


def sliders() -> None:
    """Milliseconds from a move of the t-slider to the new image, over all graphs and positions."""
    header("Lesson", "Median", "95th percentile", "First drawing of a graph")
    for lesson, problem in [("05", "chi"), ("06", "alpha")]:
        explorer = widgets.threshold_explorer(problem, graphs.gallery(), t=2)
        G, t = explorer.controls.values()
        switches, moves = [], []
        for index in range(len(G.options)):
            switches.append(timed(partial(setattr, G, "index", index))[0])
            moves += [timed(partial(setattr, t, "index", i))[0] for i in range(len(t.options))]
        figures = median(moves), np.quantile(moves, 0.95), median(switches)
        row(lesson, *(f"{1000 * seconds:.0f}" for seconds in figures))


def book() -> None:
    """The static pages."""
    subprocess.run([sys.executable, ROOT / "benchmarks" / "pages.py"], check=True)


def live() -> None:
    """Builds the browser edition, and visits it on loopback."""
    with_tests = os.pathsep.join(str(ROOT / folder) for folder in ("tests", "tests/live"))
    command = [sys.executable, ROOT / "benchmarks" / "live.py"]
    subprocess.run(command, env=os.environ | {"PYTHONPATH": with_tests}, check=True)


def lessons() -> None:
    """Each notebook from top to bottom, on the real instances, kernel start included."""
    header("Lesson", "Seconds", "Peak memory (MB)")
    for path in sorted((ROOT / "notebooks").glob("*.ipynb")):
        command = [sys.executable, "-m", "jupyter", "execute", path.name]
        seconds, memory, _ = watched(command, cwd=path.parent)
        row(path.name[:2], f"{seconds:.0f}", f"{memory:.0f}")


def test_suite() -> None:
    """`make test`, once the packages are installed."""
    header("DIMACS files", "Seconds")
    with tempfile.TemporaryDirectory() as empty:
        nowhere = {"SDPLIB_DATA": empty, "XDG_CACHE_HOME": empty, "SDPLIB_REQUIRE_DATA": "0"}
        for label, settings in [("with", {}), ("without", nowhere)]:
            command = ["make", "test", "ARGS="]  # or it inherits those of `make bench`
            row(label, f"{watched(command, cwd=ROOT, env=os.environ | settings)[0]:.0f}")


if __name__ == "__main__":
    parts = {
        f.__name__: f
        for f in (
            compare_theta,
            sparse_theta,
            large_sparse,
            scaling,
            clique_cuts,
            limits,
            paper_claims,
            interior_point,
            hierarchies,
            proof_sizes,
            reading,
            sliders,
            book,
            live,
            lessons,
            test_suite,
        )
    }
    os.environ |= {"SDPLIB_REQUIRE_DATA": "1", "SDPLIB_PROGRESS": "0"}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts), help=f"any of {', '.join(parts)}")
    for name in parser.parse_args().parts:
        if name not in parts:
            parser.error(f"unknown part {name!r}")
        print(f"\n{name}: {parts[name].__doc__}\n")
        parts[name]()
