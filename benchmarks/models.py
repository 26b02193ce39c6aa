"""The integer programs that the general solvers are given. Each minimises its last variable.

`pairs` is Potts' model, and fits any instance. If all times or all weights within each scenario are equal, a
cost is linear in the jobs' places, and an expert would also try `assignment` or `all different`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from math import inf

from verified import Instance
from verified.model.evaluate import weighted_completion
from verified.model.precedence import descendant_masks

Row = tuple[int | None, Sequence[int], Sequence[int], int]  # least, variables, coefficients, most


@dataclass
class Model:
    bounds: list[tuple[int, int]]
    places: Callable[[Sequence[int]], list[int]]  # each job's, from the variables' values
    rows: list[Row] = field(default_factory=list)
    all_different: Sequence[int] = ()
    first_continuous: float = inf  # The variables before this one are integers.

    def minimise_worst(
        self, instance: Instance, offsets: list[int], costs: list[tuple[int, list[int]]]
    ) -> None:
        """Each cost is a constant and a coefficient for every variable so far."""
        worst = len(self.bounds)
        self.bounds.append((0, max(sum(s.p) * sum(s.w) for s in instance.scenarios)))
        for (constant, slopes), offset in zip(costs, offsets, strict=True):
            used = [variable for variable, slope in enumerate(slopes) if slope]
            self.rows.append((None, [*used, worst], [*(slopes[v] for v in used), -1], offset - constant))


def pairs(instance: Instance, offsets: list[int]) -> Model:
    """One binary a pair, one two-sided row a triple, and the precedences and all they imply fixed."""
    jobs = range(instance.job_count)
    after = descendant_masks(len(jobs), instance.precedences)
    number = {pair: k for k, pair in enumerate(combinations(jobs, 2))}

    def places(x: Sequence[int]) -> list[int]:
        ahead = [0] * len(jobs)
        for (a, b), k in number.items():
            ahead[b if x[k] else a] += 1
        return ahead

    model = Model([(after[a] >> b & 1, 1 - (after[b] >> a & 1)) for a, b in number], places)
    for a, b, c in combinations(jobs, 3):
        model.rows.append((0, (number[a, b], number[b, c], number[a, c]), (1, 1, -1), 1))
    costs = [
        (weighted_completion(s.p, s.w, jobs[::-1]), [s.p[a] * s.w[b] - s.p[b] * s.w[a] for a, b in number])
        for s in instance.scenarios
    ]
    model.minimise_worst(instance, offsets, costs)
    return model


def all_different(instance: Instance, offsets: list[int]) -> Model:
    """One integer a job, its place."""
    model = _by_place(instance, offsets, binaries=0)
    model.all_different = jobs = range(instance.job_count)
    model.rows.append((sum(jobs), jobs, [1] * len(jobs), sum(jobs)))  # implied, but it helps the LP
    return model


def assignment(instance: Instance, offsets: list[int]) -> Model:
    """One binary for each job and place, and an integer for each job's place."""
    count = instance.job_count
    model, ones = _by_place(instance, offsets, binaries=count * count), [1] * count
    for k in range(count):
        of_job, of_place = (
            range(count * (k + 1), count * (k + 2)),
            range(count + k, count * (count + 1), count),
        )
        model.rows += (1, of_job, ones, 1), (1, of_place, ones, 1)
        model.rows.append((0, [k, *of_job[1:]], [-1, *range(1, count)], 0))
    return model


def is_linear_in_places(instance: Instance) -> bool:
    return all(len(set(s.p)) == 1 or len(set(s.w)) == 1 for s in instance.scenarios)


def _by_place(instance: Instance, offsets: list[int], binaries: int) -> Model:
    count = instance.job_count
    model = Model([(0, count - 1)] * count + [(0, 1)] * binaries, lambda x: list(x[:count]))
    model.rows += [(None, arc, (1, -1), -1) for arc in instance.precedences]
    costs = [
        (s.p[0] * sum(s.w), [s.p[0] * weight for weight in s.w])
        if len(set(s.p)) == 1
        else (s.w[0] * count * sum(s.p), [-s.w[0] * time for time in s.p])
        for s in instance.scenarios
    ]
    model.minimise_worst(instance, offsets, costs)
    return model


MODELS = {"pairs": pairs, "assignment": assignment, "all different": all_different}
