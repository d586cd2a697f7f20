"""Reading with a size limit, and writing without loss."""

import gzip
import io
import os
import secrets
import zlib
from pathlib import Path

MAX_BYTES = 128 * 2**20


class UnreadableFile(ValueError, OSError):
    """Bad input to this package, and an operating-system error to everyone else."""


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The content of a file, unpacked if it is gzipped."""
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"expected the path of a file, not {type(path).__name__}")
    try:
        with Path(path).open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UnreadableFile(f"cannot read {path}: {error.strerror}") from None
    return unpack(raw, str(path))


def unpack(raw: bytes, name: str) -> bytes:
    """`raw`, unpacked if it is gzipped, unless that is more than `MAX_BYTES`."""
    if raw.startswith(b"\x1f\x8b") and len(raw) <= MAX_BYTES:
        try:
            raw = gzip.GzipFile(fileobj=io.BytesIO(raw)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise ValueError(f"{name} is a truncated or damaged gzip file: {error}") from None
    if len(raw) > MAX_BYTES:
        raise ValueError(f"{name} holds more than the limit of {MAX_BYTES // 2**20} MiB")
    return raw


def writable_path(path: str | os.PathLike[str]) -> Path:
    """`path`, resolved, unless it is plain that no file can be written there."""
    target = Path(path).resolve()
    if not target.parent.is_dir():
        raise ValueError(f"cannot write {path}: its folder does not exist")
    if target.is_dir():
        raise ValueError(f"cannot write {path}: it is a folder")
    return target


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
