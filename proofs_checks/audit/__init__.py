"""The audit: the words in which a claim is defined, and the machinery that judges it."""

from proofs_checks.audit.claim import Claim, Erratum, Grade, Headline, Status, Twin
from proofs_checks.audit.evidence import ByEffort, Effort, Exploration, Sample, Search, Sweep, Symbolic
from proofs_checks.audit.finding import Finding, examine, unless
from proofs_checks.audit.paper import Paper, Plot, rebuilt_in_workers
from verified.lazy_names import lazy_names

__all__ = [
    "ByEffort",
    "Claim",
    "Effort",
    "Erratum",
    "Exploration",
    "Finding",
    "Grade",
    "Headline",
    "Paper",
    "Plot",
    "Sample",
    "Search",
    "Status",
    "Sweep",
    "Symbolic",
    "Twin",
    "examine",
    "rebuilt_in_workers",
    "unless",
]

# `Section` names the parts of our paper, but this is where it was released.
__getattr__, _ = lazy_names(__name__, ["Section"], ["proofs_checks.claims.sections"])
