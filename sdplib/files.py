"""Reading with a size limit, and writing without loss."""

import bz2
import gzip
import io
import lzma
import os
import re
import secrets
import tempfile
import zlib
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

MAX_BYTES = 128 * 2**20

_COMPRESSIONS: dict[str, tuple[bytes, Callable[[io.BytesIO], Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bz2": (rb"BZh[1-9](1AY&SY|\x17rE8P)", bz2.open),
    "xz": (rb"\xfd7zXZ", lzma.open),
}


class UnreadableFile(ValueError, OSError):
    """Bad input to this package, and an operating-system error to everyone else."""


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The content of a file, unpacked if it is compressed."""
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"expected the path of a file, not {type(path).__name__}")
    try:
        with Path(path).open("rb") as file:
            raw = _read_to_limit(file)
    except OSError as error:
        raise UnreadableFile(f"cannot read {path}: {error.strerror or error}") from None
    return unpack(raw, str(path))


def unpack(raw: bytes, name: str) -> bytes:
    """`raw`, unpacked if it is compressed, unless that is more than `MAX_BYTES`."""
    for kind, (signature, opener) in _COMPRESSIONS.items():
        if re.match(signature, raw) and len(raw) <= MAX_BYTES:
            try:
                raw = _read_to_limit(opener(io.BytesIO(raw)))
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                raise ValueError(f"{name} is a truncated or damaged {kind} file: {error}") from None
            break
    if len(raw) > MAX_BYTES:
        raise ValueError(
            f"{name} holds more than the limit of {MAX_BYTES // 2**20} MiB. If it is a graph, "
            "save one component of it, or leave out its further columns"
        )
    return raw


def _read_to_limit(file: BinaryIO) -> bytes:
    """In pieces, because `read(n)` reserves n bytes however short the file is."""
    return b"".join(islice(iter(lambda: file.read(2**20), b""), MAX_BYTES // 2**20 + 1))


def writable_path(path: str | os.PathLike[str]) -> Path:
    """`path`, resolved, unless it is plain that no file can be written there."""
    target = Path(path).resolve()
    if not target.parent.is_dir():
        raise ValueError(f"cannot write {path}: its folder does not exist")
    if target.is_dir():
        raise ValueError(f"cannot write {path}: it is a folder")
    if target.exists() and not target.is_file():  # a new file would take the place of the device
        raise ValueError(f"cannot write {path}: it is not a regular file")
    return target


def try_writing(path: str | os.PathLike[str]) -> None:
    """Raise ValueError unless the folder of `path` takes a file, which only a trial can tell."""
    try:
        with tempfile.TemporaryFile(dir=writable_path(path).parent, buffering=0) as file:
            file.write(b"\n")
    except OSError as error:
        raise ValueError(f"cannot write {path}: {error.strerror}") from None


def write_atomically(path: str | os.PathLike[str], content: bytes) -> None:
    """Leave either the old file or the whole new one at `path`."""
    target = writable_path(path)
    draft = target.with_name(f".sdplib-{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
