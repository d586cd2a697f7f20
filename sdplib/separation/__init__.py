"""Find violated cuts: the paper's from lists of subgraphs, and others by a search."""

from .listed import Violated, clique_and_vertex, five_cycle, nonnegativity, two_cliques

__all__ = ["Violated", "clique_and_vertex", "five_cycle", "nonnegativity", "two_cliques"]
