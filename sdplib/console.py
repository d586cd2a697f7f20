"""Printing α and ≤ where the output's code page lacks them, as on Windows into a file."""

from __future__ import annotations

import codecs
import io
from collections.abc import Callable
from typing import Any, TextIO

SPELLED = {"α": "alpha", "χ": "chi", "ω": "omega", "ϑ": "theta", "≤": "<=", "≥": ">=", "′": "'"}


def spell_out_symbols(stream: TextIO | None, otherwise: str | None = None) -> None:
    """Let `stream` spell out those of our symbols that it cannot encode.

    Any other character goes to the error handler `otherwise`, by default the stream's own. So
    this changes only what would have crashed, and `str(result)` is the same on every machine.
    """
    if not isinstance(stream, io.TextIOWrapper) or stream.closed:
        return
    if otherwise is None and codecs.lookup(stream.encoding).name.startswith("utf"):
        return
    otherwise = otherwise or stream.errors or "strict"
    fallback: Callable[[Any], tuple[str | bytes, int]] = codecs.lookup_error(otherwise)

    def spell(error: UnicodeError) -> tuple[str | bytes, int]:
        if isinstance(error, UnicodeEncodeError):
            error.end = error.start + 1
            if spelled := SPELLED.get(error.object[error.start]):
                return spelled, error.end
        return fallback(error)

    codecs.register_error(f"sdplib-{otherwise}", spell)
    stream.reconfigure(errors=f"sdplib-{otherwise}")
