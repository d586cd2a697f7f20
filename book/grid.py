"""Which states of a lesson's controls get a frame."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, Literal

import ipywidgets as ui

from sdplib.course.widgets import Explorer, VertexPicker

MOST_FRAMES = 500  # of one picture; at about 15 kB each, this keeps the book below 60 MB


@dataclass(frozen=True)
class Axis:
    """One control. It sets the drawing function's `argument`, or as a button adds to it."""

    argument: str
    kind: Literal["slider", "menu", "button"]
    label: str
    options: list[tuple[str, Any]]
    start: int

    def every(self, stride: int) -> Axis:
        """A coarser slider that still has the starting value."""
        if self.kind != "slider":
            return self
        options = self.options[self.start % stride :: stride]
        return replace(self, options=options, start=self.start // stride)

    def sampled(self) -> Axis:
        first = min(self.start, len(self.options) - 2)
        return replace(self, options=self.options[first : first + 2], start=self.start - first)


def axes_of(explorer: Explorer, sample: bool) -> list[Axis]:
    axes = [axis for name, control in explorer.controls.items() for axis in _axes(name, control)]
    if sample:
        return [axis.sampled() for axis in axes]
    for stride in range(1, max(len(axis.options) for axis in axes)):
        coarse = [axis.every(stride) for axis in axes]
        if math.prod(len(axis.options) for axis in coarse) <= MOST_FRAMES:
            return coarse
    raise ValueError(f"the menus and buttons alone have over {MOST_FRAMES} states")


def states(axes: list[Axis]) -> Iterator[dict[str, Any]]:
    """The arguments of each frame. The last axis changes fastest, as controls.js expects."""
    for chosen in product(*(axis.options for axis in axes)):
        arguments: dict[str, Any] = {}
        for axis, (_, value) in zip(axes, chosen, strict=True):
            before = arguments.get(axis.argument, ())
            arguments[axis.argument] = before + value if axis.kind == "button" else value
        yield arguments


def _axes(name: str, control: ui.ValueWidget) -> list[Axis]:
    if isinstance(control, VertexPicker):
        return [
            Axis(name, "button", str(v), [("off", ()), ("on", (v,))], int(button.value))
            for v, button in control.buttons.items()
        ]
    kind = "menu" if isinstance(control, ui.Dropdown) else "slider"
    return [Axis(name, kind, control.description, list(control.options), control.index)]
