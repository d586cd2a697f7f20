"""The values of the relaxations, as estimates, and the proved signs of P(t) and Q(t)."""

from .programs import schrijver, solve_p, solve_q, szegedy, theta

__all__ = ["schrijver", "solve_p", "solve_q", "szegedy", "theta"]
