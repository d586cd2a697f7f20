"""The browser edition: a first visit, a slider, and each lesson against native Python.

It visits the site as the tests do, so `tests` and `tests/live` must be on the path.
"""

import os
import subprocess
import sys
import tempfile
import time
from http.server import HTTPServer
from pathlib import Path
from statistics import median

import matplotlib
from browser import chromium_page
from helpers import NOTEBOOKS, ROOT
from playwright.sync_api import Locator, Page
from visiting import follow_link, host, run_all, run_cell

VISITS, MOVES = 3, 12
# From the press of a key until the new picture is drawn.
MILLISECONDS = """async (panel, key) => {
    const picture = panel.querySelector('img.sdplib-picture'), before = picture.src;
    const started = performance.now();
    panel.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', {key}));
    while (picture.src === before) await new Promise(requestAnimationFrame);
    await picture.decode();
    return performance.now() - started;
}"""


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def megabytes(server: HTTPServer) -> float:
    return sum(size for _, size in server.sent) / 1e6


def first_cell(page: Page, server: HTTPServer) -> tuple[float, float, float]:
    """Seconds until the text shows and until the first cell has run, and the megabytes by then."""
    started = time.perf_counter()
    follow_link(page, server, NOTEBOOKS[0].name)
    readable = time.perf_counter() - started
    run_cell(page, "import sdplib").locator(".jp-OutputArea-output img").wait_for()
    return readable, time.perf_counter() - started, megabytes(server)


def moves(panel: Locator) -> list[float]:
    panel.locator("img.sdplib-picture").wait_for()
    keys = ["ArrowRight"] * 2 + ["ArrowLeft"] * 2
    return [panel.evaluate(MILLISECONDS, keys[move % 4]) for move in range(MOVES)]


def visits(server: HTTPServer) -> None:
    runs, times = [], []
    for _ in range(VISITS):
        server.sent.clear()
        with chromium_page() as page:
            first = first_cell(page, server)
            times += moves(run_cell(page, "widgets.Explorer").locator(".sdplib-panel"))
            run_all(page)
            runs.append((*first, megabytes(server)))
    row("Text (s)", "First cell (s)", "MB by then", "MB, whole lesson")
    row(*["---"] * 4)
    row(*(f"{median(column):.1f}" for column in zip(*runs, strict=True)))
    print(f"\nA slider's move: median {median(times):.0f} ms, slowest {max(times):.0f} ms\n")


def natively(lesson: Path) -> float:
    """Like the browser, on the short subset and without the paper's files."""
    with tempfile.TemporaryDirectory() as empty:
        settings = {"SDPLIB_DATA": empty, "XDG_CACHE_HOME": empty, "SDPLIB_REQUIRE_DATA": "0"}
        settings |= {"SDPLIB_QUICK": "1", "SDPLIB_OFFLINE": "1"}
        settings["MPLCONFIGDIR"] = matplotlib.get_cachedir()  # its list of fonts stays
        command = [sys.executable, "-m", "jupyter", "execute", lesson]
        started = time.perf_counter()
        subprocess.run(command, env=os.environ | settings, check=True, capture_output=True)
        return time.perf_counter() - started


def lessons(server: HTTPServer) -> None:
    row("Lesson", "Browser (s)", "Native (s)", "Ratio", "MB")
    row(*["---"] * 5)
    for lesson in NOTEBOOKS:
        server.sent.clear()
        with chromium_page() as page:
            started = time.perf_counter()
            follow_link(page, server, lesson.name)
            run_all(page)
            live = time.perf_counter() - started
        native = natively(lesson)
        figures = f"{live:.0f}", f"{native:.0f}", f"{live / native:.1f}", f"{megabytes(server):.0f}"
        row(lesson.name[:2], *figures)


if __name__ == "__main__":
    subprocess.run([sys.executable, "-m", "lite"], cwd=ROOT, check=True, stdout=sys.stderr)
    with host() as server:
        visits(server)
        lessons(server)
