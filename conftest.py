"""Keeps tests offline, and extends each notebook's nbval run with cells of our own."""

import os
import re
from pathlib import Path

import joblib
import nbformat
import pytest
from nbval.plugin import IPyNbCell, IPyNbFile

os.environ |= {"SDPLIB_OFFLINE": "1", "SDPLIB_PROGRESS": "0"}
if "PYTEST_XDIST_WORKER" in os.environ:  # the other cores are taken
    os.environ["LOKY_MAX_CPU_COUNT"] = "1"
if folder := os.environ.get("SDPLIB_DATA"):  # kernels start in another folder
    os.environ["SDPLIB_DATA"] = str(Path(folder).expanduser().resolve())

DRIVE_CONTROLS = Path(__file__).parent / "tests" / "lessons" / "drive_controls.py"
SOLUTION = (
    r'(?s)<summary>Solution</summary>(?:(?!</details>).)*```python\n(.*?)(check\("(.*?)".*?)```'
)
UNCOMPARED = {"check": False, "check_exception": False, "skip": False}


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    """After a notebook's own cells, run its exercise solutions and then move its controls."""
    report = yield
    if isinstance(collector, IPyNbFile) and report.passed:
        prose = [cell.source for cell in collector.nb.cells if cell.cell_type == "markdown"]
        solutions = re.findall(SOLUTION, "\n".join(prose))
        extras = {
            f"solution {number}": f"{code}said = {call}\nassert said.outcome == 'right', said"
            for code, call, number in solutions
        }
        drive = f"__import__('runpy').run_path({str(DRIVE_CONTROLS)!r})['drive_all'](get_ipython())"
        for name, code in (extras | {"controls": drive}).items():
            cell = nbformat.v4.new_code_cell(code)
            report.result.append(
                IPyNbCell.from_parent(
                    collector, name=name, cell_num=len(report.result), cell=cell, options=UNCOMPARED
                )
            )
    return report


def pytest_xdist_auto_num_workers():
    """One for each core that we may use. Further ones would find no file to run."""
    return min(joblib.cpu_count(), 6)


def pytest_collection_modifyitems(items):
    """Start the longest files first, so that no worker is left alone with one at the end."""
    longest = ("11_", "test_browser", "12_", "16_", "13_", "test_relax", "test_meth", "test_distr")
    items.sort(key=lambda item: [not item.path.name.startswith(name) for name in longest])
