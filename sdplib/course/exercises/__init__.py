"""The checks of the exercises. They compute the right answers, and do not reveal them.

Students' copies of the lessons call them by number, so a released number keeps its meaning.
"""

from . import beyond, branching, cuts, electives, foundations, thresholds  # noqa: F401
from .marking import check

__all__ = ["check"]
