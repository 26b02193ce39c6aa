"""Random proofs that the Python checker accepts, grown a step at a time by asking it.

A solver writes only the steps that suit it. These use every rule, with repeats, zeros and needless steps.
Many wrong steps are offered on the way, so too lenient a checker builds a proof that the others reject.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import permutations
from random import Random
from typing import Any

from verified.checkers.certificate import (
    ArcCase,
    CertificateError,
    PlaceCase,
    Problem,
    Step,
    apply_to_arcs,
    apply_to_places,
    case_of_precedences,
    case_of_set,
    jobs_to_try,
    on_side,
)

Candidates = Callable[[Any], Iterator[Step]]
Apply = Callable[[Any, Step], list[Any]]

_TRIES_TO_CLOSE = 3
_TRIES_TO_SWAP = 6
_LARGEST_MULTIPLIERS = (1, 4, 100, 10**20)


def random_mix(random: Random, scenarios: int) -> list[int]:
    largest = random.choice(_LARGEST_MULTIPLIERS)
    mix = [random.randrange(scenarios), random.randint(1, largest)]
    for _ in range(random.randrange(scenarios + 1)):
        mix += random.randrange(scenarios), random.randint(0, largest)
    return mix


def admitted_mix(random: Random, admitted: Sequence[list[int]]) -> list[int]:
    """A sum of admitted mixes is admitted."""
    return [number for mix in random.choices(admitted, k=random.randint(1, 3)) for number in mix]


def random_amount(random: Random, problem: Problem, mix: list[int]) -> int:
    """A multiplier for a cycle or a precedence, of a size that matters beside the mix."""
    return random.randint(0, sum(mix[1::2]) * random.choice([1, *problem.p[mix[0]], *problem.w[mix[0]]]))


def tree_of_arcs(random: Random, problem: Problem, admitted: Sequence[list[int]] = ()) -> list[Step] | None:
    """None if a schedule is cheap. With caps, each schedule's worst mix must be among the `admitted`."""
    jobs, scenarios = problem.jobs, len(problem.p)

    def priced(rule: str) -> Step:
        mix, cycles = random_mix(random, scenarios), list[int]()
        if admitted and random.random() < 0.7:
            mix = admitted_mix(random, admitted)
        for _ in range(random.randrange(3)):
            cycles += *random.choices(jobs, k=3), random_amount(random, problem, mix)
        return [rule, mix, cycles]

    def candidates(case: ArcCase) -> Iterator[Step]:
        if case is None and random.random() < 0.7:
            yield ["empty"] if random.random() < 0.8 else ["smith", random_mix(random, scenarios)]
        if random.random() < 0.3:
            yield priced("fix")
        if len(jobs) > 1 and random.random() < 0.3:
            for size in min(3, len(jobs)), *[2] * _TRIES_TO_SWAP:
                yield ["swap", *random.sample(jobs, size)]
        yield from (priced("bound") for _ in range(_TRIES_TO_CLOSE))
        free = [(a, b) for a, b in permutations(jobs, 2) if case and (min(a, b), max(a, b)) in case.free]
        if free:
            pair = random.choice(free)
            others = [job for job in jobs if job not in pair and random.random() < 0.2]
            yield [random.choice(["first", "last"]), *pair, *others]
        yield from (["bound", mix, []] for mix in admitted or [[s, 1] for s in range(scenarios)])

    return grown(case_of_precedences(problem), partial(apply_to_arcs, problem), candidates)


def tree_of_places(random: Random, problem: Problem, rule: str, side: str) -> list[Step] | None:
    """For the rule `places` or `sets`. None if a schedule is cheap when the precedences are ignored."""
    seen = on_side(problem, side)
    apply, scenarios, symmetries = partial(apply_to_places, seen), len(seen.w), list(_symmetries(seen))

    def candidates(case: PlaceCase) -> Iterator[Step]:
        if random.random() < 0.5:
            yield ["assign", random_mix(random, scenarios)]
        jobs = [job for job, deadline in case.deadline.items() if deadline == len(case.deadline) - 1]
        offered = random.sample(symmetries, min(len(symmetries), random.randrange(4)))
        maps = [each for each in offered if is_accepted(apply, case, ["next", jobs, [each]])]
        for job in random.sample(jobs, len(jobs)):
            fewer = [other for other in jobs if other != job]
            if is_accepted(apply, case, ["next", fewer, maps]):
                jobs = fewer
        yield ["next", jobs, maps]
        yield from (["assign", [s, 1]] for s in range(scenarios))

    root = case_of_set(seen, frozenset())
    steps = grown(root, apply, candidates) if rule == "places" else _grown_by_sets(seen, candidates)
    return steps and [[rule, side], *steps]


def _symmetries(problem: Problem) -> Iterator[list[list[int]]]:
    """Of the weights alone. Whether one suits the limits and a case is left to the checker."""
    scenario_with = {tuple(w): s for s, w in enumerate(problem.w)}
    for images in permutations(problem.jobs):
        renamed = [tuple(w[j] for j in images) for w in problem.w]
        if all(w in scenario_with for w in renamed):
            yield [list(images), [scenario_with[w] for w in renamed]]


def is_accepted(apply: Apply, case: Any, step: Step) -> bool:
    try:
        apply(case, step)
    except CertificateError:
        return False
    return True


def _first_accepted(apply: Apply, case: Any, candidates: Candidates) -> Step | None:
    return next((step for step in candidates(case) if is_accepted(apply, case, step)), None)


def grown(root: Any, apply: Apply, candidates: Candidates) -> list[Step] | None:
    steps, open_cases = [], [root]
    while open_cases:
        case = open_cases.pop()
        step = _first_accepted(apply, case, candidates)
        if step is None:
            return None
        steps.append(step)
        open_cases += reversed(apply(case, step))
    return steps


def _grown_by_sets(problem: Problem, candidates: Candidates) -> list[Step] | None:
    steps, queue = [], [frozenset[int]()]
    while queue:
        placed = queue.pop(0)
        case = case_of_set(problem, placed)
        step = _first_accepted(partial(jobs_to_try, problem), case, candidates)
        if step is None:
            return None
        steps.append(step)
        queue += [placed | {job} for job in jobs_to_try(problem, case, step) if placed | {job} not in queue]
    return steps
