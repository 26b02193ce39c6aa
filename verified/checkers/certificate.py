"""Check a schedproof certificate: `python certificate.py INSTANCE.json RESULT.json`.

Exit codes: 0 every claim holds, 1 one does not, 2 the input cannot be read.

This file is written to be read. It stands alone, and decides in exact numbers only. Its parts and its words
are those of docs/certificate.md and docs/certificate-models.md, which also show why each rule is sound.
"""

import json
import re
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, partial
from itertools import accumulate, chain, combinations, islice, product, starmap
from math import ceil, comb, floor, gcd, lcm
from operator import mul
from pathlib import Path
from typing import Any, NamedTuple

Row = Sequence[int]
Number = int | Fraction
Arc = tuple[int, int]
Step = list[Any]
Mix = dict[int, int]  # the multiplier λ of each scenario named


class CertificateError(ValueError):
    """The certificate, or the result that carries it, does not prove what it claims."""


class UnreadableError(CertificateError):
    """The input is not something that this checker reads."""


class UndefinedError(UnreadableError):
    """The problem gives an order no value that this checker can find, whatever the certificate."""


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


class Caps(NamedTuple):
    """Which mixes are admitted, where a limit holds for those and not for each scenario."""

    kind: str  # "budget", "cvar" or "owa"
    shares: Row  # the budget, each scenario's cap, or the weights; all times D
    denominator: int  # D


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
    caps: Caps | None = None  # With these, every limit is the same, and counts in units of 1/D.
    probabilities: Sequence[Number] = ()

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


def whole_below(number: Number) -> int:
    """The greatest whole number that is less than this one."""
    return ceil(number) - 1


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
    require(problem.caps is None or is_admitted(problem.caps, mix), "the mix is not admitted")
    return mix


def mass(caps: Caps, mix: Mix) -> int:
    return mix.get(0, 0) if caps.kind == "budget" else sum(mix.values())


def is_admitted(caps: Caps, mix: Mix) -> bool:
    total, (kind, shares, denominator) = mass(caps, mix), caps
    if kind == "budget":
        return max(mix.values()) <= total and (sum(mix.values()) - total) * denominator <= shares[0] * total
    if kind == "cvar":
        return all(multiplier * denominator <= shares[s] * total for s, multiplier in mix.items())
    largest = accumulate(sorted(mix.values(), reverse=True))
    return all(x * denominator <= y * total for x, y in zip(largest, accumulate(shares), strict=False))


def mixed(mix: Mix, by_scenario: Row) -> int:
    """Σ λ·x[s]."""
    return sum(multiplier * by_scenario[s] for s, multiplier in mix.items())


def allowed(problem: Problem, mix: Mix) -> int:
    """The most that Σ λ·cost can be in a cheap schedule."""
    if problem.caps is None:
        return mixed(mix, problem.limits)
    return mass(problem.caps, mix) * problem.limits[0] // problem.caps.denominator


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
    return allowed(problem, mix) - least, price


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
    require_closed(allowed(problem, mix) - least)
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
NO_STEPS = "the proof ends with 1 case(s) open"
RULES_OF_FORMAT_2 = ("relax", "pairs", "squares", "places", "sets")


def walk_tree(problem: Any, root: Any, apply: Callable[..., list[Any]], steps: Numbered) -> None:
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
        require(version >= 2 or rule not in RULES_OF_FORMAT_2, "this rule needs format 2")
        if rule in ("places", "sets"):
            require(problem.caps is None, "this rule needs a limit for each scenario")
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


# Equal weights or equal times. A job's figure is its other number, and the cost is Σ figure·rank.


@dataclass(frozen=True)
class Ranked:
    """The ranges of the figures, in whole numbers. A schedule's true cost is `unit` times its cost here."""

    low: Row
    high: Row
    unit: Fraction
    is_mirrored: bool  # whether the figures are the weights
    budget: Fraction | None
    held_back: frozenset[int]  # the jobs that a precedence keeps from rank 1
    limit: int = 0  # on a cheap schedule's value; with a budget, in units of 1/D
    rivals: Sequence[Any] = ()  # as the certificate gives them

    @property
    def jobs(self) -> range:
        return range(len(self.low))

    @property
    def ranks(self) -> range:
        return range(1, len(self.low) + 1)

    def ranks_in(self, order: Sequence[int]) -> list[int]:
        rank = dict(zip(order if self.is_mirrored else reversed(order), self.ranks, strict=True))
        return [rank[j] for j in self.jobs]

    def gain(self, j: int, k: int, r: int) -> int:
        """The most that job j can cost at rank k beyond what it costs at the rival's rank r."""
        return (self.high[j] if k >= r else self.low[j]) * (k - r)

    @cached_property
    def outranking(self) -> list[Arc]:
        """Each (a, b) such that a outranks b. All those that end at a job precede those that start there."""
        rising = sorted(self.jobs, key=lambda j: (self.low[j], self.high[j], j))
        return [(a, b) for a, b in combinations(rising, 2) if self.high[a] <= self.high[b]]


