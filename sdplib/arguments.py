"""Checks of the arguments that several public functions share."""

import math
from collections.abc import Collection
from numbers import Integral, Real


def choice(name: str, value: object, options: Collection[str]) -> None:
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, not {value!r}")


def number(name: str, value: object, least: float, most: float = math.inf) -> float:
    """`value` as a finite float between `least` and `most`."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise ValueError(f"{name} must be a real number, not {value!r}")
    try:
        result = float(value)
    except OverflowError:
        result = math.inf
    if not math.isfinite(result):
        raise ValueError(f"{name} must be finite, not {'NaN' if math.isnan(result) else result}")
    if not least <= result <= most:
        limit = f"at least {least:g}" if result < least else f"at most {most:g}"
        raise ValueError(f"{name} must be {limit}, not {value!r}")
    return result


def whole_number(name: str, value: object, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise ValueError(f"{name} must be an integer of at least {least}, not {value!r}")
    return int(value)
