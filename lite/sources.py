"""Everything that the site is made of, each file checked against its SHA-256."""

from __future__ import annotations

import hashlib
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pooch

from . import HERE

PYTHON, PYODIDE = "3.14", "314.0.3"
PYODIDE_RELEASE = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE}/full/"
LOCK = "pyodide-lock.json"  # it gives the SHA-256 of each of Pyodide's wheels
RUNTIME = {
    LOCK: "c963d22858f6bcb8f41586a2142f03905ab370c88ea22a86a2736e95fac2a8f3",
    "pyodide.mjs": "5cfc46f5dcbaf2a16f26e2363f441873eb424762609cc03db00d6a2ace4d00e5",
    "pyodide.asm.mjs": "1a9775427ef6e8abaa7db88ece0515422d1886915ae5c9093776410c865dfd8d",
    "pyodide.asm.wasm": "e7f8fac36f8bf11085309cbc5c829b3ec3057c18bf1d73b05a6741612d63cdbf",
    "python_stdlib.zip": "444c770dfd75a32097fc0a7d5c1413fd3140601f49c3a1f2e9af0376fcd124b4",
}
PYODIDE_PACKAGES = (
    *("numpy", "scipy", "matplotlib", "contourpy", "cycler", "fonttools", "kiwisolver", "pillow"),
    *("joblib", "micropip", "packaging", "platformdirs", "pyparsing", "python-dateutil", "six"),
    "typing-extensions",
)
SCS_SOURCE = (
    "https://files.pythonhosted.org/packages/fc/7e/"
    "d10cd0497a6f6dc688bf7b08c78c53f6652dfe5110ff3f037962f25ad622/scs-3.4.0.tar.gz"
)
SCS_SHA256 = "83485340d17cd303c0650e4293a4e61885f8a4b38b706c16312c2fa7ba506ef9"


def pyodide(cache: Path, folder: Path | None) -> tuple[dict[str, Path], list[Path]]:
    """The runtime's files by name, and the wheels: from `folder`, or else from the release."""

    def file(name: str, sha256: str) -> Path:
        if folder is None:
            return download(PYODIDE_RELEASE + name, sha256, cache / f"pyodide-{PYODIDE}")
        if not (path := folder / name).is_file():
            raise ValueError(f"{folder} lacks {name}, a file of Pyodide {PYODIDE}")
        if pooch.file_hash(str(path)) != sha256:
            raise ValueError(f"{path} is not that of Pyodide {PYODIDE}: it has another SHA-256")
        return path

    runtime = {name: file(name, sha256) for name, sha256 in RUNTIME.items()}
    listed = json.loads(runtime[LOCK].read_bytes())["packages"]
    return runtime, [file(listed[n]["file_name"], listed[n]["sha256"]) for n in PYODIDE_PACKAGES]


def download(address: str, sha256: str, cache: Path) -> Path:
    name = address.rpartition("/")[2]
    try:
        return Path(pooch.retrieve(address, f"sha256:{sha256}", name, cache))
    except OSError as error:
        raise ValueError(f"could not download {name}: {error}. See docs/browser.md") from error


def wheels(cache: Path) -> list[Path]:
    as_if = ["--python-version", PYTHON, "--platform", "manylinux_2_28_x86_64"]
    return sorted(_pip(HERE / "wheels.txt", cache, "download", *as_if, "--dest").glob("*.whl"))


def tools(cache: Path) -> Path:
    """A folder for PYTHONPATH."""
    return _pip(HERE / "tools.txt", cache, "install", "--no-compile", "--target")


def _pip(pins: Path, cache: Path, *command: str) -> Path:
    """The folder that `command` fills. It is used again until the pins change."""
    folder = cache / f"{pins.stem}-{hashlib.sha256(pins.read_bytes()).hexdigest()[:10]}"
    if not folder.exists():
        for outdated in cache.glob(f"{pins.stem}-*"):
            shutil.rmtree(outdated)
        partial = cache / f"{pins.stem}-partial"
        checked = ["--quiet", "--require-hashes", "--no-deps", "--only-binary=:all:", "-r", pins]
        subprocess.run([sys.executable, "-m", "pip", *command, partial, *checked], check=True)
        partial.rename(folder)
    return folder
