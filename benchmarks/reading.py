"""Time and memory of `read_graph` against the size of the file, up to two million edges."""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from itertools import chain
from pathlib import Path

EDGE_COUNTS = (125_000, 500_000, 2_000_000)
STEPS = [7 * k + 1 for k in range(40)]  # a circulant graph: v is next to v ± step

# A process of its own for each file, so that the peak is that file's. It inherits this
# process's peak, so the files are written line by line.
MEASURE = """
import resource, sys, time
from sdplib import read_graph
megabyte = 1e6 if sys.platform == "darwin" else 1e3
peak = lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / megabyte
before, started = peak(), time.process_time()
G = read_graph(sys.argv[1])
print(time.process_time() - started, peak() - before, G.number_of_edges())
"""


def edges(n: int, pattern: str) -> Iterable[str]:
    return (pattern.format(v + 1, (v + step) % n + 1) for v in range(n) for step in STEPS)


def neighbors(n: int) -> Iterable[str]:
    offsets = STEPS + [-step for step in STEPS]
    return (" ".join(str((v + offset) % n + 1) for offset in offsets) for v in range(n))


WRITERS: dict[str, Callable[[int, int], Iterable[str]]] = {
    "DIMACS": lambda n, m: chain([f"p edge {n} {m}"], edges(n, "e {} {}")),
    "METIS": lambda n, m: chain([f"{n} {m}"], neighbors(n)),
    "edge list": lambda n, m: edges(n, "{} {}"),
    "CSV with names": lambda n, m: chain(["source,target,weight"], edges(n, "v{},v{},0.5")),
    "counted edge list": lambda n, m: chain([f"{n} {m}"], edges(n, "{} {} 1")),
    "printed pairs": lambda n, m: chain(["["], edges(n, "({}, {}),"), ["]"]),
    "GraphML": lambda n, m: chain(
        ["<graphml><graph>"], edges(n, '<edge source="{}" target="{}"/>'), ["</graph></graphml>"]
    ),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=WRITERS, help="one format")
    only = parser.parse_args().only
    print("| Format | Edges | File, MB | CPU seconds | Memory, MB | µs per edge | Bytes per edge |")
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        for name in [only] if only else WRITERS:
            for m in EDGE_COUNTS:
                with path.open("w") as file:
                    file.writelines(f"{line}\n" for line in WRITERS[name](m // len(STEPS), m))
                output = subprocess.check_output([sys.executable, "-c", MEASURE, path])
                seconds, memory, found = map(float, output.split())
                assert found == m
                print(
                    f"| {name} | {m:,} | {path.stat().st_size / 1e6:.1f} | {seconds:.1f} "
                    f"| {memory:.0f} | {1e6 * seconds / m:.1f} | {1e6 * memory / m:.0f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
