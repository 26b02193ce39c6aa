"""Check a schedproof tree certificate: `python certificate.py INSTANCE.json RESULT.json`.

This file stands alone and decides in integers only. docs/certificate.md specifies the format and argues
that each rule is sound. Exit codes: 0 every claim holds, 1 one does not, 2 the input cannot be read.
"""

import json
import re
import sys
from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate, chain, combinations
from math import gcd, lcm
from operator import ge, le, mul
from pathlib import Path
from typing import Any, NamedTuple


class CertificateError(ValueError):
    """The certificate, or the result that carries it, does not prove what it claims."""


class UnreadableError(CertificateError):
    """The input is not something this checker reads."""


def require(condition: object, problem: str, error: type[Exception] = CertificateError) -> None:
    if not condition:
        raise error(problem)


def decimal(text: str) -> Fraction:
    # Expanding 1e999999999 would take hours.
    require(not re.search(r"[eE][+-]?[0_]*+[\d_]{5}", text), "an exponent is too large", UnreadableError)
    return Fraction(text)


def number(value: Any, place: str) -> Fraction:
    try:
        parsed = decimal(str(value)) if isinstance(value, bool | float | str) else Fraction(value)
    except (TypeError, ValueError, ZeroDivisionError):
        raise UnreadableError(f"{place}: {value!r:.40} is not a number") from None
    require(parsed >= 0, f"{place}: a number is negative", UnreadableError)
    return parsed


def naturals(values: Any) -> bool:
    return type(values) is list and (not values or (set(map(type, values)) == {int} and min(values) >= 0))


