"""Small instances of ranges and of the further criteria, with random certificates that are only just valid.

Each claims the optimum, which is found by trying every schedule against the solver's own objective.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import permutations
from math import lcm
from random import Random
from typing import Any

from proofs_checks.proved_checker.differential import ranked
from proofs_checks.proved_checker.differential.growing import admitted_mix, tree_of_arcs
from proofs_checks.proved_checker.differential.originals import proof_of_optimum, random_instance
from proofs_checks.proved_checker.differential.specimen import Specimen
from verified.checkers import certificate as plain
from verified.checkers.certificate import CertificateError, Checker, Problem, Ranges
from verified.checkers.schedule import order_problems
from verified.checkers.valuation import ranges_of
from verified.checkers.work_limits import problem_of
from verified.errors import InputError
from verified.model.criterion import Criterion, parse_criterion
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, normalised, to_json
from verified.model.objective import Objective, Row, ScenarioOptima
from verified.objectives import objective_on

MOST_JOBS = 4
Document = dict[str, Any]


def model_originals(random: Random) -> Iterator[Specimen]:
    """Without end. Those on one instance follow one another."""
    while True:
        instance = _with_probabilities(random, random_instance(random, random.randint(1, MOST_JOBS)))
        with suppress(InputError):  # Relative regret needs optima above 0.
            yield from _specimens(random, instance, random_criterion(random, instance))
        yield from _specimens(random, random_ranges(random), random.choice(("cost", "regret")))
        if random.random() < 0.3:
            yield from _specimens(random, _nested_ranges(random), "regret")


def random_criterion(random: Random, instance: Instance) -> Criterion:
    weights = sorted([1, *(random.randint(0, 4) for _ in instance.scenarios[1:])], reverse=True)
    owa, cvar = "owa=" + ",".join(map(str, weights)), f"cvar={Fraction(random.randrange(12), 12)}"
    return parse_criterion(random.choice(("relative-regret", "expected", cvar, owa))).text


def _with_probabilities(random: Random, instance: Instance) -> Instance:
    odds = [random.randint(0, 3) for _ in instance.scenarios]
    if not any(odds) or random.random() < 0.4:
        return instance
    pairs = zip(instance.scenarios, odds, strict=True)
    listed = tuple(replace(each, probability=normalised(Fraction(x, sum(odds)))) for each, x in pairs)
    return replace(instance, scenarios=listed)


def random_ranges(random: Random) -> Instance:
    """Two scenarios of a random list give the bottoms and the widths."""
    varying = random.choice(("p", "p", "w", "w", "pw"))
    listed = random_instance(random, random.randint(1, MOST_JOBS - (varying == "pw")))
    bottom, width = listed.scenarios[0], random_instance(random, listed.job_count).scenarios[0]
    document: Document = {"p": bottom.p, "w": bottom.w, "precedences": listed.precedences}
    for key in varying:
        document[f"{key}_max"] = [a + b for a, b in zip(document[key], getattr(width, key), strict=True)]
    if len(varying) == 1 and random.random() < 0.5:
        fixed = "w" if varying == "p" else "p"
        document[fixed] = document[fixed][:1] * listed.job_count
    if len(varying) == 1 and random.random() < 0.5:
        document["budget"] = Fraction(random.randint(0, 2 * MOST_JOBS), random.choice((1, 2, 3)))
    return Instance.from_dict(document)


def _nested_ranges(random: Random) -> Instance:
    """Equal weights or times, with ranges that overlap. Few jobs outrank another, so a proof must branch."""
    varying, fixed = random.sample("pw", 2)
    low, high = ([random.randint(*ends) for _ in range(MOST_JOBS)] for ends in ((0, 6), (6, 12)))
    return Instance.from_dict({varying: low, f"{varying}_max": high, fixed: [2] * MOST_JOBS})


def _specimens(random: Random, instance: Instance, criterion: Criterion) -> Iterator[Specimen]:
    orders = [list(order) for order in permutations(range(instance.job_count))]
    orders = [order for order in orders if not order_problems(instance, order)]
    objective = objective_on(instance, criterion, partial(_optima, random, orders))
    rows = list(map(objective.worst_row, orders))
    optimum = min(map(objective.value, orders))
    claim = (objective.certificate(None, 0) or {}) | {"bound": to_json(optimum)}
    ranges = ranges_of(instance)
    if ranges is None:
        shares = [dict(zip(row.listed, (share for share, _ in row.mix), strict=True)) for row in rows]
        has_caps = criterion != "relative-regret"
        proofs = _trees(random, objective, claim, list(map(_whole_mix, shares)) if has_caps else [])
    else:
        proofs = _on_ranges(random, objective, ranges, claim, rows, orders)
    for proof in proofs:
        order = random.choice(orders)
        yield Specimen(instance, order, criterion, proof | ranked.worst_of(random, ranges, criterion, order))


def _optima(random: Random, orders: list[list[int]], listed: Instance) -> ScenarioOptima:
    bests = [_best_in(scenario, orders) for scenario in listed.scenarios]
    values = tuple(Row(((1, each),)).value(best) for each, best in zip(listed.scenarios, bests, strict=True))
    proofs = [proof_of_optimum(random, listed, s, best) for s, best in enumerate(bests) if listed.precedences]
    return ScenarioOptima(values, proofs or None)


def _best_in(scenario: Scenario, orders: list[list[int]]) -> list[int]:
    return min(orders, key=Row(((1, scenario),)).value)


def _whole_mix(shares: dict[int, Exact]) -> list[int]:
    scale = lcm(*(share.denominator for share in shares.values()))
    return [number for s, share in shares.items() for number in (s, int(share * scale))]


def _on_ranges(
    random: Random,
    objective: Objective,
    ranges: Ranges,
    claim: Document,
    rows: list[Row],
    orders: list[list[int]],
) -> Iterator[Document]:
    scenarios = [row.scenario for row in random.sample(rows, len(rows))]
    scenarios = list(dict.fromkeys(scenarios))
    scales = [
        random.choice((1, 2)) * lcm(*(x.denominator for s in scenarios for x in getattr(s, key)))
        for key in "pw"
    ]
    named = [
        {key: [int(x * scale) for x in getattr(each, key)] for key, scale in zip("pw", scales, strict=True)}
        | ({"rival": _best_in(each, orders)} if objective.needs_optima else {})
        for each in scenarios
    ]
    units = [to_json(Fraction(1, scale)) for scale in scales]
    yield from _trees(random, objective, claim | {"units": units, "rows": named}, [])
    if ranges.budget is not None and not objective.needs_optima:
        mixes = [_deviations_in(ranges, each.p + each.w) for each in scenarios]
        yield from _trees(random, objective, claim, mixes)
    yield from ranked.proofs(random, ranges, objective.criterion, claim)


def _deviations_in(ranges: Ranges, figures: Sequence[Exact]) -> list[int]:
    jobs = len(ranges.jobs)
    shares = {1 + i % jobs: Fraction(figures[i] - ranges.low[i], width) for i, width in ranges.widths.items()}
    return _whole_mix({0: 1, **shares})


def _trees(
    random: Random, objective: Objective, claim: Document, admitted: list[list[int]]
) -> Iterator[Document]:
    """A tree of arcs for the claim, and then a proof of one step, if that reaches half the bound."""
    instance, seen = objective.instance, list[Problem]()
    ranges = ranges_of(instance)

    def record(problem: Problem, *_: object) -> bool:
        seen.append(problem)
        return True

    def check(certificate: Document, checker: Checker) -> None:
        if ranges is None:
            plain.proved(problem_of(instance, objective.criterion), certificate, objective.criterion, checker)
        else:
            plain.proved_on_ranges(ranges, certificate, objective.criterion, checker)

    check(claim | {"steps": [["empty"]]}, Checker(record))
    steps = tree_of_arcs(random, seen[-1], admitted)
    assert steps is not None, "the checker cannot be brought to accept the optimum"
    yield claim | {"steps": steps}
    mix = admitted_mix(random, admitted or [[s, 1] for s in range(len(seen[-1].p))])
    step = random.choice(
        (["smith", mix], ["relax", "w", mix, []], ["pairs", mix, []], ["squares", mix, [], 3])
    )
    for part in 1, Fraction(9, 10), Fraction(1, 2):
        weaker = claim | {"bound": to_json(Fraction(claim["bound"]) * part), "steps": [step]}
        with suppress(CertificateError):
            check(weaker, Checker())
            yield weaker
            return