Windows = list[range]  # the ranks that each job may have. The case is empty if a window is.


def read_duals(ranked: Ranked, duals: Any) -> dict[int, int]:
    require(are_naturals(duals) and len(duals) == len(ranked.jobs), "needs a dual from 0 up for each rank")
    return dict(zip(ranked.ranks, duals, strict=True))


def read_ranks(ranked: Ranked, ranks: Any) -> list[int]:
    require(are_naturals(ranks) and sorted(ranks) == list(ranked.ranks), "a rival must hold each rank once")
    return list(ranks)


def stretch(ranked: Ranked, start: int, step: Step) -> int:
    """Checks the levels from `start` on. Returns the first that is not covered."""
    require(rule_of(step) == "stretch", "unknown rule among levels")
    end, at, *both_duals = parts_of(step, 4)
    require(are_naturals([end, at]) and start <= end, "the levels must be whole numbers that rise")
    budget = Fraction(ranked.budget or 0)
    for level, duals in zip((start, end), both_duals, strict=True):
        v = read_duals(ranked, duals)
        least = sum(v.values())
        for j, (low, high) in enumerate(zip(ranked.low, ranked.high, strict=True)):
            ranks = ranked.ranks[1:] if j in ranked.held_back else ranked.ranks
            least += min((high * k - level if (high - low) * k > at else low * k) - v[k] for k in ranks)
        require_closed(ranked.limit - budget.denominator * (budget * level + least))
    return int(end) + 1


def walk_levels(ranked: Ranked, steps: Numbered) -> None:
    start = 0
    for number, step in steps:
        with inside(f"step {number}"):
            start = stretch(ranked, start, step)
    widest = max((high - low for low, high in zip(ranked.low, ranked.high, strict=True)), default=0)
    require(start > len(ranked.jobs) * widest, "the stretches stop short of the last level")


def first_windows(ranked: Ranked) -> Windows:
    below, above = Counter(a for a, _ in ranked.outranking), Counter(b for _, b in ranked.outranking)
    return [range(1 + below[j], len(ranked.jobs) + 1 - above[j]) for j in ranked.jobs]


def tightened(ranked: Ranked, windows: Windows) -> Windows:
    starts, stops = [each.start for each in windows], [each.stop for each in windows]
    for a, b in ranked.outranking:
        stops[b] = min(stops[b], stops[a] - 1)
    for a, b in reversed(ranked.outranking):
        starts[a] = max(starts[a], starts[b] + 1)
    return list(map(range, starts, stops))


def room_and_excess(ranked: Ranked, case: Windows, step: Step) -> tuple[int, list[dict[int, int]]]:
    """The room, and how much more than its cheapest each rank is for each job. An empty case has no room."""
    flat_mix, duals = parts_of(step, 2)
    mix = records(flat_mix, 2)
    total = sum(multiplier for _, multiplier in mix)
    require(total and all(r < len(ranked.rivals) for r, _ in mix), "the mix is zero or names no rival")
    v = read_duals(ranked, duals)
    if not all(case):
        return -1, []
    room, excess = total * ranked.limit - sum(v.values()), []
    for j, window in enumerate(case):
        price = {k: sum(x * ranked.gain(j, k, ranked.rivals[r][j]) for r, x in mix) - v[k] for k in window}
        cheapest = min(price.values())
        room -= cheapest
        excess.append({k: price[k] - cheapest for k in window})
    return room, excess


def split(ranked: Ranked, case: Windows, step: Step) -> list[Windows]:
    j, k = parts_of(step, 2)
    require(are_naturals([j, k]) and j in ranked.jobs, "needs a job and a rank")
    lower, upper = (
        range(case[j].start, min(case[j].stop, k + 1)),
        range(max(case[j].start, k + 1), case[j].stop),
    )
    return [[*case[:j], part, *case[j + 1 :]] for part in (lower, upper)]


def bound_ranks(ranked: Ranked, case: Windows, step: Step) -> list[Windows]:
    require_closed(room_and_excess(ranked, case, step)[0])
    return []


def fix_ranks(ranked: Ranked, case: Windows, step: Step) -> list[Windows]:
    room, excess = room_and_excess(ranked, case, step)
    if room < 0:
        return [[range(0) for _ in case]]
    kept = [[k for k in by_rank if by_rank[k] <= room] for by_rank in excess]
    return [[range(ranks[0], ranks[-1] + 1) for ranks in kept]]


def empty_ranks(_: Ranked, case: Windows, step: Step) -> list[Windows]:
    parts_of(step, 0)
    require(not all(case), "`empty` does not close this case")
    return []


RANK_RULES: dict[str, Callable[[Ranked, Windows, Step], list[Windows]]] = {
    "split": split,
    "bound": bound_ranks,
    "fix": fix_ranks,
    "empty": empty_ranks,
}


