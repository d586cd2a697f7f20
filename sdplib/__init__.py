"""Semidefinite bounds on the stability number and the chromatic number, with exact proofs.

The names in ``__all__`` are the public API. The submodules serve the course and may change.
"""

import sys

from . import aliases, console, datasets
from .bounds import alpha_bound, chi_bound, prove_alpha, prove_chi
from .checker.certificate import Certificate
from .checker.verification import verify
from .formats.readers import read_graph
from .relaxations import schrijver, solve_p, solve_q, szegedy, theta
from .relaxations.solution import ConvergenceWarning

__all__ = [
    "Certificate",
    "ConvergenceWarning",
    "alpha_bound",
    "chi_bound",
    "datasets",
    "prove_alpha",
    "prove_chi",
    "read_graph",
    "schrijver",
    "solve_p",
    "solve_q",
    "szegedy",
    "theta",
    "verify",
]

aliases.install()
__getattr__ = aliases.moved_attribute
console.spell_out_symbols(sys.stdout)
