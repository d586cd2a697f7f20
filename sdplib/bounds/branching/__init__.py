"""α and χ themselves: split into cases until bound and witness meet."""

from .proving import prove_alpha, prove_chi

__all__ = ["prove_alpha", "prove_chi"]
