"""§2.1, Soundness Analysis: g labels at a vertex, one from each of g edges, make a scenario cost g."""

from proofs_checks.claims.label_cover.cases import Reduced, optimal_schedule
from proofs_checks.claims.label_cover.completeness import plan_costs_at_most, planned_value_at_most
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.ranges import BOTH_SIDES, every_instance, sampled_on_k33
from proofs_checks.claims.label_cover.ties import LABELINGS, NO_INSTANCE, VALUES, YES_INSTANCE
from proofs_checks.claims.label_cover.total_labeling import (
    both_labelings_are_total,
    kept_pair_is_inverted,
    scheduled,
)
from proofs_checks.claims.label_cover.values import cross_terms_vanish, inverted_scenario_costs_g


def supplies(vertex: Expr, label: Expr) -> Row:
    """Whether an edge's kept pair gives this label to this vertex."""
    return lambda edge: meets(edge, vertex) & (label_at(left, sigma, vertex, edge, kept_label(edge)) == label)


def labels_of(vertex: Expr) -> Row:
    return lambda label: extracted_labeling(vertex, label)


def chosen_label(i: Expr) -> Expr:
    """The i-th label of the vertex x."""
    return member(R, labels_of(x), i)


def chosen_edge(i: Expr) -> Expr:
    """An edge that supplies it. An edge keeps one pair, so different labels have different edges."""
    return first_where(m, supplies(x, chosen_label(i)))


def chosen_pair(i: Expr) -> Expr:
    return kept_label(chosen_edge(i))


crowded = g <= count(R, labels_of(x))


@Lemma
def choice_is_supplied() -> Step:
    edge, rank = chosen_edge(j), count(chosen_label(j), labels_of(x))
    return Step(
        implies(
            scheduled,
            crowded,
            within(j, g),
            both(
                within(edge, m),
                within(chosen_pair(j), R),
                inverted(R, pi, edge, chosen_pair(j)),
                supplies(x, chosen_label(j))(edge),
                (rank >= j) & (rank < j + 1),
            ),
        ),
        by=[
            member_is_found(n=R, holds=labels_of(x)),
            first_is_found(n=m, holds=supplies(x, chosen_label(j))),
            kept_pair_is_inverted(e=edge),
        ],
        unfold=[extracted],
    )


@Lemma
def choices_count() -> Step:
    def given(i: Expr) -> Expr:
        return label_at(left, sigma, x, chosen_edge(i), chosen_pair(i))

    indices = [
        *two_arbitrary(g, lambda i, j: implies(chosen_edge(i) == chosen_edge(j), i == j)),
        *two_arbitrary(g, lambda i, j: implies(given(i) == given(j), i == j)),
        arbitrary(every(g, lambda i: meets(chosen_edge(i), x))),
    ]
    return Step(
        implies(scheduled, crowded, counted(chosen_edge, chosen_pair, x)),
        by=[choice_is_supplied(j=index) for index in indices],
        unfold=[counts_at, distinct],
    )


@Lemma
def crowded_vertex_costs_g() -> Step:
    needed = (
        lambda i: within(chosen_edge(i), m),
        lambda i: within(chosen_pair(i), R),
        lambda i: inverted(R, pi, chosen_edge(i), chosen_pair(i)),
    )
    return Step(
        implies(scheduled, crowded, g <= value(pi)),
        by=[
            [choices_count(), inverted_scenario_costs_g(edges=chosen_edge, labels=chosen_pair)],
            [choice_is_supplied(j=arbitrary(every(g, condition))) for condition in needed],
        ],
        unfold=[are_pairs],
    )


@Lemma
def g_labels_force_g() -> Step:
    def size(vertex: Expr) -> Expr:
        return count(R, labels_of(vertex))

    vertex, found = witness(N, lambda x: g <= size(x))
    return Step(
        implies(scheduled, g <= most_labels(N, R, extracted_labeling), g <= value(pi)),
        by=[largest_is_reached(n=N, f=size, x=g), found, crowded_vertex_costs_g(x=vertex)],
        unfold=[most_labels, is_label_cover],
        at=[0],
    )


no_small_labeling = implies(total_labeling(extracted_labeling), g <= most_labels(N, R, extracted_labeling))


def no_instance_costs(bound: Operand) -> Statement:
    needs_g = "val ≥ g: if the labeling extracted from π is total, it has g labels at some vertex"
    return Statement(
        given=SCHEDULE | {needs_g: no_small_labeling},
        then={"the value of π, and so the optimum, is large": bound <= value(pi)},
    )


@Proof
def lc_soundness() -> Argument:
    converse = Statement(
        given={
            "val < g: ℓ is a total labeling with fewer than g labels a vertex": total_labeling(ell)
            & (most_labels(N, R, ell) <= g - 1)
        },
        then=plan_costs_at_most(g - Fraction(2, 3)),
    )

    def statement(bound: Operand) -> Statement:
        return Statement(
            given=INSTANCE, then={"soundness": no_instance_costs(bound), "its converse": converse}
        )

    return Argument(
        Step(
            statement(g),
            by=[
                [both_labelings_are_total(), g_labels_force_g()],
                [planned_value_at_most(z=g - Fraction(2, 3)), cross_terms_vanish()],
            ],
        ),
        abstraction=f"{ANY_GRAPH} If val ≥ g, every total labeling has g labels at some vertex. The theorem "
        "asks this only of the labeling extracted from π, which makes it stronger. π need not keep order "
        "(1).",
        examples=[NO_INSTANCE, YES_INSTANCE],
        variants=[FalseVariant("the value is at least g + 1", statement(g + 1), NO_INSTANCE)],
        ties=[LABELINGS, VALUES],
        glossary=GLOSSARY,
        indices=INDICES,
    )


def soundness_holds(case: Reduced, *, dropped: int = 0) -> Finding:
    kept = case.instance.scenarios[: case.instance.scenario_count - dropped]
    if not kept:
        return Finding(applies=False)
    optimum, order = optimal_schedule(Instance(kept))
    labeling = case.reduction.back(order)
    most = case.reduction.value(labeling)
    g = case.gap
    problems = [
        *unless((case.val >= g) == (optimum >= g), f"val = {case.val} and g = {g}, but OPT = {optimum}"),
        *case.reduction.problems(labeling),
        *unless((most >= g) == (optimum >= g), f"a schedule of cost {optimum} gives {most} labels"),
    ]
    return Finding(problems, tags=case.tags)


SOUNDNESS = Claim(
    id="lc-soundness",
    title="A no-instance costs at least g",
    statement="With m ≥ 2 edges, the optimum is at least g if val ≥ g, and only then: keeping one inverted "
    "pair an edge "
    "turns a schedule that costs less than g into a total labeling with fewer than g labels a vertex.",
    section=Section.LABEL_COVER,
    source="§2.1, Soundness Analysis",
    proof=lc_soundness,
    depends_on=("lc-total-labeling", "lc-cross-terms"),
    evidence=(
        every_instance(soundness_holds, must_meet=BOTH_SIDES),
        sampled_on_k33(soundness_holds, values=(1, 2, 3)),
    ),
    twins=(
        Twin(
            "It still holds with one counting scenario dropped.",
            every_instance(partial(soundness_holds, dropped=1)),
        ),
    ),
    note="The converse is not in the paper.",
)
