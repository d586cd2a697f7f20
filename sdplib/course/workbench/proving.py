"""A proof that runs beside the notebook, and the witness as a table."""

from __future__ import annotations

import csv
import io
import threading
from collections.abc import Callable, Hashable
from numbers import Real

import networkx as nx

from sdplib.bounds import prove
from sdplib.bounds.result import Bound
from sdplib.bounds.settings import Settings
from sdplib.sdp.model import Problem
from sdplib.tables import Table

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


class Job(threading.Thread):
    """In a thread of its own, because a busy kernel would not hear the Stop button."""

    def __init__(
        self,
        G: nx.Graph,
        problem: Problem,
        seconds: float | None,
        report: Callable[[Job, str], None],
        finish: Callable[[Job, Bound | Exception], None],
    ) -> None:
        super().__init__(daemon=True)
        self.G, self.problem, self._settings = G, problem, Settings(time_limit=seconds)
        self._report, self._finish = report, finish

    def run(self) -> None:
        outcome: Bound | Exception
        try:
            outcome = prove(self.G, self.problem, self._settings, lambda s: self._report(self, s))
        except Exception as error:
            outcome = error
        self._finish(self, outcome)

    def stop(self) -> None:
        """It then finishes with the best bound that it has proved."""
        self._settings.cancelled.set()


def witness_table(result: Bound) -> Table:
    """Each vertex with its color from 1 up, or the vertices of the set."""
    if isinstance(result.witness, dict):
        by_color = sorted(result.witness.items(), key=lambda item: item[1])
        return Table({"vertex": _label(v), "color": color + 1} for v, color in by_color)
    return Table({"vertex": _label(v)} for v in result.witness)


def as_csv(table: Table) -> bytes:
    """An apostrophe keeps a spreadsheet from running a label as a formula.

    >>> as_csv(Table([{"vertex": "=1+1", "color": 2}])).decode("utf-8-sig").split()
    ['"vertex","color"', '"\\'=1+1",2']
    """
    file = io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(table.rows[0] if table.rows else ["vertex"])
    for row in table.rows:
        writer.writerow(f"'{cell}" if _is_formula(cell) else cell for cell in row.values())
    return file.getvalue().encode("utf-8-sig", "backslashreplace")  # Excel needs the mark


def _is_formula(cell: object) -> bool:
    return not isinstance(cell, Real) and str(cell).lstrip(" ").startswith(FORMULA_STARTS)


def _label(vertex: Hashable) -> object:
    return vertex if type(vertex) is int else str(vertex)
