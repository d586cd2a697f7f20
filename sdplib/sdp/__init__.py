"""The semidefinite programs, the solver that runs them, and the rounding of its output."""
