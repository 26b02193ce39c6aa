"""Solvers with plausible faults, each with the verdict that the oracle must give it, and correct ones."""
