"""§2.1: a Label Cover instance, its labelings, and the scheduling instance that is built from it.

Vertices, edges, labels and jobs count from 0, so the paper's π(v, w) of edge e is e + 1.
"""

from proofs_checks.claims.model.definitions import *

# N vertices, m edges, R labels and the gap g; one vertex x, one edge e and one label a.
N, R, g, x, e, a = variables("N R g x e a", "Int")

# Edge e joins left(e) to right(e), and its map sends the label a to σ(e, a).
left, right = variables("left right", "IntSeq")
(sigma,) = variables("sigma", "IntSeqSeq")

# ℓ(x, a) says that vertex x has the label a. r(e) is one label of left(e) for each edge e.
(ell,) = variables("ell", "BoolSeqSeq")
(r,) = variables("r", "IntSeq")

# A counting scenario is named by g edges, and by a label for the left end of each.
edges, labels = variables("edges labels", "IntSeq")

INDICES = {"m": "e f", "R": "a b", "N": "x y", "g": "i h", "m*R": "j l", "tuples": "s t"}


_define = partial(define, indices=INDICES)


# Definition 2.

is_label_cover = _define(
    "is_label_cover",
    [N, m, R, left, right, sigma],
    every(
        m,
        lambda e: both(
            within(left(e), N),
            within(right(e), N),
            left(e) != right(e),
            every(R, lambda a: within(sigma(e, a), R)),
        ),
    ),
    means="each edge joins two of the N vertices, and its map σ sends labels to labels",
)


def satisfies(labeling: Table, edge: Expr) -> Row:
    """Whether the labeling holds the pair (a, σ(edge, a)), as a function of a."""
    return lambda label: labeling(left(edge), label) & labeling(right(edge), sigma(edge, label))


def meets(edge: Expr, vertex: Expr) -> Expr:
    return (left(edge) == vertex) | (right(edge) == vertex)


is_total = _define(
    "is_total",
    [m, R, left, right, sigma, ell],
    every(m, lambda e: some(R, satisfies(ell, e))),
    means="the labeling ℓ satisfies every edge",
)
most_labels = _define(
    "most_labels",
    [N, R, ell],
    largest(N, lambda x: count(R, ell(x))),
    means="the most labels that ℓ gives a vertex; val is its least value over the total labelings",
)
label_at = _define(
    "label_at",
    [left, sigma, x, e, a],
    choose(left(e) == x, a, sigma(e, a)),
    means="the label that the pair (a, σ(e, a)) gives to the end x of edge e",
)

# The jobs: one for each of the R pairs (a, σ(e, a)) of each edge. Those of one edge are its block.

jobs = m * R
job = _define("job", [R, e, a], e * R + a, means="the job of the pair (a, σ(e, a)) of edge e", written="J")
next_job = _define(
    "next_job",
    [R, e, a],
    job(R, e, choose(a + 1 < R, a + 1, 0)),
    means="the next job of the same block, cyclically",
)
inverted = _define(
    "inverted",
    [R, pi, e, a],
    pi(next_job(R, e, a)) < pi(job(R, e, a)),
    means="π inverts the pair (a, σ(e, a)) of edge e: it runs the next job before the pair's own",
)


def block(number: Expr) -> Expr:
    """The edge of a job."""
    return quotient(number, R)


keeps_order = _define(
    "keeps_order",
    [m, R, pi],
    every_pair(jobs, lambda i, j: implies(block(i) < block(j), pi(i) < pi(j))),
    means="order (1): π runs the blocks in the order of their edges; job j is of edge quotient(j, R)",
)

# The scenarios, and what a schedule costs in them.


def ordering_time(edge: Expr) -> Row:
    return lambda number: when(block(number) > edge, m)


def ordering_weight(edge: Expr) -> Row:
    return lambda number: when(block(number) == edge, m)


ordering_cost = _define(
    "ordering_cost",
    [m, R, e, pi],
    cost(jobs, ordering_time(e), ordering_weight(e), pi),
    means="the cost of π when the block of edge e has weights m, and the later blocks have times m",
)
scale = _define(
    "scale", [m, e], power(e + 1, real(m) * m), means="m to the power of twice the place of edge e"
)


def timed(i: Expr) -> Expr:
    """The job that has a processing time on the i-th edge of a counting scenario."""
    return next_job(R, edges(i), labels(i))


def weighted(i: Expr) -> Expr:
    """The job that has a weight there."""
    return job(R, edges(i), labels(i))


def counting_time(number: Expr) -> Expr:
    return total(g, lambda i: when(timed(i) == number, scale(m, edges(i))))


def counting_weight(number: Expr) -> Expr:
    return total(g, lambda i: when(weighted(i) == number, 1 / scale(m, edges(i))))


counting_cost = _define(
    "counting_cost",
    [m, R, g, edges, labels, pi],
    cost(jobs, counting_time, counting_weight, pi),
    means="the cost of π when each of g pairs gives its own job the weight 1/scale, and the next job the "
    "time scale",
)
are_pairs = _define(
    "are_pairs",
    [m, R, g, edges, labels],
    every(g, lambda i: within(edges(i), m)) & every(g, lambda i: within(labels(i), R)),
    means="the two tuples hold g edges and g labels, and so name g pairs",
)
counts_at = _define(
    "counts_at",
    [g, left, right, sigma, edges, labels, x],
    both(
        distinct(g, edges),
        every(g, lambda i: meets(edges(i), x)),
        distinct(g, lambda i: label_at(left, sigma, x, edges(i), labels(i))),
    ),
    means="the g pairs lie on different edges of the vertex x, and give it different labels",
)
is_counting = _define(
    "is_counting",
    [g, left, right, sigma, edges, labels],
    counts_at(g, left, right, sigma, edges, labels, left(edges(0)))
    | counts_at(g, left, right, sigma, edges, labels, right(edges(0))),
    means="the g pairs have a counting scenario, for a left or a right vertex",
)


