"""Small tables for notebooks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from html import escape

import numpy as np

NO_MATH = "tex2jax_ignore mathjax_ignore"  # keeps MathJax away from dollar signs in labels


@dataclass(frozen=True)
class Beside:
    """A computed value and the paper's, if there is one."""

    ours: object
    paper: object = None


def rounded(value: float, digits: int) -> str:
    """Rounded twice, so that a solver's noise cannot tip a value such as 0.0625 either way."""
    return f"{round(float(value), digits + 2):z.{digits}f}"


class Table:
    """Rows with equal keys. Floats are rounded to `digits`, and all cells stay text.

    >>> Table([{"graph": "C5", "ϑ": Beside(5**0.5, 2.24)}], digits=2)
    graph  ϑ
    C5     2.24 (2.24)
    >>> table = Table(columns=["k", "is even"])
    >>> table.add(2, True)
    >>> table
    k  is even
    2  yes
    """

    def __init__(
        self,
        rows: Iterable[Mapping[str, object]] = (),
        digits: int = 3,
        *,
        columns: Iterable[str] = (),
        title: str = "",
    ) -> None:
        self.rows, self.digits, self.columns = list(rows), digits, list(columns)
        self.title = title

    def add(self, *cells: object) -> None:
        """Append a row, with one cell for each of `columns`."""
        if len(cells) != len(self.columns):
            raise ValueError(f"the table has {len(self.columns)} columns, not {len(cells)}")
        self.rows.append(dict(zip(self.columns, cells, strict=True)))

    def _text(self, value: object) -> str:
        if isinstance(value, Beside):
            theirs = "" if value.paper is None else f" ({self._text(value.paper)})"
            return self._text(value.ours) + theirs
        if isinstance(value, bool | np.bool_):
            return "yes" if value else "no"
        if isinstance(value, list | np.ndarray):
            return ", ".join(map(self._text, value))
        return rounded(value, self.digits) if isinstance(value, float) else str(value)

    def _html(self, value: object) -> str:
        if isinstance(value, Beside) and value.paper is not None:
            theirs = f"<i style='opacity:0.65'>({self._html(value.paper)})</i>"
            return f"{self._html(value.ours)}&nbsp;{theirs}"
        return escape(self._text(value))

    def __repr__(self) -> str:
        if not self.rows:
            return "(no rows)"
        lines = [list(self.rows[0]), *([*map(self._text, row.values())] for row in self.rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        body = "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
        return f"{self.title}\n{body}" if self.title else body

    def _repr_html_(self) -> str | None:
        return self.html() or None

    def html(self) -> str:
        if not self.rows:
            return ""
        head = "".join(f"<th>{escape(key)}</th>" for key in self.rows[0])
        body = "".join(
            "<tr>" + "".join(f"<td>{self._html(value)}</td>" for value in row.values()) + "</tr>"
            for row in self.rows
        )
        style = "caption-side:top;font-weight:bold;text-align:left;white-space:nowrap"
        title = self.title and f"<caption style='{style}'>{escape(self.title)}</caption>"
        content = f"{title}<thead><tr>{head}</tr></thead><tbody>{body}</tbody>"
        return f"<table class='{NO_MATH}'>{content}</table>"
