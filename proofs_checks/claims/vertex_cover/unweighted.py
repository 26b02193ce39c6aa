"""§2.2: the same gap with unit weights."""

from proofs_checks.claims.model.mirror import mirror_keeps_worst_cost
from proofs_checks.claims.model.places import reverse_is_schedule
from proofs_checks.claims.vertex_cover.definitions import *
from proofs_checks.claims.vertex_cover.gap import (
    ABSTRACTION,
    EDGE_INDICES,
    THEOREM_4,
    TRIPLE_LOSS,
    TRIPLE_VERTICES,
    TWO_HYPERGRAPHS,
    both_instances,
    example_with_gap,
    m_no,
    m_yes,
    no,
    vc_gap,
    yes,
)
from proofs_checks.claims.vertex_cover.ranges import every_class, least_cost
from proofs_checks.claims.vertex_cover.ties import COVERS
from reductions import Hypergraph
from reductions.vertex_cover.construction import build_instance
from verified.model.transforms import mirrored

cover_comes_last = comes_first(n, lambda vertex: ~cover(vertex), sigma)


@Lemma
def reversal_puts_cover_first() -> Step:
    return Step(implies(cover_comes_last, comes_first(n, cover, reverse(sigma))), unfold=[comes_first])


@Lemma
def reversal_keeps_value() -> Step:
    return Step(
        unweighted_value(n, m, edge, pi) == unit_time_value(n, m, edge, reverse(pi)),
        by=mirror_keeps_worst_cost(times=marked(edge), weights=common(unit)),
        unfold=[unweighted_value, unit_time_value],
    )


@Proof
def vc_unweighted() -> Argument:
    yes_value, no_value = unweighted_value(n, m_yes, yes, sigma), unweighted_value(n, m_no, no, pi)

    def statement(ratio: Operand) -> Statement:
        return Statement(
            given=both_instances(3, {"σ runs that cover last": cover_comes_last}, reverse(pi)),
            then={
                "π costs what its reverse costs with unit times": no_value
                == unit_time_value(n, m_no, no, reverse(pi)),
                "π costs more than 6/5 − ε′ times what σ costs": ratio * yes_value < no_value,
            },
        )

    limit = Fraction(6, 5)
    example = example_with_gap(3, TRIPLE_VERTICES, backwards=True)
    return Argument(
        Step(
            statement(limit - TRIPLE_LOSS),
            by=[
                [reverse_is_schedule(), reverse_is_schedule(pi=sigma), reversal_puts_cover_first()],
                [reversal_keeps_value(m=m_yes, edge=yes, pi=sigma), reversal_keeps_value(m=m_no, edge=no)],
                vc_gap(sigma=reverse(sigma), pi=reverse(pi)),
            ],
        ),
        abstraction=f"The set is extracted from the reverse of π. {ABSTRACTION}",
        examples=[example],
        shows={"the ratio is above 1": limit - TRIPLE_LOSS > 1},
        variants=[FalseVariant("the ratio loses nothing", statement(limit), example)],
        ties=[COVERS],
        glossary=TWO_HYPERGRAPHS,
        indices=EDGE_INDICES,
        cited=("vc-hardness",),
    )


def unweighted_form_agrees(hypergraph: Hypergraph, *, all_times_one: bool = False) -> Finding:
    if not hypergraph.edges:
        return Finding(applies=False)
    unit_time = build_instance(hypergraph)
    unweighted = mirrored(unit_time)
    if all_times_one:
        unweighted = Instance(tuple(Scenario(s.w, s.w) for s in unweighted.scenarios))
    first, second = least_cost(unit_time), least_cost(unweighted)
    problems = [
        *unless(all(set(s.w) == {1} for s in unweighted.scenarios), "some weight is not 1"),
        *unless(first == second, f"the optimum is {first} with unit times and {second} with unit weights"),
    ]
    return Finding(problems)


_MIRRORS = every_class(unweighted_form_agrees, uniformity=3, size=ByEffort(4, 5, 6))

UNWEIGHTED = Claim(
    id="vc-unweighted",
    title="With unit weights, a small cover put last wins by the same factor",
    kernel_assumes=(COVER_CAN_GO_FIRST,),
    statement="Giving every job weight 1, and time 1 in the scenarios of its edges and 0 in the others, "
    "keeps the optimum. So the optima differ by more than 6/5 − ε′ with unit weights too.",
    section=Section.VERTEX_COVER,
    source="§2.2, Theorem 4",
    headline=THEOREM_4,
    proof=vc_unweighted,
    depends_on=("symmetry", "vc-gap"),
    evidence=(_MIRRORS,),
    twins=(
        Twin(
            "The optimum is kept if every time is 1 as well.",
            _MIRRORS.against(partial(unweighted_form_agrees, all_times_one=True)),
        ),
    ),
)
