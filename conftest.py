"""Keeps tests offline, and extends each notebook's nbval run with cells of our own."""

import os
import re
from pathlib import Path

import joblib
import nbformat
import pytest
from nbval.plugin import IPyNbCell, IPyNbFile

os.environ["SDPLIB_OFFLINE"] = "1"
if "PYTEST_XDIST_WORKER" in os.environ:  # the other cores are taken
    os.environ["LOKY_MAX_CPU_COUNT"] = "1"
if folder := os.environ.get("SDPLIB_DATA"):  # kernels start in another folder
    os.environ["SDPLIB_DATA"] = str(Path(folder).expanduser().resolve())

DRIVE_CONTROLS = Path(__file__).parent / "tests" / "lessons" / "drive_controls.py"
UNCOMPARED = {"check": False, "check_exception": False, "skip": False}


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    """After a notebook's own cells, run its exercise solutions and then move its controls."""
    report = yield
    if isinstance(collector, IPyNbFile) and report.passed:
        prose = [cell.source for cell in collector.nb.cells if cell.cell_type == "markdown"]
        solutions = re.findall(r"(?s)<details>.*?```python\n(.*?)```", "\n".join(prose))
        extras = {f"solution {i}": code for i, code in enumerate(solutions, start=1)}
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
    longest = ("test_browser", "09_", "10_", "11_")
    items.sort(key=lambda item: not item.path.name.startswith(longest))
