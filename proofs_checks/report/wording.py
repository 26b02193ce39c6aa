"""What the table and the report say about an audit, and in which order."""

import re
from collections import Counter
from collections.abc import Sequence

from proofs_checks.audit.claim import Claim, Grade, Status
from proofs_checks.audit.judgement import Judgement
from proofs_checks.audit.observation import Observation, Outcome, Role
from proofs_checks.audit.provers import KERNEL
from proofs_checks.audit.runner import Audit
from proofs_checks.report.results import main_results
from proofs_checks.runs.wording import counted
from verified.formats.json_text import dumps

MEANINGS = {
    Status.PROVED: "true for every size, by a proof in the provers named",
    Status.BOUNDED: "true throughout a stated finite range",
    Status.TESTED: "true on the generated cases",
    Status.REFUTED: "false as printed, or on one reading, with a checked witness",
    Status.CITED: "an outside result, assumed",
    Status.UNDECIDED: "not settled by this run",
}
_ROLES = {Role.TWIN: "False twin", Role.REPAIR: "Repair"}
_KINDS = {
    "sweep": "Exhaustive sweep",
    "sample": "Random sample",
    "search": "Random search",
    "symbolic": "Computer algebra",
    "example": "Example",
    "tie": "Tie to the code",
    "campaign": "Earlier campaign",
}
_CONSEQUENCES = {
    Grade.OUTPUT: ("changes an algorithm's output", "change an algorithm's output"),
    Grade.PROOF_GAP: ("leaves a gap in a proof", "leave gaps in proofs"),
    Grade.BOUNDARY: ("is a typo or a matter of reading", "are typos or matters of reading"),
}
_UNITS = {"proof": "obligation", "symbolic": "computation"}


def sentence(text: str) -> str:
    """The text with a capital, unless it starts with a formula, whose letters mean what they are."""
    return text[0].upper() + text[1:] if re.match(r"(a|[a-z]{2,})[,:]?( (?![=≤≥<>])|$)", text) else text


def compact(value: object) -> str:
    """Part of a witness for reading: its JSON without quotes and version marks."""
    return dumps(value).replace('"format": 1, ', "").replace('"', "")


def troubled(audit: Audit) -> list[Judgement]:
    """The claims that failed the audit, then the undecided ones."""
    found = [each for each in audit.judgements if each.failures or each.doubts]
    return sorted(found, key=lambda each: not each.failures)


def errata(audit: Audit) -> dict[Grade, list[Judgement]]:
    """The errata that this run reproduced, gravest first."""
    found = [each for each in audit.judgements if each.refutation]
    graded = {
        grade: [each for each in found if each.claim.erratum and each.claim.erratum.grade is grade]
        for grade in Grade
    }
    return {grade: each for grade, each in graded.items() if each}


def is_omission(claim: Claim) -> bool:
    return claim.erratum is not None and claim.erratum.omission


def as_printed(claim: Claim) -> str:
    """What introduces an erratum's statement. The paper does not print that of an omission."""
    return "One reading of the text" if is_omission(claim) else "As printed"


def meaning(judgement: Judgement) -> str:
    """What a claim's status means."""
    if judgement.status is Status.REFUTED and judgement.claim.of_our_code:
        return "a fault of ours, with a checked witness"
    if judgement.status is Status.REFUTED and is_omission(judgement.claim):
        return "left open by the paper; this reading of it fails"
    if judgement.status is Status.REFUTED and judgement.claim.is_conjecture:
        return "false, with a checked counterexample"
    if judgement.status is Status.REFUTED:
        return "false as printed, with a checked witness"
    if judgement.status is Status.PROVED:
        return f"true for every size, by a proof checked in {provers(judgement)}"
    return MEANINGS[judgement.status]


def tally(audit: Audit) -> dict[Status, int]:
    """How many of the paper's claims ended in each status."""
    counts = Counter(each.status for each in audit.of_paper)
    return {status: counts[status] for status in MEANINGS if counts[status]}


def headline(audit: Audit) -> str:
    """The answer to "does the paper hold?"."""
    if audit.paper.file:
        return _headline_of_conjectures(audit)
    ours = sum(each.is_our_fault for each in audit.judgements)
    if others := sum(bool(each.failures) for each in audit.judgements) - ours:
        besides = f" A fault of ours failed {counted(ours, 'other')}." if ours else ""
        return f"The audit failed on {counted(others, 'claim')}.{besides}"
    if ours:
        return f"The audit found a fault of ours in {counted(ours, 'check')}. That refutes no theorem."
    if audit.with_assumptions:
        return (
            f"The audit found an assumption beneath {counted(len(audit.with_assumptions), 'proof')} of ours."
        )
    if audit.exit_code:
        return f"The audit left {counted(len(troubled(audit)), 'claim')} undecided."
    if all(each.status is Status.CITED for each in audit.judgements):
        return "Nothing was checked: a cited result is assumed."
    if not audit.whole_paper:
        verdict = "Every claim checked ended as expected."
    elif all(each.is_proved for each in main_results(audit)):
        verdict = "The paper's results stand."
    else:
        verdict = "No check contradicts the paper's results."
    return f"{verdict} {_to_mend(audit)}".strip()