def apply_to_ranks(ranked: Ranked, case: Windows, step: Step) -> list[Windows]:
    require(rule_of(step) in RANK_RULES, "unknown rule in a tree of ranks")
    return [tightened(ranked, pushed) for pushed in RANK_RULES[step[0]](ranked, case, step)]


def check_ranked_steps(ranked: Ranked, steps: Iterable[Step]) -> bool:
    """As `check_steps`: by levels if there is a budget, and otherwise by a tree of ranks."""
    for rival in ranked.rivals:
        read_ranks(ranked, rival)
    rest = enumerate(steps)
    opening = list(islice(rest, 1))
    if opening and ranked.budget is not None:
        walk_levels(ranked, chain(opening, rest))
    elif opening:
        walk_tree(ranked, first_windows(ranked), apply_to_ranks, chain(opening, rest))
    return bool(opening)


def best_rival(ranked: Ranked, ranks: Row) -> tuple[list[int], list[int]]:
    """The rival of greatest gain and its duals, by the Hungarian method. They are checked like anyone's."""
    v, surplus, holder = dict.fromkeys(ranked.ranks, 0), [0 for _ in ranked.jobs], dict[int, int]()
    for newcomer in ranked.jobs:
        # Dijkstra's search for the cheapest chain of moves that ends at a vacant rank. Rank 0 starts it.
        holder[0], reached, waiting, came_from, last = newcomer, {0: 0}, dict[int, int](), {}, 0
        unreached = list(ranked.ranks)
        while last in holder:
            j = holder[last]
            for r in unreached:
                loss = reached[last] + surplus[j] + v[r] - ranked.gain(j, ranks[j], r)
                if r not in waiting or loss < waiting[r]:
                    waiting[r], came_from[r] = loss, last
            last = min(unreached, key=waiting.__getitem__)
            reached[last] = waiting[last]
            unreached.remove(last)
        for r in reached.keys() - {last}:
            surplus[holder[r]] -= reached[last] - reached[r]
            if r:
                v[r] += reached[last] - reached[r]
        while last:
            holder[last], last = holder[came_from[last]], came_from[last]
    rank = {holder[r]: r for r in ranked.ranks}
    return [rank[j] for j in ranked.jobs], list(v.values())


def require_best_rival(ranked: Ranked, ranks: Row, rival: Row, duals: Any) -> None:
    v = read_duals(ranked, duals)
    most = sum(v.values()) + sum(max(ranked.gain(j, ranks[j], r) - v[r] for r in v) for j in ranked.jobs)
    gained = sum(map(ranked.gain, ranked.jobs, ranks, rival))
    require(gained == most, "the duals do not show that no rival gains more")


# The certificate of a list of scenarios


def least_costs(problem: Problem) -> list[int]:
    return list(map(least_cost, problem.p, problem.w))


class Checker(NamedTuple):
    """The long computations. A faster checker may stand in for them."""

    check_steps: Callable[[Problem, Iterable[Step], int], bool] = check_steps
    least_costs: Callable[[Problem], list[int]] = least_costs
    check_ranked_steps: Callable[[Ranked, Iterable[Step]], bool] = check_ranked_steps
    best_rival: Callable[[Ranked, Row], tuple[list[int], list[int]]] = best_rival


WORST_CASE_CRITERIA = ("cost", "regret")
NO_RATIO = "relative regret needs each scenario's own optimum to be above 0"
CRITERIA_WITH_OPTIMA = ("regret", "relative-regret")


def read_claim(certificate: Any, criterion: str, *, needs_format_3: bool) -> tuple[Fraction, Iterable[Step]]:
    """The bound that a certificate claims, and its steps."""
    require(isinstance(certificate, dict), "there is no certificate", UnreadableError)
    version, steps = certificate.get("format"), certificate.get("steps")
    require(type(version) is int and version in (1, 2, 3), "certificate: unknown format", UnreadableError)
    is_read = certificate.get("kind") in (("tree", "levels", "ranks") if version == 3 else ("tree",))
    require(is_read, "certificate: for a kind other than `tree` use `schedproof check`", UnreadableError)
    is_listed = isinstance(steps, Iterable) and not isinstance(steps, str | dict)
    require(is_listed, "certificate: `steps` must be a list")
    claimed = read_number(certificate.get("bound"), "certificate: `bound`")
    require_about(certificate, criterion)
    require((version == 3) == needs_format_3, f"format {version} is not for this kind of problem")
    return claimed, steps


def require_about(certificate: Any, criterion: str) -> None:
    name = criterion.partition("=")[0]
    require(certificate.get("criterion", "cost") == name, f"the certificate is not about {name}")
    require(certificate["format"] >= 2 or "criterion" not in certificate, "`criterion` needs format 2")


