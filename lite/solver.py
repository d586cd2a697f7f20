"""SCS for WebAssembly: its C source and its Python interface, with ctypes between them."""

from __future__ import annotations

import re
import shutil
import subprocess
import tarfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import HERE

SHARED = ("src/*.c", "linsys/*.c")
LIBRARIES = {
    "direct": ((*SHARED, "linsys/cpu/direct/*.c", "linsys/external/*/*.c"), []),
    "indirect": ((*SHARED, "linsys/cpu/indirect/*.c"), ["-DINDIRECT=1"]),
}
HEADERS = ("include", "libc/include/wasm-wasi-musl", "libc/include/generic-musl")  # zig's
COMPILE = (
    *("clang", "-c", "--target=wasm32-unknown-emscripten", "-O3", "-fPIC", "-fvisibility=default"),
    *("-nostdinc", "-D__wasi__", "-DUSE_LAPACK", "-DNO_READ_WRITE=1"),
)
LINK = ("wasm-ld", "-shared", "--experimental-pic", "--unresolved-symbols=import-dynamic")


def build(release: Path, zig: Path, openblas: Path, work: Path, package: Path) -> None:
    """Fill the folder `package`, which is to lie beside scipy, whose `openblas` it uses."""
    with tarfile.open(release) as archive:
        archive.extractall(work, filter="data")
    top = work / release.name.removesuffix(".tar.gz")
    source = top / "scs_source"
    for path in source.rglob("*.c"):
        path.write_text(_ported(path.read_text(encoding="utf-8")), encoding="utf-8")
    package.mkdir(parents=True)
    for name, (patterns, options) in LIBRARIES.items():
        files = sorted(path for pattern in patterns for path in source.glob(pattern))
        folders = sorted({source / "include", *(path.parent for path in files)})
        options = [*options, *(f"-isystem{zig / 'lib' / each}" for each in HEADERS)]
        options += [f"-I{folder}" for folder in folders]
        commands = [[*COMPILE, *options, path, "-o", path.with_suffix(".o")] for path in files]
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(lambda each: subprocess.run([zig / "zig", *each], check=True), commands))
        objects = [command[-1] for command in commands]
        blas = [openblas, f"--rpath=$ORIGIN/../{openblas.parent.name}"]
        link = [*LINK, "-Bsymbolic", "--fatal-warnings", *objects, *blas]
        subprocess.run([zig / "zig", *link, "-o", package / f"{name}.so"], check=True)
        binding = f"from ._binding import Library\n__getattr__ = Library({name!r}).__getattribute__"
        (package / f"_scs_{name}.py").write_text(binding + "\n")
    shutil.copy(HERE / "browser" / "scs_binding.py", package / "_binding.py")
    for path in (top / "scs/py/__init__.py", *source.glob("include/*.h")):
        shutil.copy(path, package)
    for path in source.glob("**/LICENSE*"):
        shutil.copy(path, package / f"LICENSE-{path.parent.name}")


def _ported(code: str) -> str:
    """Pyodide's BLAS routines return int, and WebAssembly checks. Its steady clock is number 1."""
    return re.sub(r"(?m)^void (BLASC?\()", r"int \1", code).replace("CLOCK_MONOTONIC", "(void *)1")
