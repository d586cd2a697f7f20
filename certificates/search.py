"""Search for the certificates in this folder again. A file is replaced only by a better one."""

import argparse
from pathlib import Path

from joblib import Parallel, delayed

from sdplib import Certificate, alpha_bound, chi_bound, datasets, verify


def search(name: str, folder: Path, seconds: float, seed: int) -> str:
    """Search one instance, and describe the outcome as a row of a Markdown table."""
    G, is_alpha = datasets.load(name), datasets.INSTANCES[name].problem == "alpha"
    find = alpha_bound if is_alpha else chi_bound
    result = find(G, "search", seconds, seed=seed, progress=False)
    path = folder / f"{name}.json.gz"
    old = verify(G, Certificate.load(path)) if path.exists() else None
    better = old is None or (result.bound < old if is_alpha else result.bound > old)
    if better:
        result.certificate.save(path)
    times = [step.seconds for step in result.history] or [0]
    proved_at = next((step.seconds for step in result.history if step.bound == result.bound), 0)
    cells = [name, result, f"{result.value:.2f}", f"{proved_at:.0f}", f"{times[-1]:.0f}"]
    return "| " + " | ".join(map(str, [*cells, "saved" if better else "kept"])) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=datasets.NAMES, help="default: all 14")
    parser.add_argument("--seconds", type=float, default=900, help="limit for each instance")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=-1, help="default: one for each core")
    parser.add_argument("--folder", type=Path, default=Path(__file__).parent)
    options = parser.parse_args()
    jobs = (
        delayed(search)(n, options.folder, options.seconds, options.seed) for n in options.names
    )
    try:
        for name in options.names:
            datasets.load(name)  # fail before the long runs, not between them
        options.folder.mkdir(parents=True, exist_ok=True)
        print("| Graph | Result | Estimate | Proved after (s) | Stopped after (s) | File |")
        for row in Parallel(options.jobs, batch_size=1, return_as="generator_unordered")(jobs):
            print(row, flush=True)
    except ValueError as error:
        raise SystemExit(str(error)) from None


if __name__ == "__main__":
    main()
