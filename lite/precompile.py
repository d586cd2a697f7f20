"""Runs in Pyodide. Compiles what the lessons import, which would be most of a kernel's start."""

import importlib
import py_compile
import site
import sys

importlib.invalidate_caches()
for name in ("piplite", "pyodide_kernel", "sdplib.course.workbench", "sdplib.course.experiments"):
    importlib.import_module(name)
sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__  # the kernel has taken them
sys.modules["pyodide_kernel"].ipython_shell.send_comm = lambda *_: None  # no page is listening

import cvxpy as cp  # noqa: E402

import sdplib  # noqa: E402
from sdplib.course import check, figures, graphs, widgets  # noqa: E402

G = graphs.petersen()
X = cp.Variable((2, 2), PSD=True)
cp.Problem(cp.Minimize(cp.trace(X)), [X[0, 1] == 1]).solve(solver="SCS")
sdplib.verify(G, sdplib.prove_alpha(G).certificate)
widgets.Explorer(figures.best_timetable, G=graphs.exams(), days=widgets.slider("days", 2, 1, 5))
check("0.1", [0])

PACKAGES, UNCHECKED = site.getsitepackages()[0], py_compile.PycInvalidationMode.UNCHECKED_HASH
for path in {str(getattr(module, "__file__", "")) for module in list(sys.modules.values())}:
    if path.endswith(".py") and path.startswith(PACKAGES):
        py_compile.compile(path, doraise=True, invalidation_mode=UNCHECKED)
    elif path.endswith(".py") and ".zip/" in path:  # in a zip, bytecode lies beside its source
        source = "/stdlib/" + path.partition(".zip/")[2]
        py_compile.compile(source, source + "c", path, doraise=True, invalidation_mode=UNCHECKED)
