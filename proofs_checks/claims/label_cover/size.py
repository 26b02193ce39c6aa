"""§2.1: how many jobs and scenarios the instance has."""

from itertools import permutations, product

from proofs_checks.claims.label_cover.cases import Reduced
from proofs_checks.claims.label_cover.charges import job_has_a_pair
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.ranges import every_instance
from proofs_checks.claims.label_cover.ties import SCENARIO_LIST, values_of
from proofs_checks.claims.label_cover.values import agree, edges_number, labels_number
from reductions.label_cover.generators import with_maps
from reductions.label_cover.size import Size, instance_size

scenarios = scenario_count(m, R, g, left, right, sigma)
most_scenarios = m - 1 + 2 * power(g, m) * power(2 * g, R)


@Lemma
def bounded_terms_bound_sum() -> Step:
    return Step(implies(n >= 0, every(n, lambda i: f(i) <= y), total(n, f) <= y * n), induction=n)


@Lemma
def few_scenarios() -> Step:
    """There are m^g tuples of edges and R^g of labels, and each two are listed at most twice."""

    def on_edges(s: Expr) -> Expr:
        return total(tuples(g, R), lambda t: times_listed(s, t))

    most_on_edges = 2 * power(g, R)
    stray = arbitrary(every(tuples(g, m), lambda s: on_edges(s) <= most_on_edges))
    return Step(
        implies(sizes, scenarios <= most_scenarios),
        by=[
            [tuples_is_power(n=g, b=m), tuples_is_power(n=g, b=R)],
            bounded_terms_bound_sum(n=tuples(g, R), f=lambda t: times_listed(stray, t), y=2),
            bounded_terms_bound_sum(n=tuples(g, m), f=on_edges, y=most_on_edges),
            product_congruent(x=tuples(g, m), y=power(g, m), z=most_on_edges),
            larger_exponent(k=g, n=2 * g, x=R),
            product_monotone(x=power(g, R), y=power(2 * g, R), z=power(g, m)),
        ],
        unfold=[scenario_count],
    )


@Lemma
def few_jobs() -> Step:
    return Step(
        implies(sizes, jobs <= jobs * R),
        by=[product_nonnegative(q=m, b=R), product_nonnegative(q=jobs, b=R - 1)],
    )


@Proof
def lc_size() -> Argument:
    has_a_pair = every(jobs, lambda j: some(m, lambda e: some(R, lambda a: job(R, e, a) == j)))
    is_listed = some(tuples(g, m), lambda s: agree(digits(s, m), edges)) & some(
        tuples(g, R), lambda t: agree(digits(t, R), labels)
    )

    def statement(most: Expr) -> Statement:
        return Statement(
            given=SIZES | {"edges and labels are any g pairs": pairs},
            then={
                "each of the m·R jobs belongs to a pair": has_a_pair,
                "that is at most m·R² jobs": jobs <= jobs * R,
                "the count of scenarios misses no tuple": is_listed,
                "there are at most m − 1 + 2·m^g·R^(2g) scenarios": scenarios <= most,
            },
        )

    number = arbitrary(has_a_pair)
    example = values_of(with_maps([(0, 0), (1, 0)], [(0, 0, 0), (1, 1, 1)], labels=3), 2) | {
        "edges": [1, 0],
        "labels": [2, 0],
    }
    return Argument(
        Step(
            statement(most_scenarios),
            by=[
                [few_jobs(), few_scenarios(), job_has_a_pair(j=number)],
                [tuple_has_a_number(n=g, b=m, entries=edges), tuple_has_a_number(n=g, b=R, entries=labels)],
            ],
            unfold=[are_pairs],
            at=[block(number), remainder(number, R), edges_number, labels_number],
        ),
        abstraction=f"{ANY_GRAPH} A map has exactly R pairs. The scenarios are counted as the paper lists "
        "them: once for each order of their edges, and once for each vertex at which they count.",
        examples=[example],
        variants=[FalseVariant("the labels add no factor", statement(m - 1 + 2 * power(g, m)), example)],
        ties=[SCENARIO_LIST],
        glossary=GLOSSARY,
        indices=INDICES,
    )


def _printed_scenarios(case: Reduced) -> Iterator[Scenario]:
    """The paper's list, repeats included, written out again without the reduction's code."""
    edges, labels, m = case.problem.edges, case.problem.labels, case.edge_count
    jobs = list(product(range(m), range(labels)))
    for i in range(m - 1):
        yield Scenario(tuple(m * (e > i) for e, _ in jobs), tuple(m * (e == i) for e, _ in jobs))
    for end, chosen in product((0, 1), permutations(range(m), case.gap)):
        if len({edges[e][end] for e in chosen}) > 1:
            continue
        for given in product(range(labels), repeat=case.gap):
            pairs = list(zip(chosen, given, strict=True))
            if len({edges[e].map[a] if end else a for e, a in pairs}) == case.gap:
                p: dict[tuple[int, int], Exact] = {(e, (a + 1) % labels): m ** (2 * e + 2) for e, a in pairs}
                w = {(e, a): Fraction(1, m ** (2 * e + 2)) for e, a in pairs}
                yield Scenario(tuple(p.get(job, 0) for job in jobs), tuple(w.get(job, 0) for job in jobs))


def size_is_as_stated(case: Reduced, *, label_factors: int = 2) -> list[str]:
    m, labels, g, built = case.edge_count, case.problem.labels, case.gap, case.instance
    printed = list(_printed_scenarios(case))
    most = m - 1 + 2 * m**g * labels ** (label_factors * g)
    return [
        *unless(built.job_count == m * labels, f"{built.job_count} jobs, not m·R"),
        *unless(len(printed) <= most, f"the paper lists {len(printed)} scenarios, above {most}"),
        *unless(set(printed) == set(built.scenarios), "the scenarios built are not the paper's"),
        *unless(
            instance_size(case.problem, g) == Size(built.job_count, built.scenario_count),
            "the size computed in advance is wrong",
        ),
    ]


SIZE = Claim(
    id="lc-size",
    title="The size of the instance",
    statement="With m ≥ 2 edges, the instance has m·R ≤ m·R² jobs, and at most m − 1 + 2·m^g·R^(2g) "
    "scenarios.",
    section=Section.LABEL_COVER,
    source="§2.1, after Counting Scenarios",
    proof=lc_size,
    evidence=(every_instance(size_is_as_stated),),
    twins=(
        Twin(
            "It has at most m − 1 + 2·m^g scenarios.",
            every_instance(partial(size_is_as_stated, label_factors=0)),
        ),
    ),
    note="The paper lists each counting scenario once for each order of its edges. The check counts "
    "that list, and confirms that the reduction builds the same scenarios, each once.",
)
