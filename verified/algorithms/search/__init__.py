"""Method `search`: branch and bound on Potts' LP, with a certificate (docs/certificate.md).

`method` picks one of three engines, which all improve a `problem.Standing`:

- `exact`, on `tableau`: Python integers, for small instances and for nodes too fine for floats.
- `targets`: the compiled `kernel`, reached through `runner`, `workspace`, `lines` and `loader`.
- `mixing`: Smith's rule alone, where a table of pairs is too large or the kernel is not yet compiled.
"""

from verified.algorithms.search.method import search

__all__ = ["search"]
