"""A good schedule and a certified bound at any size, in memory linear in the instance and its certificate.

The bound gives each scenario a share, and each precedence a flow of weight from its later job to its
earlier one. What is left is easy to minimise, and is the certificate's only step (docs/certificate.md):

- With common p, or common w in the mirror image, the mix is one scenario, and Smith's rule solves it.
- Otherwise each pair of jobs takes its cheaper order. Cycles of such pairs raise the bound if there is time
  to check them. If there is no time to check every pair, a sum of squares stands in for them.

The schedule starts as Sidney's for the mix, and is annealed. `rounds` alternates between the two sides with
doubling work. `relaxations` looks for the multipliers in the floats of `table`, `proofs` makes them whole
and works out what they prove. The inner loops are in ../native/large/.
"""

from verified.algorithms.search.large.rounds import first_answer, keep_improving, outcome_by_each_rule

__all__ = ["first_answer", "keep_improving", "outcome_by_each_rule"]
