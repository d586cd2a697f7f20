"""What a student does at the site, also wrongly, and on a second visit."""

import json
import shutil

import pytest
from browser import PATIENCE, assert_no_error, assert_redraws, execute, playwright
from visiting import NOTEBOOK, SITE, follow_link, python, run_cell, select_cell, wait_for_lesson

from sdplib import Certificate, read_graph, verify

FIRST, IMPORTS, SLIDER = "00_start_here.ipynb", "import sdplib", "widgets.Explorer"
ANSWER = 'check("0.1", {})'


def shows(part, text):
    playwright.expect(part).to_contain_text(text, timeout=PATIENCE)


def fetched(server):
    return {path.rpartition("/")[2] for path, _ in server.sent}


@pytest.fixture
def next_release(tmp_path):
    """The site with another title in lessons 00 and 01, and its Python under another name."""
    folder = shutil.copytree(SITE, tmp_path / "next")
    (old,) = folder.glob("python-*")
    old.rename(folder / "python-next")
    settings = folder / "jupyter-lite.json"
    settings.write_text(settings.read_text().replace(old.name, "python-next"))
    for lesson in folder.glob("files/0[01]_*"):
        lesson.write_bytes(lesson.read_bytes().replace(b'"# 0', b'"# Renewed 0', 1))
    return folder


def test_an_answer_is_marked_and_outlasts_a_reload_and_a_release(page, server, next_release):
    follow_link(page, server, FIRST)
    run_cell(page, IMPORTS)
    assert "scipy.zip" in fetched(server) and not {"cvxpy.zip", "scipy.stats.zip"} & fetched(server)
    run_cell(page, SLIDER).locator(".sdplib-panel").wait_for()
    shows(run_cell(page, 'check("0.1"', ANSWER.format([0, 1, 8, 9])), "not yet")
    right = ANSWER.format([0, 2, 8, 9])
    shows(run_cell(page, 'check("0.1"', right), "Exercise 0.1: right.")
    page.wait_for_function(f"!{NOTEBOOK}.model.dirty")  # nobody has pressed Save

    page.reload()
    wait_for_lesson(page, FIRST)
    shows(select_cell(page, right), "Exercise 0.1: right.")
    select_cell(page, SLIDER).locator(".jp-OutputArea-output img").wait_for()
    assert_no_error(page)

    server.folder = next_release
    follow_link(page, server, "01_counting_edges.ipynb")
    shows(page.locator(".jp-Notebook:visible h1"), "Renewed 01")
    follow_link(page, server, FIRST)
    run_cell(page, IMPORTS)
    shows(run_cell(page, right), "Exercise 0.1: right.")
    assert any("/python-next/" in path for path, _ in server.sent)

    with page.expect_download() as download:
        execute(page, "docmanager:download")
    cells = json.loads(download.value.path().read_bytes())["cells"]
    assert right in ["".join(cell["source"]) for cell in cells]

    page.evaluate(f"jupyterapp.serviceManager.contents.rename('{FIRST}', 'mine.ipynb')")
    follow_link(page, server, FIRST)
    shows(page.locator(".jp-Notebook:visible h1"), "Renewed 00")
    follow_link(page, server, "mine.ipynb")
    shows(select_cell(page, right), "Exercise 0.1: right.")


def test_what_is_typed_during_a_save_is_saved_too(page, server):
    follow_link(page, server, FIRST)
    python(page, "pass")
    page.evaluate(
        f"""async () => {{
            const {{context, model}} = {NOTEBOOK}, {{contents}} = jupyterapp.serviceManager;
            const save = contents.save;
            contents.save = (...given) => {{
                contents.save = save;
                model.cells.get(1).sharedModel.source = 'late';
                return save(...given);
            }};
            await context.save();
        }}"""
    )
    page.wait_for_function(f"!{NOTEBOOK}.model.dirty")
    saved = page.evaluate(f"jupyterapp.serviceManager.contents.get('{FIRST}', {{content: true}})")
    assert saved["content"]["cells"][1]["source"] == "late"


def test_a_link_starts_one_python_whatever_was_open_before(page, server):
    for name in (FIRST, "01_counting_edges.ipynb", "03_theta.ipynb"):
        follow_link(page, server, name)
        python(page, "pass")
    assert page.evaluate("[...jupyterapp.serviceManager.sessions.running()].length") == 1


def test_a_tablet_gives_its_width_to_the_lesson(page, server):
    page.set_viewport_size({"width": 768, "height": 1024})
    follow_link(page, server, FIRST)
    page.wait_for_function(f"{NOTEBOOK}.node.clientWidth > 650")
    playwright.expect(page.locator("#filebrowser")).to_be_hidden()


def test_a_cell_that_never_ends(page, server):
    follow_link(page, server, FIRST)
    python(page, "pass")
    cell = select_cell(page, IMPORTS)
    cell.locator(".cm-content").fill("print(6 * 7)\nwhile True: pass")
    page.keyboard.press("Control+Enter")
    shows(cell, "42")
    page.get_by_role("button", name="Interrupt the kernel").click()
    shows(page.locator(".Toastify"), "A browser cannot stop a running cell")
    page.get_by_role("button", name="Restart the kernel", exact=False).first.click()
    page.locator(".jp-Dialog .jp-mod-accept").click()
    shows(run_cell(page, "while True", "print(6 * 8)"), "48")


def test_a_lost_connection_is_named_and_can_be_made_up_for(page, server):
    follow_link(page, server, FIRST)
    python(page, "from sdplib.course import experiments")
    shipped = "print(experiments.shipped_certificate('keller4').claim)"
    for code, words, result in [
        ("import cvxpy; print(cvxpy.SCS)", "could not fetch cvxpy", "SCS\n"),
        (shipped, "could not fetch", "11\n"),
    ]:
        server.is_down = True
        with pytest.raises(AssertionError, match=f"{words}.*Check your connection"):
            python(page, code)
        server.is_down = False
        assert python(page, code) == result


def test_the_workbench_proves_an_uploaded_graph(page, server, tmp_path):
    follow_link(page, server, "14_your_own_graph.ipynb")
    run_cell(page, "import Workbench")
    panel = run_cell(page, "Workbench()").locator(".sdplib-panel")

    def click(name):
        return panel.get_by_role("button", name=name).click

    click("paste")()
    panel.locator("textarea").fill("1 2\n2 3\n4")
    click("Prove")()
    shows(panel.locator(".sdplib-error"), "line 3")

    click("upload")()
    (tmp_path / "ring.txt").write_text("".join(f"v{i} v{(i + 1) % 7}\n" for i in range(7)))
    with page.expect_file_chooser() as dialog:
        click("Choose a file")()
    dialog.value.set_files(tmp_path / "ring.txt")
    shows(panel.locator(".sdplib-summary"), "7 vertices")
    assert_redraws(panel, click("Prove"))
    shows(panel, "Stop does not work here")
    with page.expect_download() as download:
        panel.get_by_text("Save the certificate").click()
    download.value.save_as(tmp_path / "proof.json.gz")
    proof = Certificate.load(tmp_path / "proof.json.gz")
    assert verify(read_graph(tmp_path / "ring.txt"), proof) == 3
    assert_no_error(page)
