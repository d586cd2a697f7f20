import sys

import pytest
from browser import (
    PATIENCE,
    assert_no_error,
    assert_redraws,
    close_lesson,
    course_in_browser,
    move_every_control,
    open_lesson,
    playwright,
)
from helpers import NOTEBOOKS

from sdplib import Certificate, read_graph, verify


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    with course_in_browser(
        [sys.executable, "-m", "sdplib"], tmp_path_factory.mktemp("lab")
    ) as page:
        close_lesson(page)
        open_lesson(page, next(path for path in NOTEBOOKS if "your_own_graph" in path.name))
        yield page


def test_your_own_graph(page, tmp_path):
    panel = page.locator(".sdplib-panel")
    move_every_control(panel)
    budget = panel.locator(".widget-slider", has_text="seconds")
    budget.locator(".noUi-handle").press("ArrowLeft")
    playwright.expect(budget.locator(".widget-readout")).to_have_text("5", timeout=PATIENCE)

    def click(name):
        return panel.get_by_role("button", name=name).click

    assert_redraws(panel, click("paste"))
    assert_redraws(panel, click("Prove"))
    assert_no_error(page)
    panel.locator("textarea").fill("1 2\n2 3\n4")
    click("Prove")()
    playwright.expect(panel.locator(".sdplib-error")).to_contain_text("line 3", timeout=PATIENCE)

    click("upload")()
    (tmp_path / "mine.csv").write_text("from;to\nä;b\nb;c\nc;ä\nc;d\n", encoding="utf-16")
    with page.expect_file_chooser() as dialog:
        click("Choose a file")()
    assert_redraws(panel, lambda: dialog.value.set_files(tmp_path / "mine.csv"))
    assert_redraws(panel, click("Prove"))
    for text in ("Save the certificate", "Save the complement"):
        with page.expect_download() as download:
            panel.get_by_text(text).click()
        download.value.save_as(tmp_path / download.value.suggested_filename)
    certificate = Certificate.load(tmp_path / "certificate.json.gz")
    assert verify(read_graph(tmp_path / "graph.col"), certificate) == 3  # the clique number
    assert_no_error(page)
