"""The paper's 14 graphs, from the Second DIMACS Implementation Challenge."""

from __future__ import annotations

import csv
import hashlib
import itertools
import os
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import networkx as nx
import pooch

from sdplib import arguments
from sdplib.files import UnreadableFile, read_bytes, write_atomically
from sdplib.formats.readers import parse_graph

__all__ = ["NAMES", "DataUnavailable", "load"]

RETRIES = 2
TIMEOUTS = (3, 30)  # seconds to connect, and to wait for data


class DataUnavailable(ValueError):
    """An instance's file is not at hand and could not be downloaded."""

    reason = ""  # the cause alone, without paths and addresses


class Instance(NamedTuple):
    name: str
    problem: str
    file: str
    sha256: str
    url: str


INSTANCES = {
    row["name"]: Instance(**row)
    for row in csv.DictReader((files("sdplib") / "data/instances.csv").read_text().splitlines())
}
NAMES = tuple(INSTANCES)


def load(name: str) -> nx.Graph:
    """One of the graphs in `NAMES` as the paper uses it: clique instances are complemented.

    The file is sought in the folder ``SDPLIB_DATA``, then in the user's cache, and is then
    downloaded, unless ``SDPLIB_OFFLINE=1``. Its SHA-256 is checked. keller4 needs no file.

    Raises
    ------
    DataUnavailable
        If there is no file. The message says where to put which.

    Examples
    --------
    >>> G = load("keller4")
    >>> len(G), G.number_of_edges()
    (171, 5100)
    """
    arguments.choice("name", name, NAMES)
    instance = INSTANCES[name]
    G = _keller4() if name == "keller4" else parse_graph(_content(instance), instance.file)
    G = nx.complement(G) if instance.problem == "alpha" else G
    G.name = name
    return G


def cache_folder() -> Path:
    return Path(pooch.os_cache("sdplib"))


def store(name: str, folder: Path) -> bool:
    """Put an instance's file in `folder`, readable by everyone. False if it was there."""
    instance = INSTANCES[name]
    path = folder / instance.file
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"cannot store the graphs in {folder}: it is not a folder")
    for missing in [each for each in path.parents[::-1] if not each.exists()]:
        missing.mkdir()
        missing.chmod(0o755)
    was_there = _is_genuine(path, instance)
    if not was_there:
        if path.exists() and folder != cache_folder():
            raise ValueError(f"{path} is not the expected file. Remove it, and try again")
        write_atomically(path, _content(instance))
    if path.stat().st_mode & 0o044 != 0o044:
        path.chmod(0o644)
    return not was_there


def _content(instance: Instance) -> bytes:
    if folder := os.environ.get("SDPLIB_DATA"):
        path = Path(folder).expanduser() / instance.file
        if path.exists():
            if not _is_genuine(path, instance):
                raise ValueError(
                    f"{path} is not the expected file: its SHA-256 is not {instance.sha256}. "
                    f"Remove it, or replace it with {instance.url}"
                )
            return read_bytes(path)
    path = cache_folder() / instance.file
    if not _is_genuine(path, instance):
        _download(instance, path)
    return read_bytes(path)


def _is_genuine(path: Path, instance: Instance) -> bool:
    try:
        with path.open("rb") as file:  # as stored, because damage can look like an archive
            return hashlib.file_digest(file, "sha256").hexdigest() == instance.sha256
    except (FileNotFoundError, NotADirectoryError):
        return False
    except OSError as error:
        raise UnreadableFile(f"cannot read {path}: {error.strerror}") from None


def _download(instance: Instance, path: Path) -> None:
    if os.environ.get("SDPLIB_OFFLINE", "").lower() not in ("", "0", "false", "no"):
        state = "is damaged in the cache" if path.exists() else "is not here"
        raise _unavailable(instance, f"{instance.file} {state}, and SDPLIB_OFFLINE is set")
    logger = pooch.get_logger()
    was_disabled, logger.disabled = logger.disabled, True  # it would print local paths
    try:
        pooch.Pooch(
            path.parent,
            base_url="",
            registry={path.name: f"sha256:{instance.sha256}"},
            urls={path.name: instance.url},
            retry_if_failed=RETRIES,
        ).fetch(path.name, downloader=pooch.HTTPDownloader(timeout=TIMEOUTS))
    except (OSError, ValueError) as error:
        reason = f"could not download {instance.file}: {_cause(error)}"
        raise _unavailable(instance, reason) from error
    finally:
        logger.disabled = was_disabled


def _cause(error: OSError | ValueError) -> str:
    if (response := getattr(error, "response", None)) is not None:
        return f"the server answered {response.status_code}"
    if hasattr(error, "request"):
        return f"no answer from the server ({type(error).__name__})"
    if isinstance(error, OSError):
        return f"the cache cannot be written ({error.strerror or 'permission denied'})"
    return "what arrived has the wrong SHA256"


def _unavailable(instance: Instance, reason: str) -> DataUnavailable:
    error = DataUnavailable(
        f"{reason}. Download {instance.url} and save it as {cache_folder() / instance.file}, or "
        f"as {instance.file} in a folder that the environment variable SDPLIB_DATA names."
    )
    error.reason = reason
    return error


def _keller4() -> nx.Graph:
    """The neighbors of 0000 in the Keller graph on {0, 1, 2, 3}⁴, numbered as in the file."""

    def joined(u: tuple[int, ...], v: tuple[int, ...]) -> bool:
        gaps = [(a - b) % 4 for a, b in zip(u, v, strict=True)]
        return 2 in gaps and gaps.count(0) <= 2

    words = [word for word in itertools.product(range(4), repeat=4) if joined(word, (0,) * 4)]
    G = nx.empty_graph(range(1, len(words) + 1))
    G.add_edges_from(
        (i, j) for i, j in itertools.combinations(G, 2) if joined(words[i - 1], words[j - 1])
    )
    return G
