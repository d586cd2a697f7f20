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

from . import arguments
from .files import read_bytes
from .readers import parse_graph

__all__ = ["NAMES", "DataUnavailable", "load"]


class DataUnavailable(ValueError):
    """An instance's file is not at hand and could not be downloaded."""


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
    if not (path.exists() and _is_genuine(path, instance)):
        _download(instance, path)
    return read_bytes(path)


def _is_genuine(path: Path, instance: Instance) -> bool:
    return hashlib.sha256(read_bytes(path)).hexdigest() == instance.sha256


def _download(instance: Instance, path: Path) -> None:
    advice = (
        f"Download {instance.url} and save it as {path}, or as {instance.file} in a folder "
        "that the environment variable SDPLIB_DATA names."
    )
    if os.environ.get("SDPLIB_OFFLINE", "").lower() not in ("", "0", "false", "no"):
        state = "is damaged in the cache" if path.exists() else "is not here"
        raise DataUnavailable(f"{instance.file} {state}, and SDPLIB_OFFLINE is set. {advice}")
    logger = pooch.get_logger()
    was_disabled, logger.disabled = logger.disabled, True  # it would print local paths
    try:
        pooch.retrieve(
            instance.url,
            f"sha256:{instance.sha256}",
            fname=path.name,
            path=path.parent,
            downloader=pooch.HTTPDownloader(timeout=(4, 30)),
        )
    except (OSError, ValueError) as error:
        raise DataUnavailable(f"could not download {instance.file}: {error}. {advice}") from None
    finally:
        logger.disabled = was_disabled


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


def download_all() -> None:
    """Fetch every file that is not at hand. `make data` calls this."""
    for name in NAMES:
        try:
            print(load(name))
        except ValueError as error:
            raise SystemExit(str(error)) from None
