"""§2.1, Soundness Analysis: the pairs that a schedule inverts are a total labeling."""

from proofs_checks.claims.label_cover.cases import ReducedAndOrdered
from proofs_checks.claims.label_cover.charges import cost_counts_inverted_pairs
from proofs_checks.claims.label_cover.cycle import some_pair_is_inverted
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.ranges import every_schedule
from proofs_checks.claims.label_cover.ties import LABELINGS, SCENARIO_COSTS, values_of
from proofs_checks.claims.label_cover.values import listed_tuples_are_pairs, scenario_is_listed
from reductions.label_cover.construction import inverted_by_edge
from reductions.label_cover.generators import regular_graph, with_maps
from reductions.label_cover.problem import Labeling

scheduled = both(sizes, label_cover, is_schedule(jobs, pi))

handed_out = define(
    "handed_out",
    [m, R, left, right, sigma, pi, x, a],
    some(
        m,
        lambda e: (
            meets(e, x) & some(R, lambda b: inverted(R, pi, e, b) & (label_at(left, sigma, x, e, b) == a))
        ),
    ),
    means="vertex x gets the label a when each edge hands out every pair that π inverts, as in the paper",
    indices=INDICES,
)


def every_inverted_pair(vertex: Expr, label: Expr) -> Expr:
    return handed_out(m, R, left, right, sigma, pi, vertex, label)


@Lemma
def kept_pair_is_inverted() -> Step:
    return Step(
        implies(
            sizes,
            is_schedule(jobs, pi),
            within(e, m),
            within(kept_label(e), R) & inverted(R, pi, e, kept_label(e)),
        ),
        by=[some_pair_is_inverted(), first_is_found(n=R, holds=lambda a: inverted(R, pi, e, a))],
    )


@Lemma
def kept_pair_satisfies() -> Step:
    kept = kept_label(e)
    held = (satisfies(labeling, e)(kept) for labeling in (extracted_labeling, every_inverted_pair))
    return Step(
        implies(scheduled, within(e, m), both(within(kept, R), *held)),
        by=kept_pair_is_inverted(),
        unfold=[is_label_cover, extracted, handed_out, label_at],
        at=[e, kept],
    )


@Lemma
def both_labelings_are_total() -> Step:
    claims = [total_labeling(extracted_labeling), total_labeling(every_inverted_pair)]
    return Step(
        implies(scheduled, both(*claims)),
        by=[kept_pair_satisfies(e=arbitrary(claim)) for claim in claims],
        unfold=[is_total],
        at=[kept_label(arbitrary(claim)) for claim in claims],
    )


def beside(edge: Expr) -> Expr:
    """Whether this is another edge of the left end of e."""
    return (left(edge) == left(e)) & (edge != e)


def edge_with_e(i: Expr) -> Expr:
    """The edges of a scenario that charges e: e, and then others of its left end."""
    return choose(i == 0, e, member(m, beside, i - 1))


def label_with_e(i: Expr) -> Expr:
    """Their labels: 0, 1, 2, …, with the kept label of e exchanged for 0."""
    return choose(i == 0, kept_label(e), choose(i == kept_label(e), 0, i))


has_room = both(within(e, m), g <= R, g - 1 <= count(m, beside))


@Lemma
def other_edge_is_found() -> Step:
    edge = edge_with_e(j)
    rank = count(edge, beside)
    another = implies(j > 0, both(edge != e, rank >= j - 1, rank < j))
    return Step(
        implies(has_room, within(j, g), both(within(edge, m), left(edge) == left(e), another)),
        by=member_is_found(n=m, holds=beside, j=j - 1),
    )


@Lemma
def edges_with_e_count() -> Step:
    def given(i: Expr) -> Expr:
        return label_at(left, sigma, left(e), edge_with_e(i), label_with_e(i))

    indices = [
        *two_arbitrary(g, lambda i, j: implies(edge_with_e(i) == edge_with_e(j), i == j)),
        *two_arbitrary(g, lambda i, j: implies(given(i) == given(j), i == j)),
        arbitrary(every(g, lambda i: meets(edge_with_e(i), left(e)))),
        arbitrary(every(g, lambda i: within(edge_with_e(i), m))),
    ]
    claim = are_pairs(m, R, g, edge_with_e, label_with_e) & counted(edge_with_e, label_with_e, left(e))
    return Step(
        implies(scheduled, has_room, claim),
        by=[kept_pair_is_inverted(), [other_edge_is_found(j=index) for index in indices]],
        unfold=[are_pairs, counts_at, distinct, label_at],
    )


