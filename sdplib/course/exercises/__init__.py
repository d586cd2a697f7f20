"""The checks of the exercises. They compute the right answers, and do not reveal them.

Students' copies of the lessons call them by number, so a released number keeps its meaning, also
after its exercise has left the lessons.
"""

from .marking import check

__all__ = ["check"]
