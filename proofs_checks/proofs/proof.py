"""A claim's theorem, with everything that shows it to be worth having."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from random import Random
from typing import NamedTuple

from proofs_checks.proofs.evaluation import evaluate
from proofs_checks.proofs.kernel.rules import ProofFailed, Theorem, record
from proofs_checks.proofs.notation import Expr
from proofs_checks.proofs.rendering import definitions_used, render_theorem, render_values
from proofs_checks.proofs.tactics import Step

Values = Mapping[str, object]
Pairs = Iterator[tuple[object, object]]


class Obligation(NamedTuple):
    """One step of a proof, as an SMT-LIB 2 script that must be unsatisfiable."""

    name: str
    text: str


class Check(NamedTuple):
    name: str
    passed: bool
    detail: str
    cases: int = 1


@dataclass(frozen=True, eq=False)
class Twin:
    """A false variant of a theorem, and values of its variables that make it false."""

    name: str
    claim: Expr
    counterexample: Values


@dataclass(frozen=True)
class Tie:
    """`compare` draws an instance and yields pairs: a formal value, and the value that users' code gives."""

    name: str
    compare: Callable[[Random], Pairs]

    def check(self, *, seed: int, cases: int) -> Check:
        compared = 0
        for case in range(cases):
            for formal, computed in self.compare(Random(f"{self.name} {seed} {case}")):
                compared += 1
                if formal != computed:
                    detail = f"seed {seed}, case {case}: the definition gives {formal}, the code {computed}"
                    return Check(self.name, False, detail, case + 1)
        return Check(self.name, compared > 0, f"{compared} values agree on {cases} instances", cases)


@dataclass(frozen=True, eq=False)
class Argument:
    """What is written for a claim: the last step of its proof, whose claim is the theorem, and its checks."""

    step: Step
    abstraction: str
    example: Values
    twins: Sequence[Twin]
    ties: Sequence[Tie] = ()
    cited: tuple[str, ...] = ()


class Proof:
    """A proved claim. Making one runs the kernel, and raises ProofFailed if it refuses."""

    def __init__(self, claim: str, argument: Argument) -> None:
        self.claim = claim
        self.theorem = argument.step.run(claim)
        self.abstraction = argument.abstraction
        self.cited = argument.cited
        self._argument = argument
        self._formula = record(self.theorem).formula

    @property
    def statement(self) -> str:
        return render_theorem(self._formula)

    @property
    def definitions(self) -> tuple[str, ...]:
        """Every definition that the statement rests on, each before those that it uses."""
        return definitions_used(self._formula)

    @cached_property
    def obligations(self) -> tuple[Obligation, ...]:
        """Every step that the theorem rests on, each after those that it uses."""
        return tuple(_obligations(self.theorem, set()))

    def check_example(self) -> Check:
        """Evaluate the hypotheses, and then the whole theorem, exactly on one concrete instance."""
        values, formula = self._argument.example, self._formula
        parts = [formula.args[0], formula] if formula.head == "=>" else [formula]
        passed = all(evaluate(Expr(part), values) is True for part in parts)
        return Check("the hypotheses can be met", passed, render_values(formula, values))

    def check_twins(self) -> tuple[Check, ...]:
        """Each twin must be false on its counterexample, and the same last step must get `sat` from Z3."""
        return tuple(self._check_twin(twin) for twin in self._argument.twins)

    def check_ties(self, seed: int = 0, cases: int = 25) -> tuple[Check, ...]:
        """Compare the formal definitions with the code that users run, on generated instances."""
        return tuple(tie.check(seed=seed, cases=cases) for tie in self._argument.ties)

    def _check_twin(self, twin: Twin) -> Check:
        where = render_values(twin.claim.term, twin.counterexample)
        if evaluate(twin.claim, twin.counterexample) is not False:
            return Check(twin.name, False, f"it is true for {where}")
        try:
            replace(self._argument.step, claim=twin.claim).run(f"{self.claim}-twin")
        except ProofFailed as failure:
            if failure.answer != "sat":
                raise
            return Check(twin.name, True, f"the kernel refuses it, and it is false for {where}")
        return Check(twin.name, False, f"the kernel proved it, although it is false for {where}")


def _obligations(theorem: Theorem, visited: set[Theorem]) -> Iterator[Obligation]:
    if theorem not in visited:
        visited.add(theorem)
        entry = record(theorem)
        for premise in entry.premises:
            yield from _obligations(premise, visited)
        if entry.obligation is not None:
            yield Obligation(entry.name, entry.obligation)
