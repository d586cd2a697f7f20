"""Every lesson in real JupyterLab."""

import sys

import pytest
from browser import (
    assert_no_error,
    close_lesson,
    course_in_browser,
    move_every_control,
    open_lesson,
)
from helpers import NOTEBOOKS

WITH_EXPLORERS = [path for path in NOTEBOOKS if "your_own_graph" not in path.name]


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    with course_in_browser(
        [sys.executable, "-m", "sdplib"], tmp_path_factory.mktemp("lab")
    ) as page:
        yield page


@pytest.mark.parametrize("path", WITH_EXPLORERS, ids=lambda path: path.name[:2])
def test_every_control_moves_its_picture(page, path):
    close_lesson(page)
    open_lesson(page, path)
    page.locator("img.sdplib-picture").first.wait_for()
    for panel in page.locator(".sdplib-panel").all():
        move_every_control(panel)
    assert_no_error(page)
