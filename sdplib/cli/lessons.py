"""`sdplib copy`, `lab` and `data`."""

from __future__ import annotations

import importlib.util
import os
import signal
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from sdplib import datasets
from sdplib.course import material

DEFAULT_FOLDER = "sdplib-course"


def copy(options: Namespace) -> None:
    _copy(options.folder)


def lab(options: Namespace) -> int:
    folder = options.folder or Path("." if Path(material.FIRST_LESSON).exists() else DEFAULT_FOLDER)
    _copy(folder)
    if importlib.util.find_spec("jupyterlab") is None:
        raise ValueError(
            f'JupyterLab is not installed. Run "{sys.executable}" -m pip install jupyterlab, '
            "and then this command again"
        )
    # -P keeps a student's own random.py from standing in for Python's.
    command = [sys.executable, "-P", "-m", "jupyterlab", material.FIRST_LESSON]
    command += [f"--LabApp.default_url=/lab/tree/{material.FIRST_LESSON}", *options.jupyter]
    sys.stdout.flush()
    if os.name == "posix":  # become JupyterLab, so that every signal reaches it
        os.chdir(folder)
        os.execv(sys.executable, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for JupyterLab, which asks first
    return subprocess.call(command, cwd=folder)


def data(options: Namespace) -> None:
    folder = options.folder or datasets.cache_folder()
    for name, instance in datasets.INSTANCES.items():
        print(f"{instance.file}: {'stored' if datasets.store(name, folder) else 'already there'}")
    print(f"The {len(datasets.INSTANCES)} graphs are in {folder}.")
    if options.folder:
        print(f"To use them, set the environment variable SDPLIB_DATA to {folder.resolve()}")


def _copy(folder: Path) -> None:
    outcome = material.copy_to(folder)
    print(f"Copied {_files(outcome.copied)} to {folder}.")
    if outcome.unchanged:
        print(f"Kept {_files(outcome.unchanged)} that you already had, the same as ours.")
    for name in outcome.differing:
        print(f"Kept your {name}, which differs from ours. For a fresh one, rename yours.")


def _files(names: list[str]) -> str:
    return "1 file" if len(names) == 1 else f"{len(names)} files"
