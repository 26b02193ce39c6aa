"""§1: Smith's rule, the symmetry of p and w, and the hardness results that the paper starts from."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cmp_to_key, partial
from itertools import combinations, pairwise

from proofs_checks.audit import ByEffort, Claim, Erratum, Finding, Grade, Section, Status, Twin, unless
from proofs_checks.claims.instances import (
    Grid,
    Scheduled,
    all_orders,
    grid_sweep,
    instance_search,
    least_value,
    schedule_sweep,
    shown,
    value_of,
)
from verified.algorithms.smith import smith_order
from verified.checkers.schedule import costs_of, order_problems
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.transforms import mirrored

Rule = Callable[[Sequence[Exact], Sequence[Exact]], tuple[int, ...]]


def rule_is_optimal(instance: Instance, *, rule: Rule = smith_order) -> Finding:
    if instance.scenario_count > 1 or instance.precedences:
        return Finding(applies=False)
    order = rule(instance.scenarios[0].p, instance.scenarios[0].w)
    value, best = value_of(instance, order), least_value(instance)
    return Finding(
        unless(value == best, f"the order {shown(order)} costs {value}, and the optimum is {best}")
    )


def cross_multiplying_order(p: Sequence[Exact], w: Sequence[Exact]) -> tuple[int, ...]:
    """A common slip: a (0, 0) job ties with every other, so this comparison is not transitive."""

    def compare(i: int, j: int) -> int:
        return (p[i] * w[j] > p[j] * w[i]) - (p[i] * w[j] < p[j] * w[i])

    return tuple(sorted(range(len(p)), key=cmp_to_key(compare)))


SMITH_OPTIMAL = Claim(
    id="smith-optimal",
    title="Smith's rule is optimal for one scenario",
    statement="With one scenario, any order by non-decreasing p/w, with the jobs of weight 0 last, has the "
    "least Σ wⱼCⱼ.",
    section=Section.MODEL,
    source="§1",
    expected=Status.PROVED,
    evidence=(
        grid_sweep(rule_is_optimal, grids=(Grid(3, 1, 2), Grid(4, 1, 3), Grid(5, 1, 4))),
        instance_search(rule_is_optimal, kind="single", cases=ByEffort(20, 200, 2000)),
    ),
    twins=(
        Twin(
            "Sorting with the comparison pᵢwⱼ < pⱼwᵢ is optimal too, even with a job that has p = w = 0",
            instance_search(
                partial(rule_is_optimal, rule=cross_multiplying_order),
                kind="single",
                traps=("zeros",),
                cases=ByEffort(500, 500, 500),
            ),
        ),
    ),
)


def _ratios(instance: Instance) -> list[Fraction]:
    """Each p/w of a one-scenario instance; nothing where the printed rule would divide by 0."""
    p, w = instance.scenarios[0].p, instance.scenarios[0].w
    defined = instance.scenario_count == 1 and not instance.precedences and all(w)
    return list(map(Fraction, p, w)) if defined else []


def some_order_obeys_the_iff(instance: Instance) -> Finding:
    ratio = _ratios(instance)
    obeyed = not ratio or any(
        all(ratio[i] <= ratio[j] and not ratio[j] <= ratio[i] for i, j in combinations(order, 2))
        for order in all_orders(instance)
    )
    problem = f"no order obeys the rule for the ratios {shown(ratio)}: tied jobs must each precede the other"
    return Finding(unless(obeyed, problem), applies=bool(ratio))


def every_tie_break_is_optimal(instance: Instance) -> Finding:
    if not (ratio := _ratios(instance)):
        return Finding(applies=False)
    orders = (
        order for order in all_orders(instance) if all(ratio[i] <= ratio[j] for i, j in pairwise(order))
    )
    values, best = {value_of(instance, order) for order in orders}, least_value(instance)
    return Finding(unless(values == {best}, f"sorted orders cost {shown(sorted(values))}, not {best}"))


SMITH_IFF = Claim(
    id="smith-iff",
    title="Smith's rule as an “if and only if”",
    statement="Job i is scheduled before job j if and only if pᵢ/wᵢ ≤ pⱼ/wⱼ.",
    section=Section.MODEL,
    source="§1",
    expected=Status.REFUTED,
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=instance_search(
            some_order_obeys_the_iff, kind="single", min_value=1, cases=ByEffort(200, 200, 200)
        ),
        repair="Sort by non-decreasing p/w and break ties in any way. Put jobs of weight 0 last.",
        repair_check=every_tie_break_is_optimal,
        repair_claim="smith-optimal",
    ),
    evidence=(grid_sweep(every_tie_break_is_optimal, grids=(Grid(3, 1, 2), Grid(4, 1, 2), Grid(5, 1, 3))),),
    note="The first half of the same sentence states the rule correctly.",
)


def mirror_keeps_costs(
    case: Scheduled, *, mirror: Callable[[Instance], Instance] = mirrored, step: int = -1
) -> Finding:
    instance, order = case
    if order_problems(instance, order):
        return Finding(applies=False)
    image, image_order = mirror(instance), order[::step]
    before, after = costs_of(instance, order), costs_of(image, image_order)
    changed = unless(before == after, f"the costs {shown(before)} become {shown(after)}")
    return Finding([*changed, *(f"in the mirror, {why}" for why in order_problems(image, image_order))])


def mirror_keeps_every_schedule(
    instance: Instance, *, mirror: Callable[[Instance], Instance] = mirrored
) -> Sequence[str]:
    findings = (
        mirror_keeps_costs(Scheduled(instance, order), mirror=mirror) for order in all_orders(instance)
    )
    return next((finding.problems for finding in findings if finding.problems), [])


def mirror_with_the_same_arcs(instance: Instance) -> Instance:
    return replace(mirrored(instance), precedences=instance.precedences)


_MIRROR_SWEEP = schedule_sweep(mirror_keeps_costs, grids=(Grid(3, 1, 1), Grid(4, 1, 2), Grid(5, 1, 2)))
_MIRROR_SEARCH = instance_search(
    mirror_keeps_every_schedule, precedences=True, jobs=ByEffort(4, 5, 6), cases=ByEffort(20, 150, 1500)
)
SYMMETRY = Claim(
    id="symmetry",
    title="Times and weights are symmetric",
    statement="Swapping p with w, and reversing both the order and the precedences, keeps a schedule "
    "feasible and keeps its cost in every scenario.",
    section=Section.MODEL,
    source="§2.2 and §3",
    expected=Status.PROVED,
    evidence=(_MIRROR_SWEEP, _MIRROR_SEARCH),
    twins=(
        Twin("The order need not be reversed", _MIRROR_SWEEP.against(partial(mirror_keeps_costs, step=1))),
        Twin(
            "The precedences need not be reversed",
            _MIRROR_SEARCH.against(partial(mirror_keeps_every_schedule, mirror=mirror_with_the_same_arcs)),
        ),
    ),
    note="The paper uses this twice without proving it.",
)

TWO_SCENARIO_HARDNESS = Claim(
    id="two-scenario-hardness",
    title="Two scenarios are already hard",
    statement="The robust problem is weakly NP-hard even with two scenarios and unit times.",
    section=Section.MODEL,
    source="§1",
    expected=Status.CITED,
    citation="Kouvelis and Yu, Robust Discrete Optimization and Its Applications (1997).",
)

PRECEDENCE_HARDNESS = Claim(
    id="precedence-hardness",
    title="Precedences make one scenario hard",
    statement="With precedences, minimising Σ wⱼCⱼ is NP-hard even for one scenario.",
    section=Section.MODEL,
    source="§1",
    expected=Status.CITED,
    citation="Lawler, Annals of Discrete Mathematics 2 (1978).",
)

CLAIMS = (SMITH_OPTIMAL, SMITH_IFF, SYMMETRY, TWO_SCENARIO_HARDNESS, PRECEDENCE_HARDNESS)