def whole_rows(instance: dict[str, Any], key: str) -> tuple[list[list[int]], Fraction]:
    """Every scenario's `p` or `w` as whole multiples of one unit, and the largest such unit."""
    rows = [scenario.get(key, instance.get(key)) for scenario in instance["scenarios"]]
    require(set(map(type, rows)) == {list}, f"instance: a scenario has no list `{key}`", UnreadableError)
    scale = 1
    if not naturals(list(chain.from_iterable(rows))):
        rows = [[number(value, f"instance: `{key}`") for value in row] for row in rows]
        scale = lcm(*{value.denominator for row in rows for value in row})
        rows = [[int(value * scale) for value in row] for row in rows]
    factor = gcd(*set(chain.from_iterable(rows))) or 1
    return rows if factor == 1 else [[v // factor for v in row] for row in rows], Fraction(factor, scale)


class Problem:
    """The instance in integers. A schedule's true cost is `unit` times its cost here."""

    def __init__(self, instance: Any) -> None:
        scenarios: Any = instance.get("scenarios") if isinstance(instance, dict) else None
        listed = type(scenarios) is list and set(map(type, scenarios)) == {dict}
        require(listed, "instance: `scenarios` must be a non-empty list of objects", UnreadableError)
        require(instance.get("format", 1) == 1, "instance: unknown format", UnreadableError)
        # A misspelt key would drop a constraint unnoticed.
        unknown = set(instance) - {"format", "scenarios", "p", "w", "precedences", "jobs"}
        unknown |= set(chain.from_iterable(scenarios)) - {"name", "p", "w"}
        require(not unknown, f"instance: unknown keys {sorted(unknown)}", UnreadableError)
        (self.p, p_unit), (self.w, w_unit) = whole_rows(instance, "p"), whole_rows(instance, "w")
        self.unit, self.n, self.arcs = p_unit * w_unit, len(self.p[0]), instance.get("precedences", [])
        require(set(map(len, self.p + self.w)) == {self.n}, "instance: uneven rows", UnreadableError)
        paired = type(self.arcs) is list and all(self.are_jobs(arc) and len(arc) == 2 for arc in self.arcs)
        require(paired, "instance: `precedences` must list pairs of job numbers", UnreadableError)

    def are_jobs(self, jobs: Any) -> bool:
        return naturals(jobs) and max(jobs, default=-1) < self.n


def cost(p: list[int], w: list[int], order: list[int]) -> int:
    return sum(map(mul, map(w.__getitem__, order), accumulate(map(p.__getitem__, order))))


class Node(NamedTuple):
    """The schedules that extend a partial order. `None` stands for a node known to need no proof."""

    after: list[int]  # for each job, the bit set of the jobs known to follow it
    before: list[int]
    free: dict[int, list[int]]  # undecided pair a·n + b, a < b: by how much "a first" is dearer
    base: list[int]  # the cost if every free pair has b first; like those slopes, one for each scenario


def narrowed(node: Node, arcs: Iterable[tuple[int, int]]) -> Node | None:
    """The node with these arcs and all that follows from them, or None if they close a cycle."""
    after, before, free, n = node.after[:], node.before[:], node.free.copy(), len(node.after)
    forward = []
    for a, b in arcs:
        early, late = (before[a] | 1 << a) & ~before[b], after[b] | 1 << b
        if late >> a & 1:
            return None
        while early:
            early ^= (first_bit := 1 << (first := early.bit_length() - 1))
            new = late & ~after[first]
            after[first] |= new
            while new:
                new ^= 1 << (second := new.bit_length() - 1)
                before[second] |= first_bit
                if first < second:
                    forward.append(free.pop(first * n + second))
                else:
                    del free[second * n + first]
    base = [*map(sum, zip(node.base, *forward, strict=True))] if forward else node.base
    return Node(after, before, free, base)


def priced(
    node: Node, slot: dict[int, int], mix: list[int], cycles: list[int], target: int
) -> tuple[int, dict[int, int]]:
    """How far the combined rows stay below proving `target`, and each free pair's slope in them."""
    after, n = node.after, len(node.after)
    least, slope = -2 * sum(cycles[3::4]), dict.fromkeys(node.free, 0)
    for at in range(0, len(mix), 2):
        scenario, weight = slot[mix[at]], mix[at + 1]
        least += weight * node.base[scenario]
        for key, slopes in node.free.items():
            slope[key] += weight * slopes[scenario]
    for a, b, c, weight in zip(*[iter(cycles)] * 4, strict=True):
        for first, second in (a, b), (b, c), (c, a):
            if (key := first * n + second) in slope:
                slope[key] += weight
            elif (key := second * n + first) in slope:
                slope[key] -= weight
                least += weight
            elif after[first] >> second & 1:
                least += weight
    least += sum([value for value in slope.values() if value < 0])
    return sum(mix[1::2]) * (target - 1) - least, slope


def smith_proves(problem: Problem, scenarios: list[int], weights: list[int], target: int) -> bool:
    """Whether the mix of scenarios, which is itself one scenario, costs `target` in Smith's order."""
    p, w = [problem.p[s] for s in scenarios], [problem.w[s] for s in scenarios]
    if p.count(p[0]) < len(p):
        p, w = w, p  # swapping p and w reverses each schedule and keeps its cost
    require(p.count(p[0]) == len(p), "the mixed scenarios share neither p nor w")
    mixed = [sum(map(mul, weights, column)) for column in zip(*w, strict=True)]
    shift = 2 * max(mixed, default=0).bit_length()  # enough that different ratios get different keys
    order = sorted((j for j in range(problem.n) if mixed[j]), key=lambda j: (p[0][j] << shift) // mixed[j])
    return cost(p[0], mixed, order) > sum(weights) * (target - 1)


def exchanged(problem: Problem, node: Node, a: int, rivals: list[int]) -> Node | None:
    """The node with `a` before its rivals: swapping `a` with the first rival ahead of it never hurts."""
    for b in rivals:
        no_worse = all(map(le, (p[a] for p in problem.p), (p[b] for p in problem.p)))
        no_worse &= all(map(ge, (w[a] for w in problem.w), (w[b] for w in problem.w)))
        movable = not (node.before[a] & ~node.before[b] or node.after[b] & ~node.after[a])
        require(no_worse and movable, f"job {a} does not dominate job {b}")
    return narrowed(node, [(a, b) for b in rivals])


def check_shape(problem: Problem, step: Any) -> None:
    require(type(step) is list and step and type(step[0]) is str, "a step is a list that starts with a rule")
    rule, parts = step[0], step[1:]
    if rule in ("bound", "fix", "smith"):
        require(len(parts) == (1 if rule == "smith" else 2), f"`{rule}` has the wrong number of parts")
        require(all(map(naturals, parts)), "multipliers and indices must be non-negative integers")
        mix, cycles = parts[0], [] if rule == "smith" else parts[1]
        require(len(mix) % 2 == len(cycles) % 4 == 0, "a list of multipliers is cut short")
        require(any(mix[1::2]) and max(mix[::2]) < len(problem.p), "the mix is zero or names no scenario")
        require(max(cycles[::4] + cycles[1::4] + cycles[2::4], default=-1) < problem.n, "no such job")
    elif rule in ("first", "last", "swap"):
        require(problem.are_jobs(parts) and len(set(parts)) == len(parts) > 1, "needs distinct jobs")
    else:
        require(step == ["empty"], f"unknown rule {rule!r:.40}")


def root_of(problem: Problem, used: Iterable[int]) -> Node | None:
    rows, n = [(problem.p[s], problem.w[s]) for s in used], problem.n
    free = {a * n + b: [p[a] * w[b] - p[b] * w[a] for p, w in rows] for a, b in combinations(range(n), 2)}
    base = [cost(p, w, [*reversed(range(n))]) for p, w in rows]
    return narrowed(Node([0] * n, [0] * n, free, base), problem.arcs)


def check_tree(problem: Problem, steps: list[Any], target: int) -> None:
    """Walk the tree in preorder. `pending` holds each unproved case as its parent and its new arcs."""
    used = {s for step in steps if step[0] in ("bound", "fix") for s in step[1][::2]}
    slot = {scenario: place for place, scenario in enumerate(used)}
    pending: list[tuple[Node | None, list[tuple[int, int]]]] = [(root_of(problem, slot), [])]
    for index, (rule, *parts) in enumerate(steps):
        require(pending, f"step {index}: the proof was already complete")
        node, arcs = pending.pop()
        node = narrowed(node, arcs) if node and arcs else node
        if rule == "first":
            pending += [(node, [(a, b) for b in parts if b != a]) for a in reversed(parts)]
        elif rule == "last":
            pending += [(node, [(a, b) for a in parts if a != b]) for b in reversed(parts)]
        elif rule == "swap":
            pending.append((node and exchanged(problem, node, parts[0], parts[1:]), []))
        elif node and rule in ("bound", "fix"):
            room, slope = priced(node, slot, parts[0], parts[1], target)
            if rule == "bound":
                require(room < 0, f"step {index}: the multipliers do not reach the bound")
                continue
            arcs = [divmod(key, problem.n) for key, value in slope.items() if value < -room]
            arcs += [divmod(key, problem.n)[::-1] for key, value in slope.items() if value > room]
            pending.append((node if room >= 0 else None, arcs))
        elif rule == "fix":
            pending.append((None, []))
        else:
            require(node is None, f"step {index}: `{rule}` does not close this case")
    require(not pending, f"the proof ends with {len(pending)} case(s) open")


def proved_bound(problem: Problem, certificate: Any) -> Fraction:
    require(isinstance(certificate, dict), "there is no certificate", UnreadableError)
    version, kind, steps = (certificate.get(key) for key in ("format", "kind", "steps"))
    require(type(version) is int and version == 1, "certificate: unknown format", UnreadableError)
    require(kind == "tree", f"certificate: for kind {kind!r:.40} use `schedproof check`", UnreadableError)
    require(type(steps) is list, "certificate: `steps` must be a list")
    bound = number(certificate.get("bound"), "certificate: `bound`")
    target = -(-bound // problem.unit)
    for index, step in enumerate(steps):
        try:
            check_shape(problem, step)
        except CertificateError as error:
            raise CertificateError(f"step {index}: {error}") from None
    if len(steps) == 1 and steps[0][0] == "smith":
        mix = steps[0][1]
        require(smith_proves(problem, mix[::2], mix[1::2], target), "Smith's rule does not reach the bound")
    else:
        check_tree(problem, steps, target)
    return bound


def certified_bound(instance: dict[str, Any], certificate: dict[str, Any]) -> Fraction:
    """The certificate's bound, which no schedule of the instance beats. Raises `CertificateError`."""
    return proved_bound(Problem(instance), certificate)


def verdict(problem: Problem, result: Any) -> str:
    """What a result proves, if its order is a schedule and each of its claims is true."""
    require(isinstance(result, dict) and result.get("format", 1) == 1, "unknown result", UnreadableError)
    order = result.get("order")
    require(naturals(order) and sorted(order) == list(range(problem.n)), "`order` must hold each job once")
    place = {job: index for index, job in enumerate(order)}
    require(all(place[a] < place[b] for a, b in problem.arcs), "`order` breaks a precedence")
    costs = [cost(p, w, order) * problem.unit for p, w in zip(problem.p, problem.w, strict=True)]
    value, stated = max(costs), result.get("costs", costs)
    require(type(stated) is list and [number(c, "`costs`") for c in stated] == costs, "`costs` are wrong")
    require(number(result.get("value", value), "`value`") == value, f"`value` is wrong: it is {value}")
    bound = proved_bound(problem, result.get("certificate"))
    require(number(result.get("lower_bound") or 0, "`lower_bound`") <= bound, "`lower_bound` is not proved")
    earned = ("feasible", "optimal") if bound == value else ("feasible",)
    require(result.get("status", "feasible") in earned, f"`status` is not proved: the bound is {bound}")
    return f"optimal: value {value}" if bound == value else f"feasible: value {value}, lower bound {bound}"


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(document := dict(pairs)) == len(pairs), "a key is repeated", UnreadableError)
    return document


def read(name: str) -> Any:
    try:
        return json.loads(Path(name).read_bytes(), parse_float=decimal, object_pairs_hook=without_repeats)
    except (OSError, ValueError, RecursionError) as error:
        raise UnreadableError(f"{name}: {error}") from None


def main(arguments: list[str]) -> int:
    sys.set_int_max_str_digits(0)
    try:
        require(len(arguments) == 2, "usage: certificate.py INSTANCE.json RESULT.json", UnreadableError)
        print(verdict(Problem(read(arguments[0])), read(arguments[1])))
    except CertificateError as error:
        unreadable = isinstance(error, UnreadableError)
        print("error:" if unreadable else "rejected:", error, file=sys.stderr)
        return 2 if unreadable else 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
