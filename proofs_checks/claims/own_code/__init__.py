"""Checks on the code that we ship: every objective, method, engine and checker.

They are no claims of the paper. The audit counts them apart, and reports a failure here as a fault of ours.
"""

from proofs_checks.claims.own_code import checkers, engines, methods, objectives

CLAIMS = (objectives.OWN_OBJECTIVES, methods.OWN_METHODS, engines.OWN_ENGINES, checkers.OWN_CHECKERS)
