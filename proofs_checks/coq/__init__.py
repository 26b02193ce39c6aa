"""The Coq proofs, of the certificate checker and of the paper, and the code that has Coq check them.

docs/proved-checker.md and docs/paper-in-coq.md say what is proved and what is trusted.
"""

from proofs_checks.coq.compiling import NotBuilt
from proofs_checks.coq.theorems import CheckedPaper, Theorem, check_paper

__all__ = ["CheckedPaper", "NotBuilt", "Theorem", "check_paper"]
