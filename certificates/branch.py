"""Grow the trees in `trees/` again, one after the other, and print what they cost."""

import argparse
import threading
import time
from pathlib import Path

import psutil

from sdplib import Certificate, datasets, prove_alpha, verify
from sdplib.checker.nodes import Leaf
from sdplib.course import experiments

# Their whole trees would take hours, and hundreds of megabytes.
SECONDS = {"brock400_1": 50, "C250.9": 50}


def grow(name: str, folder: Path, seed: int) -> list[object]:
    """A file is replaced only by one with a better bound."""
    G, path = datasets.load(name), folder / f"{name}.json.gz"
    peak, done = [0], threading.Event()
    threading.Thread(target=watch_memory, args=(peak, done), daemon=True).start()
    started = time.perf_counter()
    result = prove_alpha(G, SECONDS.get(name), seed=seed, progress=False)
    found = time.perf_counter()
    done.set()
    verify(G, result.certificate)
    checked = time.perf_counter()
    if better := not path.exists() or result.bound < verify(G, Certificate.load(path)):
        result.certificate.save(path)
    leaves = sum(isinstance(node, Leaf) for node in result.certificate.tree)
    megabytes = len(result.certificate.to_bytes(compress=True)) / 1e6
    seconds = f"{found - started:.0f}", f"{checked - found:.1f}"
    cells = [name, result, f"{leaves:,}", *seconds, f"{peak[0] / 1e6:.0f}", f"{megabytes:.2f}"]
    return [*cells, "saved" if better else "kept"]


def watch_memory(peak: list[int], done: threading.Event) -> None:
    while not done.wait(0.2):
        try:
            processes = [psutil.Process(), *psutil.Process().children()]
            peak[0] = max(peak[0], sum(each.memory_info().rss for each in processes))
        except psutil.NoSuchProcess:
            continue


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=experiments.names("alpha"))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--folder", type=Path, default=Path(__file__).parent / "trees")
    options = parser.parse_args()
    try:
        for name in options.names:
            datasets.load(name)  # fail before the long runs, not between them
        options.folder.mkdir(parents=True, exist_ok=True)
        print("| Graph | Result | Leaves | Found (s) | Checked (s) | Memory (MB) | MB | File |")
        for name in options.names:
            cells = grow(name, options.folder, options.seed)
            print("| " + " | ".join(map(str, cells)) + " |", flush=True)
    except ValueError as error:
        raise SystemExit(str(error)) from None


if __name__ == "__main__":
    main()
