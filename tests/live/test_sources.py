"""No file goes into the site unless it has its SHA-256."""

import hashlib
import json
import subprocess

import pytest
from visiting import host

from lite import sources
from lite.build import build


def sha256(content):
    return hashlib.sha256(content).hexdigest()


@pytest.fixture
def release(tmp_path, monkeypatch):
    """A made-up release of Pyodide, on loopback."""
    folder = tmp_path / "release"
    folder.mkdir()
    lock = {"packages": {"numpy": {"file_name": "numpy.whl", "sha256": sha256(b"wheel")}}}
    runtime = {sources.LOCK: json.dumps(lock).encode(), "pyodide.mjs": b"runtime"}
    for name, content in (runtime | {"numpy.whl": b"wheel"}).items():
        (folder / name).write_bytes(content)
    monkeypatch.setattr(sources, "RUNTIME", {name: sha256(runtime[name]) for name in runtime})
    monkeypatch.setattr(sources, "PYODIDE_PACKAGES", ["numpy"])
    with host(folder) as server:
        monkeypatch.setattr(sources, "PYODIDE_RELEASE", f"{server.address}/")
        yield server


def test_a_release_is_downloaded_once(release, tmp_path):
    for _ in range(2):
        runtime, (wheel,) = sources.pyodide(tmp_path / "cache", None)
        assert (runtime["pyodide.mjs"].read_text(), wheel.read_text()) == ("runtime", "wheel")
        assert len(release.sent) == 3


@pytest.mark.parametrize("downloaded", [True, False])
@pytest.mark.parametrize("name", [sources.LOCK, "pyodide.mjs", "numpy.whl"])
@pytest.mark.parametrize("spoil", [lambda path: path.write_text("{}"), lambda path: path.unlink()])
def test_a_bad_file_is_named_and_the_site_is_kept(release, tmp_path, downloaded, name, spoil):
    spoil(release.folder / name)
    (site := tmp_path / "site").mkdir()
    (site / "index.html").touch()
    with pytest.raises(ValueError, match=name):
        build(site, tmp_path / "cache", None if downloaded else release.folder)
    assert (site / "index.html").exists()


def test_a_wheel_with_another_hash_is_refused(tmp_path, monkeypatch, capfd):
    (wheel := tmp_path / "made_up-1-py3-none-any.whl").write_bytes(b"wheel")
    (tmp_path / "wheels.txt").write_text(f"{wheel} --hash=sha256:{sha256(b'other')}")
    monkeypatch.setattr(sources, "HERE", tmp_path)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_DISABLE_PIP_VERSION_CHECK", "1")
    for _ in range(2):  # the failure is not kept as if it had worked
        with pytest.raises(subprocess.CalledProcessError):
            sources.wheels(tmp_path / "cache")
        assert "DO NOT MATCH THE HASHES" in capfd.readouterr().err
