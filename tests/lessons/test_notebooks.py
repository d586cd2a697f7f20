"""What a reader of the committed files sees. nbval and conftest.py run the code."""

import json
import re

import nbformat
import pytest
from exercises.solutions import RETIRED
from helpers import NOTEBOOKS, ROOT

from sdplib.course.exercises.marking import markers

every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.name[:2])
PAGES = [
    ROOT / "README.md",
    *sorted((ROOT / "notebooks").glob("*.md")),
    *sorted((ROOT / "docs").glob("*.md")),
]


def cells(path, kind):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == kind]


def prose(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    return "\n\n".join(cell.source for cell in cells(path, "markdown"))


@every_notebook
def test_outputs_come_from_one_clean_run(path):
    notebook, code = nbformat.read(path, as_version=4), cells(path, "code")
    nbformat.validate(notebook)
    assert "widgets" not in notebook.metadata
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for output in (output for cell in code for output in cell.outputs):
        assert output.output_type != "error" and output.get("name") != "stderr"
        text = json.dumps({**output, "data": {**output.get("data", {}), "image/png": ""}})
        text = re.sub(r"base64,[\w+/=]*", "", text)
        assert not re.search(r"Warning|widget-view|stand-in|not here|Skipped", text)
        assert not re.search(r"/(home|tmp|root|work|Users)/|[A-Z]:\\\\|site-packages", text)


@every_notebook
def test_every_control_has_a_picture(path):
    showing = r"(?m)^(widgets\.(Explorer|threshold_explorer)\(|bench$)"
    controls = [cell for cell in cells(path, "code") if re.search(showing, cell.source)]
    assert controls
    assert all("image/png" in cell.outputs[-1].data for cell in controls)


@every_notebook
def test_the_parts_of_a_lesson(path):
    text = prose(path)
    assert text.startswith(f"# {path.name[:2]} · ") and "\n## Summary" in text
    assert not re.search(r"\\(re)?newcommand|\\def\b", text)
    has_mathematics = not path.name.startswith(("00", "14"))
    assert bool(re.search(r"(?s)## Summary.*## In the literature", text)) == has_mathematics
    levels = re.findall(r"\*\*Exercise [\d.]+ \((.*?)\)", text)
    assert len(levels) >= 3 and (levels[0], levels[-1]) == ("warm-up", "challenge")


@every_notebook
def test_each_exercise_has_a_starter_a_hint_and_a_solution_in_words(path):
    every_cell, numbers = nbformat.read(path, as_version=4).cells, []
    for i, cell in enumerate(every_cell):
        if heading := re.match(r"\*\*Exercise ([\d.]+) ", cell.source):
            on_paper = "pencil and paper" in cell.source
            starter, folded = every_cell[i + 1], every_cell[i + 2 - on_paper].source
            assert re.search(
                r"(?s)Hint</summary>\s+[^<]{20}.*Solution</summary>\s+[^`]{20}", folded
            )
            if not on_paper:
                numbers.append(heading[1])
                assert (
                    starter.outputs[-1].data["text/plain"]
                    == f"Exercise {heading[1]}: not attempted."
                )
                assert f'check("{heading[1]}", ' in folded  # which conftest.py runs
    current = (number for number in markers() if number not in RETIRED)
    assert numbers == [number for number in current if int(float(number)) == int(path.name[:2])]


@every_notebook
def test_a_check_shows_what_it_compared(path):
    for cell in cells(path, "code"):
        if re.search(r"(?m)^\s*assert ", cell.source):
            assert cell.outputs, cell.source
        if cell.source.startswith("# Check: "):  # and nbval compares it
            assert not cell.metadata.get("tags") and "text/html" in cell.outputs[0].data


@every_notebook
def test_no_run_is_bounded_by_the_clock(path):
    assert not any(
        re.search(r"time_limit|import time", cell.source) for cell in cells(path, "code")
    )


@pytest.mark.parametrize("path", NOTEBOOKS + PAGES, ids=lambda path: path.name)
def test_links_work(path):
    text = re.sub(r"(?s)```.*?```", "", prose(path))
    for target, anchor in re.findall(r"\]\((?!https?://)([^)#\s]*)#?([^)\s]*)\)", text):
        linked = path.parent / target if target else path
        assert linked.exists(), target
        if path.parent.name == "notebooks":  # a student's copy has nothing else
            assert linked.parent == path.parent, target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", prose(linked))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_each_citation_has_an_entry_and_each_entry_is_cited():
    bibliography = prose(ROOT / "notebooks" / "bibliography.md")
    entries = re.findall(r"(?m)^- \*\*(.* \(\d{4}\))\.\*\*", bibliography)
    text = "\n".join(map(prose, NOTEBOOKS))
    assert [entry for entry in entries if entry not in text] == []
    for entry in sorted(entries, key=len, reverse=True):
        text = text.replace(entry, "")
    assert re.findall(r"\w+ \((?:19|20)\d\d\)", text) == []


def test_the_table_of_statements_points_at_visible_checks():
    checked = {}
    for path in NOTEBOOKS:
        for cell in cells(path, "code"):
            if cell.source.startswith("# Check: "):
                assert re.search(r"\bassert", cell.source)
                for statement in cell.source.splitlines()[0].removeprefix("# Check: ").split(", "):
                    assert re.search(rf"\*\*[^*]*{statement}\b[^*]*\*\*", prose(path))
                    checked[statement] = path.name
    rows = re.findall(
        r"(?m)^\| (\w+ \d+) \|.*\(\.\./notebooks/(.*?)\) \|$", prose(ROOT / "docs/paper.md")
    )
    assert dict(rows) == checked
    assert [int(statement.split()[1]) for statement, _ in rows] == list(range(1, 31))


def test_the_readme_and_the_first_lesson_list_every_lesson():
    for page in (ROOT / "README.md", NOTEBOOKS[0]):
        assert all(path.name in prose(page) for path in NOTEBOOKS if path != page)
