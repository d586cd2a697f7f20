"""Puts the lessons, JupyterLite and the browser's Python together."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from sdplib.course import material

from . import HERE, python, solver, sources

KERNEL_EXTENSION = "share/jupyter/labextensions/@jupyterlite/pyodide-kernel-extension"
WITH_EXTENSIONS = ("anywidget-", "jupyterlab_widgets-")
VARIABLES = {
    "SDPLIB_QUICK": "1",
    "SDPLIB_OFFLINE": "1",
    "SDPLIB_DATA": ".",  # one of the paper's graphs is found if the student uploads it
    "PYTHONSTARTUP": f"/lib/python{sources.PYTHON}/site-packages/warm_up.py",
}
SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {
        "autosaveInterval": 2,  # seconds
        "defaultViewers": {"markdown": "Markdown Preview"},
    },
    "@jupyterlab/notebook-extension:tracker": {"kernelShutdown": True},  # when its lesson is closed
}


def build(site: Path, cache: Path, pyodide: Path | None = None) -> None:
    """Replace the folder `site`, once all has gone well. Downloads are kept in `cache`."""
    if not shutil.which("node"):
        raise ValueError("the build needs Node.js 18 or newer, and `node` is not on the PATH")
    cache.mkdir(parents=True, exist_ok=True)
    runtime, compiled = sources.pyodide(cache, pyodide)
    tools, wheels = sources.tools(cache), sources.wheels(cache)
    release = sources.download(sources.SCS_SOURCE, sources.SCS_SHA256, cache)
    with tempfile.TemporaryDirectory() as scratch:
        work, kernel = Path(scratch), tools / KERNEL_EXTENSION
        packages = work / "packages"
        own = [path for path in kernel.glob("static/pypi/*.whl") if "widgets" not in path.name]
        owners = python.unpack([*compiled, *wheels, *own], packages)
        print("Compiling SCS", flush=True)
        openblas = packages / "scipy.libs" / "libopenblas.so"
        solver.build(release, tools / "ziglang", openblas, work, packages / "scs")
        print("Compiling the packages' Python code", flush=True)
        python.pack(runtime, packages, owners, work / "python")
        # Named after its content, so that no browser mixes the files of two releases.
        content = b"".join(path.read_bytes() for path in sorted((work / "python").iterdir()))
        name = f"python-{hashlib.sha256(content).hexdigest()[:10]}"
        print("Building JupyterLite", flush=True)
        for file, held in material.files().items():
            # Among the student's files, JupyterLite would take a .json.gz for text.
            path = work / ("proofs" if file.startswith(python.PROOFS) else "lite/files") / file
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(held)
        widgets = [path for path in wheels if path.name.startswith(WITH_EXTENSIONS)]
        built = _jupyterlite(work / "lite", tools, [kernel, HERE / "extension", *widgets], name)
        (work / "python").rename(built / name)
        (work / "proofs" / python.PROOFS).rename(built / python.PROOFS)
        shutil.rmtree(site, ignore_errors=True)
        shutil.copytree(built, site)


def _jupyterlite(folder: Path, tools: Path, extensions: list[Path], python_folder: str) -> Path:
    kernel = {
        "pyodideUrl": f"./{python_folder}/pyodide.mjs",
        "disablePyPIFallback": True,
        "loadPyodideOptions": {"packages": python.KERNEL, "env": VARIABLES},
    }
    page = {
        "appName": "sdplib",
        "exposeAppInBrowser": True,  # for the tests
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
    }
    options = {
        "apps": ["lab"],
        "federated_extensions": [*map(str, extensions)],
        **dict.fromkeys(["ignore_sys_prefix", "no_sourcemaps", "no_unused_shared_packages"], True),
    }
    for name, settings in {
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": page},
        "jupyter_lite_config.json": {"LiteBuildConfig": options},
        "overrides.json": SETTINGS,
    }.items():
        (folder / name).write_text(json.dumps(settings))
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    variables = os.environ | {"PYTHONPATH": str(tools)}
    run = subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True)
    if run.returncode:
        raise ValueError(f"JupyterLite's build failed:\n{run.stdout}{run.stderr}")
    return folder / "_output"
