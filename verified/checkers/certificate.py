"""Check a schedproof tree certificate: `python certificate.py INSTANCE.json RESULT.json`.

Exit codes: 0 every claim holds, 1 one does not, 2 the input cannot be read.

This file stands alone and decides in whole numbers only. docs/certificate.md defines the terms used here and
shows that each rule is sound. The parts, in order:

1. The problem: the instance in whole numbers, and Smith's rule.
2. The shape of a step.
3. Bounds that are a whole proof: `smith`, `relax`, `pairs` and `squares`.
4. The tree of arcs: `first`, `last`, `swap`, `bound`, `fix` and `empty`.
5. The tree of places, and the queue of sets: `next` and `assign`.
6. The certificate: walking a tree, the limits, and regret.
7. The result and the files.
"""

import json
import re
import sys
from array import array
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, chain, compress, islice, starmap
from math import gcd, lcm
from operator import ge, mul, or_
from pathlib import Path
from typing import Any, NamedTuple

Row = Sequence[int]
Arc = tuple[int, int]
Step = list[Any]


class CertificateError(ValueError):
    """The certificate, or the result that carries it, does not prove what it claims."""


class UnreadableError(CertificateError):
    """The input is not something that this checker reads."""


def require(condition: object, problem: str, error: type[Exception] = CertificateError) -> None:
    if not condition:
        raise error(problem)


# 1. The problem


class Problem(NamedTuple):
    """An instance in whole numbers. A schedule's true cost is `unit` times its cost here."""

    p: Sequence[Row]  # a row of processing times for each scenario
    w: Sequence[Row]  # and a row of weights
    precedences: Sequence[Arc]
    unit: Fraction

    @property
    def job_count(self) -> int:
        return len(self.p[0])


def whole_problem(p: Sequence[Any], w: Sequence[Any], precedences: Sequence[Arc]) -> Problem:
    """The problem for rows of non-negative integers and fractions."""
    whole_p, p_unit = whole_rows(p)
    whole_w, w_unit = whole_rows(w)
    return Problem(whole_p, whole_w, precedences, p_unit * w_unit)


