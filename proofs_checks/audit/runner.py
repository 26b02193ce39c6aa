"""Run the evidence of a set of claims, in parallel, and judge them."""

from collections.abc import Callable, Collection, Generator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from proofs_checks.audit.claim import Claim
from proofs_checks.audit.evidence import Effort, Evidence
from proofs_checks.audit.gathering import check_repair, gather
from proofs_checks.audit.judgement import Judgement, judge
from proofs_checks.audit.observation import Observation, Outcome, Role
from proofs_checks.audit.paper import Paper
from proofs_checks.audit.provers import KERNEL, CheckedTheorem, Formalisation, Progress
from proofs_checks.audit.selection import chosen, judging_order
from proofs_checks.audit.theorems import gather_theorem
from proofs_checks.proofs.proof import SafeguardResult, Tie
from verified.workers import Task, Value, core_count, run_tasks

# Each worker loads the solvers afresh, which more workers than this would not earn back.
_MOST_WORKERS = 8


@dataclass(frozen=True)
class Audit:
    """The result of one run."""

    paper: Paper
    effort: Effort
    seed: int
    claims: Sequence[Judgement]
    """The claims asked for, in the paper's order."""
    supporting: Sequence[Judgement] = ()
    """The other claims that those rest on."""
    whole_paper: bool = False
    own_code: Sequence[Judgement] = ()
    """The checks on our own code that were asked for."""
    formalisations: Mapping[str, Formalisation] = field(default_factory=dict)
    """What each second prover checked, by its name."""

    @property
    def with_assumptions(self) -> list[CheckedTheorem]:
        """Their theorems that rest on an axiom. Each fails the audit."""
        theorems = (each for checked in self.formalisations.values() for each in checked.theorems)
        return [each for each in theorems if not each.assumes_nothing]

    @property
    def of_paper(self) -> list[Judgement]:
        return [*self.claims, *self.supporting]

    @property
    def judgements(self) -> list[Judgement]:
        return [*self.of_paper, *self.own_code]

    @property
    def exit_code(self) -> int:
        """1 if a check failed, else 3 if one is undecided, else 0."""
        if self.with_assumptions or any(judgement.failures for judgement in self.judgements):
            return 1
        return 3 if any(judgement.doubts for judgement in self.judgements) else 0


class EvidencePiece(NamedTuple):
    """A piece of a claim's evidence, or with no slot its theorem."""

    claim: str
    role: Role
    slot: int | None


def run_audit(
    paper: Paper,
    ids: Sequence[str] = (),
    *,
    effort: Effort = Effort.DEFAULT,
    seed: int = 0,
    workers: int | None = None,
    provers: Sequence[str] = (),
    recorded: Mapping[str, Sequence[Observation]] | None = None,
    progress: Progress | None = None,
) -> Audit:
    """Check the named claims (all by default) and whatever they rest on.

    The result depends on ``effort`` and ``seed`` alone: each piece is seeded by its own name.
    ``workers=0`` runs in this process. ``recorded`` adds the observations of campaigns, by claim.
    ``provers`` names those of the paper's second provers that are to check it too.
    ``progress(done, total, claim)`` is called as pieces finish.
    """
    claims = paper.claims
    asked = chosen(claims, ids)
    formalisations = {name: paper.provers[name](progress) for name in provers}
    covered = judging_order(claims, asked)
    pieces = [piece for name in covered for piece in pieces_of(claims[name], effort, provers)]
    gathered: dict[EvidencePiece, list[Observation]] = {}
    observe = partial(_observe, paper, effort, seed)
    batches = _batches(claims, pieces)
    with closing(in_workers(paper, observe, batches, workers=workers, on_death=_lost)) as results:
        for batch, observations in results:
            gathered.update(zip(batch, observations, strict=True))
            if progress:
                progress(len(gathered), len(pieces), batch[-1].claim)
    observed: dict[str, list[Observation]] = {name: [] for name in claims}
    for piece in pieces:
        observed[piece.claim] += gathered[piece]
    for name, earlier in (recorded or {}).items():
        observed[name] += earlier
    return judged(paper, asked, observed, formalisations, effort=effort, seed=seed)


