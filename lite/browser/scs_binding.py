"""Takes the place of SCS's C extension, which would need Python's headers for WebAssembly."""

from __future__ import annotations

import ctypes as c
import re
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.linalg  # noqa: F401  (it brings OpenBLAS)

HERE = Path(__file__).parent
TYPES: dict[str, Any] = {"scs_int": c.c_int, "scs_float": c.c_double, "char": c.c_char}
# The structures are read from SCS's own headers, so that the two sides cannot differ.
for header in ("aa_stats.h", "scs.h"):
    code = re.sub(r"(?s)/\*.*?\*/|#ifdef \w*SPECTRAL.*?#endif", "", (HERE / header).read_text())
    for body, title in re.findall(r"(?s)typedef struct \{(.*?)\} (\w+);", code):
        fields = [
            (name, c.c_void_p if star else TYPES[kind] * int(size) if size else TYPES[kind])
            for kind, star, name, size in re.findall(r"(\w+) (\*?)(\w+)(?:\[(\d+)\])?;", body)
        ]
        TYPES[title] = type(title, (c.Structure,), {"_fields_": fields})
LISTED_CONES = {"q": np.intc, "s": np.intc, "cs": np.intc, "p": float}


class Library:
    """What the module `scs._scs_direct` or `scs._scs_indirect` offers."""

    def __init__(self, name: str) -> None:
        library = c.CDLL(str(HERE / f"{name}.so"))
        library.scs_version.restype, library.scs_init.restype = c.c_char_p, c.c_void_p
        library.scs_finish.restype = library.scs_set_default_settings.restype = None
        self.SCS = partial(Workspace, library)
        self.version = lambda: library.scs_version().decode()
        self.sizeof_int, self.sizeof_float = lambda: 4, lambda: 8


class Workspace:
    work = None

    def __init__(
        self, library: c.CDLL, shape: tuple[int, int], *data: Any, **settings: Any
    ) -> None:
        *matrices, b, cost, cone = data
        self.library, (m, n) = library, shape
        self.point = {"x": np.zeros(n), "y": np.zeros(m), "s": np.zeros(m)}
        alive = []  # until SCS has made its copies

        def address(values: Any, kind: Any = float) -> int:
            alive.append(np.array(values, dtype=kind, ndmin=1))
            return alive[-1].ctypes.data

        def matrix(x: Any, i: Any, p: Any, rows: int) -> int | None:
            if x is None:
                return None
            parts = address(x), address(i, np.intc), address(p, np.intc)
            alive.append(TYPES["ScsMatrix"](*parts, rows, n))
            return c.addressof(alive[-1])

        A, P = matrix(*matrices[:3], m), matrix(*matrices[3:], n)
        program, cones = TYPES["ScsData"](m, n, A, P, address(b), address(cost)), TYPES["ScsCone"]()
        for name, size in cone.items():
            if name in LISTED_CONES:
                setattr(cones, name, address(size, LISTED_CONES[name]))
                setattr(cones, f"{name}size", np.size(size))
            elif name in ("z", "l", "ep", "ed"):
                setattr(cones, name, size)
            elif np.size(size):
                raise ValueError(f"SCS in the browser has no cone {name!r}")
        work = library.scs_init(c.byref(program), c.byref(cones), self._settings(settings))
        if not work:
            raise ValueError("SCS refused the program or a setting. Is a number in it not finite?")
        self.work = c.c_void_p(work)

    def _settings(self, chosen: dict[str, Any]) -> Any:
        settings = TYPES["ScsSettings"]()
        self.library.scs_set_default_settings(c.byref(settings))
        numeric = {name for name, kind in settings._fields_ if kind is not c.c_void_p}
        for name, value in chosen.items():
            if name not in numeric:
                raise TypeError(f"SCS in the browser has no setting {name!r}")
            setattr(settings, name, value)
        return c.byref(settings)

    def update_settings(self, **settings: Any) -> None:
        if self.library.scs_update_settings(self.work, self._settings(settings)) < 0:
            raise ValueError("SCS refused the new settings")

    def update(self, b: Any, cost: Any) -> None:
        arrays = [self._like("y", b), self._like("x", cost)]
        self.library.scs_update(self.work, *(None if a is None else a.ctypes for a in arrays))

    def _like(self, name: str, values: Any) -> np.ndarray | None:
        return None if values is None else np.array(values, float).reshape(len(self.point[name]))

    def solve(self, warm_start: bool, *start: Any) -> dict[str, Any]:
        for name, values in zip("xys", start, strict=True):
            if warm_start and values is not None:
                self.point[name] = self._like(name, values)
        solution = TYPES["ScsSolution"](*(part.ctypes.data for part in self.point.values()))
        info = TYPES["ScsInfo"]()
        self.library.scs_solve(self.work, c.byref(solution), c.byref(info), int(warm_start))
        return {name: part.copy() for name, part in self.point.items()} | {"info": _plain(info)}

    def __del__(self) -> None:
        if self.work:
            self.library.scs_finish(self.work)


def _plain(value: Any) -> Any:
    if isinstance(value, c.Structure):
        return {name: _plain(getattr(value, name)) for name, _ in value._fields_}
    return value.decode() if isinstance(value, bytes) else value
