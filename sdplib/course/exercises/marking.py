"""From a student's answer to "not attempted", "right", or what is wrong."""

from __future__ import annotations

import importlib
import pkgutil
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from html import escape
from pathlib import Path
from typing import Any, Literal

from sdplib import arguments
from sdplib.tables import NO_MATH

Marker = Callable[[Any], None]

_MARKERS: dict[str, Marker] = {}
COLORS = {"not attempted": "#999999", "right": "#009E73", "not yet": "#D55E00"}


class Wrong(Exception):
    """Says what is wrong with an answer. Code in it stands between backticks."""


class NotAttempted(Exception):
    """The starter's `...` is still there."""


@dataclass(frozen=True, repr=False)
class Verdict:
    exercise: str
    outcome: Literal["not attempted", "right", "not yet"]
    reason: str = ""

    def __repr__(self) -> str:
        return f"Exercise {self.exercise}: {self.outcome}. {self.reason}".rstrip()

    def _repr_html_(self) -> str:
        style = f"border-left:4px solid {COLORS[self.outcome]};padding:2px 8px"
        text = re.sub("`(.+?)`", r"<code>\1</code>", escape(repr(self)))
        return f"<div class='{NO_MATH}' style='{style}'>{text}</div>"


def check(exercise: str, answer: Any) -> Verdict:
    """Judge the answer to an exercise.

    >>> check("1.1", ...)
    Exercise 1.1: not attempted.
    >>> print(check("1.1", 3).reason)
    Your answer is 3, which is too small. That counts each edge once. How often is it in A?
    """
    arguments.choice("exercise", exercise, markers())
    try:
        require_attempt(answer)
        markers()[exercise](answer)
    except NotAttempted:
        return Verdict(exercise, "not attempted")
    except Wrong as fault:
        return Verdict(exercise, "not yet", str(fault).strip())
    return Verdict(exercise, "right")


@cache
def markers() -> dict[str, Marker]:
    """By exercise. They import cvxpy, for which a lesson's first cell should not have to wait."""
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        if module.name.startswith("lesson"):
            importlib.import_module(f"{__package__}.{module.name}")
    return _MARKERS


def marks(exercise: str) -> Callable[[Marker], Marker]:
    """Register a function that raises `Wrong` unless its argument answers the exercise."""
    return lambda marker: _MARKERS.setdefault(exercise, marker)


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Wrong(fault)


def require_attempt(answer: Any) -> None:
    parts = answer if isinstance(answer, tuple | list) and answer else [answer]
    if all(part is ... for part in parts):
        raise NotAttempted
