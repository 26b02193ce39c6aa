"""A claim's theorem, with everything that shows it to be worth having."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from fractions import Fraction
from math import ceil
from random import Random
from typing import NamedTuple

from proofs_checks.proofs.evaluation import evaluate
from proofs_checks.proofs.examples import shortcomings
from proofs_checks.proofs.kernel.rules import ProofFailed, Theorem, record
from proofs_checks.proofs.kernel.terms import Term
from proofs_checks.proofs.notation import Expr, TermLike
from proofs_checks.proofs.once import once
from proofs_checks.proofs.printing.theorems import Display, display
from proofs_checks.proofs.rendering import render_values
from proofs_checks.proofs.tactics import Step, use

Values = Mapping[str, object]
Pairs = Iterator[tuple[object, object]]


class Obligation(NamedTuple):
    """One step of a proof, as an SMT-LIB 2 script that must be unsatisfiable."""

    name: str
    text: str


class SafeguardResult(NamedTuple):
    """The result of one check that a theorem is worth having: its examples, a false variant or a tie."""

    name: str
    passed: bool
    detail: str
    cases: int = 1


@dataclass(frozen=True, eq=False)
class FalseVariant:
    """A false variant of a theorem, and values of its variables that make it false."""

    name: str
    claim: Expr
    counterexample: Values


@dataclass(frozen=True)
class Tie:
    """`compare` draws an instance and yields pairs: a formal value, and the value that users' code gives."""

    name: str
    compare: Callable[[Random], Pairs]
    case_fraction: Fraction = Fraction(1)
    """The part of the usual number of instances that a slow tie is given."""

    def check(self, *, seed: int, cases: int) -> SafeguardResult:
        cases = ceil(cases * self.case_fraction)
        compared = 0
        for case in range(cases):
            for formal, computed in self.compare(Random(f"{self.name} {seed} {case}")):
                compared += 1
                if formal != computed:
                    detail = f"seed {seed}, case {case}: the definition gives {formal}, the code {computed}"
                    return SafeguardResult(self.name, False, detail, case + 1)
        return SafeguardResult(
            self.name, compared > 0, f"{compared} values agree on {cases} instances", cases
        )


@dataclass(frozen=True, eq=False)
class Argument:
    """What is written for a claim: the last step of its proof, whose claim is the theorem, and its checks."""

    step: Step
    _: KW_ONLY
    abstraction: str
    """How the theorem stands for the claim, in words."""
    examples: Sequence[Values]
    """Each meets the hypotheses, and between them they reach every branch of the conclusion."""
    variants: Sequence[FalseVariant]
    ties: Sequence[Tie] = ()
    shows: Mapping[str, Expr] = field(default_factory=dict)
    """What some example must also exhibit, by caption: that a gap is a gap, say."""
    glossary: Mapping[str, str] = field(default_factory=dict)
    """What each variable of the theorem stands for, by name."""
    letters: Mapping[str, str] = field(default_factory=dict)
    """The paper's letter for a variable whose name is another: {"weights": "w"}."""
    indices: Mapping[str, str] = field(default_factory=dict)
    """The letters for indices below a variable, where the usual ones mislead: {"m": "e f", "m*R": "j"}."""
    cited: tuple[str, ...] = ()


class Proof:
    """Decorates a function that returns an Argument, and is named after its claim.

    The kernel runs on first use, and raises ProofFailed if it refuses. A call gives an instance of the
    theorem, as a lemma's does.
    """

    def __init__(self, write: Callable[[], Argument]) -> None:
        self.write = write
        self.claim = write.__name__.replace("_", "-")
        self.__doc__ = write.__doc__

    @once
    def argument(self) -> Argument:
        return self.write()

    @once
    def theorem(self) -> Theorem:
        return self.argument.step.run(self.claim)

    def __call__(self, **values: TermLike) -> Theorem:
        return use(self.theorem, **values)

    @property
    def abstraction(self) -> str:
        return self.argument.abstraction

    @property
    def cited(self) -> tuple[str, ...]:
        return self.argument.cited

    @property
    def _formula(self) -> Term:
        return record(self.theorem).formula

    @once
    def display(self) -> Display:
        """The theorem that the kernel holds, laid out for a reader."""
        argument = self.argument
        return display(
            self._formula,
            argument.step.claim,
            glossary=argument.glossary,
            letters=argument.letters,
            indices=argument.indices,
        )

    @property
    def statement(self) -> str:
        return self.display.statement_text()

    @property
    def definitions(self) -> tuple[str, ...]:
        """Every definition that the statement rests on."""
        return self.display.definition_texts()

    @once
    def obligations(self) -> tuple[Obligation, ...]:
        """Every step that the theorem rests on, each after those that it uses."""
        return tuple(_obligations(self.theorem, set()))

    def check_examples(self) -> SafeguardResult:
        """Evaluate the theorem exactly on its examples. `examples.shortcomings` says what they must do."""
        examples = self.argument.examples
        lacking = shortcomings(self._formula, examples, self.argument.shows)
        detail = "; ".join(
            lacking or (render_values(self._formula, values, self.argument.letters) for values in examples)
        )
        reached = [
            "the hypotheses can be met",
            "every branch of the conclusion is reached",
            *self.argument.shows,
        ]
        return SafeguardResult("; ".join(reached), not lacking, detail, len(examples))

    def check_variants(self) -> tuple[SafeguardResult, ...]:
        """Each variant must be false on its counterexample, and the same last step must get `sat` from Z3."""
        return tuple(self._check_variant(variant) for variant in self.argument.variants)

    def check_ties(self, seed: int = 0, cases: int = 25) -> tuple[SafeguardResult, ...]:
        """Compare the formal definitions with the code that users run, on generated instances."""
        return tuple(tie.check(seed=seed, cases=cases) for tie in self.argument.ties)

    def _check_variant(self, variant: FalseVariant) -> SafeguardResult:
        where = render_values(variant.claim.term, variant.counterexample, self.argument.letters)
        if evaluate(variant.claim, variant.counterexample) is not False:
            return SafeguardResult(variant.name, False, f"it is true for {where}")
        try:
            replace(self.argument.step, claim=variant.claim).run(f"{self.claim}-variant")
        except ProofFailed as failure:
            if failure.answer != "sat":
                raise
            return SafeguardResult(variant.name, True, f"the kernel refuses it, and it is false for {where}")
        return SafeguardResult(variant.name, False, f"the kernel proved it, although it is false for {where}")


def _obligations(theorem: Theorem, visited: set[Theorem]) -> Iterator[Obligation]:
    if theorem not in visited:
        visited.add(theorem)
        entry = record(theorem)
        for premise in entry.premises:
            yield from _obligations(premise, visited)
        if entry.obligation is not None:
            yield Obligation(entry.name, entry.obligation)
