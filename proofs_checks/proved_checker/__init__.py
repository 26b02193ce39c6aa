"""The certificate checker that is proved correct in Coq: its proof, its build, and running it.

docs/proved-checker.md says what is proved and what is trusted.
"""

from proofs_checks.coq import NotBuilt
from proofs_checks.proved_checker.building import build, built_program
from proofs_checks.proved_checker.process import Proved, ProvedChecker, Rejected
from proofs_checks.proved_checker.verdict import check, check_by

__all__ = ["NotBuilt", "Proved", "ProvedChecker", "Rejected", "build", "built_program", "check", "check_by"]
