"""Gathers the sources in a working folder, and runs Sphinx on them."""

from __future__ import annotations

import shutil
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path

import joblib
import nbformat
from sphinx.cmd.build import build_main

from . import LESSONS, ROOT, frames
from .pages import page_of

HERE = Path(__file__).parent
LINKED_FILES = (
    "LICENSE",
    "notebooks/glossary.md",
    "notebooks/bibliography.md",
    "sdplib/checker",
    "sdplib/data/paper.toml",
)
MATHJAX_PARTS = ("tex-chtml.js", "input/tex/extensions", "output/chtml/fonts/woff-v2")


def build(site: Path, work: Path, sample: bool = False) -> int:
    """Replace the folder `site`. Frames are kept in `work`. Returns Sphinx's exit status."""
    cache, source = work / ("sample" if sample else "frames"), work / "source"
    html = work / "html"  # not `site` itself: myst-nb leaves a folder of its own beside the output

    def frames_of(lesson: Path) -> Path:
        folder, is_new = frames.ensure(lesson, cache, sample)
        count = len([*folder.glob("*.webp")])
        print(f"{lesson.stem}: {count} frames {'drawn' if is_new else 'reused'}", flush=True)
        return folder

    with ThreadPoolExecutor(joblib.cpu_count()) as pool:
        drawn = dict(zip(LESSONS, pool.map(frames_of, LESSONS), strict=True))
    for folder in (source, html):
        shutil.rmtree(folder, ignore_errors=True)
    _gather_documents(source)
    (html / "stills").mkdir(parents=True)
    for lesson, folder in drawn.items():
        nbformat.write(page_of(lesson, folder, html / "stills"), source / "notebooks" / lesson.name)
        _copy(lesson, source / "downloads" / lesson.name)
        only_frames = shutil.ignore_patterns(frames.INDEX)
        shutil.copytree(folder, html / "frames" / folder.name, ignore=only_frames)
    _copy_mathjax(html / "_static" / "mathjax")
    options = ["--quiet", "--fail-on-warning", "--fresh-env", "--conf-dir", HERE]
    status = build_main([*map(str, [*options, "--doctree-dir", work / "doctrees", source, html])])
    replace_pages(site, html)
    return status


def replace_pages(site: Path, html: Path) -> None:
    """The browser edition stays, since it has a builder of its own. Without one, a note says so."""
    if (site / "run").is_dir():
        shutil.move(site / "run", html)
    else:
        _copy(HERE / "not-live.html", html / "run" / "lab" / "index.html")
    shutil.rmtree(site, ignore_errors=True)
    shutil.move(html, site)


def _gather_documents(source: Path) -> None:
    """In the repository's own layout, so that their links hold."""
    _copy(ROOT / "docs", source / "docs")
    _copy(HERE / "reference.rst", source / "docs" / "reference.rst")
    for name in LINKED_FILES:
        _copy(ROOT / name, source / name)
    _copy(HERE / "index.md", source / "index.md")


def _copy_mathjax(target: Path) -> None:
    """Only what TeX needs. The package's own extension would copy every input and output."""
    package = Path(find_spec("sphinx-mathjax-offline").origin).parent
    for part in MATHJAX_PARTS:
        _copy(package / "static" / "mathjax" / part, target / part)


def _copy(path: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    (shutil.copytree if path.is_dir() else shutil.copy)(path, target)
