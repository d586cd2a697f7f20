"""The workbench itself: its layout, and what happens when a control changes."""

from __future__ import annotations

import base64
import threading
import warnings
from collections.abc import Callable
from html import escape

import ipywidgets as ui
import networkx as nx

from sdplib.bounds.result import Bound
from sdplib.course.figures.report import report
from sdplib.course.widgets import Complaint, Panel, chooser, row, slider, steps
from sdplib.formats.dimacs import format_ascii
from sdplib.formats.readers import parse_graph, summary
from sdplib.graph import adjacency
from sdplib.progress import in_notebook
from sdplib.tables import NO_MATH

from .inputs import PasteBox, ReadingOptions, Upload
from .proving import Job, as_csv, witness_table

FAMILIES: dict[str, Callable[[int, float, int], nx.Graph]] = {
    "random": lambda n, p, seed: nx.gnp_random_graph(n, p, seed=seed),
    "geometric": lambda n, p, seed: nx.random_geometric_graph(n, 0.75 * p**0.6, seed=seed),
    "regular": lambda n, p, seed: _regular(n, 2 * round(p * (n - 1) / 2), seed),
    "small world": lambda n, p, seed: nx.watts_strogatz_graph(n, max(2, round(p * n)), 0.2, seed),
}
PROBLEMS = [("stability number α", "α"), ("clique number ω", "ω"), ("chromatic number χ", "χ")]
QUICK = 0.3  # seconds; a proof that is done by then shows no progress
NO_STOP = "Stop does not work here, as this Python has no threads. A run ends when its time is up"
EXAMPLE = """source, target
algebra, logic
logic, graphs
graphs, topology
topology, analysis
analysis, algebra"""


