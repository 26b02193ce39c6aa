"""Re-check a saved audit without searching.

Nothing in the folder is taken on trust. The claims say which evidence must be there; each witness is put to
its check again; each obligation must be its theorem's own, and is then re-proved from its file.

For an audit of today's claims, the kernel is run again to say what a theorem's obligations are. For one of an
earlier release, that release's record says so: see `releases`.
"""

from collections.abc import Collection, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from proofs_checks import proofs
from proofs_checks.audit import witness
from proofs_checks.audit.claim import Claim
from proofs_checks.audit.consistency import inconsistencies, judged_again
from proofs_checks.audit.document import AUDIT_FORMAT, VERDICTS
from proofs_checks.audit.evidence import Effort
from proofs_checks.audit.folder import DOCUMENT, obligation_path, read_audit, witness_files
from proofs_checks.audit.gathering import check_repair, gather, problems_with, why_undecided
from proofs_checks.audit.observation import Observation, Outcome, Role
from proofs_checks.audit.paper import Paper
from proofs_checks.audit.provers import Formalisation, Progress
from proofs_checks.audit.releases import (
    FIRST_RELEASE,
    RecordedClaim,
    as_released,
    digest,
    have_changed,
    recorded_releases,
    theorem_digest,
)
from proofs_checks.audit.runner import EvidencePiece, evidence_of, in_workers, pieces_of
from proofs_checks.audit.theorems import gather_theorem
from proofs_checks.runs.replay import Replay
from verified.errors import InputError, Undecided
from verified.formats.json_text import dumps, read_json
from verified.formats.text import read_text
from verified.version import VERSION

_ENDINGS = {
    0: "The saved evidence stands. {} were not repeated: `schedproof audit` does that.",
    1: "The saved evidence does not stand.",
    3: "The saved evidence could not be confirmed.",
}


@dataclass
class Findings:
    """What was re-checked, and what did not stand."""

    witnesses: int = 0
    obligations: int = 0
    sweeps: int = 0
    refuted: list[str] = field(default_factory=list)
    """Those of the failures that only say that a user's own claim is false."""
    solvers: tuple[str, ...] = ()
    provers: list[str] = field(default_factory=list)
    """The second provers that checked their proofs again."""
    failures: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    release: str = VERSION
    """The release that wrote the audit."""
    by_record: bool = False
    """Whether the audit was compared with that release's record, and not with today's claims."""
    reworded: list[str] = field(default_factory=list)
    """The claims whose wording has changed since."""

    @property
    def exit_code(self) -> int:
        return 1 if self.failures else 3 if self.doubts else 0

    def to_dict(self) -> dict[str, Any]:
        """The document that ``replay --json`` prints."""
        return {
            "format": AUDIT_FORMAT,
            "verdict": VERDICTS[self.exit_code],
            "witnesses": self.witnesses,
            "obligations": self.obligations,
            "solvers": list(self.solvers),
            "provers": self.provers,
            "problems": [*self.failures, *self.doubts],
            "release": self.release,
            "reworded": self.reworded,
        }

    def lines(self) -> list[str]:
        """What was found and what was done, ending with the verdict."""
        lines = [
            *self.failures,
            *self.doubts,
            *self._provenance(),
            f"Witnesses re-checked: {self.witnesses}.",
        ]
        if self.obligations:
            lines.append(f"Obligations given to {' and '.join(self.solvers)}: {self.obligations}.")
            if "cvc5" not in self.solvers:
                lines.append("cvc5 is not installed, so there is no second opinion: install the cvc5 extra.")
        lines += [f"The proofs in {prover} were checked again." for prover in self.provers]
        if self.sweeps:
            lines.append(f"Sweeps repeated: {self.sweeps}.")
        if self.refuted and set(self.failures) == set(self.refuted):
            return [*lines, "The saved counterexamples still refute their claims."]
        return [*lines, _ENDINGS[self.exit_code].format("Searches" if self.sweeps else "Sweeps and searches")]

    def _provenance(self) -> Iterator[str]:
        if self.by_record:
            yield f"Written by schedproof {self.release}, and compared with that release's claims and proofs."
        elif self.release != VERSION:
            yield f"Written by schedproof {self.release}, of which this version ({VERSION}) has no record."
        if self.reworded:
            yield f"Reworded since, and checked as they stood then: {', '.join(self.reworded)}."


class _Task(NamedTuple):
    """A claim's witnesses and theorem, or else one obligation."""

    name: str
    observations: list[Observation] | None = None


def replay_audit(
    folder: Path,
    paper: Paper,
    *,
    workers: int | None = None,
    progress: Progress | None = None,
) -> Replay:
    """Re-check the audit in ``folder``. An audit that itself failed does not replay as a pass."""
    found = findings_in(folder, paper, workers=workers, progress=progress)
    verdict = "fail" if found.failures else "undecided" if found.doubts else "pass"
    return Replay(verdict, found.lines(), found.to_dict())


