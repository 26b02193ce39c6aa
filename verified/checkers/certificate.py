"""Check a schedproof tree certificate: `python certificate.py INSTANCE.json RESULT.json`.

Exit codes: 0 every claim holds, 1 one does not, 2 the input cannot be read.

This file is written to be read. It stands alone, and decides in exact numbers only. Its parts and its words
are those of docs/certificate.md, which also shows why each rule is sound.
"""

import json
import re
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, chain, combinations, starmap
from math import ceil, comb, gcd, lcm
from operator import mul
from pathlib import Path
from typing import Any, NamedTuple

Row = Sequence[int]
Arc = tuple[int, int]
Step = list[Any]
Mix = dict[int, int]  # the multiplier λ of each scenario named


class CertificateError(ValueError):
    """The certificate, or the result that carries it, does not prove what it claims."""


class UnreadableError(CertificateError):
    """The input is not something that this checker reads."""


def require(condition: object, cause: str, error: type[Exception] = CertificateError) -> None:
    if not condition:
        raise error(cause)


@contextmanager
def inside(part: str) -> Iterator[None]:
    """Name a part of the certificate in any rejection."""
    try:
        yield
    except CertificateError as error:
        raise CertificateError(f"{part}: {error}") from None


# What a certificate claims


@dataclass(frozen=True)
class Problem:
    """An instance in whole numbers. A schedule's true cost is `unit` times its cost here.

    A schedule is cheap if it keeps within the `limits`. The steps must prove that no feasible one is.
    """

    p: Sequence[Row]  # a row of processing times for each scenario
    w: Sequence[Row]  # and a row of weights
    precedences: Sequence[Arc]
    unit: Fraction
    limits: Row = ()

    @property
    def jobs(self) -> range:
        return range(len(self.p[0]))

    @property
    def dearest(self) -> int:
        """No schedule costs more than this in any scenario."""
        return max(sum(p) * sum(w) for p, w in zip(self.p, self.w, strict=True))

    @cached_property
    def weighted_jobs(self) -> list[list[int]]:
        """For each scenario, the jobs whose weight is not 0."""
        return [[j for j in self.jobs if w[j]] for w in self.w]


def whole_problem(p: Sequence[Any], w: Sequence[Any], precedences: Sequence[Arc]) -> Problem:
    """The problem for rows of non-negative integers and fractions."""
    whole_p, p_unit = whole_rows(p)
    whole_w, w_unit = whole_rows(w)
    return Problem(whole_p, whole_w, precedences, p_unit * w_unit)


