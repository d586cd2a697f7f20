"""Semidefinite bounds on the stability number and the chromatic number, with exact proofs.

The names in ``__all__`` are the public API. The submodules serve the course and may change.
"""

from . import datasets
from .bounds import alpha_bound, chi_bound
from .certificate import Certificate
from .estimates import ConvergenceWarning
from .readers import read_graph
from .relaxations import schrijver, solve_p, solve_q, szegedy, theta
from .verification import verify

__all__ = [
    "Certificate",
    "ConvergenceWarning",
    "alpha_bound",
    "chi_bound",
    "datasets",
    "read_graph",
    "schrijver",
    "solve_p",
    "solve_q",
    "szegedy",
    "theta",
    "verify",
]
