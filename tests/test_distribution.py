import re
import shutil
import subprocess
import sys
import zipfile

from helpers import NOTEBOOKS, ROOT


def test_the_wheel_works_outside_the_checkout(tmp_path):
    source, installed = tmp_path / "source", tmp_path / "installed"
    shutil.copytree(ROOT / "sdplib", source / "sdplib")
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation"]
    subprocess.run(build, cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next((source / "dist").glob("*.whl"))) as wheel:
        wheel.extractall(installed)
    program = (
        "import sdplib, sdplib.workbench, sdplib.experiments as e; "
        "print(sdplib.__file__, len(sdplib.datasets.load('keller4')), e.paper_bound('keller4'))"
    )
    output = subprocess.check_output([sys.executable, "-c", program], cwd=installed, text=True)
    assert output.strip() == f"{installed / 'sdplib' / '__init__.py'} 171 14"


def test_the_html_pages_link_to_each_other(tmp_path):
    subprocess.run([sys.executable, ROOT / "tools/export_html.py", tmp_path], check=True)
    pages = {page.name: page.read_text(encoding="utf-8") for page in tmp_path.iterdir()}
    assert set(pages) == {"index.html", *(f"{path.stem}.html" for path in NOTEBOOKS)}
    for html in pages.values():
        links = re.findall(r'<a href="(?!https://|#)(.*?)"', html)
        assert links and set(links) <= set(pages)
        assert "data:image/png" in html and "<details>" in html
        assert not re.search(r"(?s)<details>((?!</details>).)*```", html)  # the code is rendered
