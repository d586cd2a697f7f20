"""Matrices and vectors, side by side, as the lessons print them."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape

import numpy as np
from numpy.typing import ArrayLike

from sdplib.tables import NO_MATH, Table, rounded

BORDER = "•"  # labels row and column 0 of a bordered matrix


class Matrices:
    """Arrays under their titles, with rows and columns numbered and zeros greyed out."""

    def __init__(self, arrays: Mapping[str, ArrayLike], digits: int, bordered: bool) -> None:
        self.grids = {title: _grid(array, digits, bordered) for title, array in arrays.items()}

    def __repr__(self) -> str:
        tables = {
            title: Table(dict(zip(grid[0], line, strict=True)) for line in grid[1:])
            for title, grid in self.grids.items()
        }
        return "\n\n".join(f"{title}\n{table}" for title, table in tables.items())

    def _repr_html_(self) -> str:
        layout = "display:flex;flex-wrap:wrap;gap:8px 36px;align-items:flex-start"
        tables = "".join(_html(title, grid) for title, grid in self.grids.items())
        return f"<div class='{NO_MATH}' style='{layout}'>{tables}</div>"


def show(arrays: Mapping[str, ArrayLike], digits: int = 3, bordered: bool = False) -> Matrices:
    """Display each array under its title. A vector stands as a column.

    >>> show({"M": [[1, 0.5], [0.5, 0]]}, bordered=True)
    M
       •    0
    •  1    0.5
    0  0.5  0
    """
    return Matrices(arrays, digits, bordered)


def _grid(array: ArrayLike, digits: int, bordered: bool) -> list[list[str]]:
    """The entries as text, with a first row and a first column of labels."""
    entries = np.asarray(array, dtype=float)

    def text(entry: float) -> str:
        fixed = rounded(entry, digits)
        return fixed.rstrip("0").rstrip(".") if "." in fixed else fixed

    if entries.ndim == 0:
        return [["", " "], ["", text(float(entries))]]
    is_vector = entries.ndim == 1
    entries = entries.reshape(len(entries), -1)
    height, width = entries.shape
    rows = [BORDER, *map(str, range(height - 1))] if bordered else [*map(str, range(height))]
    columns = [" "] if is_vector else rows if width == height else [*map(str, range(width))]
    lines = ([label, *map(text, line)] for label, line in zip(rows, entries, strict=True))
    return [["", *columns], *lines]


def _html(title: str, grid: list[list[str]]) -> str:
    def cell(text: str, is_label: bool) -> str:
        look = "color:#3B8BC2;font-size:0.8em" if is_label else "opacity:0.45" * (text == "0")
        return f"<td style='padding:3px 9px;{look}'>{text.strip() or '&nbsp;'}</td>"

    rows = (
        "<tr>" + "".join(cell(text, i == 0 or j == 0) for j, text in enumerate(line)) + "</tr>"
        for i, line in enumerate(grid)
    )
    heading = f"<div style='text-align:center'><b>{escape(title)}</b></div>"
    return f"<div>{heading}<table style='margin:0 auto'>{''.join(rows)}</table></div>"
