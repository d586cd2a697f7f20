"""The paper's claims about speed under QICS, an interior-point solver like the paper's MOSEK.

Each part runs its solves side by side, one on each core, and counts their processor seconds.
"""

import argparse
import time

from sdplib import datasets
from sdplib.course import experiments
from sdplib.course.experiments import reports
from sdplib.course.experiments.claims import speed_claims

# What two cores finish in an hour.
PARTS = [
    "cuts:DSJC125.1,C125.9,sanr200_0.9,DSJC250.1,C250.9",
    "curve:DSJC125.5,brock200_1",
    "threshold:sanr200_0.9,keller4,brock200_1",
]


def run(part: str, solver: str) -> None:
    experiment, _, names = part.partition(":")
    cases = [
        case
        for name in names.split(",")
        for case in experiments.cases(datasets.INSTANCES[name].problem, experiment, [name])
    ]
    curves = experiments.curve(cases, solver) if experiment == "curve" else []
    pairs = experiments.thresholds(cases, solver) if experiment == "threshold" else []
    loops = experiments.strengthenings(cases, solver) if experiment == "cuts" else []
    for claim in speed_claims(curves, pairs, loops, "seconds"):
        ratios = f"{claim.ratio:.2f} | {claim.paper_ratio:.2f}"
        print(f"| {claim.words} | {claim.graph} | {ratios} | {claim.verdict} |", flush=True)
    for row in loops:
        for model in reports.MODELS:
            each = row.runs[model]
            counts = f"{len(each.values)} solves, {each.iterations} steps, {each.added} cuts"
            proved = f"{each.seconds:.0f} s, proves {each.certificate.claim}"
            print(f"    {row.case.name}, {model}: {counts}, {proved}")
    for row in loops:  # last, so that a failure loses none of the figures
        reports.assert_loops_agree(row)
    for row in pairs:
        reports.assert_threshold_agrees(row)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help='such as "cuts:brock200_1,DSJC125.5"')
    parser.add_argument("--solver", default="QICS")
    options, started = parser.parse_args(), time.perf_counter()
    print(f"| Claim | Graph | Ours | The paper's | Under {options.solver} |\n" + "| --- " * 5 + "|")
    for part in options.parts or PARTS:
        run(part, options.solver)
        print(f"    {(time.perf_counter() - started) / 60:.0f} minutes so far", flush=True)


if __name__ == "__main__":
    main()
