"""Certificates and their check: the only code that a bound depends on. No solver, no floats."""
