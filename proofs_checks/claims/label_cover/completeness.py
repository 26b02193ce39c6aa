"""§2.1, Completeness Analysis: a labeling with few labels a vertex gives a cheap schedule."""

from proofs_checks.claims.label_cover.cases import Reduced, optimal_schedule
from proofs_checks.claims.label_cover.cycle import (
    rotation_inverts_one_pair,
    rotation_is_a_schedule,
    rotation_keeps_order,
)
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.ranges import YES_SIDE, every_instance, sampled_on_k33
from proofs_checks.claims.label_cover.ties import LABELINGS, VALUES, YES_INSTANCE
from proofs_checks.claims.label_cover.values import (
    arbitrary_numbers,
    cross_terms_vanish,
    inverts_at_most,
    listed_tuples_are_pairs,
    value_at_most,
)
from proofs_checks.claims.model.places import injection_bounds_count
from verified.model.evaluate import worst_cost as computed_worst_cost


@Lemma
def held_pair_satisfies() -> Step:
    held = held_label(e)
    return Step(
        implies(total_labeling(ell), within(e, m), within(held, R) & satisfies(ell, e)(held)),
        by=first_is_found(n=R, holds=satisfies(ell, e)),
        unfold=[is_total],
        at=[e],
    )


@Lemma
def plan_rotates() -> Step:
    in_range = every(m, lambda e: within(held_label(e), R))
    claim = in_range & every(jobs, lambda j: planned_schedule(j) == rotated(R, held_label, j))
    return Step(
        implies(total_labeling(ell), claim), by=held_pair_satisfies(e=arbitrary(in_range)), unfold=[planned]
    )


@Lemma
def pair_gives_a_label() -> Step:
    return Step(
        implies(
            label_cover,
            within(e, m),
            within(a, R),
            meets(e, x),
            within(x, N) & within(label_at(left, sigma, x, e, a), R),
        ),
        unfold=[is_label_cover, label_at],
        at=[e, a],
    )


@Lemma
def inverted_pair_is_held() -> Step:
    """The planned schedule inverts only pairs whose labels the labeling has at both ends."""
    return Step(
        implies(
            sizes,
            total_labeling(ell),
            within(e, m),
            within(a, R),
            meets(e, x),
            inverted(R, planned_schedule, e, a),
            ell(x, label_at(left, sigma, x, e, a)),
        ),
        by=[
            plan_rotates(),
            held_pair_satisfies(),
            rotation_inverts_one_pair(r=held_label, pi=planned_schedule),
        ],
        unfold=[label_at],
    )


@Lemma
def few_pairs_are_inverted() -> Step:
    """The inverted pairs of a scenario give its vertex different labels, all of which it has."""

    def given(i: Expr) -> Expr:
        return label_at(left, sigma, x, edges(i), labels(i))

    stray = arbitrary(every(g, lambda i: within(given(i), R)))
    inversions = inverted_pairs(edges, labels, planned_schedule)
    return Step(
        implies(
            sizes,
            label_cover,
            total_labeling(ell),
            pairs,
            counted(edges, labels, x),
            inversions <= most_labels(N, R, ell),
        ),
        by=[
            termwise(
                inversions <= count(g, lambda i: ell(x, given(i))),
                lambda i: inverted_pair_is_held(e=edges(i), a=labels(i)),
            ),
            injection_bounds_count(n=g, m=R, image=given, target=ell(x)),
            [pair_gives_a_label(e=edges(i), a=labels(i)) for i in (stray, 0)],
            largest_bounds_each(n=N, f=lambda x: count(R, ell(x)), j=x),
        ],
        unfold=[are_pairs, counts_at, most_labels],
        at=[0],
    )


@Lemma
def planned_value_at_most() -> Step:
    most = most_labels(N, R, ell)
    one, other = arbitrary_numbers(inverts_at_most(most, planned_schedule))
    chosen = {"edges": digits(one, m), "labels": digits(other, R)}
    return Step(
        implies(
            sizes,
            label_cover,
            total_labeling(ell),
            z >= 0,
            implies(g <= m, most + cross_term_bound(m, g) <= z),
            is_schedule(jobs, planned_schedule) & (value(planned_schedule) <= z),
        ),
        by=[
            [
                plan_rotates(),
                rotation_is_a_schedule(r=held_label, pi=planned_schedule),
                rotation_keeps_order(r=held_label, pi=planned_schedule),
            ],
            [value_at_most(pi=planned_schedule, y=most), listed_tuples_are_pairs(s=one, t=other)],
            [few_pairs_are_inverted(x=end(digit(one, m, 0)), **chosen) for end in (left, right)],
        ],
        unfold=[is_counting],
    )


ONE_LABEL = {
    "val = 1: ℓ is a total labeling with one label a vertex": total_labeling(ell)
    & (most_labels(N, R, ell) <= 1)
}
yes_bound = 1 + cross_term_bound(m, g)


def plan_costs_at_most(bound: Operand) -> dict[str, Expr]:
    return {
        "the order that is planned from ℓ is a schedule": is_schedule(jobs, planned_schedule),
        "its value, and so the optimum, is small": value(planned_schedule) <= bound,
    }


@Proof
def lc_completeness() -> Argument:
    def statement(bound: Operand) -> Statement:
        vanishes = implies(g <= m, yes_bound <= 1 + 1 / (real(m) + 1))
        return Statement(
            given=INSTANCE | ONE_LABEL,
            then=plan_costs_at_most(bound) | {"for g ≤ m the bound is 1 + o(1)": vanishes},
        )

    return Argument(
        Step(statement(yes_bound), by=[planned_value_at_most(z=yes_bound), cross_terms_vanish()]),
        abstraction=f"{ANY_GRAPH} The schedule is given by a formula, and its value is the largest cost of "
        "Definition 1 over all the scenarios.",
        examples=[YES_INSTANCE],
        variants=[FalseVariant("the value is at most 1", statement(1), YES_INSTANCE)],
        ties=[LABELINGS, VALUES],
        glossary=GLOSSARY,
        indices=INDICES,
    )


def completeness_holds(case: Reduced, *, cross_terms: bool = True) -> Finding:
    if case.val > 1 or case.edge_count < 2:
        return Finding(applies=False)
    bound = 1 + cross_terms * Fraction(case.gap - 1, case.edge_count**2 - 1)
    planned = computed_worst_cost(case.instance, case.reduction.forward(case.best_labeling))
    optimum, _ = optimal_schedule(case.instance)
    problems = [
        *unless(optimum <= bound, f"val = 1, but the optimum {optimum} is above {bound}"),
        *unless(optimum <= planned <= bound, f"the completeness schedule costs {planned}"),
    ]
    return Finding(problems, tags=(case.side,))


COMPLETENESS = Claim(
    id="lc-completeness",
    title="A yes-instance costs about 1",
    statement="With m ≥ 2 edges and val = 1, the optimum is at most 1 + (g−1)/(m²−1), which is 1 + o(1) for "
    "g ≤ m. The "
    "schedule that rotates each block to invert the labeling's pair achieves this.",
    section=Section.LABEL_COVER,
    source="§2.1, Completeness Analysis",
    proof=lc_completeness,
    depends_on=("lc-cycle", "lc-cross-terms"),
    evidence=(
        every_instance(completeness_holds, must_meet=YES_SIDE),
        sampled_on_k33(completeness_holds, values=(1,)),
    ),
    twins=(
        Twin(
            "If val = 1, the optimum is at most 1.",
            every_instance(partial(completeness_holds, cross_terms=False)),
        ),
    ),
)
