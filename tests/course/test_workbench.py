import base64
import csv
import importlib
import re
import sys
import threading

import networkx as nx
import pytest
from helpers import pretend_to_be_a_notebook

from sdplib import Certificate, read_graph, verify
from sdplib.course.workbench import FAMILIES, Workbench


@pytest.fixture
def bench():
    return Workbench(prove=False)


@pytest.mark.parametrize(
    "old, new",
    [
        ("workbench", "course.workbench"),
        ("course.inputs", "course.workbench.inputs"),
        ("course.proving", "course.workbench.proving"),
    ],
)
def test_released_import_paths(old, new):
    assert importlib.import_module(f"sdplib.{old}") is sys.modules[f"sdplib.{new}"]


def prove(bench):
    """Wait for the result: once nbval has imported ipykernel, a click returns before it."""
    bench.budget.value = 900
    bench.prove.click()
    bench.wait()


def upload(bench, name, content):
    bench.source.value = "upload"
    bench.upload.receive({"name": name, "size": len(content)}, [])
    for at in range(0, len(content), 4):
        bench.upload.receive({"at": at}, [memoryview(content[at : at + 4])])


@pytest.mark.parametrize("symbol, answer", [("α", 2), ("ω", 2), ("χ", 3)])
def test_pasted_edges_give_files_that_verify(bench, tmp_path, symbol, answer):
    bench.source.value, bench.problem.value = "paste", symbol
    bench.text.value = "a b\nb c\nc d\nd e\ne a"
    assert bench.result is None and "download" not in bench.remarks.value
    prove(bench)
    assert bench.words == f"{symbol} = {answer}"
    for name, data in re.findall(r"download='(.*?)' href='.*?base64,(.*?)'", bench.remarks.value):
        (tmp_path / name).write_bytes(base64.b64decode(data))
    G, certificate = (
        read_graph(tmp_path / "graph.col"),
        Certificate.load(tmp_path / "certificate.json.gz"),
    )
    assert verify(G, certificate) == answer


def test_the_clique_number_is_about_the_complement(bench):
    upload(bench, "k4.g6", nx.to_graph6_bytes(nx.complete_graph(4)))
    bench.problem.value = "ω"
    prove(bench)
    assert bench.words == "ω = 4"


@pytest.mark.parametrize(
    "content, cause",
    [
        (b"p edge 3 1\ne 1 9\n", "line 2: vertex 9"),
        (b"p edge 2001 0\n", "limit is 2,000"),
        (b"", "empty"),
    ],
)
def test_errors_appear_in_words_and_leave_no_stale_result(bench, content, cause):
    upload(bench, "<b>.col" if b"9" in content else "graph", content)
    prove(bench)
    assert cause in bench.complaint.value and "<b>" not in bench.complaint.value
    assert bench.result is None and bench.remarks.value == ""
    bench.source.value = "family"
    assert bench.complaint.value == "" and len(bench.graph) == bench.size.value


def test_prove_without_a_file_and_a_dropped_self_loop(bench):
    bench.source.value = "upload"
    prove(bench)
    assert "Choose a file" in bench.complaint.value
    upload(bench, "loop.txt", b"1 2\n2 2\n")
    assert "self-loop" in bench.remarks.value


def test_notes_on_a_file_are_shown_once_and_as_text(bench):
    upload(bench, "<i>.csv", b"source,target,<u>\n<b>,x,2\nx,<B>,3\n")
    prove(bench)
    shown = bench.remarks.value
    assert [shown.count(f"&lt;{tag}&gt;") for tag in "iubB"] == [2, 1, 1, 1]
    assert not any(f"<{tag}>" in shown for tag in "iubB")
    upload(bench, "plain.txt", b"1 2\n2 3\n")
    assert "&lt;" not in bench.remarks.value


