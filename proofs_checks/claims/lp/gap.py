"""How far the LP's value can lie below the optimum."""

from fractions import Fraction
from functools import cache, partial

from proofs_checks.audit import ByEffort, Claim, Finding, Section, Status, Sweep, Symbolic, Twin, unless
from reductions.integrality_gap import gap_instance
from verified.algorithms.lp import plain_relaxation
from verified.model.instance import Instance
from verified.model.numbers import Exact

POTTS_GAP = Claim(
    id="potts-gap",
    title="The gap with one scenario and precedences",
    statement="For one scenario with precedences, the relaxation of Potts' program has integrality gap 2.",
    section=Section.LP,
    source="§1",
    expected=Status.CITED,
    citation="Chekuri and Motwani, Discrete Applied Mathematics 98 (1999).",
)


def _both_sides(instance: Instance) -> tuple[Exact, Exact]:
    """The LP's value and the optimum, when each scenario weighs one job. O(2ⁿ · n²).

    A scenario's cost then depends only on which jobs precede that one, so subsets can stand for orders.
    """
    weighed = [[each for each in instance.scenarios if each.w[job]] for job in range(instance.job_count)]
    assert sum(map(len, weighed)) == instance.scenario_count

    @cache
    def best(jobs: frozenset[int]) -> Exact:
        def ending_with(last: int) -> Exact:
            costs = (each.w[last] * sum(each.p[job] for job in jobs) for each in weighed[last])
            return max([best(jobs - {last}), *costs])

        return min(map(ending_with, jobs), default=0)

    return plain_relaxation(instance).bound, best(frozenset(range(instance.job_count)))


def family_has_its_gap(n: int, *, excess: Exact = 0) -> Finding:
    bound, best = _both_sides(gap_instance(n))
    claimed = Fraction(n + 1, 2) + excess
    problems = unless(bound == claimed, f"the LP's value is {bound}, not {claimed}")
    problems += unless(best == n, f"the optimum is {best}, not {n}")
    return Finding(problems, point={"n": n, "gap": Fraction(best) / bound})


def gap_tends_to(*, limit: int = 2) -> list[str]:
    import sympy

    n = sympy.Symbol("n", positive=True)
    found = sympy.limit(n / ((n + 1) / 2), n, sympy.oo)
    return unless(found == limit, f"the limit is {found}, not {limit}")


_FAMILY = Sweep(
    family_has_its_gap,
    over=lambda most: range(1, most + 1),
    size=ByEffort(6, 12, 15),
    describe="the family for each n up to {size}, both sides solved exactly",
    plot="gap-family",
)
LP_GAP = Claim(
    id="lp-gap",
    title="The integrality gap tends to 2",
    statement="With n unit jobs and n scenarios that each weigh one job, the LP's value is (n+1)/2 and the "
    "optimum is n. The gap 2n/(n+1) tends to 2.",
    section=Section.LP,
    source="§3",
    expected=Status.PROVED,
    evidence=(_FAMILY, Symbolic(gap_tends_to, describe="the limit of 2n/(n+1), in SymPy")),
    twins=(
        Twin("The LP's value is n/2", _FAMILY.against(partial(family_has_its_gap, excess=Fraction(-1, 2)))),
    ),
)


def cyclic_instance(n: int) -> Instance:
    """Scenario h costs 1 if job h + 1 precedes job h, cyclically, and otherwise 0."""
    units = [[int(job == h) for job in range(n)] for h in range(n)]
    return Instance.of([*units[1:], units[0]], units)


def cyclic_gap_is_large(n: int, *, excess: int = 0) -> list[str]:
    bound, best = _both_sides(cyclic_instance(n))
    holds = best > 0 and best >= (n + excess) * bound
    return unless(holds, f"the optimum {best} is less than {n + excess} times the LP's value {bound}")


_CYCLES = Sweep(
    cyclic_gap_is_large,
    over=lambda most: range(2, most + 1),
    size=ByEffort(5, 10, 14),
    describe="the cyclic family for each n from 2 to {size}, both sides solved exactly",
)
LP_GAP_GENERAL = Claim(
    id="lp-gap-general",
    title="No constant gap when both p and w vary",
    statement="If scenario h gives time 1 to job h+1 and weight 1 to job h, cyclically, with zeros "
    "elsewhere, the optimum is at least n times the LP's value.",
    section=Section.LP,
    source="§3",
    beyond_paper=True,
    expected=Status.BOUNDED,
    evidence=(_CYCLES,),
    twins=(Twin("The gap is at least n + 1", _CYCLES.against(partial(cyclic_gap_is_large, excess=1))),),
    note="So Theorem 5 needs its hypothesis that p or w is common.",
)
