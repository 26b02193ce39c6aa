"""A claim's theorem as evidence: the proof, its example, its ties to the code and its false twins."""

from dataclasses import replace

from proofs_checks.audit.evidence import ByEffort, Effort
from proofs_checks.audit.gathering import why_undecided
from proofs_checks.audit.observation import Observation, Outcome, Role
from proofs_checks.proofs.proof import Proof, SafeguardResult, Tie

_TIE_CASES = ByEffort(5, 25, 200)
_UNPROVED = Observation(role=Role.SUPPORT, kind="proof", outcome=Outcome.UNDECIDED, range="every size")


def gather_theorem(
    proof: Proof, *, effort: Effort, seed: int, tied: dict[Tie, SafeguardResult] | None = None
) -> list[Observation]:
    """Run the kernel on the claim's theorem, and every check that goes with it.

    `tied` keeps the results of ties for other theorems of the same run, which would repeat them exactly.
    """
    tied = {} if tied is None else tied
    try:
        twins = proof.check_variants()
        for tie in proof.argument.ties:
            if tie not in tied:
                tied[tie] = tie.check(seed=seed, cases=_TIE_CASES.at(effort))
        return [
            _proved(proof),
            _tie(proof.check_examples(), "example"),
            *(_tie(tied[tie], "tie") for tie in proof.argument.ties),
            *map(_twin, twins),
        ]
    except Exception as error:
        # A step that does not follow refutes the proof, not the claim.
        return [replace(_UNPROVED, problems=[why_undecided(error)])]


def _proved(proof: Proof) -> Observation:
    obligations = {obligation.name: obligation.text for obligation in proof.obligations}
    theorem = {
        "statement": proof.statement,
        "variables": {each.letter.text: each.meaning for each in proof.display.variables},
        "definitions": list(proof.definitions),
        "abstraction": proof.abstraction,
        "cited": list(proof.cited),
    }
    return replace(
        _UNPROVED,
        outcome=Outcome.HELD,
        cases=len(obligations),
        theorem=theorem,
        obligations=obligations,
        display=proof.display,
    )


def _tie(check: SafeguardResult, kind: str) -> Observation:
    return Observation(
        role=Role.TIE,
        kind=kind,
        outcome=Outcome.HELD if check.passed else Outcome.FAILED,
        statement=check.name,
        range=check.detail,
        cases=check.cases,
        problems=[] if check.passed else [check.detail],
    )


def _twin(check: SafeguardResult) -> Observation:
    return Observation(
        role=Role.TWIN,
        kind="proof",
        outcome=Outcome.FAILED if check.passed else Outcome.HELD,
        statement=check.name,
        range="the kernel",
        cases=check.cases,
        problems=[check.detail] if check.passed else [],
    )