def names_a_scenario(s: Expr, t: Expr) -> Expr:
    """Whether the s-th tuple of edges and the t-th tuple of labels name a counting scenario."""
    return is_counting(g, left, right, sigma, digits(s, m), digits(t, R))


def cost_if_named(s: Expr, t: Expr) -> Expr:
    return when(names_a_scenario(s, t), counting_cost(m, R, g, digits(s, m), digits(t, R), pi))


def times_listed(s: Expr, t: Expr) -> Expr:
    """The paper lists these tuples once for each vertex at which they count."""
    at_left, at_right = (
        when(counts_at(g, left, right, sigma, digits(s, m), digits(t, R), end(digit(s, m, 0))), 1)
        for end in (left, right)
    )
    return at_left + at_right


schedule_value = _define(
    "schedule_value",
    [m, R, g, left, right, sigma, pi],
    larger(
        largest(m - 1, lambda e: ordering_cost(m, R, e, pi)),
        largest(tuples(g, m), lambda s: largest(tuples(g, R), lambda t: cost_if_named(s, t))),
    ),
    means="the largest cost of π over the ordering and the counting scenarios; a tuple of edges or of labels "
    "is given as the digits of a number",
    written="value",
)
scenario_count = _define(
    "scenario_count",
    [m, R, g, left, right, sigma],
    m - 1 + total(tuples(g, m), lambda s: total(tuples(g, R), lambda t: times_listed(s, t))),
    means="the number of scenarios that the paper lists",
)
cross_term_bound = _define(
    "cross_term_bound",
    [m, g],
    (g - 1) / (real(m) * m - 1),
    means="the most that the blocks add to each other in a scenario",
)

# From labelings to schedules, and back.

rotated = _define(
    "rotated",
    [R, r, j],
    choose(remainder(j, R) > r(block(j)), j - r(block(j)), j - r(block(j)) + R),
    means="the place of job j when the blocks keep their order, and that of each edge e is rotated to end "
    "with the job of the label r(e)",
)


def held_label(edge: Expr) -> Expr:
    """The first pair of an edge that ℓ holds."""
    return first_where(R, satisfies(ell, edge))


def kept_label(edge: Expr) -> Expr:
    """The first pair of an edge that π inverts."""
    return first_where(R, lambda label: inverted(R, pi, edge, label))


planned = _define(
    "planned",
    [R, left, right, sigma, ell, j],
    rotated(R, held_label, j),
    means="the place of job j in the schedule that inverts, on each edge, just the first pair that ℓ holds",
    written="plan",
)
extracted = _define(
    "extracted",
    [m, R, left, right, sigma, pi, x, a],
    some(m, lambda e: meets(e, x) & (label_at(left, sigma, x, e, kept_label(e)) == a)),
    means="vertex x gets the label a when each edge hands out the first pair that π inverts",
)


# The one Label Cover instance that the theorems of §2.1 speak of, and the words that they share.


sizes = both(m >= 2, R >= 2, g >= 1)
label_cover = is_label_cover(N, m, R, left, right, sigma)
pairs = are_pairs(m, R, g, edges, labels)
square = real(m) * m

SIZES = {"there are at least two edges and two labels, and g is positive": sizes}
INSTANCE = SIZES | {"the edges and their maps are a Label Cover instance": label_cover}
SCHEDULE = {"π is any schedule of the m·R jobs": is_schedule(jobs, pi)}

GLOSSARY = {
    "N": "the number of vertices, those of V and of W together",
    "m": "the number of edges",
    "R": "the number of labels",
    "g": "the gap: how many labels of one vertex a counting scenario counts",
    "left": "the end v of each edge",
    "right": "the end w of each edge",
    "sigma": "the map of each edge, from the labels of v to those of w",
    "ell": "a labeling: whether a vertex has a label",
    "pi": "a schedule: the place of each job",
    "r": "one label for each edge",
    "e": "an edge",
    "edges": "a tuple of g edges",
    "labels": "a label for the left end of each of those edges",
}
NUMBERING = (
    "Vertices, edges, labels and jobs count from 0, and the block of edge e holds the R jobs from e·R on."
)
SCALING_AND_COST = (
    "The reduction's own formula for a schedule's value is that of Definition 1.",
    "Scaling the weights to whole numbers keeps every ratio.",
)
ANY_GRAPH = f"{NUMBERING} The graph need not be regular or bipartite."


def value(schedule: Row) -> Expr:
    return schedule_value(m, R, g, left, right, sigma, schedule)


def total_labeling(labeling: Table) -> Expr:
    return is_total(m, R, left, right, sigma, labeling)


def planned_schedule(number: Expr) -> Expr:
    return planned(R, left, right, sigma, ell, number)


def extracted_labeling(vertex: Expr, label: Expr) -> Expr:
    return extracted(m, R, left, right, sigma, pi, vertex, label)


def inverted_pairs(chosen_edges: Row, chosen_labels: Row, schedule: Row = pi) -> Expr:
    """How many of a counting scenario's pairs a schedule inverts."""
    return count(g, lambda i: inverted(R, schedule, chosen_edges(i), chosen_labels(i)))


def counted(chosen_edges: Row, chosen_labels: Row, vertex: Expr) -> Expr:
    return counts_at(g, left, right, sigma, chosen_edges, chosen_labels, vertex)


def two_arbitrary(size: Expr, condition: Table) -> tuple[Expr, Expr]:
    """The two indices at which `every_pair` has to be shown."""
    first = arbitrary(every_pair(size, condition))
    return first, arbitrary(every(size, lambda second: condition(first, second)))
