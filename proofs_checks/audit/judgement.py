"""From observations to statuses. No other module decides a status."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from proofs_checks.audit.claim import Claim, Status
from proofs_checks.audit.observation import NO_CASE, Observation, Outcome, Role
from proofs_checks.audit.provers import KERNEL

HOLDING = (Status.TESTED, Status.BOUNDED, Status.PROVED)
"""The statuses of a claim that holds, weakest first."""

# A campaign ran at another time, so it is shown but earns nothing.
_EARNS = {
    "proof": Status.PROVED,
    "sweep": Status.BOUNDED,
    "sample": Status.TESTED,
    "search": Status.TESTED,
    "symbolic": Status.TESTED,
}


@dataclass(frozen=True)
class Judgement:
    """A claim, what this run saw of it, and what follows."""

    claim: Claim
    observations: Sequence[Observation]
    status: Status
    failures: Sequence[str] = ()
    """Why the claim fails the audit."""
    doubts: Sequence[str] = ()
    """Why it is undecided."""
    limited_by: str | None = None
    """The claim beneath it that is weaker than its own evidence."""
    provers: Sequence[str] = ()
    """Those that checked a proof of it in this run."""

    @property
    def not_formal(self) -> tuple[str, ...]:
        """What the kernel's theorem takes as given, unless another prover has proved the whole claim."""
        return () if set(self.provers) - {KERNEL} else self.claim.kernel_assumes

    @property
    def is_our_fault(self) -> bool:
        """Whether it failed for a reason that leaves the paper as it stands. An erratum's checks are ours."""
        claim = self.claim
        return bool(self.failures and (claim.of_our_code or claim.has_theorem or claim.erratum))

    @property
    def refutation(self) -> Observation | None:
        """The observation whose witness refutes the claim."""
        role = Role.PRINTED if self.claim.erratum else Role.SUPPORT
        found = (seen for seen in self.observations if seen.role is role and seen.witness is not None)
        return next(found, None) if self.status is Status.REFUTED else None


def prerequisites(claim: Claim) -> tuple[str, ...]:
    """The claims to judge first: those that it rests on, and the one that states its repair."""
    repair = claim.erratum.repair_claim if claim.erratum else None
    return (*claim.depends_on, *([repair] if repair else []))


def judge(claim: Claim, observations: Sequence[Observation], earlier: Mapping[str, Judgement]) -> Judgement:
    """The claim's status, given the judgements of its `prerequisites`."""
    if claim.citation is not None:
        return _compared(claim, observations, Status.CITED)
    if claim.is_conjecture:
        return _of_conjecture(claim, observations)
    failures = [failure for seen in observations if (failure := _failure(claim, seen))]
    doubts = [
        f"{seen.kind} ({seen.range}): {'; '.join(seen.problems) or NO_CASE}"
        for seen in observations
        if seen.outcome is Outcome.UNDECIDED or not seen.cases
    ]
    beneath = {name: earlier[name].status for name in prerequisites(claim)}
    beneath = {name: status for name, status in beneath.items() if status is not Status.CITED}
    doubts += [
        f"it rests on {name}, which is {status}" for name, status in beneath.items() if status not in HOLDING
    ]

    support = [seen for seen in observations if seen.role is Role.SUPPORT]
    if claim.erratum is None and not claim.has_theorem and any(seen.witness is not None for seen in support):
        return Judgement(claim, observations, Status.REFUTED, failures)
    earned = [_EARNS[seen.kind] for seen in support if seen.kind in _EARNS]
    # No case can refute a theorem. One that seems to shows a fault in the code that it ran.
    against_status = [seen for seen in observations if _failure(claim, seen) and not _is_of_code(claim, seen)]
    if not (against_status or doubts):
        doubts += _missing(claim, observations, has_support=bool(earned))
    if against_status or doubts:
        return Judgement(claim, observations, Status.UNDECIDED, failures, doubts)
    if claim.erratum is not None:
        return _compared(claim, observations, Status.REFUTED)
    own = max(earned, key=HOLDING.index)
    status = min([own, *beneath.values()], key=HOLDING.index)
    weakest = next((name for name in beneath if beneath[name] is status is not own), None)
    judgement = _compared(claim, observations, status, weakest)
    return replace(judgement, failures=[*failures, *judgement.failures])


def _of_conjecture(claim: Claim, observations: Sequence[Observation]) -> Judgement:
    """Its hypotheses may exclude every case of a sweep. Then it earns what its other evidence does."""
    if refuting := next((seen for seen in observations if seen.witness is not None), None):
        return Judgement(
            claim, observations, Status.REFUTED, [f"a counterexample: {'; '.join(refuting.problems)}"]
        )
    errors = [why for seen in observations for why in seen.problems if why != NO_CASE]
    held = [seen for seen in observations if seen.outcome is Outcome.HELD and seen.cases]
    if errors or not held:
        return Judgement(
            claim, observations, Status.UNDECIDED, doubts=errors[:1] or ["it applied to no case"]
        )
    return Judgement(
        claim, observations, max((_EARNS.get(seen.kind, Status.TESTED) for seen in held), key=HOLDING.index)
    )


def _is_of_code(claim: Claim, seen: Observation) -> bool:
    """Whether the observation runs our code on cases of a claim that has a theorem."""
    return claim.has_theorem and seen.role is Role.SUPPORT and not seen.theorem


def _failure(claim: Claim, seen: Observation) -> str | None:
    """What is wrong, if an observation came out the opposite of what it should."""
    if seen.outcome is Outcome.HELD and seen.role is Role.TWIN:
        return f"a false twin survived: {seen.statement}"
    if seen.outcome is Outcome.HELD and seen.role is Role.PRINTED:
        return f"no witness against the printed statement in {seen.range}"
    if seen.outcome is not Outcome.FAILED or seen.role in (Role.TWIN, Role.PRINTED):
        return None
    problems = "; ".join(seen.problems)
    if seen.kind == "example":
        return f"the theorem may be empty: {problems}"
    if seen.role is Role.TIE:
        return f"a fault of ours, in the code or in the theorem's definitions: {problems}"
    if claim.of_our_code or _is_of_code(claim, seen):
        return f"a fault of ours: {problems}"
    return f"the repair fails: {problems}" if claim.erratum else f"a counterexample: {problems}"


def _missing(claim: Claim, observations: Sequence[Observation], *, has_support: bool) -> list[str]:
    """Evidence without which no status may be given."""
    roles = {seen.role for seen in observations}
    if claim.erratum is None:
        present = {"evidence": has_support, "false twin": Role.TWIN in roles}
    else:
        present = {
            "search for a witness": Role.PRINTED in roles,
            "check of the repair": Role.REPAIR in roles,
        }
    return [f"no {name} was run" for name, found in present.items() if not found]


def _compared(
    claim: Claim, observations: Sequence[Observation], status: Status, limited_by: str | None = None
) -> Judgement:
    failures = [] if status is claim.expected else [f"it ended {status}, but {claim.expected} was expected"]
    return Judgement(claim, observations, status, failures, limited_by=limited_by)
