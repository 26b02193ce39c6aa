"""The Label Cover instances and schedules that the checks go through."""

from itertools import chain, combinations_with_replacement, permutations, product
from typing import TYPE_CHECKING, NamedTuple

from proofs_checks.claims.label_cover.cases import BEYOND_THE_GAP, Reduced, ReducedAndOrdered
from proofs_checks.claims.label_cover.definitions import *
from reductions.label_cover import generators
from reductions.label_cover.generators import Ends, regular_graph, with_maps

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

YES_SIDE = ("yes-instance, g = 2", "yes-instance, g = 3")
NO_SIDE = ("no-instance, g = 2", "no-instance, g = 3", BEYOND_THE_GAP)
BOTH_SIDES = YES_SIDE + NO_SIDE


def _complete(left: int, right: int) -> Ends:
    return list(product(range(left), range(right)))


class _Family(NamedTuple):
    """Every way to put one of `maps` on each edge of a graph, but for the first `plain` edges' identities."""

    words: str
    ends: Ends
    maps: Sequence[tuple[int, ...]]
    gap: int
    plain: int = 0

    def cases(self) -> Iterator[Reduced]:
        labels = len(self.maps[0])
        identities = [tuple(range(labels))] * self.plain
        for maps in product(self.maps, repeat=len(self.ends) - self.plain):
            yield Reduced.of(with_maps(self.ends, [*identities, *maps], labels=labels), self.gap)


_ON_TWO = tuple(product(range(2), repeat=2))
_CONSTANT = tuple((label,) * 3 for label in range(3))
_RISING = tuple(combinations_with_replacement(range(3), 3))
_SHIFTS = ((0, 1, 2), (1, 2, 0), (2, 0, 1))

_TWO_EDGES = (
    _Family("K₂,₁ with R = g = 2, all maps", _complete(2, 1), _ON_TWO, 2),
    _Family("K₁,₂ with R = g = 2, all maps", _complete(1, 2), _ON_TWO, 2),
)
_BEYOND_THE_GAP = _Family("K₃,₁ with R = 3 and g = 2, all constant maps", _complete(3, 1), _CONSTANT, 2)
_SHIFTED = _Family(
    "K₂,₂ with R = 3 and g = 2, three identities and a cyclic shift", _complete(2, 2), _SHIFTS, 2, plain=3
)
_SQUARE = _Family("K₂,₂ with R = g = 2, all maps", _complete(2, 2), _ON_TWO, 2)

_QUICK = (
    *_TWO_EDGES,
    _BEYOND_THE_GAP,
    _SHIFTED,
    _Family("K₃,₁ with R = g = 3, all constant maps", _complete(3, 1), _CONSTANT, 3),
)
_DEFAULT = (
    *_TWO_EDGES,
    _SQUARE,
    _BEYOND_THE_GAP,
    _SHIFTED,
    _Family("K₃,₁ with R = g = 3, constant or identity maps", _complete(3, 1), (*_CONSTANT, (0, 1, 2)), 3),
)
_DEEP = (
    *_TWO_EDGES,
    _SQUARE,
    _Family("K₂,₂ with R = 3 and g = 2, all cyclic shifts", _complete(2, 2), _SHIFTS, 2),
    _Family("the 6-cycle with R = g = 2, all maps", regular_graph(3, 2), _ON_TWO, 2),
    _Family("K₃,₁ with R = 3 and g = 2, all non-decreasing maps", _complete(3, 1), _RISING, 2),
    _Family("K₃,₁ with R = g = 3, all non-decreasing maps", _complete(3, 1), _RISING, 3),
)
_FAMILIES = {"quick": _QUICK, "default": _DEFAULT, "deep": _DEEP}


def beyond_the_gap(check: Check) -> Sweep:
    """Put a check to the smallest no-instances of the kind that Theorem 2 uses."""
    return Sweep(
        check,
        over=lambda _: (case for case in _BEYOND_THE_GAP.cases() if case.val > case.gap),
        describe=f"{_BEYOND_THE_GAP.words} that give val > g",
    )


def every_instance(check: Check, *, must_meet: tuple[str, ...] = ()) -> Sweep:
    """Put a check of `Reduced` cases to every instance on a few small graphs."""
    return Sweep(
        check,
        over=lambda effort: chain.from_iterable(family.cases() for family in _FAMILIES[effort]),
        size=ByEffort(*_FAMILIES),
        describe=lambda effort: "; ".join(family.words for family in _FAMILIES[effort]),
        must_meet=must_meet,
    )


