"""The hypergraphs that the checks go through, and both sides' exact answers."""

from proofs_checks.claims.vertex_cover.definitions import *
from reductions import Hypergraph, VertexCoverReduction
from reductions.vertex_cover.isomorphism import isomorphism_classes, labelled_hypergraphs
from verified.errors import SolverFault


def bound_sweeps(check: Check) -> tuple[Sweep, ...]:
    return (
        every_class(check, uniformity=3, size=ByEffort(None, None, 6)),
        every_labelled(check),
        every_class(check, uniformity=2, size=ByEffort(4, 5, 7)),
        every_class(check, uniformity=4, size=ByEffort(None, 5, 6)),
    )


_MOST_JOBS_FOR_BRUTE_FORCE = 7


def every_labelled(check: Check) -> Sweep:
    """Every 3-uniform hypergraph under every numbering, on which an implementation may depend."""
    return Sweep(
        check,
        over=lambda most: (graph for n in range(3, most + 1) for graph in labelled_hypergraphs(n)),
        size=ByEffort(4, 5, 5),
        describe="every labelled 3-uniform hypergraph on up to {size} vertices",
    )


def every_class(
    check: Check,
    *,
    uniformity: int,
    size: ByEffort,
    must_meet: tuple[str, ...] = (),
    plot: str | None = None,
) -> Sweep:
    """One hypergraph from each isomorphism class."""

    def representatives(most: int) -> Iterator[Hypergraph]:
        for n in range(uniformity, most + 1):
            yield from (found.hypergraph for found in isomorphism_classes(n, uniformity=uniformity))

    kind = "graph" if uniformity == 2 else f"{uniformity}-uniform hypergraph"
    words = f"every {kind} on up to {{size}} vertices, up to isomorphism"
    return Sweep(check, over=representatives, size=size, describe=words, must_meet=must_meet, plot=plot)


def cover_number(hypergraph: Hypergraph) -> int:
    """The size of a minimum cover, which a checker has confirmed to be a cover."""
    reduction = VertexCoverReduction(hypergraph)
    cover = reduction.solve_source()
    if problems := reduction.problems(cover):
        raise SolverFault(f"the vertex cover solver is wrong: {problems[0]}")
    return len(cover)


def least_cost(instance: Instance) -> Exact:
    """The optimum, by a solver that is told nothing about the hypergraph."""
    from verified.solving import optimum

    return optimum(
        instance, method="brute" if instance.job_count <= _MOST_JOBS_FOR_BRUTE_FORCE else "auto"
    ).value
