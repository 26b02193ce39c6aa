"""Method `search`: branch and bound on Potts' LP, with a certificate (docs/certificate.md)."""

from verified.algorithms.search.method import search

__all__ = ["search"]
