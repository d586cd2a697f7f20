"""Proved bounds on α and χ, each with a certificate and a witness."""

from .branching import prove_alpha, prove_chi
from .cutting import alpha_bound, chi_bound

__all__ = ["alpha_bound", "chi_bound", "prove_alpha", "prove_chi"]