def findings_in(
    folder: Path,
    paper: Paper,
    *,
    workers: int | None = None,
    progress: Progress | None = None,
) -> Findings:
    """Compare the audit with today's claims, or with the record of the release that wrote it."""
    document, observed = read_audit(folder)
    if document.get("paper") != paper.name:
        return Findings(
            failures=[f"{DOCUMENT}: it is an audit of {document.get('paper')}, not of {paper.name}"]
        )
    release = document.get("release", FIRST_RELEASE)
    if not isinstance(release, str):
        raise InputError(f"expected a version, got {release!r}", "release", source=str(folder / DOCUMENT))
    against = partial(_replay, folder, document, observed, workers=workers, progress=progress)
    if release not in recorded_releases(paper):
        return replace(against(paper), release=release)
    if document.get("release") == VERSION:
        # A checkout's claims may have moved on from the record of their own version. Asking costs a run
        # of the kernel, so it waits until the audit has failed against them.
        by_kernel = against(paper)
        if not by_kernel.failures or not have_changed(paper, observed):
            return by_kernel
    released = as_released(paper, release)
    then, today = released.claims, paper.claims
    reworded = [name for name in observed if _wording(then.get(name)) != _wording(today.get(name))]
    return replace(against(released), release=release, by_record=True, reworded=reworded)


def _wording(claim: Claim | None) -> object:
    return claim and (claim.title, claim.statement, claim.erratum and claim.erratum.repair)


def _replay(
    folder: Path,
    document: dict[str, Any],
    observed: Mapping[str, list[Observation]],
    paper: Paper,
    *,
    workers: int | None,
    progress: Progress | None,
) -> Findings:
    if unknown := [name for name in observed if name not in paper.claims]:
        return Findings(failures=[f"{DOCUMENT}: this version knows no claim {name!r}" for name in unknown])
    audit = judged_again(document, observed, paper, source=str(folder / DOCUMENT))
    total = Findings(solvers=proofs.available_solvers())
    total.failures += inconsistencies(document, audit)
    for judgement in audit.judgements:
        total.failures += [f"{judgement.claim.id}: {why}" for why in judgement.failures]
        total.doubts += [f"{judgement.claim.id}: {why}" for why in judgement.doubts]
        if judgement.claim.is_conjecture:
            total.refuted += [f"{judgement.claim.id}: {why}" for why in judgement.failures]
    for prover, stored in audit.formalisations.items():
        _recheck_prover(paper, prover, stored, total, is_todays=document.get("release") == VERSION)
    total.failures += [f"{each.name}: its proof rests on an assumption" for each in audit.with_assumptions]

    names = {name: None for each in observed.values() for seen in each for name in seen.obligations}
    tasks = [*(_Task(name, each) for name, each in observed.items() if each), *map(_Task, names)]
    recheck = partial(_recheck, folder, paper, total.solvers, audit.effort, audit.seed)
    with closing(in_workers(paper, recheck, tasks, workers=workers, on_death=_lost)) as results:
        for done, (task, part) in enumerate(results, 1):
            total.witnesses += part.witnesses
            total.obligations += part.obligations
            total.sweeps += part.sweeps
            total.failures += part.failures
            total.doubts += part.doubts
            if progress:
                progress(done, len(tasks), task.name)
    total.failures, total.doubts = sorted(set(total.failures)), sorted(set(total.doubts))
    if not (total.witnesses or total.obligations or total.sweeps or total.exit_code):
        total.doubts.append("the audit holds no witness and no obligation to re-check")
    return total


def _recheck_prover(
    paper: Paper, prover: str, stored: Formalisation, result: Findings, *, is_todays: bool
) -> None:
    """Have the prover check today's proofs, which must state all that the audit says that they did."""
    if prover not in paper.provers:
        result.failures.append(f"{DOCUMENT}: the paper has no proofs in {prover}")
        return
    try:
        today = paper.provers[prover](None)
    except Undecided as error:
        result.doubts.append(f"the proofs in {prover} were not checked again: {error}")
        return
    differences = [f"the theorem {each.name}" for each in stored.theorems if each not in today.theorems]
    differences += ["the definitions"] if stored.definitions != today.definitions else []
    # After a release they may have been reworded, which only that release can tell from a forgery.
    (result.failures if is_todays else result.doubts).extend(
        f"{DOCUMENT}: this version's proofs in {prover} do not have {each}" for each in differences
    )
    result.provers.append(prover)


