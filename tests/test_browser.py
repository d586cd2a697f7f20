"""The lessons in real JupyterLab, in headless Chromium, on loopback."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from functools import partial
from urllib.request import ProxyHandler, build_opener

import pytest
from helpers import NOTEBOOKS, ROOT

from sdplib import Certificate, read_graph, verify

CHROMIUM = (
    os.environ.get("SDPLIB_CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
)
if os.environ.get("SDPLIB_REQUIRE_BROWSER") == "1":
    assert CHROMIUM, "the browser tests are required, and Chromium is not on the PATH"
    import playwright.sync_api as playwright
elif CHROMIUM:
    playwright = pytest.importorskip("playwright.sync_api", reason="skipped the browser tests")
else:
    pytest.skip("skipped the browser tests: no Chromium on the PATH", allow_module_level=True)

PATIENCE = 300_000  # milliseconds; only a hang should reach it
SETTINGS = {
    "notebook-extension/tracker": '{"windowingMode": "none"}',  # keep every cell in the page
    "apputils-extension/notification": '{"fetchNews": "false", "checkForUpdates": false}',
    "docmanager-extension/plugin": '{"autosave": false}',
}


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The address of a server that works on a copy of the course."""
    home = tmp_path_factory.mktemp("lab")
    for folder in ("notebooks", "certificates"):
        shutil.copytree(ROOT / folder, home / "course" / folder)
    for name, content in SETTINGS.items():
        path = home / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    token, address = secrets.token_hex(), f"http://127.0.0.1:{port}"
    command = [
        *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"),
        *(f"--port={port}", f"--IdentityProvider.token={token}", "--expose-app-in-browser"),
        *("--LabApp.extension_manager=readonly", "--ServerApp.port_retries=0"),
    ]
    environment = os.environ | {
        "SDPLIB_QUICK": "1",
        "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
    }
    with (home / "log").open("w") as log:
        server = subprocess.Popen(
            command, cwd=home / "course", env=environment, stdout=log, stderr=log
        )
    try:
        for _ in range(600):
            try:
                build_opener(ProxyHandler({})).open(f"{address}/api", timeout=5).close()
                break
            except OSError:
                assert server.poll() is None, (home / "log").read_text()
                time.sleep(0.2)
        yield f"{address}/lab?token={token}"
    finally:
        server.terminate()
        server.wait(60)


@pytest.fixture(scope="module")
def page(lab):
    only_loopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    with playwright.sync_playwright() as driver:
        options = [only_loopback, "--disable-quic", "--disable-gpu"]
        browser = driver.chromium.launch(executable_path=CHROMIUM, args=options)
        page = browser.new_page(viewport={"width": 1400, "height": 1000}, reduced_motion="reduce")
        page.set_default_timeout(PATIENCE)
        page.goto(lab)
        page.locator(".jp-Launcher").wait_for()
        yield page


@pytest.fixture
def run_all(page):
    """Open a lesson, see its stored pictures, then choose Run All."""
    notebook = "jupyterapp.shell.currentWidget"

    def run_all(path):
        opening = "path => jupyterapp.commands.execute('docmanager:open', {path}).then(() => 0)"
        page.evaluate(opening, f"notebooks/{path.name}")
        page.wait_for_function(f"{notebook}?.sessionContext?.session?.kernel?.status === 'idle'")
        page.locator(".jp-RenderedImage img").first.wait_for(state="attached")
        page.evaluate(
            "window.done = false; void jupyterapp.commands.execute('notebook:run-all-cells')"
            ".finally(() => window.done = true)"
        )
        page.wait_for_function("window.done")
        assert_no_error(page)
        return page

    yield run_all
    page.evaluate(f"{notebook}?.dispose(); jupyterapp.serviceManager.sessions.shutdownAll()")


def assert_no_error(page):
    errors = "[data-mime-type='application/vnd.jupyter.stderr'], .sdplib-error, mjx-merror"
    assert page.locator(errors).all_inner_texts() == []
    assert page.get_by_text("Error displaying widget").count() == 0


def assert_redraws(panel, action):
    picture = panel.locator("img.sdplib-picture")
    before = picture.get_attribute("src")
    pixels = """async img => {
        const bytes = await (await fetch(img.src)).arrayBuffer();
        return [...new Uint8Array(await crypto.subtle.digest('SHA-1', bytes))];
    }"""
    old, height = picture.evaluate(pixels), picture.bounding_box()["height"]
    action()
    playwright.expect(picture).not_to_have_attribute("src", before, timeout=PATIENCE)
    picture.evaluate("img => img.decode()")
    assert picture.evaluate(pixels) != old
    assert picture.bounding_box()["height"] == height > 200


def move_every_control(panel):
    panel.scroll_into_view_if_needed()
    sliders = panel.locator(".widget-slider:visible").filter(has_not_text="seconds")
    menus = panel.locator("select:visible")
    assert sliders.count() > 0
    for slider in sliders.all():
        handle = slider.locator(".noUi-handle")
        at_end = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax")
        assert_redraws(panel, partial(handle.press, "ArrowLeft" if at_end else "ArrowRight"))
    for menu in menus.all():
        assert_redraws(panel, partial(menu.select_option, index=1))


@pytest.mark.parametrize("path", NOTEBOOKS[:-1], ids=lambda path: path.name[:2])
def test_every_control_moves_its_picture(run_all, path):
    page = run_all(path)
    page.locator("img.sdplib-picture").first.wait_for()
    for panel in page.locator(".sdplib-panel").all():
        move_every_control(panel)
    assert_no_error(page)


def test_your_own_graph(run_all, tmp_path):
    page = run_all(NOTEBOOKS[-1])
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
