"""Instances, results and the exact arithmetic on them."""