def sampled_on_k33(check: Check, *, values: tuple[int, ...]) -> Sample:
    """Put a check to instances on K₃,₃ with R = g = 3, planted with val = 1 or val >= each of `values`."""
    return Sample(
        check,
        draw=lambda random, _: planted(random, side=3, degree=3, labels=3, gap=3, values=values),
        size=ByEffort(None, 3, 3),
        cases=ByEffort(0, len(values), 30 * len(values)),
        describe="a sample on K₃,₃ with R = g = 3 (27 jobs), both sides solved exactly",
    )


def planted(
    random: Random, *, side: int, degree: int, labels: int, gap: int, values: Sequence[int]
) -> Reduced:
    """A regular instance with val = 1, or val at least 2 or 3, as drawn from `values`."""
    shape = {"side": side, "degree": degree, "labels": labels, "seed": random.getrandbits(64)}
    value = random.choice(values)
    if value == 1:
        return Reduced.of(generators.satisfiable_instance(**shape), gap)
    return Reduced.of(generators.unsatisfiable_instance(**shape, value=value), gap)


def every_schedule(check: Check, *, must_meet: tuple[str, ...] = ()) -> Sweep:
    """Put a check of `ReducedAndOrdered` cases to schedules that keep order (1), the smallest first."""
    return Sweep(
        check,
        over=lambda _: chain(_all_on_two_edges(), _one_block_shuffled()),
        describe="K₂,₁ and K₁,₂ with R = g = 2, all maps and all schedules in order (1); K₂,₂ and K₃,₃ "
        "with identity maps, 2 ≤ g ≤ R ≤ 3, g up to the degree, and any one block in any order",
        must_meet=must_meet,
    )


def _all_on_two_edges() -> Iterator[ReducedAndOrdered]:
    for case in chain.from_iterable(family.cases() for family in _TWO_EDGES):
        for blocks in product(permutations(range(2)), repeat=2):
            yield _scheduled(case, blocks)


def _one_block_shuffled() -> Iterator[ReducedAndOrdered]:
    for side, labels, gap in ((2, 2, 2), (2, 3, 2), (3, 2, 2), (3, 3, 2), (3, 3, 3)):
        natural = [tuple(range(labels))] * side**2
        case = Reduced.of(with_maps(_complete(side, side), natural, labels=labels), gap)
        yield _scheduled(case, natural)
        for edge, block in product(range(side**2), list(permutations(range(labels)))[1:]):
            yield _scheduled(case, [*natural[:edge], block, *natural[edge + 1 :]])


def _scheduled(case: Reduced, blocks: Sequence[Sequence[int]]) -> ReducedAndOrdered:
    order = (edge * len(block) + job for edge, block in enumerate(blocks) for job in block)
    return ReducedAndOrdered(case.problem, case.gap, case.instance, tuple(order))


def small_instances(most_jobs: int) -> "SearchStrategy[Reduced]":
    """Instances on complete bipartite graphs with at least two edges, for g = 2 or 3."""
    from hypothesis import strategies as st

    shapes = sorted(
        (labels * left * right, right, left, labels, gap)
        for left, right, labels, gap in product((1, 2, 3), (1, 2, 3), (2, 3), (2, 3))
        if gap <= min(labels, max(left, right)) and labels * left * right <= most_jobs
    )

    @st.composite
    def instances(draw: st.DrawFn) -> Reduced:
        _, right, left, labels, gap = draw(st.sampled_from(shapes))
        maps = [[draw(st.integers(0, labels - 1)) for _ in range(labels)] for _ in range(left * right)]
        return Reduced.of(with_maps(_complete(left, right), maps, labels=labels), gap)

    return instances()


def small_schedules(most_jobs: int) -> "SearchStrategy[ReducedAndOrdered]":
    """`small_instances`, each with any order of its jobs."""
    from hypothesis import strategies as st

    def with_order(case: Reduced) -> "SearchStrategy[ReducedAndOrdered]":
        blocks = st.permutations(range(case.problem.labels))
        in_order = st.tuples(*[blocks] * case.edge_count).map(lambda drawn: _scheduled(case, drawn))
        return in_order | st.permutations(range(case.instance.job_count)).map(
            lambda order: ReducedAndOrdered(case.problem, case.gap, case.instance, tuple(order))
        )

    return small_instances(most_jobs).flatmap(with_order)
