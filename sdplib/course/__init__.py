"""What only the lessons need: small graphs, brute force, figures, controls and experiments."""
