import hashlib
import os
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pooch
import pytest
from helpers import edge_set, instance

from sdplib import datasets, read_graph
from sdplib.cli import main
from sdplib.course import experiments

CONTENT = b"p edge 3 1\ne 1 2\n"


@pytest.fixture
def server(tmp_path, monkeypatch):
    """A loopback server that stands for the host of C125.9, with an empty cache."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.requests += 1
            self.send_response(
                503 if self.server.requests <= self.server.outages else self.server.status
            )
            self.end_headers()
            self.wfile.write(self.server.content)

        def log_message(self, *args):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.status, server.content = 0, 200, CONTENT
        server.outages = 0
        monkeypatch.setattr(pooch.core, "time", SimpleNamespace(sleep=lambda seconds: None))
        url = f"http://127.0.0.1:{server.server_port}/C125.9.clq"
        fake = datasets.INSTANCES["C125.9"]._replace(
            url=url, sha256=hashlib.sha256(CONTENT).hexdigest()
        )
        everything_local = {n: i._replace(url=url) for n, i in datasets.INSTANCES.items()}
        monkeypatch.setattr(datasets, "INSTANCES", everything_local | {"C125.9": fake})
        monkeypatch.setattr(datasets, "cache_folder", lambda: tmp_path / "cache")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        for name in ("SDPLIB_OFFLINE", "SDPLIB_DATA", "SDPLIB_REQUIRE_DATA"):
            monkeypatch.delenv(name, raising=False)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def test_downloads_once_and_complements(server):
    for _ in range(2):
        assert edge_set(datasets.load("C125.9")) == edge_set(nx.Graph([(1, 3), (2, 3)]))
    assert server.requests == 1


def test_the_data_folder_comes_first_and_is_never_written(server, tmp_path, monkeypatch):
    folder = tmp_path / "data"
    folder.mkdir()
    monkeypatch.setenv("SDPLIB_DATA", str(folder))
    (folder / "C125.9.clq").write_bytes(CONTENT)
    assert len(datasets.load("C125.9")) == 3 and server.requests == 0
    (folder / "C125.9.clq").write_bytes(b"p edge 3 0\n")
    with pytest.raises(ValueError, match="SHA-256"):
        datasets.load("C125.9")
    (folder / "C125.9.clq").unlink()
    assert len(datasets.load("C125.9")) == 3 and list(folder.iterdir()) == []


@pytest.mark.parametrize("status, content, cause", [(200, b"other", "SHA256"), (404, b"", "404")])
def test_a_bad_download_is_not_kept(server, tmp_path, status, content, cause):
    server.status, server.content = status, content
    with pytest.raises(datasets.DataUnavailable, match=cause):
        datasets.load("C125.9")
    assert not list((tmp_path / "cache").glob("*"))


def test_a_passing_failure_is_retried(server):
    server.outages = datasets.RETRIES
    assert len(datasets.load("C125.9")) == 3 and server.requests == datasets.RETRIES + 1


@pytest.mark.skipif(os.name == "nt", reason="looks at POSIX permissions")
def test_the_data_command_fills_a_folder_that_a_class_can_read(
    server, tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr(datasets, "INSTANCES", {"C125.9": datasets.INSTANCES["C125.9"]})
    folder, umask = tmp_path / "class" / "graphs", os.umask(0o077)
    try:
        assert main(["data", str(folder)]) == main(["data", str(folder)]) == main(["data"]) == 0
    finally:
        os.umask(umask)
    file = folder / "C125.9.clq"
    assert [p.stat().st_mode & 0o777 for p in (file, folder, folder.parent)] == [
        0o644,
        0o755,
        0o755,
    ]
    assert file.read_bytes() == CONTENT and server.requests == 1
    assert "SDPLIB_DATA" in capsys.readouterr().out
    file.write_text("mine")
    assert main(["data", str(folder)]) == 1 and file.read_text() == "mine"


@pytest.mark.parametrize("damaged", [CONTENT[:5], b"\x1f\x8b"], ids=["cut", "like gzip"])
def test_a_damaged_cache_is_replaced(server, tmp_path, damaged):
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache" / "C125.9.clq").write_bytes(damaged)
    assert len(datasets.load("C125.9")) == 3


def test_offline_says_where_to_put_which_file(server, tmp_path, monkeypatch):
    monkeypatch.setenv("SDPLIB_OFFLINE", "1")
    with pytest.raises(ValueError, match="SDPLIB_DATA") as error:
        datasets.load("C125.9")
    assert str(tmp_path / "cache" / "C125.9.clq") in str(error.value) and server.requests == 0


def test_stand_ins_are_labelled_and_can_be_forbidden(server, monkeypatch, capsys):
    monkeypatch.setenv("SDPLIB_OFFLINE", "1")
    (case,) = experiments.cases("alpha", "cuts", ["C125.9"])
    assert case.name.startswith("stand-in") and case.paper == {}
    assert "C125.9.clq is not here, and SDPLIB_OFFLINE is set" in capsys.readouterr().out
    monkeypatch.setenv("SDPLIB_REQUIRE_DATA", "1")
    with pytest.raises(datasets.DataUnavailable):
        experiments.cases("alpha", "cuts", ["C125.9"])


def test_unknown_name():
    with pytest.raises(ValueError, match="keller4.*not 'keller5'"):
        datasets.load("keller5")


@pytest.mark.parametrize("name", datasets.NAMES)
def test_sizes_match_the_paper(name):
    G, printed = (
        instance(name),
        experiments.paper(name, "threshold") or experiments.paper(name, "cuts"),
    )
    assert list(G) == list(range(1, printed["n"] + 1)) and G.number_of_edges() == printed["m"]


def test_constructed_keller4_is_the_file_vertex_for_vertex():
    path = Path(os.environ.get("SDPLIB_DATA", "")) / "keller4.clq"
    if not path.exists():
        pytest.skip("needs keller4.clq in SDPLIB_DATA")
    assert edge_set(nx.complement(read_graph(path))) == edge_set(datasets.load("keller4"))


def test_each_experiment_has_its_own_times_from_the_paper():
    seconds = [
        experiments.paper("brock200_1", e)["theta_seconds"] for e in ("curve", "threshold", "cuts")
    ]
    assert seconds == [29, 29, 1323]