def _recheck(
    folder: Path, paper: Paper, solvers: tuple[str, ...], effort: Effort, seed: int, task: _Task
) -> Findings:
    result = Findings()
    try:
        if task.observations is None:
            _reprove(folder, task.name, solvers, result)
            return result
        claim = paper.claims[task.name]
        of_theorem = [seen for seen in task.observations if seen.slot is None and seen.kind != "campaign"]
        if isinstance(claim, RecordedClaim) and claim.has_theorem:
            result.failures += _unlike_record(folder, claim, of_theorem)
        elif claim.proof is not None:
            result.failures += _unlike_kernel(folder, claim.proof, of_theorem, effort, seed)
        for seen in task.observations:
            if seen.witness is not None:
                result.failures += _witness_problems(folder, claim, seen, paper.provers)
                result.witnesses += 1
            elif claim.is_conjecture and seen.kind == "sweep" and seen.outcome is Outcome.HELD:
                # Its code may have changed since, and it has no theorem to check in its place.
                (sweep,) = (each for each in claim.evidence if each.kind == seen.kind)
                again = gather(sweep, role=seen.role, effort=effort, seed="")
                if (again.outcome, again.cases) != (seen.outcome, seen.cases):
                    result.failures.append(f"{claim.id}: its sweep no longer ends as recorded")
                result.sweeps += 1
    except InputError as error:
        result.failures.append(str(error.within(task.name)))
    except Exception as error:
        result.doubts.append(f"{task.name}: {why_undecided(error)}")
    return result


def _witness_problems(
    folder: Path, claim: Claim, seen: Observation, provers: Collection[str]
) -> Iterator[str]:
    assert seen.witness is not None
    piece = EvidencePiece(claim.id, seen.role, seen.slot)
    if seen.slot is None or not any(piece in pieces_of(claim, effort, provers) for effort in Effort):
        yield f"{claim.id}: a witness belongs to none of its checks"
        return
    files = witness_files(claim.id, seen)
    for path, content in files.items():
        if dumps(read_json(folder / path)) != dumps(content):
            yield f"{path}: it differs from the witness in {DOCUMENT}"
    path = next(iter(files))
    check = evidence_of(claim, piece).check
    try:
        problems = problems_with(check, seen.witness)
    except (ArithmeticError, LookupError, ValueError) as error:
        yield f"{path}: it is not a case of this check ({error})"
        return
    # A check that has outlived a release may put the same finding in other words.
    may_be_reworded = isinstance(claim, RecordedClaim)
    if not problems:
        yield f"{path}: it is no counterexample"
    elif witness.written(check, *witness.read(check, seen.witness)) != seen.witness:
        yield f"{path}: it holds data that are not part of the case checked"
    elif problems != seen.problems and not may_be_reworded:
        yield f"{path}: it shows something other than what was recorded: {'; '.join(problems)}"
    elif claim.erratum and seen.role is Role.PRINTED:
        repair = check_repair(claim.erratum.repair_check, seen.witness)
        if repair.outcome is Outcome.UNDECIDED:
            raise Undecided(f"its repair: {'; '.join(repair.problems)}")
        if repair.outcome is Outcome.FAILED:
            yield f"{path}: the repair does not hold on it: {'; '.join(repair.problems)}"


def _unlike_kernel(
    folder: Path, proof: proofs.Proof, stored: list[Observation], effort: Effort, seed: int
) -> Iterator[str]:
    """Run the kernel again: the document and the files must be what it gives."""
    rebuilt = gather_theorem(proof, effort=effort, seed=seed)
    if rebuilt[0].outcome is Outcome.UNDECIDED:
        raise Undecided("; ".join(rebuilt[0].problems))
    if [seen.to_dict() for seen in rebuilt] != [seen.to_dict() for seen in stored]:
        yield f"{proof.claim}: the record of its theorem is not what the kernel gives"
    yield from _foreign(folder, {name: digest(text) for name, text in rebuilt[0].obligations.items()})


def _unlike_record(folder: Path, claim: RecordedClaim, stored: list[Observation]) -> Iterator[str]:
    if theorem_digest(stored) != claim.theorem_digest:
        yield f"{claim.id}: the record of its theorem is not what that release's kernel gave"
    yield from _foreign(folder, claim.obligation_digests)


def _foreign(folder: Path, digests: Mapping[str, str]) -> Iterator[str]:
    for name, expected in digests.items():
        if digest(read_text(folder / obligation_path(name))) != expected:
            yield f"{obligation_path(name)}: it is not the obligation that the proof gives"


def _reprove(folder: Path, name: str, solvers: tuple[str, ...], result: Findings) -> None:
    path = obligation_path(name)
    text = read_text(folder / path)
    result.obligations += 1
    for solver in solvers:
        try:
            answer = proofs.reprove(text, solver=solver)
        except InputError as error:
            raise error.within(path) from None
        if answer != "unsat":
            (result.failures if answer == "sat" else result.doubts).append(
                f"{path}: {solver} answers {answer}"
            )


def _lost(task: _Task, why: str) -> Findings:
    return Findings(doubts=[f"{task.name}: {why}"])