class Workbench(Panel):
    """After Prove, `graph` and `result` hold what the picture shows."""

    def __init__(self, prove: bool = True, vertices: int = 15, seed: int = 1) -> None:
        super().__init__()
        self.graph: nx.Graph | None = None
        self.result: Bound | None = None
        self.source = ui.ToggleButtons(options=["family", "paste", "upload"])
        self.family = chooser("family", FAMILIES.items())
        self.size = slider("vertices", vertices, 5, 200, 5)
        self.density = slider("density", 0.3, 0.05, 0.95, 0.05)
        self.seed = slider("seed", seed, 0, 20)
        for control in (self.size, self.density, self.seed):
            control.continuous_update = False  # a large graph takes a moment to draw
        self.text, self.upload = PasteBox(value=EXAMPLE), Upload()
        self.options = ReadingOptions()
        self.problem = chooser("find the", PROBLEMS, index=2)
        self.budget = steps("seconds", [1, 2, 5, 10, 30, 60, 300, 900], 10)
        self.prove = ui.Button(description="Prove", button_style="primary")
        self.stop = ui.Button(description="Stop", disabled=True)
        self.complaint, self.summary, self.remarks = Complaint(), ui.HTML(), ui.HTML()
        self.progress, self.witness = ui.Label(), ui.HTML()
        self.progress.add_class("sdplib-progress")
        self._job: Job | None = None
        self._lock = threading.RLock()  # a job may finish just as the input changes
        self._notes: list[str] = []
        plain_text = ui.Textarea(EXAMPLE, description="your graph", rows=7, continuous_update=False)
        self._inputs = {
            "family": row(self.family, self.size, self.density, self.seed),
            "paste": self.text.or_else(plain_text),
            "upload": self.upload.or_else(ui.FileUpload(description="Choose a file")),
        }
        self.children = [
            self.source,
            *self._inputs.values(),
            self.options,
            self.complaint,
            self.summary,
            row(self.problem, self.budget, self.prove, self.stop),
            self.progress,
            self.image,
            self.remarks,
            self.witness,
        ]
        shape = (self.family, self.size, self.density, self.seed)
        for control in (*shape, self.problem, self.options):
            control.observe(lambda _: self._update(prove=False), "value")
        for control in (self.source, self.text, self.upload):
            control.observe(self._new_input, ["value", "problem"])
        self.prove.on_click(lambda _: self._update(prove=True, seconds=self.budget.value))
        self.stop.on_click(lambda _: self._job and self._job.stop())
        self._update(prove)  # with no time limit, so that every machine opens on the same result
        self.wait()

    def wait(self, seconds: float | None = None) -> None:
        """For the proof that is under way, if there is one."""
        if (job := self._job) and job.is_alive():
            job.join(seconds)

    def _new_input(self, _change: object) -> None:
        if self.options.value:
            self.options.reset()  # they were chosen for another input; this updates too
        else:
            self._update(prove=False)

    def _update(self, prove: bool, seconds: float | None = None) -> None:
        for name, box in self._inputs.items():
            box.layout.display = "flex" if name == self.source.value else "none"
        self.options.layout.display = "none" if self.source.value == "family" else "flex"
        with self._lock:
            if self._job:
                self._job.stop()
            self._set_job(None)
            self.graph, self.result = None, None
            self.summary.value = self.remarks.value = self.witness.value = ""
            self.complaint.say(None)
            try:
                with warnings.catch_warnings(record=True) as caught:
                    warnings.simplefilter("always", UserWarning)
                    self.graph = self._read()
                self._notes = [str(warning.message) for warning in caught]
                self._begin(prove, seconds)
            except Exception as error:  # ipywidgets would hide it in the log console
                self._fail(error)
        self.wait(QUICK if in_notebook() else None)  # a script cannot press Stop

    def _read(self) -> nx.Graph | None:
        if self.source.value == "family":
            return self.family.value(self.size.value, self.density.value, self.seed.value)
        file = (self.text if self.source.value == "paste" else self.upload).file()
        if file is None:
            return None
        G = parse_graph(file.content, file.name, **self.options.value)
        self.summary.value = f"<b class='sdplib-summary'>{escape(summary(G))}</b>"
        adjacency(G)  # refuse a graph that is too large before drawing it
        return G

    def _begin(self, prove: bool, seconds: float | None) -> None:
        G, symbol = self.graph, self.problem.value
        self.image.layout.visibility = "hidden" if G is None else "visible"
        if G is None:
            if prove:
                raise ValueError("Choose a file first.")
            return
        self.show(report(G, symbol))
        self._remark([])
        if prove:
            H = nx.complement(G) if symbol == "ω" else G
            job = Job(H, "chi" if symbol == "χ" else "alpha", seconds, self._report, self._finish)
            self._set_job(job)
            try:
                job.start()
            except RuntimeError:  # no threads, as in a browser
                self.stop.disabled, self._notes = True, [*self._notes, NO_STOP]
                self._remark([])
                job.run()

    def _set_job(self, job: Job | None) -> None:
        self._job, self.prove.disabled, self.stop.disabled = job, bool(job), not job
        self.progress.value = "Proving…" if job else ""

    def _report(self, job: Job, state: str) -> None:
        with self._lock:
            if job is self._job:
                self.progress.value = f"Proving… {self.problem.value} is {state}"

    def _finish(self, job: Job, outcome: Bound | Exception) -> None:
        with self._lock:
            if job is not self._job:  # it was about another graph
                return
            try:
                if isinstance(outcome, Exception):
                    raise outcome
                self._show_result(job.G, outcome)
            except Exception as error:
                self._fail(error)
            self._set_job(None)

    def _show_result(self, H: nx.Graph, result: Bound) -> None:
        """`H` is the graph that the certificate is about."""
        assert self.graph is not None
        symbol, table = self.problem.value, witness_table(result)
        self.result, self._notes = result, [*self._notes, *result.notes]
        about = f"Save the {'complement' if symbol == 'ω' else 'graph'} that it is about"
        self._remark(
            [
                _link(
                    "Save the certificate", "certificate.json.gz", result.certificate.to_bytes(True)
                ),
                _link(about, "graph.col", format_ascii(H).encode()),
                _link("Save the witness", "witness.csv", as_csv(table)),
            ]
        )
        box = "class='sdplib-witness jp-RenderedHTMLCommon' style='max-height:16em;overflow:auto'"
        self.witness.value = f"<div {box} tabindex='0'>{table.html()}</div>"
        self.show(report(self.graph, symbol, result))

    def _remark(self, links: list[str]) -> None:
        words = f"<span class='{NO_MATH}'>{escape('. '.join(self._notes))}</span>"
        self.remarks.value = " &nbsp; ".join([*links, words])

    def _fail(self, error: Exception) -> None:
        self.complaint.say(error)
        self.image.layout.visibility = "hidden"  # it shows another graph


def _regular(n: int, degree: int, seed: int) -> nx.Graph:
    if 2 * degree < n:
        return nx.random_regular_graph(degree, n, seed=seed)
    # networkx can stall on a dense one.
    return nx.complement(nx.random_regular_graph(max(0, n - 1 - degree), n, seed=seed))


def _link(text: str, name: str, content: bytes) -> str:
    address = f"data:application/octet-stream;base64,{base64.b64encode(content).decode()}"
    return f"<a download='{name}' href='{address}' style='text-decoration:underline'>{text}</a>"
