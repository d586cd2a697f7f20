"""The lessons and certificates that come with the package, and a student's copy of them."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from sdplib.files import write_atomically

FIRST_LESSON = "00_start_here.ipynb"
PACKAGE = Path(__file__).parent.parent


def folder(name: Literal["notebooks", "certificates"]) -> Path:
    """A wheel holds these folders inside the package, and a checkout beside it."""
    for place in (PACKAGE / "shipped" / name, PACKAGE.parent / name):
        if place.is_dir():
            return place
    raise ValueError(f"this installation of sdplib lacks its {name}; install it again")


@dataclass
class Copy:
    """The files of the course by what became of them, as paths inside the student's folder."""

    copied: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    differing: list[str] = field(default_factory=list)


def copy_to(destination: Path) -> Copy:
    """Copy what is missing. Nothing that exists is touched."""
    if destination.exists() and not destination.is_dir():
        raise ValueError(f"cannot copy the course to {destination}: it is not a folder")
    outcome = Copy()
    for name, source in _sources().items():
        target, content = destination / name, source.read_bytes()
        if not os.path.lexists(target):
            target.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(target, content)  # half a lesson would be kept for ever
            outcome.copied.append(name)
        elif target.is_file() and target.read_bytes() == content:
            outcome.unchanged.append(name)
        else:
            outcome.differing.append(name)
    return outcome


def _sources() -> dict[str, Path]:
    lessons = sorted(p for p in folder("notebooks").iterdir() if p.suffix in (".ipynb", ".md"))
    top = folder("certificates")
    proofs = {p.relative_to(top.parent).as_posix(): p for p in sorted(top.rglob("*.json.gz"))}
    return {p.name: p for p in lessons} | proofs
