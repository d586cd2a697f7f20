"""The browser's Python: Pyodide's runtime, and an archive for each package."""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import zipfile
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import pooch

from sdplib.course import material

from . import HERE, ROOT
from .sources import LOCK

STDLIB, PROOFS = "python_stdlib.zip", "certificates/"
# The kernel would install these, unless it finds them in the lock file. Others come when imported.
KERNEL = ("micropip", "piplite", "ipykernel", "comm", "pyodide-kernel", "jedi", "ipython")
USELESS = re.compile(
    r"/tests/|\.data/|-linux-gnu\.so$|\.(c|cpp|h|hpp|a|pxd|pyx)$|/(cvxcore/include|sample_data)/|/RECORD$"
)
IN_PARTS = "scipy"  # each of its subpackages gets an archive of its own


def unpack(wheels: Iterable[Path], packages: Path) -> dict[str, str]:
    """Install them, and our own files. Returns the package that each top-level name belongs to."""
    owners = {}
    for wheel in wheels:
        with zipfile.ZipFile(wheel) as archive:
            names = [name for name in archive.namelist() if not USELESS.search(name)]
            archive.extractall(packages, names)
        owner = wheel.name.partition("-")[0].lower().replace("_", "-")
        owners |= {name.partition("/")[0]: owner for name in names}
    shutil.copytree(ROOT / "sdplib", packages / "sdplib", ignore=shutil.ignore_patterns("*.pyc"))
    for name in ("qdldl.py", "warm_up.py"):
        shutil.copy(HERE / "browser" / name, packages)
    return owners | {"warm_up.py": KERNEL[0]}


def pack(runtime: dict[str, Path], packages: Path, owners: dict[str, str], target: Path) -> None:
    """Fill the folder `target`, which is to lie beside the site's `PROOFS`."""
    stdlib = packages.with_name("stdlib")
    shutil.unpack_archive(runtime[STDLIB], stdlib)
    target.mkdir()
    for path in runtime.values():
        shutil.copy(path, target)
    subprocess.run(["node", HERE / "precompile.mjs", target, stdlib, packages], check=True)

    proofs = [name for name in material.files() if name.startswith(PROOFS)]
    large = {f"sdplib/shipped/{name}": f"../{name}" for name in proofs}
    for path in map(packages.joinpath, large):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    members, archives = defaultdict(list), {}
    for path in _files(packages):
        top, *rest = path.relative_to(packages).parts
        if top == "__pycache__":
            top = rest[0].partition(".")[0] + ".py"
        module, owner = top.removesuffix(".py"), owners.get(top, top.removesuffix(".py"))
        if top == IN_PARTS and (packages / top / rest[0] / "__init__.py").is_file():
            module = owner = f"{top}.{rest[0]}"
        elif top.endswith(".dist-info"):  # plugins and versions are looked up before any import
            owner = KERNEL[0]
        members[owner].append(path)
        if owner not in KERNEL:
            archives[module] = f"{owner}.zip"
    for owner, paths in members.items():
        _zip(paths, packages, target / f"{owner}.zip")

    (stdlib / "index.json").write_text(json.dumps({"archives": archives, "large files": large}))
    shutil.copy(HERE / "browser" / "sitecustomize.py", stdlib)
    _zip(_files(stdlib), stdlib, target / STDLIB)
    lock = json.loads(runtime[LOCK].read_bytes())
    lock["packages"] = {name: _lock_entry(target / f"{name}.zip") for name in KERNEL}
    (target / LOCK).write_text(json.dumps(lock))


def _lock_entry(archive: Path) -> dict[str, object]:
    names = {"name": archive.stem, "file_name": archive.name, "version": "0"}
    kind = {"package_type": "package", "install_dir": "site", "depends": [], "imports": []}
    return names | kind | {"sha256": pooch.file_hash(str(archive))}


def _files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def _zip(paths: list[Path], folder: Path, target: Path) -> None:
    with zipfile.ZipFile(target, "w") as archive:
        for path in paths:  # without their dates, so that the same files make the same archive
            member = zipfile.ZipInfo(path.relative_to(folder).as_posix())
            archive.writestr(member, path.read_bytes(), zipfile.ZIP_DEFLATED)
