"""Lemmas on a schedule's value, its largest cost over all the scenarios of §2.1."""

from proofs_checks.claims.label_cover.charges import cost_counts_inverted_pairs, square_above_three
from proofs_checks.claims.label_cover.cross_terms import lc_cross_terms
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.model.places import pigeonhole

listed_edges, listed_labels = digits(s, m), digits(t, R)
numbers_in_range = within(s, tuples(g, m)) & within(t, tuples(g, R))
other_edges, other_labels = variables("other_edges other_labels", "IntSeq")
edges_number, labels_number = number_of(g, m, edges), number_of(g, R, labels)


def agree(one: Row, other: Row) -> Expr:
    return every(g, lambda i: one(i) == other(i))


def ordering(edge: Expr) -> Expr:
    return ordering_cost(m, R, edge, pi)


def worst_on_edges(number: Expr) -> Expr:
    """The largest cost among the counting scenarios on one tuple of edges."""
    return largest(tuples(g, R), lambda t: cost_if_named(number, t))


@Lemma
def listed_tuples_are_pairs() -> Step:
    stray_edge = arbitrary(every(g, lambda i: within(listed_edges(i), m)))
    stray_label = arbitrary(every(g, lambda i: within(listed_labels(i), R)))
    return Step(
        implies(sizes, numbers_in_range, are_pairs(m, R, g, listed_edges, listed_labels)),
        by=[digit_in_range(b=m, j=stray_edge), digit_in_range(s=t, b=R, j=stray_label)],
        unfold=[are_pairs],
    )


@Lemma
def counting_has_a_vertex() -> Step:
    """The vertex at which tuples count is an end of their first edge."""
    return Step(
        implies(g >= 1, counted(edges, labels, x), is_counting(g, left, right, sigma, edges, labels)),
        by=unfolded(counted(edges, labels, x)),
        unfold=[is_counting],
        at=[0],
    )


@Lemma
def equal_tuples_count_alike() -> Step:
    return Step(
        implies(
            agree(other_edges, edges),
            agree(other_labels, labels),
            counted(edges, labels, x),
            counted(other_edges, other_labels, x),
        ),
        unfold=[counts_at, distinct],
    )


@Lemma
def scenario_is_listed() -> Step:
    """Every counting scenario has two numbers s and t, whose digits are its tuples."""
    read_edges, read_labels = digits(edges_number, m), digits(labels_number, R)
    return Step(
        implies(
            sizes,
            pairs,
            counted(edges, labels, x),
            both(
                within(edges_number, tuples(g, m)),
                within(labels_number, tuples(g, R)),
                agree(read_edges, edges),
                agree(read_labels, labels),
                names_a_scenario(edges_number, labels_number),
            ),
        ),
        by=[
            [tuple_has_a_number(n=g, b=m, entries=edges), tuple_has_a_number(n=g, b=R, entries=labels)],
            equal_tuples_count_alike(other_edges=read_edges, other_labels=read_labels),
            counting_has_a_vertex(edges=read_edges, labels=read_labels),
        ],
        unfold=[are_pairs],
    )


@Lemma
def listed_scenario_bounds_value() -> Step:
    return Step(
        implies(
            sizes,
            numbers_in_range,
            names_a_scenario(s, t),
            inverted_pairs(listed_edges, listed_labels) <= value(pi),
        ),
        by=[
            [listed_tuples_are_pairs(), cost_counts_inverted_pairs(edges=listed_edges, labels=listed_labels)],
            largest_bounds_each(n=tuples(g, R), f=lambda t: cost_if_named(s, t), j=t),
            largest_bounds_each(n=tuples(g, m), f=worst_on_edges, j=s),
        ],
        unfold=[schedule_value, larger],
    )


@Lemma
def inverted_scenario_costs_g() -> Step:
    all_inverted = every(g, lambda i: inverted(R, pi, edges(i), labels(i)))
    inversions = inverted_pairs(digits(edges_number, m), digits(labels_number, R))
    return Step(
        implies(sizes, pairs, counted(edges, labels, x), all_inverted, g <= value(pi)),
        by=[
            scenario_is_listed(),
            listed_scenario_bounds_value(s=edges_number, t=labels_number),
            [termwise(total(g, lambda i: 1) <= inversions), sum_of_ones(n=g)],
        ],
    )


