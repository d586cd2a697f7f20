"""What needs no semidefinite program: reductions, covers by cliques, and local search."""
