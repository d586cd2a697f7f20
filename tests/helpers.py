import os
import random
from itertools import combinations, product
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest

from sdplib.course import experiments

ROOT = Path(__file__).parent.parent
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
SAMPLES = Path(os.environ["SDPLIB_SAMPLES"]) if os.environ.get("SDPLIB_SAMPLES") else None


def instance(name):
    return experiments.load_if_available(name) or pytest.skip("needs the DIMACS files: make data")


def pretend_to_be_a_notebook(monkeypatch):
    monkeypatch.setattr("IPython.get_ipython", lambda: SimpleNamespace(kernel=None))


def seeded_graph(seed, largest=12):
    rng = random.Random(seed)
    return nx.gnp_random_graph(rng.randint(2, largest), rng.uniform(0.1, 0.9), seed=seed)


def brute_alpha(G):
    return max(map(len, nx.find_cliques(nx.complement(G))), default=0)


def brute_c(G, k):
    colorings = (dict(zip(G, c, strict=True)) for c in product(range(k), repeat=len(G)))
    return min(sum(color[u] == color[v] for u, v in G.edges) for color in colorings)


def brute_s(G, k):
    return min(G.subgraph(chosen).number_of_edges() for chosen in combinations(G, k))


def edge_set(G):
    return {frozenset(edge) for edge in G.edges}
