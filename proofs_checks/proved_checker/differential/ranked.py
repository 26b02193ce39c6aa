"""Random proofs for equal weights or equal times: stretches of levels, and trees of ranks."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import permutations
from random import Random
from typing import Any

from proofs_checks.proved_checker.differential.growing import grown, random_mix
from verified.checkers import certificate as plain
from verified.checkers.certificate import CertificateError, Ranges, Ranked, Step, Windows
from verified.model.numbers import to_json
from verified.objectives.assignment import cheapest_assignment

Document = dict[str, Any]


def proofs(random: Random, ranges: Ranges, criterion: str, claim: Document) -> Iterator[Document]:
    """A proof of the claim's bound if one of these kinds applies, or with precedences of half that."""
    claim = claim | {"kind": "levels" if criterion == "cost" else "ranks"}
    if criterion == "regret":
        claim["rows"] = list(map(list, permutations(range(1, len(ranges.jobs) + 1))))
    for bound in Fraction(claim["bound"]), Fraction(claim["bound"]) / 2:
        try:
            ranked = plain.ranked_claim(ranges, claim, criterion, bound)
        except CertificateError:
            return
        if steps := _stretches(random, ranked) if criterion == "cost" else _tree_of_ranks(random, ranked):
            yield claim | {"bound": to_json(bound), "steps": steps}
            return
        assert ranges.precedences, "the checker cannot be brought to accept the optimum"


def worst_of(random: Random, ranges: Ranges | None, criterion: str, order: list[int]) -> Document:
    """Now and then the key `worst`, where it has a use."""
    ranked = ranges and not ranges.precedences and plain.ranked_of(ranges)
    if not ranked or ranked.budget is not None or criterion != "regret" or random.random() < 0.3:
        return {}
    rival, duals = plain.best_rival(ranked, ranked.ranks_in(order))
    return {"worst": {"order": order, "rival": rival, "duals": duals}}


def _best_duals(prices: list[list[int]]) -> list[int]:
    duals = cheapest_assignment(prices).column_duals
    return [dual - min(duals) for dual in duals]


def _stretches(random: Random, ranked: Ranked) -> list[Step] | None:
    """The tangent at a stretch's start is exact up to the next bend. Longer stretches are tried first."""
    ends = list(zip(ranked.low, ranked.high, strict=True))
    bends = sorted({(high - low) * k for low, high in ends for k in ranked.ranks})
    forbidden = 4 * len(ends) * (sum(ranked.high) + bends[-1]) * len(ends) + 1

    def duals(level: int, at: int) -> list[int]:
        prices = [
            [high * k - level if (high - low) * k > at else low * k for k in ranked.ranks]
            for low, high in ends
        ]
        for j in ranked.held_back:
            prices[j][0] = forbidden
        return _best_duals(prices)

    steps, start = [], 0
    while start <= bends[-1]:
        later = [bend for bend in bends if bend >= start]
        for end, at in (random.choice(later), random.choice(later)), (later[0], start):
            step = ["stretch", end, at, duals(start, at), duals(end, at)]
            try:
                start = plain.stretch(ranked, start, step)
            except CertificateError:
                continue
            steps.append(step)
            break
        else:
            return None
    return steps


def _tree_of_ranks(random: Random, ranked: Ranked) -> list[Step] | None:
    jobs, rivals = ranked.jobs, ranked.rivals

    def priced(rule: str, case: Windows, mix: list[int]) -> Step:
        terms = list(zip(mix[::2], mix[1::2], strict=True))
        forbidden = 4 * len(jobs) ** 2 * (sum(ranked.high) + abs(ranked.limit) + 1) * sum(mix[1::2])

        def price(j: int, k: int) -> int:
            return sum(x * ranked.gain(j, k, rivals[r][j]) for r, x in terms) if k in case[j] else forbidden

        return [rule, mix, _best_duals([[price(j, k) for k in ranked.ranks] for j in jobs])]

    def candidates(case: Windows) -> Iterator[Step]:
        if random.random() < 0.8:
            yield ["empty"]
        if random.random() < 0.3:
            yield priced("fix", case, random_mix(random, len(rivals))[:6])
        if random.random() < 0.2:
            yield ["split", random.choice(jobs), random.randint(0, len(jobs) + 1)]
        yield priced("bound", case, random_mix(random, len(rivals))[:6])
        if wide := [j for j in jobs if len(case[j]) > 1]:
            j = random.choice(wide)
            yield ["split", j, random.choice(case[j][:-1])]
        yield from (priced("bound", case, [r, 1]) for r in range(len(rivals)))

    return grown(plain.first_windows(ranked), partial(plain.apply_to_ranks, ranked), candidates)