def judged(
    paper: Paper,
    asked: Sequence[str],
    observed: Mapping[str, Sequence[Observation]],
    formalisations: Mapping[str, Formalisation],
    *,
    effort: Effort,
    seed: int,
) -> Audit:
    """The audit that follows from these observations."""
    claims = paper.claims
    done: dict[str, Judgement] = {}
    for name in judging_order(claims, asked):
        observations = observed.get(name, ())
        provers = [KERNEL] if any(seen.theorem for seen in observations) else []
        provers += [prover for prover, checked in formalisations.items() if checked.theorems_of(name)]
        done[name] = replace(judge(claims[name], observations, done), provers=provers)
    supporting = [done[name] for name in claims if name in done and name not in asked]
    of_paper = [done[name] for name in asked if not claims[name].of_our_code]
    own_code = [done[name] for name in asked if claims[name].of_our_code]
    is_whole = len(asked) == len(claims)
    return Audit(paper, effort, seed, of_paper, supporting, is_whole, own_code, formalisations)


def pieces_of(claim: Claim, effort: Effort, provers: Collection[str]) -> list[EvidencePiece]:
    """The tasks that make up a claim's evidence at this effort, and with these second provers."""
    pieces = [EvidencePiece(claim.id, Role.PRINTED, 0)] if claim.erratum else []
    pieces += [EvidencePiece(claim.id, Role.SUPPORT, slot) for slot in range(len(claim.evidence))]
    pieces += [EvidencePiece(claim.id, Role.TWIN, slot) for slot in range(len(claim.twins))]
    pieces = [piece for piece in pieces if evidence_of(claim, piece).size.at(effort) is not None]
    pieces = [piece for piece in pieces if evidence_of(claim, piece).prover in (None, *provers)]
    return [EvidencePiece(claim.id, Role.SUPPORT, None), *pieces] if claim.has_theorem else pieces


def evidence_of(claim: Claim, piece: EvidencePiece) -> Evidence:
    """The definition behind a piece that has a slot."""
    assert piece.slot is not None
    if claim.erratum and piece.role is Role.PRINTED:
        return claim.erratum.search
    return claim.twins[piece.slot].evidence if piece.role is Role.TWIN else claim.evidence[piece.slot]


def in_workers(
    paper: Paper,
    function: Callable[[Task], Value],
    tasks: Sequence[Task],
    *,
    workers: int | None,
    on_death: Callable[[Task, str], Value],
) -> Generator[tuple[Task, Value], None, None]:
    """`run_tasks` on a sensible number of workers, or here if that is 0 or none can rebuild the paper."""
    if workers == 0 or paper.recipe is None:
        return ((task, function(task)) for task in tasks)
    return run_tasks(function, tasks, workers=workers or min(core_count(), _MOST_WORKERS), on_death=on_death)


def _batches(claims: Mapping[str, Claim], pieces: Sequence[EvidencePiece]) -> list[list[EvidencePiece]]:
    """The workers' tasks, slowest first so that short ones even out the end.

    The theorems of a section go together, since they share lemmas and ties that each worker would repeat.
    """
    theorems: dict[str, list[EvidencePiece]] = {}
    for piece in pieces:
        if piece.slot is None:
            theorems.setdefault(claims[piece.claim].section, []).append(piece)
    others = sorted(
        (each for each in pieces if each.slot is not None), key=lambda each: each.role is not Role.SUPPORT
    )
    return [*theorems.values(), *([piece] for piece in others)]


def _observe(paper: Paper, effort: Effort, seed: int, batch: list[EvidencePiece]) -> list[list[Observation]]:
    tied: dict[Tie, SafeguardResult] = {}
    return [_observe_piece(paper.claims[piece.claim], piece, effort, seed, tied) for piece in batch]


def _observe_piece(
    claim: Claim, piece: EvidencePiece, effort: Effort, seed: int, tied: dict[Tie, SafeguardResult]
) -> list[Observation]:
    if piece.slot is None:
        assert claim.proof is not None
        return gather_theorem(claim.proof, effort=effort, seed=seed, tied=tied)
    name = f"{seed} {claim.id} {piece.role} {piece.slot}"
    seen = gather(evidence_of(claim, piece), role=piece.role, effort=effort, seed=name)
    statement = claim.twins[piece.slot].statement if piece.role is Role.TWIN else None
    observations = [replace(seen, slot=piece.slot, statement=statement)]
    if claim.erratum and piece.role is Role.PRINTED and seen.witness is not None:
        observations.append(check_repair(claim.erratum.repair_check, seen.witness))
    return observations


def _lost(batch: list[EvidencePiece], why: str) -> list[list[Observation]]:
    unfinished = partial(
        Observation, kind="task", outcome=Outcome.UNDECIDED, range="not finished", problems=[why]
    )
    return [[unfinished(role=piece.role, slot=piece.slot)] for piece in batch]
