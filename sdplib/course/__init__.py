"""What only the lessons need: small graphs, brute force, figures, controls and experiments."""

from sdplib.tables import Table

from .display import show
from .exercises import check

__all__ = ["Table", "check", "show"]