def proved(
    problem: Problem, certificate: Any, criterion: str, checker: Checker
) -> tuple[Fraction, list[int]]:
    """The bound that the certificate proves, and each scenario's offset in the problem's units."""
    claimed, steps = read_claim(certificate, criterion, needs_format_3=criterion not in WORST_CASE_CRITERIA)
    require(certificate["kind"] == "tree" and "rows" not in certificate, "this proof is only for ranges")
    offsets = proved_offsets(problem, certificate, criterion, checker)
    if criterion in WORST_CASE_CRITERIA:
        require(claimed / problem.unit <= problem.dearest, "the bound is above what any schedule costs")
        problem = with_limits(problem, offsets, claimed)
    elif criterion == "relative-regret":
        require(all(offsets), NO_RATIO, UndefinedError)
        problem = replace(problem, limits=[whole_below((1 + claimed) * optimum) for optimum in offsets])
    else:
        problem = with_caps(problem, *risk_shares(problem.probabilities, criterion), claimed)
    had_steps = checker.check_steps(problem, steps, certificate["format"])
    require(had_steps or (certificate["format"] >= 2 and claimed == 0), NO_STEPS)
    return claimed, offsets


def with_limits(problem: Problem, offsets: Row, claimed: Fraction) -> Problem:
    most = whole_below(claimed / problem.unit)
    return replace(problem, limits=[offset + most for offset in offsets])


def with_caps(problem: Problem, kind: str, shares: Sequence[Fraction], claimed: Fraction) -> Problem:
    denominator = lcm(*(share.denominator for share in shares))
    caps = Caps(kind, [int(share * denominator) for share in shares], denominator)
    return replace(
        problem, caps=caps, limits=[whole_below(claimed * denominator / problem.unit)] * len(problem.p)
    )


def risk_shares(chances: Sequence[Number], criterion: str) -> tuple[str, list[Fraction]]:
    """The weights of `owa`, scaled to sum to 1, or each scenario's cap under `cvar` or `expected`."""
    name, _, text = criterion.partition("=")
    numbers = [read_number(part, "`criterion`") for part in text.split(",")] if text else []
    if name == "owa":
        fall = len(numbers) == len(chances) and numbers == sorted(numbers, reverse=True) and any(numbers)
        require(fall, "`owa` needs a weight for each scenario, and they must not rise", UndefinedError)
        total = sum(numbers)
        return "owa", [weight / total for weight in numbers]
    is_known = criterion == "expected" or (name == "cvar" and len(numbers) == 1 and numbers[0] < 1)
    require(is_known, "unknown `criterion`", UnreadableError)
    tail = 1 - (numbers[0] if numbers else Fraction(0))
    return "cvar", [chance / tail for chance in chances]


def listed_value(
    chances: Sequence[Number], criterion: str, costs: Sequence[Number], offsets: Sequence[Number]
) -> Number:
    """The value of an order that has these costs. They and the offsets are in true units."""
    if criterion in WORST_CASE_CRITERIA:
        return max(each - offset for each, offset in zip(costs, offsets, strict=True))
    if criterion == "relative-regret":
        require(all(offsets), NO_RATIO, UndefinedError)
        return max(Fraction(each, offset) for each, offset in zip(costs, offsets, strict=True)) - 1
    kind, shares = risk_shares(chances, criterion)
    dearest_first = sorted(range(len(costs)), key=costs.__getitem__, reverse=True)
    if kind == "cvar":
        shares = poured(1, [shares[s] for s in dearest_first])
    return sum(share * costs[s] for share, s in zip(shares, dearest_first, strict=True))


def poured(amount: Number, capacities: Iterable[Number]) -> list[Fraction]:
    """What each vessel holds, if they are filled in turn until the amount runs out."""
    held = []
    for capacity in capacities:
        held.append(Fraction(min(amount, capacity)))
        amount -= held[-1]
    return held


def proved_offsets(problem: Problem, certificate: Any, criterion: str, checker: Checker) -> list[int]:
    """What each scenario's cost is measured from: 0, or for regret that scenario's own optimum."""
    require_about(certificate, criterion)
    if criterion not in CRITERIA_WITH_OPTIMA or not problem.precedences:
        require("optima" not in certificate, "`optima` are only for regret under precedences")
        return checker.least_costs(problem) if criterion in CRITERIA_WITH_OPTIMA else [0] * len(problem.p)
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


def require_schedule(problem: "Problem | Ranges", order: Any) -> None:
    require(are_naturals(order) and sorted(order) == list(problem.jobs), "`order` must hold each job once")
    place = {job: index for index, job in enumerate(order)}
    require(all(place[a] < place[b] for a, b in problem.precedences), "`order` breaks a precedence")


# Ranges

Figures = tuple[Number, ...]  # a scenario in true units: the n times, and then the n weights
MOST_CORNERS = 2**16
TOO_MANY_CORNERS = (
    f"regret is greatest at a corner of the ranges, and these have more than {MOST_CORNERS:,} corners. "
    "Any number of ranges needs all weights, or all times, equal and fixed, with no precedences and no budget"
)


