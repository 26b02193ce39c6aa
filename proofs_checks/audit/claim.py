"""A claim of the paper: what it says, what it rests on, and how it is put to the test."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from proofs_checks.audit.evidence import Evidence
from proofs_checks.audit.finding import Check
from proofs_checks.proofs.proof import Proof


class Status(StrEnum):
    """How a claim ended."""

    PROVED = "proved"
    BOUNDED = "bounded"
    TESTED = "tested"
    REFUTED = "refuted"
    CITED = "cited"
    UNDECIDED = "undecided"


class Grade(StrEnum):
    """How much an erratum matters, most first."""

    OUTPUT = "changes an algorithm's output"
    PROOF_GAP = "gap in a proof"
    BOUNDARY = "boundary or typo"


@dataclass(frozen=True)
class Twin:
    """A false variant of a claim. Its evidence must find a counterexample, or the audit fails."""

    statement: str
    evidence: Evidence


@dataclass(frozen=True, kw_only=True)
class Erratum:
    """Why a claim is expected to be false as printed, and what is true instead."""

    grade: Grade
    search: Evidence
    """Checks the statement as printed. Its first failure is the witness."""
    repair: str
    """The corrected wording, written as an instruction to an implementer where that fits."""
    repair_check: Check
    """Must find no problem with the witness."""
    repair_claim: str | None = None
    """The claim that states the repair, if there is one. It must hold too."""
    omission: bool = False
    """The paper leaves the point open: the claim's statement is one reading, and is not printed there."""
    follows_from: str | None = None
    """The erratum of which this one is a consequence. The two count as one slip."""


@dataclass(frozen=True, kw_only=True)
class Headline:
    """A result that the paper announces. No theorem here states it, so the report shows three things apart.

    What is proved: the claims that name this headline. What is cited: the cited claims beneath those.
    What is not formal: the steps below.
    """

    name: str
    """What a reader of the paper calls it, such as "Theorem 4"."""
    says: str
    """The paper's result, in a sentence."""
    not_formal: tuple[str, ...]
    """The steps from the theorems and citations to that sentence, each a sentence."""


@dataclass(frozen=True, kw_only=True)
class Claim:
    """One statement. With an erratum, ``statement`` is as printed and ``evidence`` is the repair's."""

    id: str
    title: str
    """A few words for the closing table."""
    statement: str
    section: str
    """The title of its part of the paper."""
    source: str
    """The place in the paper."""
    expected: Status = Status.UNDECIDED
    """Only compared with the status that a run computes; never reported in its place. If it is left out,
    an erratum is expected to be refuted, a citation to be cited, and a theorem to be proved."""
    proof: Proof | None = None
    """The theorem that states the claim for every size."""
    kernel_assumes: tuple[str, ...] = ()
    """Steps, each a sentence, that the kernel cannot state: chiefly that some object exists."""
    headline: Headline | None = None
    """The announced result that this claim states, or states a part of."""
    depends_on: tuple[str, ...] = ()
    evidence: tuple[Evidence, ...] = ()
    twins: tuple[Twin, ...] = ()
    erratum: Erratum | None = None
    citation: str | None = None
    """The outside result that is assumed, for a cited claim."""
    beyond_paper: bool = False
    of_our_code: bool = False
    """It is about the code that we ship. It is counted apart, and a failure is no fault of the paper."""
    is_conjecture: bool = False
    """A user's own claim. It needs no false twin, and whichever status it earns will do."""
    note: str | None = None
    retired: Mapping[str, Check] = field(default_factory=dict, compare=False)
    """Checks that an earlier release had, by signature, for the witnesses in its audits. See `releases`."""

    def __post_init__(self) -> None:
        if self.expected is Status.UNDECIDED:
            implied = {Status.REFUTED: self.erratum, Status.CITED: self.citation, Status.PROVED: self.proof}
            expected = next((status for status, reason in implied.items() if reason), None)
            if expected is None:
                raise ValueError(f"{self.id} has no proof, erratum or citation, so it needs `expected`")
            object.__setattr__(self, "expected", expected)

    @property
    def has_theorem(self) -> bool:
        return self.proof is not None
