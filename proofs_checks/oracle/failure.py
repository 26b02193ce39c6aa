"""The ways in which an answer fails, and how a failure is told."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from proofs_checks.runs.wording import counted
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.numerals import numeral

Order: TypeAlias = tuple[int, ...]

VERDICTS = ("wrong", "infeasible", "malformed", "crash", "timeout", "flaky", "oracle-fault")
PROTOCOL_VERDICTS = ("malformed", "crash", "timeout")
_EXCERPT_LINES = 8
_EXCERPT_WIDTH = 200


class Breach(Exception):
    """A solver broke a rule. `better` is an order that shows it, where one does."""

    def __init__(self, verdict: str, rule: str, *details: str, better: Order | None = None) -> None:
        super().__init__(rule)
        self.verdict = verdict
        self.rule = rule
        self.details = details
        self.better = better

    def on(self, instance: Instance, output: str | None, index_base: int) -> "Failure":
        return Failure(self.verdict, instance, self.rule, self.details, output, self.better, index_base)


@dataclass(frozen=True)
class Failure:
    """A breach with its evidence: the instance, and what the solver printed if it answered.

    `better` counts jobs from 0, and the explanation from `index_base`, as the solver does.
    """

    verdict: str
    instance: Instance
    rule: str
    details: tuple[str, ...] = ()
    output: str | None = None
    better: Order | None = None
    index_base: int = 0

    def noted(self, note: str) -> "Failure":
        return replace(self, details=(*self.details, note))

    def explanation(self) -> str:
        instance, base = self.instance, self.index_base
        lines = [
            f"{self.rule}.",
            "",
            *_numbers_of(instance),
        ]
        if instance.precedences:
            arcs = ", ".join(f"{a + base} before {b + base}" for a, b in instance.precedences)
            lines.append(f"  precedences: {arcs}{' (sent counted from 0)' * base}")
        return "\n".join([*lines, "", *self.details]).rstrip()


def _numbers_of(instance: Instance) -> Iterator[str]:
    jobs = counted(instance.job_count, "job")
    if ranges := instance.ranges:
        yield f"Instance: {jobs}, ranges" + (
            "" if ranges.budget is None else f", budget {numeral(ranges.budget)}"
        )
        for name, bottom, top in ("p", ranges.p, ranges.p_max), ("w", ranges.w, ranges.w_max):
            yield f"  {name} = {listed(bottom)}" + (f", {name}_max = {listed(top)}" if top else "")
        return
    yield f"Instance: {jobs}, {counted(instance.scenario_count, 'scenario')}"
    for index, (scenario, chance) in enumerate(zip(instance.scenarios, instance.probabilities, strict=True)):
        probability = f", probability {numeral(chance)}" * instance.has_probabilities
        yield f"  scenario {index}: p = {listed(scenario.p)}, w = {listed(scenario.w)}{probability}"


def listed(numbers: Iterable[Exact]) -> str:
    return f"[{', '.join(map(numeral, numbers))}]"


def printable(text: str) -> str:
    """Someone else's text on one line, with nothing in it that a terminal or XML would act on."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def excerpt(title: str, text: str, *, end: bool = False) -> list[str]:
    """The first few lines of a program's output under a title, or the last few."""
    lines = text.strip().splitlines()
    kept = lines[-_EXCERPT_LINES:] if end else lines[:_EXCERPT_LINES]
    shown = [f"  {printable(line[:_EXCERPT_WIDTH])}{'...' * (len(line) > _EXCERPT_WIDTH)}" for line in kept]
    if len(lines) > len(kept):
        shown.insert(0 if end else len(shown), "  ...")
    return [title, *shown] if shown else []