def charges_e(s: Expr, t: Expr) -> Expr:
    """The s-th and t-th tuples name a scenario whose first pair is an inverted one of e, and that costs 1."""
    first_pair = (digit(s, m, 0) == e) & inverted(R, pi, e, digit(t, R, 0))
    return both(
        first_pair, names_a_scenario(s, t), counting_cost(m, R, g, digits(s, m), digits(t, R), pi) >= 1
    )


@Lemma
def edge_is_charged() -> Step:
    one, other = number_of(g, m, edge_with_e), number_of(g, R, label_with_e)
    chosen = {"edges": digits(one, m), "labels": digits(other, R)}
    return Step(
        implies(
            scheduled,
            has_room,
            both(within(one, tuples(g, m)), within(other, tuples(g, R)), charges_e(one, other)),
        ),
        by=[
            [kept_pair_is_inverted(), edges_with_e_count()],
            scenario_is_listed(edges=edge_with_e, labels=label_with_e, x=left(e)),
            [listed_tuples_are_pairs(s=one, t=other), cost_counts_inverted_pairs(**chosen)],
            term_at_most_sum(
                n=g, f=lambda i: when(inverted(R, pi, digit(one, m, i), digit(other, R, i)), 1), j=0
            ),
        ],
        at=[0],
    )


@Proof
def lc_total_labeling() -> Argument:
    def statement(room: Expr) -> Statement:
        charged = some(tuples(g, m), lambda s: some(tuples(g, R), lambda t: charges_e(s, t)))
        return Statement(
            given=INSTANCE | SCHEDULE,
            then={
                "the paper's labeling is total": total_labeling(every_inverted_pair),
                "so is the one that keeps one pair an edge": total_labeling(extracted_labeling),
                "each edge has a scenario of value 1, where there is room for one": Statement(
                    given={
                        "e is an edge, there are g labels, and the left end of e has g − 1 other edges": room
                    },
                    then={"some counting scenario has an inverted pair of e, and costs at least 1": charged},
                ),
            },
        )

    square_graph = with_maps(regular_graph(2, 2), [(0, 1), (0, 1), (1, 0), (0, 1)], labels=2)
    bipartite = values_of(square_graph, 2) | {"e": 0}
    with_triangles = {"left": [0, 0, 1, 3], "right": [1, 2, 2, 0]}
    no_scenario = values_of(with_maps([(0, 0), (1, 0)], [(0, 0), (0, 0)], labels=2), 2) | {"e": 0}
    return Argument(
        Step(
            statement(has_room),
            by=[both_labelings_are_total(), edge_is_charged()],
            at=[number_of(g, m, edge_with_e), number_of(g, R, label_with_e)],
        ),
        abstraction=f"{ANY_GRAPH} The labelings are total whatever the degrees, since every block inverts a "
        "pair. Only the paper's reason for it, a scenario of value 1 for each edge, needs room.",
        examples=[bipartite, bipartite | with_triangles],
        variants=[FalseVariant("no room is needed", statement(within(e, m)), no_scenario)],
        ties=[LABELINGS, SCENARIO_COSTS],
        glossary=GLOSSARY,
        indices=INDICES,
    )


def printed_labeling(case: ReducedAndOrdered) -> Labeling:
    """The paper's extraction: every inverted pair gives its labels."""
    inverted = inverted_by_edge(case.problem, case.order)
    return case.problem.labeling_of((edge, a) for edge, labels in enumerate(inverted) for a in labels)


def every_edge_is_charged(case: ReducedAndOrdered, *, needs_room: bool = True) -> Finding:
    if needs_room and not case.has_room:
        return Finding(applies=False)
    problems = case.reduction.problems(printed_labeling(case))
    width = case.problem.labels
    for edge in range(case.edge_count):
        block = [job for job in case.order if job // width == edge]
        charges = (
            sum(s.p[i] * s.w[j] for place, j in enumerate(block) if s.w[j] for i in block[:place])
            for s in case.instance.scenarios
        )
        problems += unless(1 in charges, f"edge {edge} adds 1 to no scenario")
    return Finding(problems)


TOTAL_LABELING = Claim(
    id="lc-total-labeling",
    title="Every schedule gives a total labeling",
    statement="In any schedule the inverted pairs satisfy every edge. If R and the degree of an edge's left "
    "end are at least g, its block also adds 1 to some scenario.",
    section=Section.LABEL_COVER,
    source="§2.1, Soundness Analysis",
    proof=lc_total_labeling,
    depends_on=("lc-cycle",),
    evidence=(every_schedule(every_edge_is_charged),),
    twins=(
        Twin(
            "Each edge adds 1 to some scenario, whatever the degrees.",
            every_schedule(partial(every_edge_is_charged, needs_room=False)),
        ),
    ),
    note="The paper leaves the condition unsaid. It holds where it is used: on a regular graph, val ≥ g "
    "needs g labels and degree g.",
)
