"""A lesson as a page: its stored outputs, with frames in place of its controls."""

from __future__ import annotations

import base64
import re
from html import escape
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from . import frames, markup

NOTEBOOK_ONLY = re.compile(r'(?s) ?<span class="notebook-only">.*?</span>')
NAVIGATION = re.compile(r"---\s+(Previous|Next): ")  # the theme has its own
UNTOUCHED_EXERCISE = re.compile(r"Exercise [\d.]+: not attempted\.")
HOW_TO_RUN = (
    "This is a picture of the workbench, which needs Python to compute. To use it, "
    '<a href="{}">run this lesson in your browser</a>.'
)


def page_of(lesson: Path, drawn: Path, stills: Path) -> NotebookNode:
    """`drawn` holds the lesson's frames. Its other pictures are written to `stills`."""
    notebook, index = nbformat.read(lesson, 4), frames.read_index(drawn)
    notebook.cells = [cell for cell in notebook.cells if not NAVIGATION.match(cell.source)]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = NOTEBOOK_ONLY.sub("", cell.source)
    title, _, opening = notebook.cells[0].source.partition("\n")
    live = f"../run/lab/index.html?path={lesson.name}"
    run = f'<a class="book-live" href="{live}">Run this lesson in your browser</a>'
    download = f"{{download}}`Download this notebook <../downloads/{lesson.name}>`"
    notebook.cells[0].source = f"{title}\n\n{run} &nbsp; {download}\n{opening}"

    for number, cell in enumerate(cell for cell in notebook.cells if cell.cell_type == "code"):
        hidden = cell.metadata.get("jupyter", {}).get("source_hidden")
        cell.metadata = {"tags": ["hide-input"]} if hidden else {}
        cell.outputs = [out for out in cell.outputs if not UNTOUCHED_EXERCISE.match(_text(out))]
        for place, output in enumerate(cell.outputs):
            if "image/png" not in output.get("data", {}):
                continue
            is_panel = _text(output).startswith(frames.STORED_CONTROL)
            if is_panel and (control := index["controls"].get(str(number))):
                html = markup.controls(f"../frames/{drawn.name}/{number}-", control)
                for name in index["missing"]:
                    if name in control["alts"][0]:
                        html += _stand_in_note(name)
            else:
                html = _still(output, stills / f"{lesson.name[:2]}-{number}-{place}.webp")
                html += markup.note(HOW_TO_RUN.format(live)) if is_panel else ""
            cell.outputs[place] = nbformat.v4.new_output("display_data", {"text/html": html})
    return notebook


def _text(output: NotebookNode) -> str:
    return output.get("data", {}).get("text/plain", "")


def _still(output: NotebookNode, path: Path) -> str:
    size = frames.save_small(base64.b64decode(output.data["image/png"]), path)
    about = output.metadata.get("image/png", {})
    words = about.get("words", "")
    alt = about.get("alt", "").removesuffix(words).strip()
    return markup.figure(f"../{path.parent.name}/{path.name}", alt, words, size)


def _stand_in_note(name: str) -> str:
    return markup.note(
        f"The file of {escape(name)} was not at hand when this book was built, so "
        "this picture shows a random graph in its place. The text is about the real graph."
    )
