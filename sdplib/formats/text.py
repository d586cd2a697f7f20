"""What the readers of text formats share."""

import codecs
import io
from collections.abc import Iterator

MAX_FILE_VERTICES = 100_000  # above the solvers' limit, so that a subgraph can be taken

_MARKS = (  # UTF-32 first: its little-endian mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(raw: bytes, encoding: str | None = None) -> str:
    """The text of a file. Bytes that are not UTF-8 become lone surrogates, harmless in comments."""
    if encoding is None:
        encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    if encoding is None and b"\0" in raw[:200]:  # UTF-16 without a mark
        even, odd = raw[:200:2].count(0), raw[1:200:2].count(0)
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        text = raw.decode(encoding) if encoding else raw.decode("utf-8", "surrogateescape")
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}") from None
    except UnicodeError as error:
        raise ValueError(f"the file is truncated, or is not text in {encoding}: {error}") from None
    if "\0" in text:
        raise ValueError("the file is neither text nor binary DIMACS")
    return text.replace("\ufeff", "").rstrip("\x1a")


def lines_of(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, stripped, with their numbers."""
    for number, line in enumerate(io.StringIO(text, newline=None), start=1):
        if stripped := line.strip():
            yield number, stripped


def check_size(n: int, subject: str) -> None:
    if not 0 <= n <= MAX_FILE_VERTICES:
        raise ValueError(f"{subject} {n:,} vertices; a file may have 0 to {MAX_FILE_VERTICES:,}")