@pytest.mark.parametrize("family", FAMILIES)
def test_families_at_the_ends_of_their_sliders(family):
    for n in (5, 15, 200):
        sparse, dense = (FAMILIES[family](n, density, 0) for density in (0.05, 0.95))
        assert len(sparse) == len(dense) == n
        assert sparse.number_of_edges() < dense.number_of_edges()


def test_the_format_is_shown_and_the_options_settle_only_one_input(bench):
    bench.source.value, bench.text.value = "paste", "5 2\n1 2\n1 3"
    assert "different graphs" in bench.complaint.value and bench.graph is None
    bench.options.controls["format"].value = "counted edge list"
    assert "counted edge list: 5 vertices, 2 edges" in bench.summary.value
    bench.text.value = "A_\nBw"
    assert "2 graphs" in bench.complaint.value and bench.summary.value == ""
    bench.options.controls["index"].value = "1"
    assert "graph6: 3 vertices, 3 edges" in bench.summary.value


@pytest.mark.parametrize(
    "size, pieces, cause",
    [
        (2**27 + 1, [], "limit of 128 MiB. Save one component"),
        (8, [0], "not arrived yet"),
        (8, [4], "not arrive whole"),
    ],
    ids=["large", "pending", "lost"],
)
def test_an_upload_that_is_not_whole_leaves_no_stale_graph(bench, size, pieces, cause):
    upload(bench, "old", b"a b")
    bench.upload.receive({"name": "new", "size": size}, [])
    for at in pieces:
        bench.upload.receive({"at": at}, [memoryview(b"1 2\n")])
    assert bench.graph is None
    prove(bench)
    assert cause in bench.complaint.value and bench.result is None and bench.summary.value == ""
    upload(bench, "next", b"a b\nb c")
    assert len(bench.graph) == 3 and bench.complaint.value == ""


def test_it_opens_on_a_small_graph_with_its_answer():
    bench = Workbench()
    assert len(bench.graph) <= 20 and bench.result.lower == bench.result.upper
    assert bench.stop.disabled and not bench.prove.disabled and bench.progress.value == ""


def test_without_threads_the_proof_runs_in_place(bench, monkeypatch):
    def refuse(_thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    prove(bench)
    assert bench.result.lower == bench.result.upper and not bench.prove.disabled
    assert "Stop does not work here" in bench.remarks.value


def test_labels_stay_text_in_the_witness_table_and_its_file(bench):
    labels = ["=1+1", "<b>x</b>", 'a,"b"', "@home", "-2", "ä"]
    graphml = "\n".join(nx.generate_graphml(nx.path_graph(labels)))
    upload(bench, "labels.graphml", graphml.encode())
    prove(bench)
    assert "&lt;b&gt;x" in bench.witness.value and "<b>" not in bench.witness.value
    data = re.search(r"download='witness.csv' href='.*?base64,(.*?)'", bench.remarks.value)[1]
    header, *rows = csv.reader(base64.b64decode(data).decode("utf-8-sig").splitlines())
    assert header == ["vertex", "color"] and not any(name[0] in "=@-" for name, _ in rows)
    colors = {name.removeprefix("'"): int(color) - 1 for name, color in rows}
    assert colors == bench.result.witness


@pytest.fixture
def running(bench, monkeypatch):
    """A proof that would take days, begun as in a notebook."""
    pretend_to_be_a_notebook(monkeypatch)
    bench.size.value, bench.density.value, bench.budget.value = 150, 0.5, 900
    bench.prove.click()
    assert bench.prove.disabled and not bench.stop.disabled and "Proving" in bench.progress.value
    return bench


def test_stop_gives_what_is_proved(running):
    running.stop.click()
    running.wait()
    assert verify(running.graph, running.result.certificate) == running.result.lower
    assert "Interrupted" in running.remarks.value and running.stop.disabled


def test_a_result_for_an_earlier_graph_is_dropped(running):
    job = running._job
    running.size.value = 10
    job.join()
    assert running.result is None and len(running.graph) == 10
    assert running.witness.value == running.progress.value == "" and not running.prove.disabled
