"""Lessons from top to bottom in the browser's own Python: three, or with SDPLIB_SLOW=1 all."""

import os

import nbformat
import pytest
from browser import assert_no_error, move_every_control
from helpers import NOTEBOOKS
from lessons.after_run import solutions_of
from visiting import SITE, follow_link, python, run_all, select_cell

SLOW = os.environ.get("SDPLIB_SLOW") == "1"
CHOSEN = [path for path in NOTEBOOKS if SLOW or path.name[:2] in ("00", "05", "08")]


@pytest.mark.parametrize("lesson", CHOSEN, ids=lambda path: path.name[:2])
def test_a_lesson_runs_with_its_controls_and_solutions(page, server, lesson):
    notebook = nbformat.read(lesson, 4)
    follow_link(page, server, lesson.name)
    run_all(page)
    with_controls = [cell for cell in notebook.cells if "<controls: " in str(cell.get("outputs"))]
    for cell in with_controls:
        move_every_control(select_cell(page, cell.source).locator(".sdplib-panel"))
    assert_no_error(page)
    solutions = solutions_of(notebook)
    for number, (code, call) in solutions.items():
        said = python(page, f"{code}print({call})")
        assert f"Exercise {number}: right." in said
    assert solutions


def test_the_lessons_are_unchanged():
    assert all((SITE / "files" / path.name).read_bytes() == path.read_bytes() for path in NOTEBOOKS)