def whole_rows(rows: Sequence[Any]) -> tuple[Sequence[Row], Fraction]:
    """The rows as whole multiples of the largest possible unit, and that unit."""
    with suppress(TypeError):  # Most rows are whole already. If they hold a fraction, `gcd` refuses it.
        if gcd(*starmap(gcd, rows)) == 1:
            return list(map(tuple, rows)), Fraction(1)
    values = set(chain.from_iterable(rows))
    top = gcd(*(value.numerator for value in values)) or 1
    bottom = lcm(*{value.denominator for value in values})
    whole = {value: value.numerator // top * (bottom // value.denominator) for value in values}
    return [tuple(map(whole.__getitem__, row)) for row in rows], Fraction(top, bottom)


def mirror_image(problem: Problem) -> Problem:
    """The problem in which each schedule, read backwards, costs what it does in this one."""
    return Problem(problem.w, problem.p, [(b, a) for a, b in problem.precedences], problem.unit)


def dot(left: Iterable[int], right: Iterable[int]) -> int:
    return sum(map(mul, left, right))


def cost(p: Row, w: Row, order: Sequence[int]) -> int:
    """The sum of each job's weight times its completion time."""
    return dot(map(w.__getitem__, order), accumulate(map(p.__getitem__, order)))


def least_cost(p: Row, w: Row) -> int:
    """The least cost of any order, by Smith's rule: w/p falls. Weights may be negative."""
    # Two different ratios differ by at least 1/max(p)², so at this scale they get different keys.
    scale = max(p, default=0) ** 2
    timed = sorted((j for j in range(len(p)) if p[j]), key=lambda j: w[j] * scale // p[j], reverse=True)
    # A job that takes no time goes first, where it costs nothing, or last if its weight is negative.
    last = [j for j in range(len(p)) if not p[j] and w[j] < 0]
    return cost(p, w, timed + last)


def require_schedule(problem: Problem, order: Any) -> None:
    whole = are_naturals(order) and sorted(order) == list(range(problem.job_count))
    require(whole, "`order` must hold each job once")
    place = {job: index for index, job in enumerate(order)}
    require(all(place[a] < place[b] for a, b in problem.precedences), "`order` breaks a precedence")


# 2. The shape of a step


def are_naturals(values: Any) -> bool:
    """Whether this is a list of integers from 0 up. In Python `True` is an integer too, but not here."""
    if type(values) is not list:
        return False
    for value in values:  # noqa: SIM110 (on short lists a loop is quicker than `all`)
        if type(value) is not int or value < 0:
            return False
    return True


def are_below(values: Any, count: int) -> bool:
    return are_naturals(values) and (not values or max(values) < count)


def rule_of(step: Any) -> str:
    if type(step) is list and step and type(step[0]) is str:
        return step[0]
    raise CertificateError("a step is a list that starts with a rule")


def parts_of(step: Step, count: int) -> list[Any]:
    require(len(step) == 1 + count, "the step has the wrong number of parts")
    return step[1:]


def require_records(flat: Any, width: int) -> None:
    if not are_naturals(flat):
        raise CertificateError("multipliers and indices must be non-negative integers")
    if len(flat) % width:
        raise CertificateError("a list of multipliers is cut short")


def columns(flat: Any, width: int) -> list[list[int]]:
    """A flat list of records of `width` numbers, as a list for each field."""
    require_records(flat, width)
    return [flat[field::width] for field in range(width)]


def read_mix(problem: Problem, flat: Any) -> tuple[list[int], list[int]]:
    """The scenarios of a mix, and their multipliers λ."""
    require_records(flat, 2)
    scenarios, shares = flat[0::2], flat[1::2]
    if not any(shares) or max(scenarios) >= len(problem.p):
        raise CertificateError("the mix is zero or names no scenario")
    return scenarios, shares


def read_cycles(problem: Problem, flat: Any) -> tuple[Iterable[tuple[int, int, int, int]], int]:
    """The three corners of each cycle with its multiplier μ, and the sum of all μ."""
    if flat == []:
        return (), 0
    require_records(flat, 4)
    corners, amounts = flat[:], flat[3::4]
    del corners[3::4]
    if max(corners) >= len(problem.p[0]):
        raise CertificateError("no such job")
    numbers = iter(flat)
    return zip(numbers, numbers, numbers, numbers), sum(amounts)  # noqa: B905 (`strict` is slow)


def read_side(problem: Problem, side: Any) -> Problem:
    require(side in ("p", "w"), 'the side must be "p" or "w"')
    return problem if side == "p" else mirror_image(problem)


# 3. Bounds that are a whole proof. Each gives a number that Σ λ·cost is at least, in every feasible schedule.


def by_smith(problem: Problem, step: Step) -> int:
    (mix,) = parts_of(step, 1)
    scenarios, _ = read_mix(problem, mix)
    side = "p" if have_one_p(problem, scenarios) else "w"
    return by_relax(problem, ["relax", side, mix, []])


def have_one_p(problem: Problem, scenarios: list[int]) -> bool:
    return all(problem.p[s] == problem.p[scenarios[0]] for s in scenarios)


def by_relax(problem: Problem, step: Step) -> int:
    side, mix, arcs = parts_of(step, 3)
    problem = read_side(problem, side)
    scenarios, shares = read_mix(problem, mix)
    require(have_one_p(problem, scenarios), "the mixed scenarios share neither p nor w, or not on that side")
    earlier, later, amounts = columns(arcs, 3)
    if side == "w":
        earlier, later = later, earlier
    require_listed(problem, earlier, later)
    p = problem.p[scenarios[0]]
    mixed = [dot(shares, weights) for weights in zip(*(problem.w[s] for s in scenarios), strict=True)]
    constant = 0
    for a, b, amount in zip(earlier, later, amounts, strict=True):
        constant += shift_weight(p, mixed, a, b, amount)
    return constant + least_cost(p, mixed)


def require_listed(problem: Problem, earlier: list[int], later: list[int]) -> None:
    listed = set(problem.precedences).issuperset(zip(earlier, later, strict=True))
    require(listed, "a multiplier is on an arc that is not a listed precedence")


def shift_weight(p: Row, weights: list[int], a: int, b: int, amount: int) -> int:
    """Add amount·(C[a] + p[b] − C[b]), which is never positive, to a cost. Returns its constant part."""
    weights[a] += amount
    weights[b] -= amount
    return amount * p[b]


def shifted_rows(problem: Problem, mix: Any, shifts: Any) -> tuple[list[Row], list[Row], int]:
    """For the scenarios named, the rows p and v = λ·w after the shifts; and the shifts' constant."""
    v: dict[int, list[int]] = defaultdict(lambda: [0] * problem.job_count)
    for s, share in zip(*read_mix(problem, mix), strict=True):
        v[s] = [old + share * weight for old, weight in zip(v[s], problem.w[s], strict=True)]
    scenarios, earlier, later, amounts = columns(shifts, 4)
    require(are_below(scenarios, len(problem.p)), "a shift names no scenario")
    require_listed(problem, earlier, later)
    constant = 0
    for s, a, b, amount in zip(scenarios, earlier, later, amounts, strict=True):
        constant += shift_weight(problem.p[s], v[s], a, b, amount)
    return [problem.p[s] for s in v], list(v.values()), constant


def by_pairs(problem: Problem, step: Step) -> int:
    """The cost of the order 0, 1, 2, …, less what each pair would save by being the other way round."""
    p, v, constant = shifted_rows(problem, *parts_of(step, 2))
    jobs = range(problem.job_count)
    in_order = sum(cost(times, weights, jobs) for times, weights in zip(p, v, strict=True))
    # For a < b, price(a, b) − price(b, a) is the dot product of these two.
    as_earlier = list(zip(*p, *v, strict=True))
    as_later = list(zip(*v, *([-time for time in times] for times in p), strict=True))
    largest = sum(2 * max(times) * max(map(abs, weights)) for times, weights in zip(p, v, strict=True))
    savings = 0
    for start in range(0, problem.job_count, JOBS_AT_ONCE):
        savings += positive_products(as_earlier[start : start + JOBS_AT_ONCE], as_later[start:], largest)
    return constant + in_order - savings


JOBS_AT_ONCE = 512


def positive_products(left: Sequence[Row], right: Sequence[Row], largest: int) -> int:
    """The sum of max(0, dot(left[a], right[b])) over all a < b. No dot product exceeds `largest` in size.

    One long integer holds a number for every a, each in a lane of `width` bits, so that one multiplication
    serves them all. A lane's top bit is set beforehand, and stays set just if the product is not negative.
    """
    width = (largest * len(right)).bit_length() + 1  # room for the top bit, and for a lane's total
    lanes = [width * a for a in range(len(left))]
    top_bit = 1 << (width - 1)
    all_top_bits = sum(top_bit << lane for lane in lanes)
    packed = [
        sum(x << lane for x, lane in zip(field, lanes, strict=True)) for field in zip(*left, strict=True)
    ]
    totals = 0
    counted = 0  # the top bits of the lanes a < b
    for b, vector in enumerate(right):
        products = sum(map(mul, vector, packed), all_top_bits)
        not_negative = products & counted
        low_bits = not_negative - (not_negative >> (width - 1))
        totals += products & low_bits
        if b < len(lanes):
            counted |= top_bit << lanes[b]
    return sum((totals >> lane) % top_bit for lane in lanes)


def by_lone_bound(problem: Problem, step: Step) -> int:
    """A `bound` on the case with no arcs: `pairs`, corrected for the few pairs that the cycles touch."""
    mix, cycles = parts_of(step, 2)
    least = by_pairs(problem, ["pairs", mix, []])
    added: dict[Arc, int] = defaultdict(int)
    for a, b, c, amount in read_cycles(problem, cycles)[0]:
        least -= 2 * amount
        for arc in (a, b), (b, c), (c, a):
            added[arc] += amount
    p, v, _ = shifted_rows(problem, mix, [])
    times, weights = list(zip(*p, strict=True)), list(zip(*v, strict=True))
    for (a, b), amount in added.items():
        if a < b or (b, a) not in added:  # each pair once, and never a job with itself
            forward, backward = dot(times[a], weights[b]), dot(times[b], weights[a])
            least += min(forward + amount, backward + added.get((b, a), 0)) - min(forward, backward)
    return least


def by_squares(problem: Problem, step: Step) -> Fraction:
    mix, shifts, t = parts_of(step, 3)
    require(type(t) is int and t >= 1, "t must be a positive integer")
    p, v, constant = shifted_rows(problem, mix, shifts)
    rows = range(len(p))
    both_ways = sum(dot(p[s], v[s]) + sum(p[s]) * sum(v[s]) for s in rows)
    squares = sum(
        dot(p[s], p[r]) * dot(v[s], v[r]) - dot(p[s], v[r]) * dot(p[r], v[s]) for s in rows for r in rows
    )
    pair_count = problem.job_count * (problem.job_count - 1) // 2
    return constant + Fraction(both_ways, 2) - Fraction(squares + pair_count * t * t, 4 * t)


WHOLE_PROOFS: dict[str, Callable[[Problem, Step], int | Fraction]] = {
    "smith": by_smith,
    "relax": by_relax,
    "pairs": by_pairs,
    "squares": by_squares,
}


def check_whole_proof(problem: Problem, limits: Row, step: Step) -> None:
    least = WHOLE_PROOFS.get(step[0], by_lone_bound)(problem, step)
    scenarios, shares = read_mix(problem, step[2] if step[0] == "relax" else step[1])
    require(least > dot(shares, map(limits.__getitem__, scenarios)), f"`{step[0]}` does not reach the bound")


# 4. The tree of arcs
#
# The room is worked out from savings. An arc's saving is the price of its reverse less its own price. A pair
# costs half the sum of its two prices, less half the saving of the arc that it takes. So twice the room is a
# constant, plus the savings of the case's arcs, plus the size of the saving of each free pair. Each scenario
# adds λ·(2·limit − Σ p·w − Σ p·Σ w) to the constant. Each cycle adds μ to it, and takes μ off the savings of
# its three arcs.

WORD_BITS = 64
SIGNED_WORD, UNSIGNED_WORD = "lL" if array("l").itemsize * 8 == WORD_BITS else "qQ"  # "l" is the quicker
SPARE_BITS = 4  # in a lane: the top three, and one for adding the room
FEW_LANES = 16  # a row this short is quick to divide
# For `bytes.translate`: whether a lane with this top byte is free and not negative, or free and negative.
IS_FREE_AND_UP = bytes(byte >> 5 == 0b100 for byte in range(256))
IS_FREE_AND_DOWN = bytes(byte >> 5 == 0b011 for byte in range(256))


class Lanes:
    """Many small integers in one long one, so that one addition or multiplication serves them all.

    A row of numbers is packed as the sum of number[i] · 2^(width · i). Packed rows can be added and scaled.
    To be read, a row is added to a row of pins, whose top bits give each lane a direction:

    - The pin `free` is 100…0. The top bit stays set, or up, just if the lane's number is not negative.
    - The pin `up` is 110…0, and `down` is 010…0. No number is large enough to change their top bit.

    The sizes of a row's numbers must add up to less than `capacity`. Then no lane carries into the next.
    """

    def __init__(self, count: int, needed: int) -> None:
        """Lanes of whole machine words, with a capacity above `needed`."""
        self.count = count
        self.width = width = WORD_BITS * -(-(needed.bit_length() + SPARE_BITS) // WORD_BITS)
        self.capacity = 1 << (width - SPARE_BITS)
        self.quarter = 1 << (width - 2)
        self.down, self.free, self.up = self.quarter, 2 * self.quarter, 3 * self.quarter
        self.are_words = width == WORD_BITS and sys.byteorder == "little"
        self.modulus = (1 << width) - 1
        self.ones = ((1 << width * count) - 1) // self.modulus
        self.halvings = []
        while count > FEW_LANES:
            count -= count // 2
            self.halvings.append((width * count, (1 << width * count) - 1))

    def free_pins(self) -> Any:
        """A list, or if possible an array, which is far quicker to pack."""
        return (array(UNSIGNED_WORD, [self.free]) if self.are_words else [self.free]) * self.count

    def pack_pins(self, pins: Any) -> int:
        if not self.are_words:
            pins = b"".join([pin.to_bytes(self.width // 8, "little") for pin in pins])
        return int.from_bytes(pins, "little")

    def pack(self, numbers: Row) -> int:
        tops = self.ones << (self.width - 1)
        if self.are_words:  # In two's complement, turning the top bit over adds `free`.
            return (self.pack_pins(array(SIGNED_WORD, numbers)) ^ tops) - tops
        return self.pack_pins([number + self.free for number in numbers]) - tops

    def total(self, row: int, pinned: int) -> int:
        """The sum of the numbers that go up, less those that go down. `pinned` counts the lanes not free."""
        up = row >> (self.width - 1) & self.ones
        # Negate the lanes that go up. Each lane is then two quarters, or one if pinned, less its term.
        row = (row ^ ((up << self.width) - up)) + up
        # Lanes add up modulo 2^width − 1, as digits do modulo 9. Dividing is slow, so folding comes first.
        for shift, lower_half in self.halvings:
            row = (row >> shift) + (row & lower_half)
        return ((2 * self.count - pinned + 1) * self.quarter - row) % self.modulus - self.quarter

    def free_above(self, row: int, level: int) -> bytes:
        """For each lane, whether it is free and its number is above a level within the capacity."""
        return self.top_bytes(row - (level + 1) * self.ones).translate(IS_FREE_AND_UP)

    def free_below(self, row: int, level: int) -> bytes:
        return self.top_bytes(row - level * self.ones).translate(IS_FREE_AND_DOWN)

    def top_bytes(self, row: int) -> bytes:
        size = self.width // 8
        return row.to_bytes(size * self.count, "little")[size - 1 :: size]


# An arc's slot is i if lane i holds its saving, and −i if that lane holds the saving of its reverse. The arcs
# of the pairs that are left off a list share two pinned lanes. OBEYED also holds the constant.
BROKEN, OBEYED, FIRST_LISTED = 0, 1, 2
FEW_PAIRS = 150  # leaving fewer than this off a list does not repay making a new one
MOST_NUMBERS_KEPT = 5_000_000


class PairList(dict[int, int]):
    """The savings of some pairs. Deep in a tree few pairs are free, and a short list is quicker to mix.

    As a dictionary it holds each scenario's packed row, which is made when it is first needed.
    """

    def __init__(
        self, pairs: list[Arc], slots: list[list[int]], make_row: Callable[[int], Row], needed: int
    ) -> None:
        """`slots[a][b]` is OBEYED or BROKEN for the other arcs, and is filled in here for these pairs."""
        self.arcs = [(0, 0)] * FIRST_LISTED + pairs  # by lane
        self.reverses = [(b, a) for a, b in self.arcs]
        self.slots = slots
        for lane, (a, b) in enumerate(pairs, FIRST_LISTED):
            slots[a][b], slots[b][a] = lane, -lane
        self.lanes = Lanes(len(self.arcs), needed)
        self.make_row = make_row
        self.rows: dict[int, Row] = {}

    def row(self, s: int) -> Row:
        if s not in self.rows:
            if len(self.rows) * len(self.arcs) > MOST_NUMBERS_KEPT:
                self.rows.clear()
                self.clear()
            self.rows[s] = self.make_row(s)
        return self.rows[s]

    def __missing__(self, s: int) -> int:
        self[s] = packed = self.lanes.pack(self.row(s))
        return packed


@dataclass(slots=True)
class ArcCase:
    """The schedules that obey a transitively closed set of arcs. `None` stands for an empty case."""

    after: list[int]  # for each job, the bit set of itself and the jobs that follow it
    before: list[int]  # and of itself and the jobs that precede it
    listed: PairList
    pins: Any  # by lane
    pinned: int  # how many lanes are not free

    @staticmethod
    def with_all_free(after: list[int], before: list[int], listed: PairList) -> "ArcCase":
        pins = listed.lanes.free_pins()
        pins[BROKEN], pins[OBEYED] = listed.lanes.down, listed.lanes.up
        return ArcCase(after, before, listed, pins, FIRST_LISTED)

    def __copy__(self) -> "ArcCase":
        return ArcCase(self.after[:], self.before[:], self.listed, self.pins[:], self.pinned)

    def add(self, arcs: Iterable[Arc], bits: Row) -> "ArcCase | None":
        """Take in the arcs, and all that they imply. `bits[j]` is the bit set of job j alone."""
        after, before, pins = self.after, self.before, self.pins
        slots, up, down = self.listed.slots, self.listed.lanes.up, self.listed.lanes.down
        pinned = self.pinned
        for a, b in arcs:
            after_b, before_b = after[b], before[b]
            if after_b & bits[a]:
                return None
            # All that precedes a comes to precede all that follows b. For speed, `members` is written out,
            # and x & ~y is (x | y) ^ y.
            firsts = (before[a] | before_b) ^ before_b
            while firsts:
                first = firsts.bit_length() - 1
                firsts ^= bits[first]
                known = after[first]
                after[first] = widened = known | after_b
                seconds = widened ^ known
                while seconds:
                    second = seconds.bit_length() - 1
                    seconds ^= bits[second]
                    before[second] |= bits[first]
                    slot = slots[first][second]
                    if slot > 0:
                        pins[slot] = up
                    else:
                        pins[-slot] = down
                    pinned += 1
        self.pinned = pinned
        return self

    def with_own_list(self, needed: int) -> "ArcCase":
        """The same case with a list of its free pairs alone, in lanes that hold what is `needed`."""
        longer, lanes = self.listed, self.listed.lanes
        by_pin: dict[int, list[int]] = {lanes.free: [], lanes.up: [], lanes.down: []}
        for lane, pin in enumerate(self.pins[FIRST_LISTED:], FIRST_LISTED):
            by_pin[pin].append(lane)
        free, up, down = by_pin.values()
        slots = [row[:] for row in longer.slots]
        for a, b in chain(map(longer.arcs.__getitem__, up), map(longer.reverses.__getitem__, down)):
            slots[a][b], slots[b][a] = OBEYED, BROKEN

        def shorter_row(s: int) -> Row:
            saving = longer.row(s).__getitem__
            return [0, saving(OBEYED) + sum(map(saving, up)) - sum(map(saving, down)), *map(saving, free)]

        own = PairList([longer.arcs[lane] for lane in free], slots, shorter_row, needed)
        return ArcCase.with_all_free(self.after, self.before, own)


def closure(arcs: list[int], bits: Row) -> list[int] | None:
    """For each job, the bit set of those that its arcs lead to, and of itself. None if there is a cycle."""
    after, finished = list(bits), [False] * len(bits)
    for start in range(len(bits)):
        path = [start]
        while path:  # depth first: a job takes in the set of each finished job that it has an arc to
            job = path[-1]
            reached = after[job]
            while missing := arcs[job] & ~reached:
                other = missing.bit_length() - 1
                if not finished[other]:
                    break
                reached |= after[other]
            after[job] = reached
            if not missing:
                finished[path.pop()] = True
            elif len(path) == len(bits):  # The next job must be on the path already.
                return None
            else:
                path.append(other)
    return after


def members(bit_set: int) -> Iterator[int]:
    while bit_set:
        member = bit_set.bit_length() - 1
        yield member
        bit_set ^= 1 << member


TO_FLAGS, TO_DIGITS = bytes.maketrans(b"01", b"\0\1"), bytes.maketrans(b"\0\1", b"01")


def flags_of(bit_set: int, count: int) -> bytes:
    """For each number below `count`, 1 if it is a member and 0 if not."""
    return f"{bit_set:0{count}b}"[::-1].encode().translate(TO_FLAGS)


def bit_set_of(flags: bytes) -> int:
    return int(flags.translate(TO_DIGITS)[::-1], 2)


class ArcTree:
    """The rules for cases that are sets of arcs.

    `apply` checks a step and gives the cases that it pushes. It may reuse the case that it is given for that.
    """

    def __init__(self, problem: Problem, limits: Row) -> None:
        self.problem = problem
        self.limits = limits
        self.job_count = problem.job_count
        self.bits = [1 << job for job in range(self.job_count)]
        dearest = max(map(mul, map(sum, problem.p), map(sum, problem.w)))  # no cost is higher
        # The sizes of one scenario's constant and savings add up to less than this.
        self.largest = 2 * max(map(abs, limits)) + 3 * dearest + 1

    def root(self) -> ArcCase | None:
        return self.case_of(self.closed_precedences(), self.largest)

    def closed_precedences(self) -> list[int] | None:
        after = self.bits[:]
        for a, b in self.problem.precedences:
            after[a] |= 1 << b
        return closure(after, self.bits) if self.problem.precedences else after

    def case_of(self, after: list[int] | None, needed: int) -> ArcCase | None:
        """The case of a closed set of arcs, given as for each job itself and the jobs that follow it."""
        if after is None:
            return None
        count, jobs = self.job_count, range(self.job_count)
        follows = [flags_of(row, count) for row in after]
        matrix = b"".join(follows)
        before = [bit_set_of(matrix[job::count]) for job in jobs]
        slots = [list(row) for row in follows]  # 1 is OBEYED and 0 is BROKEN
        # A schedule of the case. The free pairs are listed the way round that it has them.
        order = sorted(jobs, key=lambda job: before[job].bit_count())
        pairs, earlier = [], 0
        for b in order:
            slots[b][b] = BROKEN
            pairs += [(a, b) for a in members(earlier & ~before[b])]
            earlier |= self.bits[b]

        def row(s: int) -> Row:
            p, w = self.problem.p[s], self.problem.w[s]
            savings = [p[b] * w[a] - p[a] * w[b] for a, b in pairs]
            return [0, 2 * (self.limits[s] - cost(p, w, order)) - sum(savings), *savings]

        return ArcCase.with_all_free(after, before, PairList(pairs, slots, row, needed))

    def first_fix(self, after: list[int], step: Step) -> ArcCase | None:
        """The rule `fix` at the root, where most pairs need never be listed. Row a, lane b is for a → b."""
        mix, flat_cycles = parts_of(step, 2)
        scenarios, shares = read_mix(self.problem, mix)
        cycles, constant = read_cycles(self.problem, flat_cycles)
        needed = sum(shares) * self.largest + 4 * constant
        lanes, pinned = Lanes(self.job_count, needed), [0] * self.job_count
        pins = [lanes.free_pins() for _ in after]
        for a, later in enumerate(after):
            for b in members(later ^ self.bits[a]):
                pins[a][b], pins[b][a] = lanes.up, lanes.down
                pinned[a] += 1
                pinned[b] += 1
        for a, b, c, amount in cycles:
            for first, second in (a, b), (b, c), (c, a):
                pins[first][second] -= amount
                pins[second][first] += amount
                if first == second:  # No schedule has such an arc.
                    constant += amount
        rows = list(map(lanes.pack_pins, pins))
        for s, share in zip(scenarios, shares, strict=True):
            p, w = self.problem.p[s], self.problem.w[s]
            constant += share * (2 * self.limits[s] - dot(p, w) - sum(p) * sum(w))
            if any(p) and any(w):  # Otherwise nothing is saved, and the other side might not fit the lanes.
                times, weights = share * lanes.pack(p), share * lanes.pack(w)
                rows = [row + w_a * times - p_a * weights for row, p_a, w_a in zip(rows, p, w, strict=True)]
        room = (constant + sum(map(lanes.total, rows, pinned)) // 2) // 2  # each pair is in two rows
        if room < 0:
            return None
        forced = [bit_set_of(lanes.free_above(row, room)) for row in rows]
        return self.case_of(closure(list(map(or_, after, forced)), self.bits), needed)

    def apply_to_root(self, step: Step) -> list[ArcCase | None]:
        after = self.closed_precedences()
        if rule_of(step) == "fix" and after is not None:
            return [self.first_fix(after, step)]
        return self.apply(self.case_of(after, self.largest), step)

    def apply(self, case: ArcCase | None, step: Step) -> list[ArcCase | None]:
        rule = rule_of(step)
        if rule == "bound" or rule == "fix":
            return self.by_prices(case, step)
        if rule == "first" or rule == "last" or rule == "swap":
            return self.by_jobs(case, step)
        if rule == "empty":
            parts_of(step, 0)
            require(case is None, "`empty` does not close this case")
            return []
        if rule == "smith" and case is None:  # Any well-formed step of format 1 closes an empty case.
            read_mix(self.problem, *parts_of(step, 1))
            return []
        raise CertificateError(f"unknown rule {rule[:40]!r}, or one that does not close a case here")

    def by_jobs(self, case: ArcCase | None, step: Step) -> list[ArcCase | None]:
        """The rules `first`, `last` and `swap`."""
        rule, jobs, bits = step[0], step[1:], self.bits
        if not (are_naturals(jobs) and len(set(jobs)) == len(jobs) > 1 and max(jobs) < self.job_count):
            raise CertificateError("needs distinct jobs")
        if case is None:
            return [None] if rule == "swap" else [None] * len(jobs)
        if rule == "swap":
            a, *rivals = jobs
            for b in rivals:
                require(self.dominates(case, a, b), f"job {a} does not dominate job {b}")
            return [case.add([(a, b) for b in rivals], bits)]
        if case.pinned > 2 * (len(case.pins) - case.pinned) + FEW_PAIRS:
            case = case.with_own_list(case.listed.lanes.capacity - 1)
        if len(jobs) == 2:  # by far the commonest, so it is spelt out
            a, b = jobs if rule == "first" else reversed(jobs)
            return [case.__copy__().add([(a, b)], bits), case.add([(b, a)], bits)]
        way = 1 if rule == "first" else -1
        return [copy(case).add([(a, b)[::way] for b in jobs if b != a], bits) for a in jobs]

    def dominates(self, case: ArcCase, a: int, b: int) -> bool:
        no_longer = all(p[a] <= p[b] for p in self.problem.p)
        no_lighter = all(w[a] >= w[b] for w in self.problem.w)
        before_a, before_b = case.before[a] - (1 << a), case.before[b] - (1 << b)
        after_a, after_b = case.after[a] - (1 << a), case.after[b] - (1 << b)
        return no_longer and no_lighter and not before_a & ~before_b and not after_b & ~after_a

    def by_prices(self, case: ArcCase | None, step: Step) -> list[ArcCase | None]:
        """The rules `bound` and `fix`."""
        if len(step) != 3:
            raise CertificateError("the step has the wrong number of parts")
        rule, mix, flat_cycles = step
        scenarios, shares = read_mix(self.problem, mix)
        cycles, on_cycles = read_cycles(self.problem, flat_cycles)
        if case is None:
            return [None] if rule == "fix" else []

        needed = sum(shares) * self.largest + 4 * on_cycles
        if needed >= case.listed.lanes.capacity:
            # Each list reads from the last, so widths at least double, which keeps that chain short.
            case = case.with_own_list(max(needed, case.listed.lanes.capacity**2))
        listed, lanes, pins = case.listed, case.listed.lanes, case.pins
        if on_cycles:
            slots, pins = listed.slots, pins[:]
            pins[OBEYED] += on_cycles
            for a, b, c, amount in cycles:
                for slot in slots[a][b], slots[b][c], slots[c][a]:
                    if slot >= 0:
                        pins[slot] -= amount
                    else:
                        pins[-slot] += amount
        row = sum(map(mul, shares, map(listed.__getitem__, scenarios)), lanes.pack_pins(pins))

        room = lanes.total(row, case.pinned) // 2
        if room < 0:
            return [None] if rule == "fix" else []
        require(rule == "fix", "the multipliers do not reach the bound")
        up, down = lanes.free_above(row, room), lanes.free_below(row, -room)
        return [case.add(chain(compress(listed.arcs, up), compress(listed.reverses, down)), self.bits)]


# 5. The tree of places, and the queue of sets

NOWHERE = -1  # the deadline of a job that can take no open place, such as one that is placed


class PlaceCase(NamedTuple):
    """The schedules that end with certain jobs in a certain order."""

    unplaced: list[int]
    spare: list[int]  # by scenario: its limit, less its cost if every unplaced job had place 0
    deadline: list[int]  # by job: the last place that `spare` lets it take


class PlaceTree:
    """The rules for cases that fix the last places, when every p is 1."""

    def __init__(self, problem: Problem, limits: Row) -> None:
        self.problem = problem
        self.limits = limits
        self.job_count = problem.job_count
        # The weights that are not zero, by scenario and by job.
        self.jobs_of = [[(job, weight) for job, weight in enumerate(w) if weight] for w in problem.w]
        self.scenarios_of: list[list[tuple[int, int]]] = [[] for _ in range(self.job_count)]
        for s, weighted in enumerate(self.jobs_of):
            for job, weight in weighted:
                self.scenarios_of[job].append((s, weight))

    def root(self) -> PlaceCase:
        return self.unordered_case(list(range(self.job_count)))

    def unordered_case(self, unplaced: list[int]) -> PlaceCase:
        """The schedules that begin with these jobs. Every other job counts at the first place after them."""
        place = [len(unplaced)] * self.job_count
        for job in unplaced:
            place[job] = 0
        spare = list(self.limits)
        for job, weighted in enumerate(self.scenarios_of):
            for s, weight in weighted:
                spare[s] -= weight * (place[job] + 1)
        deadline = [NOWHERE] * self.job_count
        for job in unplaced:
            latest = min([len(unplaced) - 1] + [spare[s] // weight for s, weight in self.scenarios_of[job]])
            deadline[job] = max(latest, NOWHERE)
        return PlaceCase(unplaced, spare, deadline)

    def apply_to_root(self, step: Step) -> list[PlaceCase]:
        return self.apply(self.root(), step)

    def apply(self, case: PlaceCase, step: Step) -> list[PlaceCase]:
        return [self.with_next(case, job) for job in self.jobs_to_try(case, step)]

    def jobs_to_try(self, case: PlaceCase, step: Step) -> list[int]:
        """Check a step. If the case has a cheap schedule, it has one with one of these in the next place."""
        rule = rule_of(step)
        if rule == "assign":
            self.check_assign(case, *parts_of(step, 1))
            return []
        if rule != "next":
            raise CertificateError(f"unknown rule {rule[:40]!r} in a tree of places")
        jobs, maps = parts_of(step, 2)
        require(case.unplaced, "every place is filled")
        able = {job for job in case.unplaced if case.deadline[job] >= len(case.unplaced) - 1}
        listed = are_naturals(jobs) and len(able.intersection(jobs)) == len(jobs)
        require(listed, "needs distinct jobs that can take the next place")
        require(type(maps) is list, "the maps must be a list")
        symmetries = [self.read_symmetry(case, each) for each in maps]
        for job in able.difference(jobs):
            excused = (
                not self.can_fit(self.deadlines_after(case, job), len(case.unplaced) - 1)
                or any(image[job] < job for image in symmetries)
                or any(all(w[other] <= w[job] for w in self.problem.w) for other in jobs)
            )
            if not excused:
                raise CertificateError(f"job {job} could take the next place, and has no case")
        return list(jobs)

    def with_next(self, case: PlaceCase, job: int) -> PlaceCase:
        """The case with `job` in the last open place."""
        unplaced, spare = case.unplaced[:], case.spare[:]
        unplaced.remove(job)
        for s, weight in self.scenarios_of[job]:
            spare[s] -= weight * len(unplaced)
        return PlaceCase(unplaced, spare, self.deadlines_after(case, job))

    def deadlines_after(self, case: PlaceCase, job: int) -> list[int]:
        """The deadlines once `job` has the last open place. Only its own scenarios can change them."""
        place, spare, deadline = len(case.unplaced) - 1, case.spare, case.deadline[:]
        deadline[job] = NOWHERE
        for s, weight in self.scenarios_of[job]:
            left = spare[s] - weight * place
            for other, other_weight in self.jobs_of[s]:
                if left < deadline[other] * other_weight:
                    deadline[other] = left // other_weight
        return deadline

    def can_fit(self, deadline: list[int], open_places: int) -> bool:
        """Whether the unplaced jobs meet their deadlines when the most urgent go first."""
        of_unplaced = sorted(deadline)[self.job_count - open_places :]
        return all(map(ge, of_unplaced, range(open_places)))

    def check_assign(self, case: PlaceCase, mix: Any) -> None:
        mixed, room = [0] * self.job_count, 0
        for s, share in zip(*read_mix(self.problem, mix), strict=True):
            room += share * case.spare[s]
            for job, weight in self.jobs_of[s]:
                mixed[job] += share * weight
        vacant = (1 << len(case.unplaced)) - 1  # a bit set of places
        for job in sorted(case.unplaced, key=mixed.__getitem__):
            in_time = vacant & ((1 << (case.deadline[job] + 1)) - 1)
            if not in_time:
                return  # there is no fitting at all
            place = in_time.bit_length() - 1
            vacant ^= 1 << place
            room -= mixed[job] * place
        require(room < 0, "the multipliers do not reach the bound")

    def read_symmetry(self, case: PlaceCase, pair: Any) -> list[int]:
        """The job images of a map that takes the scenarios and the case to themselves."""
        require(type(pair) is list and len(pair) == 2, "a map is a list of jobs and a list of scenarios")
        job_images, scenario_images = pair
        jobs, w = list(range(self.job_count)), self.problem.w
        require(are_naturals(job_images) and sorted(job_images) == jobs, "a map must hold each job once")
        complete = are_below(scenario_images, len(w)) and len(scenario_images) == len(w)
        require(complete, "a map needs an image for each scenario")
        placed = set(jobs).difference(case.unplaced)
        require(all(job_images[job] == job for job in placed), "a map moves a placed job")
        for s, image in enumerate(scenario_images):
            same = (
                tuple(map(w[s].__getitem__, job_images)) == w[image] and self.limits[s] == self.limits[image]
            )
            require(same, "a map is not a symmetry of the scenarios")
        return list(job_images)


def check_sets(problem: Problem, limits: Row, steps: Iterable[Step]) -> None:
    """Walk steps whose cases forget the order of the placed jobs, so that equal cases can be merged."""
    tree = PlaceTree(problem, limits)
    queue = deque([tuple(range(problem.job_count))])  # for each open case, its unplaced jobs
    waiting = set(queue)
    for index, step in enumerate(steps, 1):
        try:
            require(queue, "the proof was already complete")
            unplaced = queue.popleft()
            waiting.remove(unplaced)
            jobs = tree.jobs_to_try(tree.unordered_case(list(unplaced)), step)
        except CertificateError as error:
            raise CertificateError(f"step {index}: {error}") from None
        for job in jobs:
            fewer = tuple(other for other in unplaced if other != job)
            if fewer not in waiting:
                waiting.add(fewer)
                queue.append(fewer)
    require(not queue, f"the proof ends with {len(queue)} case(s) open")


# 6. The certificate

RULES_OF_FORMAT_2 = ("relax", "pairs", "squares", "places", "sets")


class Share(NamedTuple):
    """A run of a tree's steps. A whole tree is one share, and a long one can be cut into several."""

    kind: type[ArcTree] | type[PlaceTree]
    steps: Iterable[Step]
    start: int = 0  # the number of its first step
    route: Sequence[Step | None] = ()  # the steps before it, with None for each subtree that is complete
    left_open: int = 0  # how many cases later shares will close


ROOT = object()  # on the stack, the case that stands for all feasible schedules


def check_share(problem: Problem, limits: Row, share: Share) -> None:
    """Walk the steps with a stack of open cases. Each step pops one, and pushes what it leaves to prove."""
    tree: Any = share.kind(problem, limits)
    open_cases: list[Any] = [ROOT]
    for earlier in share.route:
        case = open_cases.pop()
        if earlier is not None:
            pushed = tree.apply_to_root(earlier) if case is ROOT else tree.apply(case, earlier)
            open_cases += pushed[::-1]
    for index, step in enumerate(share.steps, share.start):
        try:
            if not open_cases:
                raise CertificateError("the proof was already complete")
            case = open_cases.pop()
            pushed = tree.apply_to_root(step) if case is ROOT else tree.apply(case, step)
            open_cases += pushed[::-1]
        except CertificateError as error:
            raise CertificateError(f"step {index}: {error}") from None
    require(len(open_cases) == share.left_open, f"the proof ends with {len(open_cases)} case(s) open")


class Checker:
    """Checks certificates. A subclass may refuse work that is too long, or share a tree among processes."""

    def check_whole_proof(self, problem: Problem, limits: Row, step: Step) -> None:
        check_whole_proof(problem, limits, step)

    def check_tree(self, problem: Problem, limits: Row, whole: Share) -> None:
        check_share(problem, limits, whole)

    def proved(self, problem: Problem, certificate: Any, criterion: str) -> tuple[Fraction, list[int]]:
        """The bound that the certificate proves, and each scenario's offset in the problem's units."""
        require(isinstance(certificate, dict), "there is no certificate", UnreadableError)
        version, steps = certificate.get("format"), certificate.get("steps")
        require(type(version) is int and version in (1, 2), "certificate: unknown format", UnreadableError)
        is_tree = certificate.get("kind") == "tree"
        require(is_tree, "certificate: for a kind other than `tree` use `schedproof check`", UnreadableError)
        listed = isinstance(steps, Iterable) and not isinstance(steps, str | dict)
        require(listed, "certificate: `steps` must be a list")
        bound = read_number(certificate.get("bound"), "certificate: `bound`")
        offsets = self.offsets(problem, certificate, criterion)
        target = -(-bound // problem.unit)
        limits = [offset + target - 1 for offset in offsets]
        self.check_steps(problem, limits, iter(steps), version, needs_proof=version == 1 or bound > 0)
        return bound, offsets

    def check_steps(
        self, problem: Problem, limits: Row, steps: Iterator[Step], version: int, *, needs_proof: bool
    ) -> None:
        """Confirm that no feasible schedule keeps every scenario within its limit."""
        opening = list(islice(steps, 2))
        if not opening:
            require(not needs_proof, "the proof ends with 1 case(s) open")
            return
        first = opening[0]
        try:
            rule = rule_of(first)
            require(version == 2 or rule not in RULES_OF_FORMAT_2, f"`{rule[:40]}` needs format 2")
            # A lone `bound` on no arcs could be walked as a tree, but needs no list of all pairs this way.
            if rule in WHOLE_PROOFS or (rule == "bound" and len(opening) == 1 and not problem.precedences):
                require(len(opening) == 1, f"`{rule}` does not close a case unless it is the only step")
                self.check_whole_proof(problem, limits, first)
                return
            if rule in ("places", "sets"):
                problem = read_side(problem, *parts_of(first, 1))
                require(
                    set(chain.from_iterable(problem.p)) <= {1}, f"`{rule}` needs one number on all that side"
                )
        except CertificateError as error:
            raise CertificateError(f"step 0: {error}") from None
        if rule == "sets":
            check_sets(problem, limits, chain(opening[1:], steps))
        elif rule == "places":
            self.check_tree(problem, limits, Share(PlaceTree, chain(opening[1:], steps), start=1))
        else:
            self.check_tree(problem, limits, Share(ArcTree, chain(opening, steps)))

    def offsets(self, problem: Problem, certificate: dict[str, Any], criterion: str) -> list[int]:
        """What is taken off each scenario's cost: nothing, or for regret that scenario's own optimum."""
        require(
            certificate.get("criterion", "cost") == criterion, f"the certificate is not about {criterion}"
        )
        require(certificate["format"] == 2 or "criterion" not in certificate, "`criterion` needs format 2")
        if criterion == "cost" or not problem.precedences:
            require("optima" not in certificate, "`optima` are only for regret under precedences")
            return (
                [0] * len(problem.p) if criterion == "cost" else list(map(least_cost, problem.p, problem.w))
            )
        optima: Any = certificate.get("optima")
        complete = type(optima) is list and len(optima) == len(problem.p)
        require(complete, "`optima` needs an entry for each scenario")
        return [self.scenario_optimum(problem, s, entry) for s, entry in enumerate(optima)]

    def scenario_optimum(self, problem: Problem, s: int, entry: Any) -> int:
        """The cost in scenario s of the entry's order, which its certificate shows to be the least."""
        try:
            require(isinstance(entry, dict), "it needs an order and a certificate")
            require_schedule(problem, entry.get("order"))
            optimum = cost(problem.p[s], problem.w[s], entry["order"])
            alone = whole_problem([problem.p[s]], [problem.w[s]], problem.precedences)
            alone = alone._replace(unit=alone.unit * problem.unit)
            bound, _ = self.proved(alone, entry.get("certificate"), "cost")
            require(bound >= optimum * problem.unit, "its order costs more than its bound")
        except CertificateError as error:
            raise CertificateError(f"the optimum of scenario {s}: {error}") from None
        return optimum


# 7. The result and the files. Numbers pass through `Decimal`, since `int` and `str` refuse very long ones.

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
    return Checker().proved(read_problem(instance), certificate, criterion)[0]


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

    bound, whole_offsets = Checker().proved(problem, result.get("certificate"), criterion)
    offsets = [offset * problem.unit for offset in whole_offsets]
    if criterion == "regret":
        require_stated(result, "scenario_optima", offsets)
    else:
        require(result.get("scenario_optima") is None, "`scenario_optima` are only proved for regret")
    value = max(each - offset for each, offset in zip(costs, offsets, strict=True))
    stated_value = read_number(result.get("value", value), "`value`")
    require(stated_value == value, f"`value` is wrong: it is {written(value)}")
    stated_bound = read_number(result.get("lower_bound") or 0, "`lower_bound`")
    require(stated_bound <= bound, "`lower_bound` is not proved")
    earned = ("feasible", "optimal") if bound == value else ("feasible",)
    status = result.get("status", "feasible")
    require(status in earned, f"`status` is not proved: the bound is {written(bound)}")

    figure = f"{'value' if criterion == 'cost' else 'regret'} {written(value)}"
    return f"optimal: {figure}" if bound == value else f"feasible: {figure}, lower bound {written(bound)}"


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
