"""Run one piece of evidence and record what it showed."""

import json
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from random import Random
from typing import Any

from proofs_checks.audit import witness
from proofs_checks.audit.evidence import Effort, Evidence, Exploration, Sample, Search, Sweep
from proofs_checks.audit.finding import Check, Finding, examine
from proofs_checks.audit.observation import NO_CASE, Observation, Outcome, Role
from verified.errors import Undecided

# A hunt for a counterexample that should exist stops at the first one, so a generous budget is
# free, and it keeps the verdict from depending on the seed.
_HUNTING_CASES = 5000


def gather(evidence: Evidence, *, role: Role, effort: Effort, seed: str) -> Observation:
    """Run ``evidence``. A crash, a time-out, zero cases or an unmet tag make it undecided."""
    blank = Observation(
        role=role,
        kind=evidence.kind,
        outcome=Outcome.UNDECIDED,
        range=evidence.range_at(effort),
    )
    tally = _Tally(evidence.check)
    try:
        _run(evidence, tally, effort, seed, hunting=role is not Role.SUPPORT)
        seen = replace(blank, cases=tally.cases, counts=dict(sorted(tally.counts.items())))
        if tally.witness is not None:
            return _confirmed(seen, evidence.check, tally.witness)
    except Exception as error:
        return replace(blank, cases=tally.cases, problems=[why_undecided(error)])
    if not tally.cases:
        return replace(seen, problems=[NO_CASE])
    if unmet := [tag for tag in evidence.must_meet if not tally.counts[tag]]:
        return replace(seen, problems=[f"no case was of this kind: {tag}" for tag in unmet])
    points = list(tally.points.values()) if evidence.plot else []
    return replace(seen, outcome=Outcome.HELD, plot=evidence.plot, points=points)


def check_repair(check: Check, stored: dict[str, Any]) -> Observation:
    """Put an erratum's witness to its repaired statement."""
    blank = Observation(role=Role.REPAIR, kind="witness", outcome=Outcome.UNDECIDED, range="the witness")
    try:
        finding = examine(check, *witness.read(check, stored))
    except Exception as error:
        return replace(blank, problems=[why_undecided(error)])
    if not finding.applies:
        return replace(blank, problems=["the repaired statement does not apply to the witness"])
    outcome = Outcome.FAILED if finding.problems else Outcome.HELD
    return replace(blank, outcome=outcome, cases=1, problems=list(finding.problems))


def problems_with(check: Check, stored: dict[str, Any]) -> list[str]:
    """What ``check`` finds wrong with a stored witness: nothing, if it is no counterexample."""
    finding = examine(check, *witness.read(check, stored))
    return list(finding.problems) if finding.applies else []


def why_undecided(error: Exception) -> str:
    """An error in the words of the report."""
    if isinstance(error, Undecided):
        return str(error)
    return f"a fault of ours: {type(error).__name__}: {error}"


def _confirmed(seen: Observation, check: Check, stored: dict[str, Any]) -> Observation:
    """A witness counts only if it fails again when read back from its JSON."""
    if problems := problems_with(check, stored):
        return replace(seen, outcome=Outcome.FAILED, problems=problems, witness=stored)
    return replace(seen, problems=["a failure did not recur on its stored witness"])


class _Tally:
    """Counts the cases that a check applies to, and keeps one that failed."""

    def __init__(self, check: Check) -> None:
        self.check = check
        self.cases = 0
        self.counts: Counter[str] = Counter()
        self.points: dict[str, dict[str, Any]] = {}
        self.witness: dict[str, Any] | None = None
        self._known: dict[str, Finding] = {}

    def add(self, *case: Any) -> Finding:
        finding = examine(self.check, *case)
        if not finding.applies:
            return Finding(applies=False)
        if self.witness is None:  # Cases tried while shrinking are not evidence.
            self.cases += 1
            self.counts.update(finding.tags)
        if finding.problems:
            self.witness = witness.written(self.check, *case)
        elif finding.point is not None:
            point = {name: witness.encoded(value) for name, value in finding.point.items()}
            self.points.setdefault(json.dumps(point), point | {"cases": 0})["cases"] += 1
        return finding

    def add_once(self, case: Any) -> Finding:
        """Generators repeat themselves, and a repeat is not another case."""
        key = json.dumps(witness.written(self.check, case))
        if key not in self._known:
            self._known[key] = self.add(case)
        return self._known[key]


def _run(evidence: Evidence, tally: _Tally, effort: Effort, seed: str, *, hunting: bool) -> None:
    size = evidence.size.at(effort)
    if isinstance(evidence, Sweep):
        _until_failure(map(tally.add, evidence.over(size)))
    elif isinstance(evidence, Exploration):
        if (case := evidence.explore(tally.add_once, Random(seed), size)) is not None:
            tally.witness = witness.written(evidence.check, case)
    elif isinstance(evidence, Sample | Search):
        count = max(evidence.cases.at(effort), _HUNTING_CASES if hunting else 0)
        if isinstance(evidence, Search):
            _search(evidence, size, tally, count, seed)
        else:
            random = Random(seed)
            _until_failure(tally.add_once(evidence.draw(random, size)) for _ in range(count))
    else:
        tally.add()


def _until_failure(findings: Iterable[Finding]) -> None:
    for finding in findings:
        if finding.problems:
            return


def _search(search: Search, size: Any, tally: _Tally, count: int, seed: str) -> None:
    from hypothesis import target

    from proofs_checks.sampling.seeded import find_counterexample

    def trial(case: Any) -> Sequence[str]:
        finding = tally.add_once(case)
        if finding.score is not None:
            target(float(finding.score))
        return finding.problems

    found = find_counterexample(search.strategy(size), trial, cases=count, seed=Random(seed).getrandbits(64))
    if found.problems:
        case = found.counterexample
        if search.shrink:
            case = search.shrink(case, lambda smaller: bool(tally.add_once(smaller).problems))
        tally.witness = witness.written(search.check, case)