@Lemma
def weighted_job_ends_at_once() -> Step:
    ends = completion(jobs, ordering_time(e), pi, j)
    return Step(
        implies(keeps_order(m, R, pi), within(j, jobs), ordering_weight(e)(j) * ends == 0),
        by=termwise(ends == 0),
        unfold=[keeps_order],
        at=[j],
    )


@Lemma
def ordering_is_free() -> Step:
    """Under order (1), no job with a processing time comes before a job with a weight."""
    return Step(
        implies(sizes, keeps_order(m, R, pi), ordering(e) <= 0),
        by=termwise(ordering(e) <= 0, lambda number: weighted_job_ends_at_once(j=number)),
    )


@Lemma
def named_scenario_at_most() -> Step:
    inversions = inverted_pairs(listed_edges, listed_labels)
    return Step(
        implies(
            sizes,
            is_schedule(jobs, pi),
            keeps_order(m, R, pi),
            numbers_in_range,
            names_a_scenario(s, t),
            (g <= m) & (cost_if_named(s, t) <= inversions + cross_term_bound(m, g)),
        ),
        by=[
            [listed_tuples_are_pairs(), lc_cross_terms(edges=listed_edges, labels=listed_labels)],
            pigeonhole(n=g, image=listed_edges),
        ],
        unfold=[is_counting, counts_at, are_pairs],
    )


def inverts_at_most(most: Operand, schedule: Row = pi) -> Expr:
    """No counting scenario has more inverted pairs than this."""

    def few(s: Expr, t: Expr) -> Expr:
        return implies(names_a_scenario(s, t), inverted_pairs(digits(s, m), digits(t, R), schedule) <= most)

    return every(tuples(g, m), lambda s: every(tuples(g, R), lambda t: few(s, t)))


def arbitrary_numbers(statement: Expr) -> tuple[Expr, Expr]:
    """The s and the t at which a statement about all listed tuples has to be shown."""
    first = arbitrary(statement)
    return first, arbitrary(Expr(statement.term.args[1])(first))


@Lemma
def value_at_most() -> Step:
    """With g > m there is no counting scenario, so the cross terms need room only if g ≤ m."""
    one = arbitrary(every(tuples(g, m), lambda s: worst_on_edges(s) <= z))
    other = arbitrary(every(tuples(g, R), lambda t: cost_if_named(one, t) <= z))
    return Step(
        implies(
            sizes,
            is_schedule(jobs, pi),
            keeps_order(m, R, pi),
            inverts_at_most(y),
            z >= 0,
            implies(g <= m, y + cross_term_bound(m, g) <= z),
            value(pi) <= z,
        ),
        by=[
            largest_is_least_bound(n=m - 1, f=ordering, x=z),
            ordering_is_free(e=arbitrary(every(m - 1, lambda e: ordering(e) <= z))),
            largest_is_least_bound(n=tuples(g, m), f=worst_on_edges, x=z),
            largest_is_least_bound(n=tuples(g, R), f=lambda t: cost_if_named(one, t), x=z),
            [tuples_is_power(n=g, b=m), tuples_is_power(n=g, b=R)],
            named_scenario_at_most(s=one, t=other),
        ],
        unfold=[schedule_value, larger],
    )


@Lemma
def cross_terms_vanish() -> Step:
    bound, ceiling = cross_term_bound(m, g), 1 / (real(m) + 1)
    return Step(
        implies(m >= 2, g >= 1, (bound >= 0) & implies(g <= m, (bound <= ceiling) & (3 * bound <= 1))),
        by=[
            [
                square_above_three(),
                quotient_cancels(x=g - 1, y=square - 1),
                quotient_cancels(x=1, y=real(m) + 1),
            ],
            [factor_cancels(x=0, y=bound, z=square - 1), factor_cancels(x=bound, y=ceiling, z=square - 1)],
            [
                product_congruent(x=ceiling * (real(m) + 1), y=1, z=real(m) - 1),
                factor_cancels(x=3 * ceiling, y=1, z=real(m) + 1),
            ],
        ],
        unfold=[cross_term_bound],
    )
