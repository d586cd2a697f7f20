"""The book: a first build, a second one, its size, and how soon a move shows its frame."""

import os
import shutil
import sys
import tempfile
import time
from contextlib import redirect_stdout
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from book.build import build

# Steps each slider to its end. Before a step, the frames that were fetched ahead may arrive.
MILLISECONDS = """async () => {
    const times = [];
    for (const slider of document.querySelectorAll('.book-panel input[type=range]')) {
        const picture = slider.closest('.book-panel').querySelector('img');
        slider.focus();
        for (let steps = 0; steps < 20 && +slider.value < +slider.max; steps++) {
            await new Promise(resolve => setTimeout(resolve, 100));
            const started = performance.now();
            slider.stepUp();
            slider.dispatchEvent(new Event('input', {bubbles: true}));
            await picture.decode();
            await new Promise(requestAnimationFrame);
            times.push(performance.now() - started);
        }
    }
    return times;
}"""


def seconds_to_build(site: Path, work: Path) -> float:
    started = time.perf_counter()
    with redirect_stdout(sys.stderr):
        if build(site, work):
            raise SystemExit("the build failed")
    return time.perf_counter() - started


def moves(site: Path) -> list[float]:
    chromium, times = os.environ.get("SDPLIB_CHROMIUM") or shutil.which("chromium"), []
    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=chromium).new_page()
        for lesson in sorted(site.glob("notebooks/[0-9]*.html")):
            page.goto(lesson.as_uri())
            page.evaluate("MathJax.startup.promise")
            times += page.evaluate(MILLISECONDS)
    return sorted(times)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        site, work = Path(folder, "site"), Path(folder, "work")
        first, second = seconds_to_build(site, work), seconds_to_build(site, work)
        size = sum(path.stat().st_size for path in site.rglob("*") if path.is_file()) / 1e6
        frames, times = len([*site.glob("frames/*/*")]), moves(site)
    print("| Frames | Size (MB) | First build (s) | Second (s) | A move (ms): median | Slowest |")
    print("| --- " * 6 + "|")
    figures = frames, size, first, second, median(times), times[-1]
    print("| " + " | ".join(f"{each:,.0f}" for each in figures) + " |")


if __name__ == "__main__":
    main()
