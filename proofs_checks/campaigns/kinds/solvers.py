"""Our exact methods against one another, and each certificate against its checker."""

from collections.abc import Callable, Mapping
from functools import partial
from math import inf
from typing import Any

from proofs_checks.audit import Finding, unless
from proofs_checks.campaigns.kinds.solver_cases import (
    ANY,
    MOST_JOBS,
    MOST_JOBS_OF_ALL,
    branching,
    constrained_cover,
    cover,
    lengthened,
    near_tied,
    trap,
)
from proofs_checks.campaigns.plan import Plan
from proofs_checks.campaigns.shard import Campaign, Shard, shards_of
from proofs_checks.oracle.shrink import shrink
from verified.algorithms.search.large import outcome_by_each_rule
from verified.checking import check
from verified.errors import Refusal, Undecided
from verified.formats.json_text import dumps, parse_json
from verified.model.instance import Instance
from verified.model.result import Result
from verified.model.transforms import whole_numbers
from verified.objectives import OBJECTIVES
from verified.solving import objective_for, solve

_SHARD = 50
_SECONDS_A_SOLVE = 120
_MOST_JOBS = {"brute": 7, "smith": inf, "dp": 8, "z3": 8, "milp": 8, "search": inf}
# Cases take these turns: how each is drawn, and its check. `milp` takes as long as all the other methods,
# and so does `lp` on a dozen jobs.
_TURNS_OF_FIRST_RELEASE = ((trap, "all"), *[(trap, "without-milp")] * 3)
_TURNS = (
    *((trap, "all"), (trap, "without-milp"), (trap, "without-milp")),
    *((trap, "regret"), (trap, "regret"), (trap, "large-instance-rules")),
    *((branching, "exact"), (branching, "exact-regret"), (branching, "large-instance-rules")),
    *((cover, "exact"), (constrained_cover, "exact")),
)
# Since release 0.3 some cases also have a relative solved, which is hard for floats. The cases stay the same.
_RELATIVES = {(branching, "exact"): ["near-tied"], (branching, "large-instance-rules"): ["long-numbers"]}


def methods_agree(
    instance: Instance, *, with_milp: bool = True, with_lp: bool = True, criterion: str = "cost"
) -> Finding:
    """One optimum from every exact method that takes the instance, above the LP's certified bound."""
    methods = [method for method, most in _MOST_JOBS.items() if instance.job_count <= most]
    results: dict[str, Result] = {}
    for method in methods + ["lp"] * with_lp:
        if method != "milp" or with_milp:
            try:
                results[method] = _solved(instance, method, criterion)
            except Refusal:
                if method == "search":
                    raise
    optima = {method: result.value for method, result in results.items() if method != "lp"}
    problems = unless(len(set(optima.values())) == 1, f"the optima differ: {dumps(optima)}")
    for method, result in results.items():
        # Through its JSON, as a user's `schedproof check` would see it.
        document = parse_json(dumps(result.to_dict()))
        lent = None if result.certificate else results["search"]
        verdict = check(instance, document, reference=lent, threads=1)
        problems += (f"{method}: {problem}" for problem in verdict.problems)
        problems += unless(method != "search" or verdict.optimal, "search: its optimum is not certified")
        problems += unless(
            result.lower_bound <= min(optima.values()) and max(optima.values()) <= result.value,
            f"{method}: {result.lower_bound} to {result.value} misses an optimum",
        )
    solved = "solved by" if criterion == "cost" else "regret solved by"
    tags = [f"{solved} {method}" for method in results]
    return Finding(problems, tags=[*tags, *_rules_in(results["search"].certificate)])


def large_instance_rules_hold(instance: Instance) -> Finding:
    """The engine for large instances, run on a small one, encloses the optimum by each of its rules."""
    problems: list[str] = []
    tags: set[str] = set()
    for criterion in (kind.criterion for kind in OBJECTIVES):
        best = _solved(instance, "search", criterion)
        objective = objective_for(instance, criterion, threads=1)
        for outcome in outcome_by_each_rule(instance, objective.offsets):
            certificate = outcome.certificate or {}
            claim = {
                "order": outcome.order,
                "lower_bound": outcome.lower_bound,
                "certificate": objective.certificate(certificate, outcome.lower_bound or 0),
            }
            verdict = check(instance, claim, criterion=criterion, threads=1)
            problems += verdict.problems + verdict.unverified
            encloses = (outcome.lower_bound or 0) <= best.value <= (verdict.value or 0)
            problems += unless(encloses, f"its bound and schedule miss the least {criterion}, {best.value}")
            tags |= _rules_in(certificate)
    return Finding(problems, tags=sorted(tags))


def near_tied_relative_is_solved(instance: Instance) -> Finding:
    return _relative_is_solved(near_tied(instance), "near-tied weights")


def long_relative_is_solved(instance: Instance) -> Finding:
    return _relative_is_solved(lengthened(instance), "very long numbers")


def _relative_is_solved(relative: Instance, kind: str) -> Finding:
    problems = methods_agree(relative, with_milp=False, with_lp=False).problems
    return Finding([f"with {kind}, {problem}" for problem in problems], tags=[f"solved again with {kind}"])


def _rules_in(certificate: Mapping[str, Any] | None) -> set[str]:
    return {f"certified by the rule {step[0]}" for step in (certificate or {}).get("steps", ())}


def _solved(instance: Instance, method: str, criterion: str) -> Result:
    result = solve(
        instance,
        method,
        _SECONDS_A_SOLVE,
        criterion=criterion,
        threads=1,
        check_certificate=False,
        catch_interrupt=False,
    )
    if method != "lp" and result.status != "optimal":
        raise Undecided(f"{method} did not finish in {_SECONDS_A_SOLVE} s")
    return result


def _shrink(instance: Instance, still_fails: Callable[[Instance], bool]) -> Instance:
    """The shrinker works on whole numbers, so a failure that needs its fractions stays as it is."""
    whole, scale = whole_numbers(instance)
    return shrink(whole, still_fails, domain=ANY) if scale == 1 or still_fails(whole) else instance


def _is_of_first_release(plan: Plan) -> bool:
    return plan.begun_before("0.2")


def _run(shard: Shard) -> None:
    random = shard.random()
    turns = _TURNS_OF_FIRST_RELEASE if _is_of_first_release(shard.plan) else _TURNS
    for number in shard.case_numbers(_SHARD):
        draw, check_name = turns[number % len(turns)]
        relatives = [] if shard.plan.begun_before("0.3") else _RELATIVES.get((draw, check_name), [])
        shard.put_to_checks(draw(random), [check_name, *relatives], shrink=_shrink)


def _describe(plan: Plan) -> str:
    jobs, more = (MOST_JOBS, "") if _is_of_first_release(plan) else (MOST_JOBS_OF_ALL, "covers, regret, ")
    return (
        f"the optima of the exact methods on instances of up to {jobs} jobs, "
        f"with zeros, ties, fractions, {more}long numbers and precedences, from seed {plan.seed}"
    )


CAMPAIGN = Campaign(
    shard_count=shards_of(_SHARD),
    run=_run,
    describe=_describe,
    checks={
        "all": methods_agree,
        "without-milp": partial(methods_agree, with_milp=False),
        "regret": partial(methods_agree, with_milp=False, criterion="regret"),
        "exact": partial(methods_agree, with_milp=False, with_lp=False),
        "exact-regret": partial(methods_agree, with_milp=False, with_lp=False, criterion="regret"),
        "large-instance-rules": large_instance_rules_hold,
        "near-tied": near_tied_relative_is_solved,
        "long-numbers": long_relative_is_solved,
    },
)
