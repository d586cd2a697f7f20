"""Export the committed notebooks as linked pages for a course site."""

import re
import shutil
import sys
from pathlib import Path

import nbformat
from nbconvert import HTMLExporter

NOTEBOOKS = Path(__file__).parent.parent / "notebooks"


def export(site: Path) -> None:
    site.mkdir(parents=True, exist_ok=True)
    exporter = HTMLExporter(exclude_input_prompt=True, exclude_output_prompt=True)
    paths = sorted(NOTEBOOKS.glob("*.ipynb"))
    for path in paths:
        notebook = nbformat.read(path, as_version=4)
        notebook.metadata.title = notebook.cells[0].source.splitlines()[0].removeprefix("# ")
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = re.sub(r"\]\((\w+)\.ipynb", r"](\1.html", cell.source)
            for output in cell.get("outputs", []):
                if "image/png" in output.get("data", {}):
                    output.metadata.setdefault("image/png", {})["alt"] = "A figure; see the text."
                if output.output_type == "stream":  # keep the last state of a progress bar
                    output.text = re.sub(r"[^\n]*\r(?!\n)", "", output.text)
        page, _ = exporter.from_notebook_node(notebook)
        (site / f"{path.stem}.html").write_text(page, encoding="utf-8")
    shutil.copy(site / f"{paths[0].stem}.html", site / "index.html")


if __name__ == "__main__":
    export(Path(sys.argv[1]))