@dataclass(frozen=True)
class Ranges:
    """An instance whose figures may lie anywhere from `low` to `high`."""

    low: Figures
    high: Figures
    budget: Fraction | None
    precedences: Sequence[Arc]

    @property
    def jobs(self) -> range:
        return range(len(self.low) // 2)

    @cached_property
    def widths(self) -> dict[int, Number]:
        """Of the figures that vary."""
        return {
            i: high - low for i, (low, high) in enumerate(zip(self.low, self.high, strict=True)) if low < high
        }

    def at(self, shares: Mapping[int, Number]) -> Figures:
        """The scenario in which some figures use these shares of their ranges, and the rest none."""
        figures = list(self.low)
        for i, share in shares.items():
            figures[i] += share * self.widths[i]
        return tuple(figures)

    def require_within(self, figures: Figures) -> None:
        ends = zip(self.low, figures, self.high, strict=True)
        require(all(low <= x <= high for low, x, high in ends), "a figure is outside its range")
        if self.budget is not None:
            used = sum(Fraction(figures[i] - self.low[i], width) for i, width in self.widths.items())
            require(used <= self.budget, "the scenario exceeds the budget")

    def problem(self, scenarios: Sequence[Figures]) -> Problem:
        """The problem that lists just these scenarios."""
        n = len(self.jobs)
        return whole_problem([x[:n] for x in scenarios], [x[n:] for x in scenarios], self.precedences)

    def cost(self, figures: Figures, order: Sequence[int]) -> Fraction:
        alone = self.problem([figures])
        return cost(alone.p[0], alone.w[0], order) * alone.unit


def read_figures(ranges: Ranges, scenario: Any) -> Figures:
    rows = [scenario.get(key) for key in "pw"] if isinstance(scenario, dict) else [None]
    are_rows = all(type(row) is list and len(row) == len(ranges.jobs) for row in rows)
    require(are_rows, "a scenario needs `p` and `w`, with a number for each job")
    return tuple(x if type(x) is int else read_number(x, "a scenario") for x in scenario["p"] + scenario["w"])


def ranked_of(ranges: Ranges) -> Ranked | None:
    """None unless all weights or all times are one fixed number."""
    ends = ranges.problem([ranges.low, ranges.high])
    for is_mirrored, figures, others in (False, ends.p, ends.w), (True, ends.w, ends.p):
        common = {*others[0], *others[1]}
        if len(common) == 1:
            held_back = frozenset(b if is_mirrored else a for a, b in ranges.precedences if a != b)
            return Ranked(
                figures[0], figures[1], ends.unit * max(common), is_mirrored, ranges.budget, held_back
            )
    return None


def proved_on_ranges(ranges: Ranges, certificate: Any, criterion: str, checker: Checker) -> Fraction:
    """The bound that the certificate proves."""
    require(criterion in WORST_CASE_CRITERIA, "this `criterion` needs listed scenarios", UndefinedError)
    claimed, steps = read_claim(certificate, criterion, needs_format_3=True)
    if claimed == 0 and steps in ([], ()):
        return claimed
    if certificate["kind"] != "tree":
        had_steps = checker.check_ranked_steps(ranked_claim(ranges, certificate, criterion, claimed), steps)
    elif "rows" in certificate:
        had_steps = checker.check_steps(problem_of_rows(ranges, certificate, criterion, claimed), steps, 3)
    else:
        require(criterion == "cost" and ranges.budget is not None, "the certificate needs `rows`")
        had_steps = checker.check_steps(problem_of_deviations(ranges, claimed), steps, 3)
    require(had_steps or claimed == 0, NO_STEPS)
    return claimed


def problem_of_rows(ranges: Ranges, certificate: Any, criterion: str, claimed: Fraction) -> Problem:
    """The scenarios that the certificate names. A bound for them holds for the ranges."""
    rows, units = certificate["rows"], certificate.get("units")
    require(type(rows) is list and rows, "`rows` must be a list that is not empty")
    require(type(units) is list and len(units) == 2, "`units` must hold a time and a weight")
    p_unit, w_unit = (read_number(unit, "certificate: `units`") for unit in units)
    require(p_unit and w_unit, "a unit is 0")
    p, w, offsets = [], [], []
    for r, row in enumerate(rows):
        with inside(f"row {r}"):
            require(are_naturals(list(read_figures(ranges, row))), "its numbers must be whole, from 0 up")
            ranges.require_within((*(x * p_unit for x in row["p"]), *(x * w_unit for x in row["w"])))
            if criterion == "regret":
                require_schedule(ranges, row.get("rival"))
        p.append(tuple(row["p"]))
        w.append(tuple(row["w"]))
        offsets.append(cost(p[r], w[r], row["rival"]) if criterion == "regret" else 0)
    return with_limits(Problem(p, w, ranges.precedences, p_unit * w_unit), offsets, claimed)


def problem_of_deviations(ranges: Ranges, claimed: Fraction) -> Problem:
    """The bottoms of the ranges, and then each job's deviation alone. An admitted mix is a scenario."""
    n, scenarios = len(ranges.jobs), [ranges.low]
    times_vary = ranges.low[:n] != ranges.high[:n]
    for j in ranges.jobs:
        alone = tuple(ranges.widths.get(i if times_vary else n + i, 0) if i == j else 0 for i in ranges.jobs)
        scenarios.append(alone + ranges.low[n:] if times_vary else ranges.low[:n] + alone)
    return with_caps(ranges.problem(scenarios), "budget", [Fraction(ranges.budget or 0)], claimed)


def ranked_claim(ranges: Ranges, certificate: Any, criterion: str, claimed: Fraction) -> Ranked:
    ranked = ranked_of(ranges)
    if ranked is None or ranked.unit == 0:
        raise CertificateError("this kind needs equal weights or equal times, above 0")
    if certificate["kind"] == "levels":
        if criterion != "cost" or ranked.budget is None:
            raise CertificateError("kind `levels` is for cost with a budget")
        return replace(ranked, limit=whole_below(claimed * ranked.budget.denominator / ranked.unit))
    is_for_ranks = criterion == "regret" and ranked.budget is None and not ranges.precedences
    require(is_for_ranks, "kind `ranks` is for regret with no budget and no precedences")
    require(type(certificate.get("rows")) is list, "`rows` must be a list")
    return replace(ranked, limit=whole_below(claimed / ranked.unit), rivals=certificate["rows"])


# The worst scenario of the ranges for an order


class Adversary(NamedTuple):
    """An order's value is its cost in its worst scenario, less that scenario's offset."""

    ranges: Ranges
    worst: Callable[[Sequence[int]], Figures]
    offset: Callable[[Figures], Number]

    def value_in(self, figures: Figures, order: Sequence[int]) -> Fraction:
        return self.ranges.cost(figures, order) - self.offset(figures)

    def require_worst(self, scenario: Any, order: Sequence[int], value: Number) -> None:
        """A result's `worst_scenario` is possible, and the order has its value there."""
        with inside("`worst_scenario`"):
            figures = read_figures(self.ranges, scenario)
            self.ranges.require_within(figures)
            reached = self.value_in(figures, order)
            require(reached == value, f"it gives the order {written(reached)}, not {written(value)}")


def adversary_of(ranges: Ranges, certificate: Any, criterion: str, checker: Checker) -> Adversary:
    """Of the certificate, this reads only `optima` and `worst`."""
    require(criterion in WORST_CASE_CRITERIA, "this `criterion` needs listed scenarios", UndefinedError)
    if criterion == "cost":
        return Adversary(ranges, partial(dearest_scenario, ranges), lambda _: 0)
    ranked = ranked_of(ranges)
    if ranked is not None and ranges.budget is None and not ranges.precedences:
        worst = partial(scenario_of_best_rival, ranges, ranked, certificate.get("worst"), checker)
        return Adversary(ranges, worst, partial(smith_optimum, ranges))
    listed = corners(ranges)
    problem = ranges.problem(listed)
    if not ranges.precedences:
        worst = partial(worst_corner, listed, problem, checker.least_costs(problem))
        return Adversary(ranges, worst, partial(smith_optimum, ranges))
    require(type(certificate.get("optima")) is list, "`optima` needs an entry for each corner")
    entries = {read_figures(ranges, entry): entry for entry in certificate["optima"]}
    optima = [scenario_optimum(problem, s, entries.get(corner), checker) for s, corner in enumerate(listed)]

    def corner_optimum(figures: Figures) -> Fraction:
        require(figures in listed, "under precedences it must be a corner, whose optimum is proved")
        return optima[listed.index(figures)] * problem.unit

    return Adversary(ranges, partial(worst_corner, listed, problem, optima), corner_optimum)


def dearest_scenario(ranges: Ranges, order: Sequence[int]) -> Figures:
    """A budget goes to the figures whose whole range would add most to the cost."""
    if ranges.budget is None:
        return ranges.high
    n, backwards = len(order), order[::-1]
    # A time counts for the weight from its job onwards, and a weight for the time up to its job.
    factor = dict(zip(backwards, accumulate(ranges.low[n + j] for j in backwards), strict=True))
    factor.update(zip((n + j for j in order), accumulate(ranges.low[j] for j in order), strict=True))
    dearest_first = sorted(ranges.widths, key=lambda i: ranges.widths[i] * factor[i], reverse=True)
    return ranges.at(dict(zip(dearest_first, poured(ranges.budget, [1] * len(dearest_first)), strict=True)))


def scenario_of_best_rival(
    ranges: Ranges, ranked: Ranked, given: Any, checker: Checker, order: Sequence[int]
) -> Figures:
    ranks = ranked.ranks_in(order)
    is_given = isinstance(given, dict) and given.get("order") == list(order)
    found, duals = (given.get("rival"), given.get("duals")) if is_given else checker.best_rival(ranked, ranks)
    with inside("`worst`"):
        rival = read_ranks(ranked, found)
        require_best_rival(ranked, ranks, rival, duals)
    job_of = [*ranked.jobs, *ranked.jobs]
    return ranges.at({i: 1 for i in ranges.widths if ranks[job_of[i]] > rival[job_of[i]]})


def smith_optimum(ranges: Ranges, figures: Figures) -> Fraction:
    alone = ranges.problem([figures])
    return least_cost(alone.p[0], alone.w[0]) * alone.unit


def corners(ranges: Ranges) -> list[Figures]:
    """Some figures are at their tops. If those use all but a part of the budget, one more may use that."""
    count = len(ranges.widths)
    budget = Fraction(count) if ranges.budget is None else min(ranges.budget, Fraction(count))
    whole, part = floor(budget), budget % 1
    total = comb(count, whole) * (count - whole) if part else 0
    for size in range(whole + 1):
        total += comb(count, size)
        require(total <= MOST_CORNERS, TOO_MANY_CORNERS, UndefinedError)
    tops: list[dict[int, Number]] = [
        dict.fromkeys(top, 1) for size in range(whole + 1) for top in combinations(ranges.widths, size)
    ]
    full = [top for top in tops if part and len(top) == whole]
    with_part = [{**top, i: part} for top, i in product(full, ranges.widths) if i not in top]
    return [ranges.at(shares) for shares in chain(tops, with_part)]


def worst_corner(listed: list[Figures], problem: Problem, optima: Row, order: Sequence[int]) -> Figures:
    return listed[max(range(len(listed)), key=lambda s: cost(problem.p[s], problem.w[s], order) - optima[s])]


# The result and the files. Numbers pass through `Decimal`, since `int` and `str` refuse very long ones.

RATIO = re.compile(r"([+-]?\d++) *+/ *+(\d++)", re.ASCII)
DECIMAL = re.compile(r"[+-]?(?=\.?\d)\d*+\.?\d*+(?:[eE][+-]?0*+(?P<exponent>\d*+)(?<=\d))?", re.ASCII)
CRITERION = re.compile(r"cost|regret|relative-regret|expected|(cvar|owa)=.+")
INSTANCE_KEYS = {"format", "p", "w", "precedences", "jobs"}
RANGE_KEYS = {"p_max", "w_max", "budget"}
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


def written(number: Number) -> str:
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


def read_instance(instance: Any) -> Problem | Ranges:
    """What an instance's JSON document describes."""
    has_ranges = isinstance(instance, dict) and "scenarios" not in instance and instance.keys() & RANGE_KEYS
    return read_ranges(instance) if has_ranges else read_problem(instance)


def read_problem(instance: Any) -> Problem:
    scenarios: Any = instance.get("scenarios") if isinstance(instance, dict) else None
    listed = type(scenarios) is list and set(map(type, scenarios)) == {dict}
    require(listed, "instance: `scenarios` must be a non-empty list of objects", UnreadableError)
    stray = set(chain.from_iterable(scenarios)) - {"name", "p", "w", "probability"}
    require_known(instance, (instance.keys() - {"scenarios"} - INSTANCE_KEYS) | stray)
    p = [read_row(scenario.get("p", instance.get("p")), "p") for scenario in scenarios]
    w = [read_row(scenario.get("w", instance.get("w")), "w") for scenario in scenarios]
    problem = whole_problem(p, w, read_precedences(instance, p + w))
    chances = read_row([each["probability"] for each in scenarios if "probability" in each], "probability")
    are_whole = not chances or (len(chances) == len(scenarios) and sum(chances) == 1)
    require(are_whole, "instance: each scenario needs a probability, and they must sum to 1", UnreadableError)
    return replace(problem, probabilities=chances or [Fraction(1, len(p))] * len(p))


def read_ranges(instance: dict[str, Any]) -> Ranges:
    require_known(instance, instance.keys() - RANGE_KEYS - INSTANCE_KEYS)
    p, w = (read_row(instance.get(key), key) for key in "pw")
    p_max, w_max = (read_row(instance.get(f"{key}_max", instance[key]), f"{key}_max") for key in "pw")
    arcs = read_precedences(instance, [p, w, p_max, w_max])
    rise = all(low <= high for low, high in zip(p + w, p_max + w_max, strict=True))
    require(rise, "instance: the top of a range is below its bottom", UnreadableError)
    budget = read_number(instance["budget"], "instance: `budget`") if "budget" in instance else None
    is_one_sided = budget is None or p == p_max or w == w_max
    require(is_one_sided, "instance: a budget is for times or for weights, not both", UnreadableError)
    return Ranges((*p, *w), (*p_max, *w_max), budget, arcs)


def require_known(instance: dict[str, Any], unknown_keys: set[str]) -> None:
    """A misspelt key would drop a constraint unnoticed."""
    require(instance.get("format", 1) in (1, 2), "instance: unknown format", UnreadableError)
    require(not unknown_keys, f"instance: unknown keys {sorted(unknown_keys)}", UnreadableError)


def read_precedences(instance: dict[str, Any], rows: list[list[Any]]) -> list[Arc]:
    require(set(map(len, rows)) == {len(rows[0])}, "instance: uneven rows", UnreadableError)
    arcs = instance.get("precedences", [])
    paired = type(arcs) is list and all(are_below(arc, len(rows[0])) and len(arc) == 2 for arc in arcs)
    require(paired, "instance: `precedences` must list pairs of job numbers", UnreadableError)
    return [(a, b) for a, b in arcs]


def read_row(row: Any, key: str) -> list[Any]:
    require(type(row) is list, f"instance: a scenario has no list `{key}`", UnreadableError)
    return list(row) if are_naturals(row) else [read_number(value, f"instance: `{key}`") for value in row]


def certified_bound(instance: dict[str, Any], certificate: Any, criterion: str = "cost") -> Fraction:
    """The certificate's bound, which no schedule of the instance beats. Raises `CertificateError`."""
    model = read_instance(instance)
    if isinstance(model, Ranges):
        return proved_on_ranges(model, certificate, criterion, Checker())
    return proved(model, certificate, criterion, Checker())[0]


def require_stated(result: dict[str, Any], key: str, true_values: Sequence[Number]) -> None:
    stated = result.get(key, true_values)
    right = type(stated) is list and [read_number(value, f"`{key}`") for value in stated] == true_values
    require(right, f"`{key}` are wrong")


def figures_on_list(problem: Problem, result: Any, criterion: str) -> tuple[Number, Fraction]:
    """The order's value, and the bound that is proved."""
    costs = [cost(p, w, result["order"]) * problem.unit for p, w in zip(problem.p, problem.w, strict=True)]
    require_stated(result, "costs", costs)
    require(result.get("worst_scenario") is None, "`worst_scenario` is only for ranges")
    proven, whole_offsets = proved(problem, result.get("certificate"), criterion, Checker())
    offsets = [offset * problem.unit for offset in whole_offsets]
    if criterion in CRITERIA_WITH_OPTIMA:
        require_stated(result, "scenario_optima", offsets)
    else:
        require(result.get("scenario_optima") is None, "`scenario_optima` are only proved for regret")
    return listed_value(problem.probabilities, criterion, costs, offsets), proven


def figures_on_ranges(ranges: Ranges, result: Any, criterion: str) -> tuple[Number, Fraction]:
    """The same. `costs` and `scenario_optima` are about the worst scenario alone."""
    order, certificate = result["order"], result.get("certificate")
    proven = proved_on_ranges(ranges, certificate, criterion, Checker())
    adversary = adversary_of(ranges, certificate, criterion, Checker())
    worst = adversary.worst(order)
    value = adversary.value_in(worst, order)
    if "worst_scenario" in result:
        adversary.require_worst(result["worst_scenario"], order, value)
        worst = read_figures(ranges, result["worst_scenario"])
    require_stated(result, "costs", [ranges.cost(worst, order)])
    if result.get("scenario_optima") is not None:
        require(criterion == "regret", "`scenario_optima` are only proved for regret")
        require_stated(result, "scenario_optima", [adversary.offset(worst)])
    return value, proven


def verdict(model: Problem | Ranges, result: Any) -> str:
    """What a result proves, if its order is a schedule and each of its claims is true."""
    require(isinstance(result, dict) and result.get("format", 1) == 1, "unknown result", UnreadableError)
    criterion = result.get("criterion", "cost")
    is_named = type(criterion) is str and CRITERION.fullmatch(criterion)
    require(is_named, "unknown `criterion`", UnreadableError)
    require_schedule(model, result.get("order"))
    if isinstance(model, Ranges):
        value, proven = figures_on_ranges(model, result, criterion)
    else:
        value, proven = figures_on_list(model, result, criterion)
    stated_value = read_number(result.get("value", value), "`value`")
    require(stated_value == value, f"`value` is wrong: it is {written(value)}")
    stated_bound = read_number(result.get("lower_bound") or 0, "`lower_bound`")
    require(stated_bound <= proven, "`lower_bound` is not proved")
    earned = ("feasible", "optimal") if proven == value else ("feasible",)
    status = result.get("status", "feasible")
    require(status in earned, f"`status` is not proved: the bound is {written(proven)}")

    figure = f"{'value' if criterion == 'cost' else criterion} {written(value)}"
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
        print(verdict(read_instance(read_file(arguments[0])), read_file(arguments[1])))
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
