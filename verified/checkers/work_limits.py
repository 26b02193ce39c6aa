"""A short certificate must not be able to demand long work. docs/certificate.md states these limits.

They only ever refuse to judge, with `InputError`, so no verdict depends on them. Steps may be malformed.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import lcm
from typing import Any, NamedTuple

from verified.checkers.certificate import WORST_CASE_CRITERIA, Problem, are_naturals, whole_problem
from verified.errors import InputError
from verified.model.instance import Instance
from verified.model.numbers import Exact

MOST_JOBS_BY_PAIRS = 1500
MOST_PRICES = 10**11  # jobs² × scenarios, for `pairs`
MOST_PRODUCTS = 10**10  # jobs × scenarios², for `squares`

# Work is counted in products of two machine words, of which Python does some 300 million in a second.
WORD_BITS = 64
WORK_OF_AN_OPERATION = 25  # besides its products
FREE_WORK = 200_000_000
WORK_FOR_A_BIT = 100  # that the certificate's multipliers have
SPARE_BITS = 128
MOST_GUESSED_BITS = 1500  # Method `lp` guesses fractions, whose common denominator may be this long.


def require_few_enough_pairs(job_count: int) -> None:
    if job_count > MOST_JOBS_BY_PAIRS:
        raise InputError(f"a certificate on pairs of jobs is checked up to {MOST_JOBS_BY_PAIRS} jobs")


def require_small_enough(
    job_count: int, scenario_count: int, first_step: Any, *, alone: bool = False
) -> None:
    """Refuse an instance that is too large for the kind of proof that this step begins.

    `alone` says that there is no precedence. Then `bound` is as quick as `pairs`.
    """
    rule = first_step[0] if type(first_step) is list and first_step else None
    if rule in ("pairs", "squares") or (rule == "bound" and alone):
        named = sum(len(part) // 2 for part in first_step[1:3] if type(part) is list)
        rows = min(named, scenario_count)
        long = job_count * rows**2 > MOST_PRODUCTS if rule == "squares" else job_count**2 * rows > MOST_PRICES
        if long:
            raise InputError(f"`{rule}` would take too long to check on this instance", "certificate")
    elif rule not in ("smith", "relax"):
        require_few_enough_pairs(job_count)


class Demand(NamedTuple):
    """What one step asks of a checker, at most."""

    operations: int
    lengths: Sequence[int] = ()  # of its multipliers, in bits
    scenarios: int = 0  # how many of the equations for its multipliers hold costs
    cycles: int = 0  # and how many only 0 and ±1
    squares_them: bool = False  # whether multipliers are multiplied by each other

    def is_needlessly_long(self, cost_bits: int) -> bool:
        """The best multipliers solve linear equations in the costs. By Cramer's rule and Hadamard's
        inequality they need about the length of a cost for each scenario, and one bit for each cycle.
        """
        needed = (self.scenarios + 1) * (cost_bits + WORD_BITS) + self.cycles + SPARE_BITS
        return max(self.lengths, default=0) > needed

    def work(self, cost_bits: int) -> int:
        longest = max(self.lengths, default=0)
        other_factor = max(longest, cost_bits) if self.squares_them else cost_bits
        return self.operations * (WORK_OF_AN_OPERATION + _words(longest) * _words(other_factor))


def require_short_steps(problem: Problem, steps: Iterable[Any]) -> None:
    """Refuse a proof that has both a needlessly long multiplier, and much work for its length."""
    cost_bits = problem.dearest.bit_length()
    work, allowed, has_needless = 0, FREE_WORK, False
    for demand in (_demand_of(step, problem) for step in steps if type(step) is list and step):
        has_needless |= demand.is_needlessly_long(cost_bits)
        work += demand.work(cost_bits)
        allowed += WORK_FOR_A_BIT * sum(demand.lengths)
    _refuse_if(has_needless and work > allowed)


def made_whole(instance: Instance, multipliers: Sequence[Exact], mixed: int, *, by_pairs: bool) -> list[int]:
    """A dual certificate's multipliers over their common denominator, unless that asks for too much work."""
    scale, denominators = 1, {multiplier.denominator for multiplier in multipliers}
    for denominator in denominators:
        scale = lcm(scale, denominator)
        _refuse_if(WORK_OF_AN_OPERATION * len(multipliers) * (_words(scale.bit_length()) - 1) > FREE_WORK)
    whole = [multiplier.numerator * (scale // multiplier.denominator) for multiplier in multipliers]
    if max(whole).bit_length() > MOST_GUESSED_BITS:
        jobs, problem = instance.job_count, problem_of(instance)
        # These multipliers are in the instance's own units.
        cost_bits = (problem.dearest * problem.unit.numerator * problem.unit.denominator).bit_length()
        operations = jobs**2 * (mixed + 2) if by_pairs else jobs * (mixed + 2 * jobs.bit_length())
        longest = max(whole).bit_length() - MOST_GUESSED_BITS
        demand = Demand(operations + len(whole), [longest], mixed, len(whole) - mixed)
        _refuse_if(demand.is_needlessly_long(cost_bits) and demand.work(cost_bits) > FREE_WORK)
    return whole


def problem_of(instance: Instance, criterion: str = "cost") -> Problem:
    p, w = [scenario.p for scenario in instance.scenarios], [scenario.w for scenario in instance.scenarios]
    problem = whole_problem(p, w, instance.precedences)
    return (
        problem
        if criterion in WORST_CASE_CRITERIA
        else replace(problem, probabilities=instance.probabilities)
    )


def _demand_of(step: list[Any], problem: Problem) -> Demand:
    (rule, *parts), jobs = step, len(problem.jobs)
    if rule not in ("bound", "fix", "pairs", "squares", "smith", "relax", "assign"):
        return Demand(jobs**2 * len(parts))
    lists: list[list[int]] = [*filter(are_naturals, parts), [], []]
    mix, others = lists[:2]
    width = 3 if rule == "relax" else 4
    multipliers = mix[1::2] + others[width - 1 :: width] + [part for part in parts if type(part) is int]
    lengths, mixed = list(map(int.bit_length, multipliers)), set(mix[::2])
    if rule in ("pairs", "squares"):  # These are for instances that are too large to solve equations for.
        rows = 2 + len(mixed.union(others[::width]))
        operations = jobs**2 * rows if rule == "pairs" else jobs * rows**2
        return Demand(operations + len(lengths), lengths, 1, 0, squares_them=rule == "squares")
    for_a_row = jobs**2 if rule in ("bound", "fix") else jobs
    return Demand(for_a_row * (2 + len(mixed)) + len(lengths), lengths, len(mixed), len(others) // width)


def _words(bits: int) -> int:
    return bits // WORD_BITS + 1


def _refuse_if(is_too_long: bool) -> None:
    if is_too_long:
        raise InputError(
            "its multipliers are needlessly long, and would take too long to check", "certificate"
        )
