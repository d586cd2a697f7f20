"""The course from an installed package, far from any checkout."""

import os
import shutil
import subprocess
import sys

import pytest
from helpers import NOTEBOOKS, ROOT


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module", params=["wheel", "git"])
def installed(request, tmp_path_factory):
    """A folder into which pip has installed sdplib; the sources are gone."""
    source, target = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("installed")
    for name in ("sdplib", "notebooks", "certificates"):
        shutil.copytree(ROOT / name, source / name)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, source)
    if request.param == "wheel":  # `build` makes it from the sdist
        run(sys.executable, "-m", "build", "--no-isolation", cwd=source)
        package = next(source.glob("dist/*.whl"))
    elif shutil.which("git"):
        author = (
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@localhost",
            "-c",
            "commit.gpgsign=false",
        )
        for words in (["init"], ["add", "."], [*author, "commit", "-m", "test"]):
            run("git", *words, cwd=source)
        package = f"git+{source.as_uri()}"
    else:
        pytest.skip("needs git")
    offline = ("--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir")
    run(sys.executable, "-m", "pip", "install", *offline, "--target", target, package)
    shutil.rmtree(source, ignore_errors=True)
    return target


def test_the_package_holds_the_lessons_and_certificates(installed, tmp_path):
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(installed)}}
    program = (
        "import sdplib; from sdplib.course import experiments, material; "
        "G, proof = sdplib.datasets.load('keller4'), experiments.shipped_certificate('keller4'); "
        "print(material.folder('notebooks'), sdplib.verify(G, proof), sep='\\n')"
    )
    folder, bound = run(sys.executable, "-c", program, **options).splitlines()
    assert folder.startswith(str(installed)) and bound == "11"
    run(sys.executable, "-m", "sdplib", "copy", "mine", **options)
    assert all((tmp_path / "mine" / p.name).read_bytes() == p.read_bytes() for p in NOTEBOOKS)
    assert len(list(tmp_path.glob("mine/certificates/**/*.gz"))) == len(
        list(ROOT.glob("certificates/**/*.gz"))
    )


def test_a_student_types_sdplib_lab_and_moves_a_slider(installed, tmp_path):
    import browser  # here, because it skips if there is no Chromium

    command = [installed / "bin" / "sdplib"]
    with browser.course_in_browser(command, tmp_path, PYTHONPATH=str(installed)) as page:
        assert page.evaluate("jupyterapp.shell.currentWidget.context.path") == NOTEBOOKS[0].name
        browser.run_open_lesson(page)
        page.locator("img.sdplib-picture").first.wait_for()
        browser.move_every_control(page.locator(".sdplib-panel").first)
        browser.assert_no_error(page)