def _headline_of_conjectures(audit: Audit) -> str:
    claims = counted(len(audit.claims), "claim")
    for status in Status.REFUTED, Status.UNDECIDED:
        if count := tally(audit).get(status):
            if len(audit.claims) == 1:
                return f"The claim is {status}."
            return f"{count} of {claims} {'is' if count == 1 else 'are'} {status}."
    return f"No counterexample was found to {claims}. That is evidence, and not a proof."


def _to_mend(audit: Audit) -> str:
    """How many errata there are of each grade. One that only follows from another is not counted again."""
    found = {each.claim.id: each.claim.erratum for each in audit.judgements if each.refutation}
    separate = Counter(each.grade for each in found.values() if each and each.follows_from not in found)
    return " ".join(
        f"{counted(separate[grade], 'slip')} {singular if separate[grade] == 1 else plural}."
        for grade, (singular, plural) in _CONSEQUENCES.items()
        if separate[grade]
    )


def provers(judgement: Judgement) -> str:
    return " and ".join(map(prover_name, judgement.provers))


def prover_name(prover: str) -> str:
    return prover.capitalize()


def counts(audit: Audit) -> dict[Status, str]:
    """The tally in words, with the results that go beyond the paper apart."""
    words = {}
    for status, count in tally(audit).items():
        beyond = sum(each.claim.beyond_paper for each in audit.of_paper if each.status is status)
        apart = f" ({count - beyond} of the paper, {beyond} beyond it)" if beyond else ""
        words[status] = f"{count} {status}{apart}"
    return words


def who_checked(audit: Audit) -> str:
    """Which prover checked how many of the claims."""
    checked = Counter(prover for each in audit.of_paper for prover in each.provers)
    parts = [f"Our kernel checked the proofs of {counted(checked[KERNEL], 'claim')}, with Z3."] * (
        KERNEL in checked
    )
    for prover in audit.paper.provers:
        if prover in audit.formalisations:
            theorems = counted(len(audit.formalisations[prover].theorems), "theorem")
            parts.append(
                f"{prover_name(prover)} checked {theorems}, which prove {checked[prover]} of these claims."
            )
        elif checked:
            parts.append(f"{prover_name(prover)} was not run: `--prover {prover}` checks its proofs too.")
    return " ".join(parts)


def own_code_summary(audit: Audit) -> str:
    passed = sum(not (each.failures or each.doubts) for each in audit.own_code)
    return f"Our own code passed {passed} of {counted(len(audit.own_code), 'check')}."


def support(judgement: Judgement) -> list[Observation]:
    """The evidence for the claim or its repair, strongest first."""
    found = [seen for seen in judgement.observations if seen.role is Role.SUPPORT]
    return sorted(found, key=lambda seen: (not seen.cases, seen.kind != "proof", seen.kind != "sweep"))


def twins(judgements: Sequence[Judgement]) -> tuple[int, int]:
    """How many false twins were rejected, and how many were run."""
    ran = [seen for each in judgements for seen in each.observations if seen.role is Role.TWIN]
    return sum(seen.outcome is Outcome.FAILED for seen in ran), len(ran)


def extent(seen: Observation) -> str:
    """The count behind an observation."""
    return counted(seen.cases, _UNITS.get(seen.kind, "case"))


def case_count(judgement: Judgement) -> int:
    """How many cases this run checked for the claim or its repair."""
    return sum(seen.cases for seen in support(judgement) if seen.kind in ("sweep", "sample", "search"))


def grounds(judgement: Judgement) -> str:
    """In one line, why a claim that holds has its status."""
    if judgement.claim.citation:
        return f"Assumed: {judgement.claim.citation}"
    best = support(judgement)[0]
    line = f"{sentence(best.range)} ({extent(best)})."
    if best.kind == "proof":
        code = f"; also checked on {counted(case_count(judgement), 'case')}" if case_count(judgement) else ""
        line = f"One theorem for every size, from {extent(best)}{code}."
    return f"{line} No stronger than {judgement.limited_by}." if judgement.limited_by else line


def rerun_command(audit: Audit, *ids: str) -> str:
    """The command that repeats these claims' evidence exactly."""
    asked = (f"--prover {prover}" for prover in audit.formalisations)
    return " ".join(
        [
            "schedproof audit",
            *filter(None, [audit.paper.file]),
            *ids,
            *asked,
            f"--effort {audit.effort} --seed {audit.seed}",
        ]
    )


def label(claim: Claim, seen: Observation) -> str:
    """What kind of evidence an observation is."""
    if seen.role is Role.PRINTED:
        return as_printed(claim)
    if seen.role in _ROLES:
        return _ROLES[seen.role]
    kind = _KINDS.get(seen.kind, seen.kind.capitalize())
    return f"{kind} of the repair" if claim.erratum else kind


def as_wanted(seen: Observation) -> bool:
    """Whether an observation came out as it should: twins and printed errata are meant to fail."""
    return seen.outcome is (Outcome.FAILED if seen.role in (Role.TWIN, Role.PRINTED) else Outcome.HELD)


def ending(seen: Observation) -> str:
    """How an observation came out, in a word."""
    if seen.outcome is Outcome.UNDECIDED:
        return "Undecided"
    if seen.role is Role.TWIN:
        return "Rejected" if as_wanted(seen) else "Survived"
    return "Holds" if seen.outcome is Outcome.HELD else "Fails"
