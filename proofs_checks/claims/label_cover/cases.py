"""What the Label Cover checks are given, and both sides' exact answers."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.optimal_orders import optimal_orders, with_forced_order
from reductions import LabelCover, LabelCoverReduction
from reductions.label_cover.construction import build_instance
from reductions.label_cover.problem import Labeling, labeling_value
from verified.errors import InputError
from verified.model.evaluate import worst_cost as computed_worst_cost

_MOST_JOBS_TO_ENUMERATE = 12

# Enough for the default sweep, which many claims go through, to be built and solved once in a process.
_REMEMBERED_CASES = 512

# Theorem 2 takes g ≤ R^γ < val. Since val ≤ R, such a case also has g < R.
BEYOND_THE_GAP = "val > g"


@dataclass(frozen=True)
class Reduced:
    """A Label Cover instance, a gap g, and the scheduling instance built from them."""

    problem: LabelCover
    gap: int
    instance: Instance

    def __post_init__(self) -> None:
        # A stored witness carries its instance for the reader; it may not bring a different one.
        if self.gap < 1 or self.instance != _built(self.problem, self.gap):
            raise InputError("the instance is not the reduction of this problem")

    @staticmethod
    def of(problem: LabelCover, gap: int) -> "Reduced":
        return Reduced(problem, gap, _built(problem, gap))

    @property
    def edge_count(self) -> int:
        return len(self.problem.edges)

    @property
    def reduction(self) -> LabelCoverReduction:
        return LabelCoverReduction(self.problem, gap=self.gap)

    @property
    def best_labeling(self) -> Labeling:
        return _best_labeling(self.problem)

    @property
    def val(self) -> int:
        return labeling_value(self.best_labeling)

    @property
    def side(self) -> str:
        """Which side of the gap the problem is on, in words for the report."""
        kind = "no-instance" if self.val >= self.gap else "yes-instance" if self.val == 1 else "in between"
        return f"{kind}, g = {self.gap}"

    @property
    def tags(self) -> tuple[str, ...]:
        """The side, and whether the case is a no-instance of the kind that Theorem 2 uses."""
        return (self.side, BEYOND_THE_GAP) if self.val > self.gap else (self.side,)

    @property
    def has_room(self) -> bool:
        """Whether R and every left degree reach g, as on a regular graph with val >= g."""
        degrees = (len(edges) for (side, _), edges in self.problem.incident.items() if side == "v")
        return self.gap <= min(self.problem.labels, *degrees)


@dataclass(frozen=True)
class ReducedAndOrdered(Reduced):
    """The same, with one schedule."""

    order: tuple[int, ...]

    def __post_init__(self) -> None:
        super().__post_init__()
        if sorted(self.order) != list(range(self.instance.job_count)):
            raise InputError("the order does not list each job once")


@lru_cache(maxsize=_REMEMBERED_CASES)
def optimal_schedule(instance: Instance) -> tuple[Exact, tuple[int, ...]]:
    """The optimum and a schedule that has it, by a method that is told nothing about the source."""
    if instance.job_count <= _MOST_JOBS_TO_ENUMERATE:
        order = optimal_orders(instance)[0]
    else:
        from verified.solving import optimum

        # Z3 rather than the search, so that a first audit does not wait for its kernel to compile.
        order = optimum(with_forced_order(instance), method="z3").order
    return computed_worst_cost(instance, order), order


_built = lru_cache(maxsize=_REMEMBERED_CASES)(build_instance)


@lru_cache(maxsize=_REMEMBERED_CASES)
def _best_labeling(problem: LabelCover) -> Labeling:
    """Tries every choice of one pair an edge: each total labeling holds one, and each gives one."""
    choices = product(range(problem.labels), repeat=len(problem.edges))
    return min((problem.labeling_of(enumerate(choice)) for choice in choices), key=labeling_value)
