"""Method `search`: an exact solver whose every answer comes with a certificate (docs/certificate.md).

`method` picks among three engines, which all improve one `problem.BestSoFar`:

- `targets`: branch and bound on Potts' LP. The tree is searched by the `native` core, reached through `tree`.
  `float_costs` turns the instance into floats for it, and `proof` turns its log into steps. A node too fine
  for floats goes to `exact`, the same search in Python integers.
- `places`: a search over the places in the schedule, for covers and other sparse instances.
- `large`: good schedules and certified bounds where no tree would finish.
"""

from verified.algorithms.search.method import search

__all__ = ["search"]
