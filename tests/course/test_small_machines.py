"""A Python with no processes, and one for which every import is a download."""

import os
import subprocess
import sys


def printed(code, **variables):
    command = [sys.executable, "-W", "error::UserWarning", "-c", code]
    return subprocess.check_output(command, env=os.environ | variables, text=True).strip()


def test_the_first_picture_needs_no_large_package():
    code = """
import sys
from sdplib.course import Table, check, exact, figures, graphs, widgets
figures.show_graphs([graphs.petersen()])
print(*{"cvxpy", "scipy.io", "scipy.optimize", "scipy.spatial"} & set(sys.modules))
"""
    assert printed(code) == ""


def test_experiments_run_in_turn_without_processes():
    code = """
import os
from sdplib.course import experiments
done = experiments.side_by_side({"a": os.getpid, "b": os.getpid}, "asking")
print([each.result == os.getpid() for each in done.values()])
"""
    assert printed(code, JOBLIB_MULTIPROCESSING="0", LOKY_MAX_CPU_COUNT="2") == "[True, True]"
