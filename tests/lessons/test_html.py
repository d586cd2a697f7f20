import re
import subprocess
import sys

from helpers import NOTEBOOKS, ROOT


def test_the_html_pages_link_to_each_other(tmp_path):
    subprocess.run([sys.executable, ROOT / "tools/export_html.py", tmp_path], check=True)
    pages = {page.name: page.read_text(encoding="utf-8") for page in tmp_path.iterdir()}
    assert set(pages) == {
        "index.html",
        "glossary.html",
        *(f"{path.stem}.html" for path in NOTEBOOKS),
    }
    for name, html in pages.items():
        links = re.findall(r'<a href="(?!https?://|#)(.*?)"', html)
        assert links and set(links) <= set(pages)
        assert name == "glossary.html" or ("data:image/png" in html and "<details>" in html)
        assert not re.search(r"(?s)<details>((?!</details>).)*```", html)  # the code is rendered
