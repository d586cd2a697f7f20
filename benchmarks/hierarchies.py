"""Lesson 16's race on two of the paper's graphs, for longer. The code is the lesson's own."""

import time
from pathlib import Path
from typing import Any

import nbformat

from sdplib import datasets

LESSON = Path(__file__).parent.parent / "notebooks" / "16_hierarchies.ipynb"
ROUNDS = 40


def lesson_names() -> dict[str, Any]:
    """Run the lesson's imports, and the cells that define the race."""
    cells = [cell.source for cell in nbformat.read(LESSON, 4).cells if cell.cell_type == "code"]
    names: dict[str, Any] = {}
    for source in [cells[0], *(cell for cell in cells if cell.startswith("# The race"))]:
        exec(source, names)
    return names


def main() -> None:
    lesson = lesson_names()
    print("| Graph | Cuts | Start | After 8 rounds | After 40 | Proved | Cuts kept | Seconds |")
    print("| --- " * 8 + "|")
    for name in ("C125.9", "DSJC125.5"):
        G, problem = datasets.load(name), datasets.INSTANCES[name].problem
        for family in lesson["FAMILIES"]:
            started = time.process_time()
            values, loop = lesson["race"](G, problem, family, ROUNDS)
            seconds = time.process_time() - started
            estimates = (f"{values[i]:.2f}" for i in (0, 8, ROUNDS))
            proved = lesson["certified"](G, problem, loop)
            cells = [name, family, *estimates, proved, f"{len(loop.cuts):,}", f"{seconds:.0f}"]
            print("| " + " | ".join(map(str, cells)) + " |", flush=True)


if __name__ == "__main__":
    main()
