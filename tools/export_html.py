"""Export the committed notebooks as linked pages for a course site."""

import re
import shutil
import sys
from pathlib import Path

import nbformat
from nbconvert import HTMLExporter

NOTEBOOKS = Path(__file__).parent.parent / "notebooks"


def read(path: Path) -> nbformat.NotebookNode:
    if path.suffix == ".md":
        cell = nbformat.v4.new_markdown_cell(path.read_text(encoding="utf-8"))
        return nbformat.v4.new_notebook(cells=[cell])
    return nbformat.read(path, as_version=4)


def export(site: Path) -> None:
    site.mkdir(parents=True, exist_ok=True)
    exporter = HTMLExporter(exclude_input_prompt=True, exclude_output_prompt=True)
    paths = sorted(NOTEBOOKS.glob("*.ipynb"))
    for path in [*paths, NOTEBOOKS / "glossary.md"]:
        notebook = read(path)
        notebook.metadata.title = notebook.cells[0].source.splitlines()[0].removeprefix("# ")
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = re.sub(r"\]\((\w+)\.ipynb", r"](\1.html", cell.source)
                cell.source = cell.source.replace("(glossary.md)", "(glossary.html)")
            for output in cell.get("outputs", []):
                if "image/png" in output.get("data", {}):
                    output.metadata.setdefault("image/png", {})["alt"] = "A figure; see the text."
        page, _ = exporter.from_notebook_node(notebook)
        (site / f"{path.stem}.html").write_text(page, encoding="utf-8")
    shutil.copy(site / f"{paths[0].stem}.html", site / "index.html")


if __name__ == "__main__":
    export(Path(sys.argv[1]))
