"""A feasible matrix of ϑ as a pointer and its shadows."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sdplib.graph import Floats

from .canvas import BLUE, GRAY, PALE, RED, picture


def _direction(degrees: float) -> Floats:
    return np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])


def _arrow(ax: Axes, tip: Floats, color: str, width: float) -> None:
    look = {"arrowstyle": "-|>", "color": color, "lw": width, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (tip[0], tip[1]), (0, 0), arrowprops=look)


@picture(9.6, 3.9)
def shadows(figure: Figure, angle: float) -> str:
    """A unit pointer at `angle` degrees, its shadows on lines at 0° and 60°, and their sum."""
    lines, pointer = np.array([_direction(0), _direction(60)]), _direction(angle)
    vectors = lines * (lines @ pointer)[:, None]
    total, trace = vectors.sum(axis=0), (vectors**2).sum()
    plane, graph = figure.subplots(1, 2)
    for i, (line, shadow) in enumerate(zip(lines, vectors, strict=True)):
        plane.plot(*np.outer(line, [-0.1, 1.35]), color=PALE, zorder=0)
        plane.text(*(1.38 * line), f"line {i}", color=GRAY, va="center")
        plane.plot(*np.column_stack([pointer, shadow]), color=GRAY, ls=":")
        plane.text(*(shadow + [(-0.03, -0.11), (-0.14, 0.02)][i]), f"v{'₀₁'[i]}", color=BLUE)
        _arrow(plane, shadow, BLUE, 4)
    _arrow(plane, total, RED, 1.5)
    _arrow(plane, pointer, "black", 1.5)
    plane.text(*(total + 0.02), "sum r", color=RED)
    plane.text(*(pointer + (0.02, 0.05)), "h")
    plane.set(xlim=(-0.15, 1.7), ylim=(-0.18, 1.3), aspect="equal")
    plane.set_axis_off()

    angles = range(61)
    graph.plot(angles, [((lines @ _direction(a)) ** 2).sum() for a in angles], color=BLUE)
    graph.plot(angle, trace, "o", color="black")
    graph.set(xlabel="angle of the pointer (degrees)", ylabel="trace")
    figure.set_label(
        "A pointer h, its shadows on two lines and their sum; the trace against its angle."
    )
    direction = np.degrees(np.arctan2(total[1], total[0]))
    return (
        f"The pointer is at {angle:g}°, and the trace is {trace:.2f}. The sum points to "
        f"{direction:.0f}°, with the length {np.hypot(*total):.2f}."
    )
