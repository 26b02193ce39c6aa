"""A user's function as a claim of the audit: its check, its sweep and its search."""

import inspect
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from io import StringIO
from random import Random

from proofs_checks.audit import ByEffort, Claim, Exploration, Finding, Status, Sweep
from proofs_checks.oracle.cases import CaseSource
from proofs_checks.oracle.shrink import shrink, size
from proofs_checks.own_claims.nearness import Comparison, comparisons_of
from proofs_checks.runs.user_file import located
from proofs_checks.sampling.domain import Domain
from proofs_checks.sampling.tiny import tiny_instances, tiny_sizes
from verified.errors import Undecided
from verified.formats.json_text import dumps
from verified.model.instance import Instance

Trial = Callable[[Instance], Finding]

_SWEPT_A_SHAPE = ByEffort(150, 1_000, 20_000)
_SEARCHED = ByEffort(500, 3_000, 30_000)
_TRIES_WITH_FEWER_JOBS = 1_500


@dataclass(frozen=True)
class Conjecture:
    """`holds` says whether it is true of an instance, or None outside its hypotheses."""

    holds: Callable[[Instance], object]
    domain: Domain
    traps: Sequence[str]

    @cached_property
    def claim(self) -> Claim:
        name = self.holds.__name__
        statement = inspect.getdoc(self.holds) or name.replace("_", " ").capitalize()
        precedences = "with" if self.domain.precedences else "no"
        kind = f"class {self.domain.kind}, {precedences} precedences"
        # The search is first, since the first witness is the claim's, and only the search shrinks one.
        search = Exploration(
            self._check_and_score,
            explore=self._explore,
            size=_SEARCHED,
            describe=f"tiny, hard and random instances of up to {self.domain.job_limit} jobs ({kind})",
        )
        sweep = Sweep(
            self._check,
            over=self._swept,
            size=_SWEPT_A_SHAPE,
            describe=lambda most: f"every instance ({kind}), up to renumbering, {self._sizes_in_words(most)}",
        )
        return Claim(
            id=name.replace("_", "-"),
            title=" ".join(statement.partition("\n\n")[0].split()),
            statement=" ".join(statement.split()),
            section="Claims",
            source=name,
            expected=Status.BOUNDED if tiny_sizes(self.domain, _SWEPT_A_SHAPE.quick) else Status.TESTED,
            evidence=(search, sweep),
            is_conjecture=True,
        )

    @cached_property
    def _comparisons(self) -> Callable[[Instance], list[Comparison]]:
        return comparisons_of(self.holds)

    def _check(self, instance: Instance) -> Finding:
        """Whatever goes wrong in the user's code leaves the claim undecided. It is no counterexample."""
        with redirect_stdout(StringIO()):  # It is called thousands of times, and stdout may be for JSON.
            try:
                answer = self.holds(instance)
            except (Exception, SystemExit) as error:
                cause = located(error, inspect.unwrap(self.holds).__code__.co_filename)
                raise Undecided(f"{cause}, on {dumps(instance.to_dict())}") from error
            if answer is None:
                return Finding(applies=False)
            # NumPy's truth values have these names.
            if type(answer).__name__ not in ("bool", "bool_"):
                raise Undecided(
                    f"it returned a value of type {type(answer).__name__}, and not True, False or None"
                )
            if answer:
                return Finding()
            false = [each for each in self._comparisons(instance) if not each.holds]
        return Finding([f"{false[-1]} is false" if false else "the claim is false"])

    def _check_and_score(self, instance: Instance) -> Finding:
        finding = self._check(instance)
        if finding.problems or not finding.applies:
            return finding
        with redirect_stdout(StringIO()):
            compared = self._comparisons(instance)
        return Finding(score=max((each.nearness for each in compared), default=0))

    def _swept(self, most: int) -> Iterator[Instance]:
        return (each for tiny in tiny_sizes(self.domain, most) for each in tiny_instances(self.domain, tiny))

    def _sizes_in_words(self, most: int) -> str:
        domain = self.domain
        shown = [
            (jobs, largest) if domain.varying_sides else (jobs, count, largest)
            for jobs, count, largest in tiny_sizes(domain, most)
        ]
        names = "(jobs, largest)" if domain.varying_sides else "(jobs, scenarios, largest)"
        budgets = (
            f"each {'whole or half' if domain.has_fractional_budget else 'whole'} budget, "
            * domain.has_budget
        )
        sizes = ", ".join(map(str, shown)) or "none"
        return f"with {budgets}whole numbers from {domain.min_value} and {names} in {sizes}"

    def _explore(self, trial: Trial, random: Random, cases: int) -> Instance | None:
        """The smallest counterexample that can be found, if any is."""

        def gently(instance: Instance) -> Finding:
            """An error on some other instance must not cost the counterexample in hand."""
            with suppress(Undecided):
                return trial(instance)
            return Finding(applies=False)

        def fails(instance: Instance) -> bool:
            return bool(gently(instance).problems)

        found = self._first_failure(trial, random, self.domain, cases)
        best = None
        while found is not None:
            best = shrink(found, fails, domain=self.domain)
            # Shrinking can stall on an instance that needs all its jobs, though others need fewer.
            if best.job_count == self.domain.min_jobs:
                break
            fewer = replace(self.domain, max_jobs=best.job_count - 1)
            found = self._first_failure(gently, random, fewer, _TRIES_WITH_FEWER_JOBS)
        if best is None:
            return None
        smaller = [each for each in self._swept(_SWEPT_A_SHAPE.default) if size(each) < size(best)]
        return next(filter(fails, sorted(smaller, key=size)), best)

    def _first_failure(self, trial: Trial, random: Random, domain: Domain, cases: int) -> Instance | None:
        source = CaseSource(domain, random, with_hard=True, traps=self.traps)
        for instance in source.cases(cases, steered=True):
            finding = trial(instance)
            if finding.problems:
                return instance
            # With one job there is one order, so nothing is nearly wrong.
            if finding.score is not None and instance.job_count > 1:
                source.record(instance, Fraction(finding.score))
        return None
