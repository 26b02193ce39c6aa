"""§2.2: hypergraphs on n vertices with m edges, their covers, and the bounds LB and UB."""

from proofs_checks.claims.model.definitions import *

# edge(e, v) says that edge e has vertex v.
(edge,) = variables("edge", "BoolSeqSeq")
(cover,) = variables("cover", "BoolSeq")
(c,) = variables("c", "Real")
u, v, z = variables("u v z", "Int")

INDICES = {"n": "u v x", "m": "e f"}


def in_triple(vertex: Expr) -> Expr:
    return (vertex == u) | (vertex == v) | (vertex == z)


is_uniform = define(
    "is_uniform",
    [n, m, edge, k],
    every(m, lambda e: count(n, edge(e)) == k),
    means="every edge has k vertices",
    indices=INDICES,
)
is_cover = define(
    "is_cover",
    [n, m, edge, cover],
    every(m, lambda e: some(n, lambda v: edge(e, v) & cover(v))),
    means="the set has a vertex of every edge",
    indices=INDICES,
)
comes_first = define(
    "comes_first",
    [n, cover, pi],
    every_pair(n, lambda u, v: implies(cover(u), ~cover(v), pi(u) < pi(v))),
    means="π runs the vertices of the set before all others",
    indices=INDICES,
)
leads = define(
    "leads",
    [n, holds, pi, v],
    holds(v) & every(n, lambda u: implies(pi(u) < pi(v), ~holds(u))),
    means="v is the member of a set that π runs first",
    indices=INDICES,
)
extracted = define(
    "extracted",
    [n, m, edge, pi, v],
    some(m, lambda e: leads(n, edge(e), pi, v)),
    means="v is in the paper's set VC: it covers an edge that no earlier vertex covers",
    indices=INDICES,
)
has_triple = define(
    "has_triple",
    [n, m, edge, u, v, z],
    some(m, lambda e: every(n, lambda x: edge(e, x) == in_triple(x))),
    means="{u, v, z} is an edge",
    indices=INDICES,
)


def marked(graph: Expr) -> Table:
    """In the scenario of each edge, 1 for its vertices and 0 for the others."""
    return lambda e, vertex: when(graph(e, vertex), 1)


unit_time_value = define(
    "unit_time_value",
    [n, m, edge, pi],
    worst_cost(n, m, common(unit), marked(edge), pi),
    means="the value of π when every time is 1, and each edge has a scenario that weighs its vertices 1",
    indices=INDICES,
)
unweighted_value = define(
    "unweighted_value",
    [n, m, edge, pi],
    worst_cost(n, m, marked(edge), common(unit), pi),
    means="the value of π when every weight is 1, and each edge has a scenario that gives its vertices the "
    "time 1",
    indices=INDICES,
)

LB = define(
    "LB", [k, c], k * c + k * (k - 1) / 2, means="c + (c + 1) + … + (c + k − 1), which is 3c + 3 for k = 3"
)
UB = define(
    "UB",
    [k, c, n],
    c + (k - 1) * n - (k - 1) * (k - 2) / 2,
    means="c + n + (n − 1) + … + (n − k + 2), which is c + 2n − 1 for k = 3",
)


def extracted_set(edges: Expr, graph: Expr, schedule: Row) -> Row:
    return lambda vertex: extracted(n, edges, graph, schedule, vertex)


COVER_CAN_GO_FIRST = "Some schedule runs a given cover first, and so its reverse runs it last."