def whole_rows(rows: Sequence[Any]) -> tuple[Sequence[Row], Fraction]:
    """The rows divided by their greatest common divisor, and that divisor."""
    with suppress(TypeError):  # Most rows are whole already. If they hold a fraction, `gcd` refuses it.
        if gcd(*starmap(gcd, rows)) == 1:
            return list(map(tuple, rows)), Fraction(1)
    distinct = {value.as_integer_ratio() for row in rows for value in row}
    top, bottom = gcd(*(a for a, _ in distinct)) or 1, lcm(*{b for _, b in distinct})
    whole = {(a, b): a // top * (bottom // b) for a, b in distinct}
    return [tuple([whole[value.as_integer_ratio()] for value in row]) for row in rows], Fraction(top, bottom)


def dot(left: Iterable[int], right: Iterable[int]) -> int:
    return sum(map(mul, left, right))


def cost(p: Row, w: Row, order: Sequence[int]) -> int:
    """The sum of each job's weight times its completion time."""
    return dot([w[j] for j in order], accumulate([p[j] for j in order]))


def are_naturals(values: Any) -> bool:
    """Whether this is a list of integers from 0 up. In Python `True` is an integer too, but not here."""
    return type(values) is list and all(type(value) is int and value >= 0 for value in values)


def are_below(values: Any, count: int) -> bool:
    return are_naturals(values) and max(values, default=-1) < count


def rule_of(step: Any) -> str:
    require(type(step) is list and step and type(step[0]) is str, "a step is a list that starts with a rule")
    return str(step[0])


def parts_of(step: Step, count: int) -> list[Any]:
    require(len(step) == 1 + count, "the step has the wrong number of parts")
    return step[1:]


def records(flat: Any, width: int) -> list[list[int]]:
    """A flat list, cut into records of `width` numbers."""
    require(are_naturals(flat), "multipliers and indices must be non-negative integers")
    require(len(flat) % width == 0, "a list of multipliers is cut short")
    return [flat[start : start + width] for start in range(0, len(flat), width)]


def read_mix(problem: Problem, flat: Any) -> Mix:
    mix: Mix = Counter()
    for s, multiplier in records(flat, 2):
        mix[s] += multiplier
    require(any(mix.values()) and max(mix) < len(problem.p), "the mix is zero or names no scenario")
    return mix


def mixed(mix: Mix, by_scenario: Row) -> int:
    """Σ λ·x[s]. For the limits, this is `allowed`."""
    return sum(multiplier * by_scenario[s] for s, multiplier in mix.items())


def require_closed(room: int | Fraction) -> None:
    require(room < 0, "the multipliers do not reach the bound")


def on_side(problem: Problem, side: Any) -> Problem:
    """The problem itself, or its mirror image."""
    require(side in ("p", "w"), 'the side must be "p" or "w"')
    if side == "p":
        return problem
    return replace(problem, p=problem.w, w=problem.p, precedences=[(b, a) for a, b in problem.precedences])


# A tree of arcs. Each rule checks a step against a case, and returns the cases that it pushes.


class Arcs(NamedTuple):
    """A set of arcs together with all that they imply."""

    after: list[frozenset[int]]  # for each job, those that follow it
    free: list[Arc]  # each free pair, once
    settled: list[int]  # for each scenario, Σ p[j]·w[j] over the jobs plus Σ p[a]·w[b] over the arcs


ArcCase = Arcs | None  # None is an empty case


def case_of_precedences(problem: Problem) -> ArcCase:
    after = [frozenset[int]() for _ in problem.jobs]
    no_arcs = Arcs(after, list(combinations(problem.jobs, 2)), list(map(dot, problem.p, problem.w)))
    return with_arcs(problem, no_arcs, problem.precedences)


def with_arcs(problem: Problem, case: ArcCase, arcs: Iterable[Arc]) -> ArcCase:
    if case is None:
        return None
    after = list(case.after)
    for a, b in arcs:
        if a == b or a in after[b]:
            return None
        if b not in after[a]:
            # Job a, and all that precedes it, come to precede b and all that follows it.
            for job in problem.jobs:
                if (job == a or a in after[job]) and b not in after[job]:
                    after[job] = after[job].union([b], after[b])
    free = [(a, b) for a, b in case.free if b not in after[a] and a not in after[b]]
    new = [(a, b) for a, b in case.free if b in after[a]] + [(b, a) for a, b in case.free if a in after[b]]
    added = [sum(p[a] * w[b] for a, b in new) for p, w in zip(problem.p, problem.w, strict=True)]
    return Arcs(after, free, [old + more for old, more in zip(case.settled, added, strict=True)])


def read_jobs(problem: Problem, step: Step) -> list[int]:
    jobs = step[1:]
    require(are_below(jobs, len(problem.jobs)) and len(set(jobs)) == len(jobs) >= 2, "needs distinct jobs")
    return jobs


def read_cycles(problem: Problem, flat: Any) -> tuple[Counter[Arc], int]:
    """What the cycles add to the price of each arc, and Σ μ."""
    surcharge, total = Counter[Arc](), 0
    for a, b, c, multiplier in records(flat, 4):
        require(max(a, b, c) < len(problem.jobs), "no such job")
        total += multiplier
        for arc in (a, b), (b, c), (c, a):
            surcharge[arc] += multiplier
    return surcharge, total


def room_and_prices(problem: Problem, case: ArcCase, step: Step) -> tuple[int, dict[Arc, int]]:
    """The room, and the price of both arcs of each free pair. An empty case has no room."""
    flat_mix, cycles = parts_of(step, 2)
    mix = read_mix(problem, flat_mix)
    surcharge, on_cycles = read_cycles(problem, cycles)
    if case is None:
        return -1, {}
    mixed_price = pricing(problem, weighted_rows(problem, mix))
    free_arcs = case.free + [(b, a) for a, b in case.free]
    price = {(a, b): mixed_price(a, b) + surcharge.get((a, b), 0) for a, b in free_arcs}
    least = mixed(mix, case.settled) - 2 * on_cycles
    least += sum(amount for (a, b), amount in surcharge.items() if b in case.after[a])
    least += sum(min(price[a, b], price[b, a]) for a, b in case.free)
    return mixed(mix, problem.limits) - least, price


def weighted_rows(problem: Problem, mix: Mix) -> dict[int, list[int]]:
    """v[s] = λ·w[s] for each scenario of the mix."""
    return {s: [multiplier * weight for weight in problem.w[s]] for s, multiplier in mix.items()}


def pricing(problem: Problem, v: dict[int, list[int]]) -> Callable[[int, int], int]:
    """The function price(a, b) = Σ p[s][a]·v[s][b]."""
    times = list(zip(*(problem.p[s] for s in v), strict=True))
    weights = list(zip(*v.values(), strict=True))
    return lambda a, b: dot(times[a], weights[b])


def first(problem: Problem, case: ArcCase, step: Step) -> list[ArcCase]:
    jobs = read_jobs(problem, step)
    return [with_arcs(problem, case, [(a, b) for b in jobs if b != a]) for a in jobs]


def last(problem: Problem, case: ArcCase, step: Step) -> list[ArcCase]:
    jobs = read_jobs(problem, step)
    return [with_arcs(problem, case, [(a, b) for a in jobs if a != b]) for b in jobs]


def bound(problem: Problem, case: ArcCase, step: Step) -> list[ArcCase]:
    room, _ = room_and_prices(problem, case, step)
    require_closed(room)
    return []


def fix(problem: Problem, case: ArcCase, step: Step) -> list[ArcCase]:
    room, price = room_and_prices(problem, case, step)
    if room < 0:
        return [None]
    return [with_arcs(problem, case, [(a, b) for a, b in price if price[b, a] - price[a, b] > room])]


def empty(_: Problem, case: ArcCase, step: Step) -> list[ArcCase]:
    parts_of(step, 0)
    require(case is None, "`empty` does not close this case")
    return []


def swap(problem: Problem, case: ArcCase, step: Step) -> list[ArcCase]:
    a, *rivals = read_jobs(problem, step)
    for b in rivals:
        require(case is None or dominates(problem, case, a, b), f"job {a} does not dominate job {b}")
    return [with_arcs(problem, case, [(a, b) for b in rivals])]


def dominates(problem: Problem, case: Arcs, a: int, b: int) -> bool:
    return (
        all(p[a] <= p[b] and w[a] >= w[b] for p, w in zip(problem.p, problem.w, strict=True))
        and all(b in later for later in case.after if a in later)
        and case.after[b] <= case.after[a]
    )


ARC_RULES: dict[str, Callable[[Problem, ArcCase, Step], list[ArcCase]]] = {
    rule.__name__: rule for rule in (first, last, bound, fix, empty, swap)
}


def apply_to_arcs(problem: Problem, case: ArcCase, step: Step) -> list[ArcCase]:
    rule = rule_of(step)
    if rule == "smith" and case is None:
        read_mix(problem, *parts_of(step, 1))
        return []
    require(rule in ARC_RULES, "unknown rule, or one that does not close a case here")
    return ARC_RULES[rule](problem, case, step)


# Proofs of one step. Each rule returns its mix, and `least`.


def least_cost(p: Row, w: Row) -> int:
    """The least cost of any order, by Smith's rule: w/p falls. Weights may be negative."""
    # Two different ratios differ by at least 1/max(p)², so at this scale they get different keys.
    scale = max(p, default=0) ** 2
    timed = sorted((j for j in range(len(p)) if p[j]), key=lambda j: w[j] * scale // p[j], reverse=True)
    # A job that takes no time goes first, where it costs nothing, or last if its weight is negative.
    at_the_end = [j for j in range(len(p)) if not p[j] and w[j] < 0]
    return cost(p, w, timed + at_the_end)


def shift(listed: set[Arc], p: Row, weights: list[int], a: int, b: int, amount: int) -> int:
    """Move `amount` of weight from job b to job a. Returns what that adds to the constant K."""
    require((a, b) in listed, "a multiplier is on an arc that is not a listed precedence")
    weights[a] += amount
    weights[b] -= amount
    return amount * p[b]


def smith(problem: Problem, step: Step) -> tuple[Mix, int]:
    (flat_mix,) = parts_of(step, 1)
    have_one_p = len({problem.p[s] for s in read_mix(problem, flat_mix)}) == 1
    return relax(problem, ["relax", "p" if have_one_p else "w", flat_mix, []])


def relax(problem: Problem, step: Step) -> tuple[Mix, int]:
    side, flat_mix, arcs = parts_of(step, 3)
    problem = on_side(problem, side)
    mix = read_mix(problem, flat_mix)
    p, *others = {problem.p[s] for s in mix}
    require(not others, "the mixed scenarios share neither p nor w, or not on that side")
    weights = [dot(mix.values(), column) for column in zip(*(problem.w[s] for s in mix), strict=True)]
    listed, constant = set(problem.precedences), 0
    for a, b, amount in records(arcs, 3):
        earlier, later = (a, b) if side == "p" else (b, a)
        constant += shift(listed, p, weights, earlier, later, amount)
    return mix, constant + least_cost(p, weights)


def shifted_rows(problem: Problem, mix: Mix, shifts: Any) -> tuple[dict[int, list[int]], int]:
    """The rows v after the shifts, and the constant K."""
    v = defaultdict(lambda: [0] * len(problem.jobs), weighted_rows(problem, mix))
    listed, constant = set(problem.precedences), 0
    for s, a, b, amount in records(shifts, 4):
        require(s < len(problem.p), "a shift names no scenario")
        constant += shift(listed, problem.p[s], v[s], a, b, amount)
    return v, constant


def least_by_pairs(problem: Problem, price: Callable[[int, int], int]) -> int:
    cheaper_ways = (min(price(a, b), price(b, a)) for a, b in combinations(problem.jobs, 2))
    return sum(price(j, j) for j in problem.jobs) + sum(cheaper_ways)


def pairs(problem: Problem, step: Step) -> tuple[Mix, int]:
    flat_mix, shifts = parts_of(step, 2)
    mix = read_mix(problem, flat_mix)
    v, constant = shifted_rows(problem, mix, shifts)
    return mix, constant + least_by_pairs(problem, pricing(problem, v))


def squares(problem: Problem, step: Step) -> tuple[Mix, Fraction]:
    flat_mix, shifts, t = parts_of(step, 3)
    mix, p = read_mix(problem, flat_mix), problem.p
    v, constant = shifted_rows(problem, mix, shifts)
    require(type(t) is int and t >= 1, "t must be a positive integer")
    both_ways = sum(dot(p[s], v[s]) + sum(p[s]) * sum(v[s]) for s in v)
    squared = sum(dot(p[s], p[r]) * dot(v[s], v[r]) - dot(p[s], v[r]) * dot(p[r], v[s]) for s in v for r in v)
    pair_count = comb(len(problem.jobs), 2)
    return mix, constant + Fraction(both_ways, 2) - Fraction(squared + pair_count * t * t, 4 * t)


def lone_bound(problem: Problem, step: Step) -> tuple[Mix, int]:
    """A `bound` on the case with no arcs, which needs no list of the free pairs."""
    flat_mix, cycles = parts_of(step, 2)
    mix = read_mix(problem, flat_mix)
    surcharge, on_cycles = read_cycles(problem, cycles)
    price = pricing(problem, weighted_rows(problem, mix))
    least = least_by_pairs(problem, lambda a, b: price(a, b) + (surcharge[a, b] if a != b else 0))
    return mix, least - 2 * on_cycles


ONE_STEP_RULES: dict[str, Callable[[Problem, Step], tuple[Mix, int | Fraction]]] = {
    "smith": smith,
    "relax": relax,
    "pairs": pairs,
    "squares": squares,
    "bound": lone_bound,
}


def apply_to_all(problem: Problem, _: None, step: Step) -> list[None]:
    mix, least = ONE_STEP_RULES[step[0]](problem, step)
    require_closed(mixed(mix, problem.limits) - least)
    return []


# A tree of places. Each rule checks a step against a case, and returns the jobs to try in the next place.


class PlaceCase(NamedTuple):
    spare: list[int]  # for each scenario
    deadline: dict[int, int]  # for each of the k unplaced jobs


def case_of_set(problem: Problem, placed: frozenset[int]) -> PlaceCase:
    """The case in which these jobs fill the last places, and each counts at place k."""
    k = len(problem.jobs) - len(placed)
    case = PlaceCase(list(problem.limits), {j: k - 1 for j in problem.jobs if j not in placed})
    for s, w in enumerate(problem.w):
        spend(problem, case, s, sum(w[j] * (k + 1 if j in placed else 1) for j in problem.weighted_jobs[s]))
    return case


def with_next(problem: Problem, case: PlaceCase, job: int) -> PlaceCase:
    """The case with `job` in place k − 1."""
    place = len(case.deadline) - 1
    case = PlaceCase(list(case.spare), {j: min(x, place - 1) for j, x in case.deadline.items() if j != job})
    for s, w in enumerate(problem.w):
        if w[job]:
            spend(problem, case, s, w[job] * place)
    return case


def spend(problem: Problem, case: PlaceCase, s: int, amount: int) -> None:
    """Take from what scenario s has to spare, and bring the deadlines forward to match."""
    case.spare[s] -= amount
    for j in problem.weighted_jobs[s]:
        if j in case.deadline:
            case.deadline[j] = min(case.deadline[j], case.spare[s] // problem.w[s][j])


def has_fitting(case: PlaceCase) -> bool:
    """Whether every job meets its deadline when the most urgent go first."""
    return all(place <= deadline for place, deadline in enumerate(sorted(case.deadline.values())))


def assign(problem: Problem, case: PlaceCase, step: Step) -> list[int]:
    mix = read_mix(problem, *parts_of(step, 1))
    weight = Counter[int]()
    for s, multiplier in mix.items():
        for j in problem.weighted_jobs[s]:
            weight[j] += multiplier * problem.w[s][j]
    room, vacant = mixed(mix, case.spare), set(range(len(case.deadline)))
    for job in sorted(case.deadline, key=lambda j: weight[j]):
        place = max((x for x in vacant if x <= case.deadline[job]), default=None)
        if place is None:  # There is no fitting.
            return []
        vacant.remove(place)
        room -= weight[job] * place
    require_closed(room)
    return []


def next_(problem: Problem, case: PlaceCase, step: Step) -> list[int]:
    jobs, maps = parts_of(step, 2)
    require(case.deadline, "every place is filled")
    able = {j for j, deadline in case.deadline.items() if deadline == len(case.deadline) - 1}
    are_able = are_naturals(jobs) and len(able.intersection(jobs)) == len(jobs)
    require(are_able, "needs distinct jobs that can take the next place")
    require(type(maps) is list, "the maps must be a list")
    symmetries = [read_symmetry(problem, case, each) for each in maps]
    for j in sorted(able.difference(jobs)):  # Excuse 1 covers those that are not able.
        is_excused = (
            not has_fitting(with_next(problem, case, j))
            or any(all(w[i] <= w[j] for w in problem.w) for i in jobs)
            or any(sigma[j] < j for sigma in symmetries)
        )
        require(is_excused, f"job {j} could take the next place, and has no case")
    return list(jobs)


def read_symmetry(problem: Problem, case: PlaceCase, pair: Any) -> list[int]:
    """The permutation σ of a map, if that is a symmetry of the case."""
    require(type(pair) is list and len(pair) == 2, "a map is a list of jobs and a list of scenarios")
    (sigma, tau), w, limits = pair, problem.w, problem.limits
    require(are_naturals(sigma) and sorted(sigma) == list(problem.jobs), "a map must hold each job once")
    require(are_below(tau, len(w)) and len(tau) == len(w), "a map needs an image for each scenario")
    require(all(sigma[j] == j for j in problem.jobs if j not in case.deadline), "a map moves a placed job")
    for s, image in enumerate(tau):
        same = all(w[s][sigma[j]] == w[image][j] for j in problem.jobs) and limits[s] == limits[image]
        require(same, "a map is not a symmetry of the scenarios")
    return list(sigma)


def jobs_to_try(problem: Problem, case: PlaceCase, step: Step) -> list[int]:
    rule = rule_of(step)
    require(rule in ("assign", "next"), "unknown rule in a tree of places")
    return assign(problem, case, step) if rule == "assign" else next_(problem, case, step)


def apply_to_places(problem: Problem, case: PlaceCase, step: Step) -> list[PlaceCase]:
    return [with_next(problem, case, job) for job in jobs_to_try(problem, case, step)]


# Walking the steps: a tree keeps its open cases on a stack, and a queue of sets in a queue.

Numbered = Iterable[tuple[int, Step]]
RULES_OF_FORMAT_2 = ("relax", "pairs", "squares", "places", "sets")


def walk_tree(problem: Problem, root: Any, apply: Callable[..., list[Any]], steps: Numbered) -> None:
    stack = [root]
    for number, step in steps:
        with inside(f"step {number}"):
            require(stack, "the proof was already complete")
            stack += reversed(apply(problem, stack.pop(), step))
    require(not stack, f"the proof ends with {len(stack)} case(s) open")


def walk_sets(problem: Problem, steps: Numbered) -> None:
    queue = deque([frozenset[int]()])  # each case's placed jobs
    waiting = set(queue)
    for number, step in steps:
        with inside(f"step {number}"):
            require(queue, "the proof was already complete")
            placed = queue.popleft()
            waiting.remove(placed)
            for job in jobs_to_try(problem, case_of_set(problem, placed), step):
                if (larger := placed | {job}) not in waiting:
                    waiting.add(larger)
                    queue.append(larger)
    require(not queue, f"the proof ends with {len(queue)} case(s) open")


def check_steps(problem: Problem, steps: Iterable[Step], version: int) -> bool:
    """True if the steps prove that no feasible schedule is cheap, and False if there are no steps."""
    rest = enumerate(steps)
    numbered_opening = next(rest, None)
    if numbered_opening is None:
        return False
    _, opening = numbered_opening
    with inside("step 0"):
        rule = rule_of(opening)
        require(version == 2 or rule not in RULES_OF_FORMAT_2, "this rule needs format 2")
        if rule in ("places", "sets"):
            problem = on_side(problem, *parts_of(opening, 1))
            require(set(chain.from_iterable(problem.p)) <= {1}, "every number on that side must be the same")
    if rule == "sets":
        walk_sets(problem, rest)
    elif rule == "places":
        walk_tree(problem, case_of_set(problem, frozenset()), apply_to_places, rest)
    elif rule in ONE_STEP_RULES and not (rule == "bound" and problem.precedences):
        walk_tree(problem, None, apply_to_all, chain([numbered_opening], rest))
    else:
        walk_tree(problem, case_of_precedences(problem), apply_to_arcs, chain([numbered_opening], rest))
    return True


# The certificate, and regret


def least_costs(problem: Problem) -> list[int]:
    return list(map(least_cost, problem.p, problem.w))


class Checker(NamedTuple):
    """The two long computations. A faster checker may stand in for them."""

    check_steps: Callable[[Problem, Iterable[Step], int], bool] = check_steps
    least_costs: Callable[[Problem], list[int]] = least_costs


def proved(
    problem: Problem, certificate: Any, criterion: str, checker: Checker
) -> tuple[Fraction, list[int]]:
    """The bound that the certificate proves, and each scenario's offset in the problem's units."""
    require(isinstance(certificate, dict), "there is no certificate", UnreadableError)
    version, steps = certificate.get("format"), certificate.get("steps")
    require(type(version) is int and version in (1, 2), "certificate: unknown format", UnreadableError)
    is_tree = certificate.get("kind") == "tree"
    require(is_tree, "certificate: for a kind other than `tree` use `schedproof check`", UnreadableError)
    is_listed = isinstance(steps, Iterable) and not isinstance(steps, str | dict)
    require(is_listed, "certificate: `steps` must be a list")
    claimed = read_number(certificate.get("bound"), "certificate: `bound`")
    offsets = proved_offsets(problem, certificate, criterion, checker)
    target = ceil(claimed / problem.unit)
    require(target <= problem.dearest, "the bound is above what any schedule costs")
    problem = replace(problem, limits=[offset + target - 1 for offset in offsets])
    had_steps = checker.check_steps(problem, steps, version)
    require(had_steps or (version == 2 and claimed == 0), "the proof ends with 1 case(s) open")
    return claimed, offsets


def proved_offsets(problem: Problem, certificate: Any, criterion: str, checker: Checker) -> list[int]:
    """What is taken off each scenario's cost: nothing, or for regret that scenario's own optimum."""
    require(certificate.get("criterion", "cost") == criterion, f"the certificate is not about {criterion}")
    require(certificate["format"] == 2 or "criterion" not in certificate, "`criterion` needs format 2")
    if criterion == "cost" or not problem.precedences:
        require("optima" not in certificate, "`optima` are only for regret under precedences")
        return [0] * len(problem.p) if criterion == "cost" else checker.least_costs(problem)
    optima = certificate.get("optima")
    is_complete = type(optima) is list and len(optima) == len(problem.p)
    require(is_complete, "`optima` needs an entry for each scenario")
    return [scenario_optimum(problem, s, entry, checker) for s, entry in enumerate(optima)]


def scenario_optimum(problem: Problem, s: int, entry: Any, checker: Checker) -> int:
    """The cost in scenario s of the entry's order, which its certificate shows to be the least."""
    with inside(f"the optimum of scenario {s}"):
        require(isinstance(entry, dict), "it needs an order and a certificate")
        require_schedule(problem, entry.get("order"))
        optimum = cost(problem.p[s], problem.w[s], entry["order"])
        alone = whole_problem([problem.p[s]], [problem.w[s]], problem.precedences)
        alone = replace(alone, unit=alone.unit * problem.unit)
        least, _ = proved(alone, entry.get("certificate"), "cost", checker)
        require(least >= optimum * problem.unit, "its order costs more than its bound")
    return optimum


def require_schedule(problem: Problem, order: Any) -> None:
    require(are_naturals(order) and sorted(order) == list(problem.jobs), "`order` must hold each job once")
    place = {job: index for index, job in enumerate(order)}
    require(all(place[a] < place[b] for a, b in problem.precedences), "`order` breaks a precedence")


# The result and the files. Numbers pass through `Decimal`, since `int` and `str` refuse very long ones.

RATIO = re.compile(r"([+-]?\d++) *+/ *+(\d++)", re.ASCII)
DECIMAL = re.compile(r"[+-]?(?=\.?\d)\d*+\.?\d*+(?:[eE][+-]?0*+(?P<exponent>\d*+)(?<=\d))?", re.ASCII)
MOST_EXPONENT_DIGITS = 4  # expanding 1e999999999 would take hours


def parse_number(text: str) -> Fraction:
    """The exact value of `12`, `0.5`, `1e3` or `7/2`."""
    ratio = RATIO.fullmatch(text)
    if ratio:
        return Fraction(parse_integer(ratio[1]), parse_integer(ratio[2]))
    decimal = DECIMAL.fullmatch(text)
    if not decimal:
        raise UnreadableError("not a number")
    require(
        len(decimal["exponent"] or "") <= MOST_EXPONENT_DIGITS, "an exponent is too large", UnreadableError
    )
    return Fraction(Decimal(text))


def parse_integer(text: str) -> int:
    return int(Decimal(text))


def written(number: Fraction) -> str:
    top, bottom = Decimal(number.numerator), Decimal(number.denominator)
    return f"{top:f}" if number.denominator == 1 else f"{top:f}/{bottom:f}"


def read_number(value: Any, place: str) -> Fraction:
    if type(value) in (int, Fraction):
        number = Fraction(value)
    else:
        require(isinstance(value, str | float), f"{place}: a value is not a number", UnreadableError)
        try:
            number = parse_number(str(value).strip())
        except (UnreadableError, ZeroDivisionError):
            raise UnreadableError(f"{place}: {value!r:.40} is not a number") from None
    require(number >= 0, f"{place}: a number is negative", UnreadableError)
    return number


def read_problem(instance: Any) -> Problem:
    """The problem that an instance's JSON document describes."""
    scenarios: Any = instance.get("scenarios") if isinstance(instance, dict) else None
    listed = type(scenarios) is list and set(map(type, scenarios)) == {dict}
    require(listed, "instance: `scenarios` must be a non-empty list of objects", UnreadableError)
    require(instance.get("format", 1) == 1, "instance: unknown format", UnreadableError)
    # A misspelt key would drop a constraint unnoticed.
    unknown = set(instance) - {"format", "scenarios", "p", "w", "precedences", "jobs"}
    unknown |= set(chain.from_iterable(scenarios)) - {"name", "p", "w"}
    require(not unknown, f"instance: unknown keys {sorted(unknown)}", UnreadableError)
    p = [read_row(scenario.get("p", instance.get("p")), "p") for scenario in scenarios]
    w = [read_row(scenario.get("w", instance.get("w")), "w") for scenario in scenarios]
    require(set(map(len, p + w)) == {len(p[0])}, "instance: uneven rows", UnreadableError)
    arcs = instance.get("precedences", [])
    paired = type(arcs) is list and all(are_below(arc, len(p[0])) and len(arc) == 2 for arc in arcs)
    require(paired, "instance: `precedences` must list pairs of job numbers", UnreadableError)
    return whole_problem(p, w, [(a, b) for a, b in arcs])


def read_row(row: Any, key: str) -> list[Any]:
    require(type(row) is list, f"instance: a scenario has no list `{key}`", UnreadableError)
    return list(row) if are_naturals(row) else [read_number(value, f"instance: `{key}`") for value in row]


def certified_bound(instance: dict[str, Any], certificate: Any, criterion: str = "cost") -> Fraction:
    """The certificate's bound, which no schedule of the instance beats. Raises `CertificateError`."""
    return proved(read_problem(instance), certificate, criterion, Checker())[0]


def require_stated(result: dict[str, Any], key: str, true_values: list[Fraction]) -> None:
    stated = result.get(key, true_values)
    right = type(stated) is list and [read_number(value, f"`{key}`") for value in stated] == true_values
    require(right, f"`{key}` are wrong")


def verdict(problem: Problem, result: Any) -> str:
    """What a result proves, if its order is a schedule and each of its claims is true."""
    require(isinstance(result, dict) and result.get("format", 1) == 1, "unknown result", UnreadableError)
    criterion = result.get("criterion", "cost")
    require(criterion in ("cost", "regret"), "unknown `criterion`", UnreadableError)
    require_schedule(problem, result.get("order"))
    costs = [cost(p, w, result["order"]) * problem.unit for p, w in zip(problem.p, problem.w, strict=True)]
    require_stated(result, "costs", costs)

    proven, whole_offsets = proved(problem, result.get("certificate"), criterion, Checker())
    offsets = [offset * problem.unit for offset in whole_offsets]
    if criterion == "regret":
        require_stated(result, "scenario_optima", offsets)
    else:
        require(result.get("scenario_optima") is None, "`scenario_optima` are only proved for regret")
    value = max(each - offset for each, offset in zip(costs, offsets, strict=True))
    stated_value = read_number(result.get("value", value), "`value`")
    require(stated_value == value, f"`value` is wrong: it is {written(value)}")
    stated_bound = read_number(result.get("lower_bound") or 0, "`lower_bound`")
    require(stated_bound <= proven, "`lower_bound` is not proved")
    earned = ("feasible", "optimal") if proven == value else ("feasible",)
    status = result.get("status", "feasible")
    require(status in earned, f"`status` is not proved: the bound is {written(proven)}")

    figure = f"{'value' if criterion == 'cost' else 'regret'} {written(value)}"
    return f"optimal: {figure}" if proven == value else f"feasible: {figure}, lower bound {written(proven)}"


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    document = dict(pairs)
    require(len(document) == len(pairs), "a key is repeated", UnreadableError)
    return document


def read_file(name: str) -> Any:
    options: dict[str, Any] = {"parse_float": parse_number, "object_pairs_hook": without_repeats}
    try:
        text = Path(name).read_bytes()
        try:
            return json.loads(text, **options)
        except ValueError:  # Perhaps an integer is too long for the quick way.
            return json.loads(text, parse_int=parse_integer, **options)
    except (OSError, ValueError, RecursionError) as error:
        raise UnreadableError(f"{name}: {error}") from None


def main(arguments: list[str]) -> int:
    try:
        require(len(arguments) == 2, "usage: certificate.py INSTANCE.json RESULT.json", UnreadableError)
        print(verdict(read_problem(read_file(arguments[0])), read_file(arguments[1])))
    except UnreadableError as error:
        print("error:", error, file=sys.stderr)
        return 2
    except CertificateError as error:
        print("rejected:", error, file=sys.stderr)
        return 1
    except MemoryError:
        print("error: not enough memory to check this result", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
