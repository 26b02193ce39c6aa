"""Every engine of method `search`, on instances that reach it. A certificate's rules show which one ran."""

from collections.abc import Mapping
from typing import Any

from proofs_checks.claims.own_code.definitions import *
from verified.algorithms.search.large import outcome_by_each_rule
from verified.checking import check
from verified.model.transforms import mirrored
from verified.solving import objective_for, pareto_front

_MOST_JOBS_ENUMERATED = 5
_PAST_FLOATS = 10**20


def _by_rule(*rules: str) -> tuple[str, ...]:
    return tuple(f"certified by the rule {rule}" for rule in rules)


def _rules_in(certificate: Mapping[str, Any] | None) -> set[str]:
    return set(_by_rule(*(step[0] for step in (certificate or {}).get("steps", ()))))


def _least_by_table(instance: Instance, criterion: str) -> Exact:
    """No criterion prefers higher costs, so an efficient vector is optimal."""
    front = pareto_front(instance, "auto", SOLVER_SECONDS)
    return min(values_of_costs([point.costs for point in front], criterion))


@calls_a_method
def search_is_certified(instance: Instance, *, against_table: bool = False) -> Finding:
    """`solve` has the certificate checked. Where it is quick enough, the optimum is found another way too."""
    problems, tags = [], set()
    for criterion in CRITERIA:
        found = optimal_result(instance, "search", criterion)
        problems += unless(found.certified, f"method search gives no certificate of the least {criterion}")
        tags |= _rules_in(found.certificate)
        if against_table or instance.job_count <= _MOST_JOBS_ENUMERATED:
            best = (
                _least_by_table(instance, criterion)
                if against_table
                else min(values_by_definition(instance, criterion).values())
            )
            problems += unless(found.value == best, f"it gives the {criterion} {found.value}, and not {best}")
    return Finding(problems, tags=sorted(tags))


@calls_a_method
def large_engine_encloses_the_optimum(instance: Instance, *, fraction: Exact = 1) -> Finding:
    """The engine for large instances, run on one that is small enough to enumerate, by each of its rules."""
    problems, tags = [], set()
    for criterion in CRITERIA:
        values = values_by_definition(instance, criterion)
        best, objective = min(values.values()), objective_for(instance, criterion, threads=1)
        for outcome in outcome_by_each_rule(instance, objective.offsets):
            bound = outcome.lower_bound or 0
            certificate = objective.certificate(outcome.certificate, bound)
            result = {"order": outcome.order, "lower_bound": bound, "certificate": certificate}
            for checker in CHECKERS:
                verdict = check(instance, result, criterion=criterion, threads=1, checker=checker)
                problems += verdict.problems + verdict.unverified
            ceiling = fraction * best
            problems += unless(
                bound <= ceiling, f"it bounds the least {criterion}, {best}, by more than {ceiling}"
            )
            tags |= _rules_in(outcome.certificate)
    return Finding(problems[:1], tags=sorted(tags))


def _sparse_instance(random: Random, most_jobs: int) -> Instance:
    """Unit times, and two or three weights in each scenario; or the mirror image of that."""
    jobs, size, heaviest = random.randint(5, most_jobs), random.choice((2, 3)), random.choice((1, 1, 4))
    scenarios = []
    for _ in range(random.randint(jobs // 2, 2 * jobs)):
        weights = [random.randint(1, heaviest) for _ in range(size)] + [0] * (jobs - size)
        scenarios.append(Scenario((1,) * jobs, tuple(random.sample(weights, jobs))))
    instance = Instance(tuple(scenarios))
    return random.choice((instance, mirrored(instance)))


def sparse_sample(
    check: Check, *, jobs: ByEffort, cases: ByEffort, must_meet: tuple[str, ...] = ()
) -> Sample:
    """Instances that go to the tree of places."""
    describe = "instances of up to {size} jobs with unit times or weights, and few jobs to a scenario"
    return Sample(
        check, draw=_sparse_instance, size=jobs, cases=cases, describe=describe, must_meet=must_meet
    )


def _nearly_tied_instance(random: Random, jobs: int) -> Instance:
    def row() -> tuple[int, ...]:
        return tuple(random.randint(1, 2) * _PAST_FLOATS + random.randint(0, 9) for _ in range(jobs))

    return Instance(tuple(Scenario(row(), row()) for _ in range(random.randint(2, 4))))


_FAMILIES = ("general", "weights", "times", "prec")
_LARGE = generated_sample(
    large_engine_encloses_the_optimum,
    "general",
    jobs=ByEffort(5, 5, 7),
    cases=ByEffort(8, 8, 150),
    must_meet=_by_rule("pairs", "squares"),
)
OWN_ENGINES = own_claim(
    id="own-engines",
    title="Every engine of the search gives true bounds",
    statement="For each criterion, the tree of arcs and the tree of places find an optimum and certify it, "
    "and each bound of the engine for large instances is certified and at most the optimum.",
    expected=Status.TESTED,
    evidence=(
        generated_sample(
            partial(search_is_certified, against_table=True),
            *_FAMILIES,
            jobs=ByEffort(9, 9, 13),
            most_scenarios=2,  # With three, the table takes several times as long.
            cases=ByEffort(8, 12, 200),
        ),
        generated_sample(
            search_is_certified,
            *_FAMILIES,
            jobs=ByEffort(12, 12, 20),
            most_scenarios=8,
            cases=ByEffort(20, 20, 200),
            must_meet=_by_rule("first", "bound", "fix"),
        ),
        sparse_sample(
            search_is_certified,
            jobs=ByEffort(9, 9, 14),
            cases=ByEffort(60, 60, 1000),
            must_meet=_by_rule("places", "sets", "next", "assign"),
        ),
        Sample(
            search_is_certified,
            draw=_nearly_tied_instance,
            size=ByEffort(5, 5, 8),
            cases=ByEffort(10, 10, 200),
            describe="instances of {size} jobs whose numbers floats cannot tell apart",
        ),
        _LARGE,
        generated_sample(
            large_engine_encloses_the_optimum,
            *("weights", "times", "prec"),
            jobs=ByEffort(5, 5, 7),
            cases=ByEffort(10, 10, 150),
            must_meet=_by_rule("relax"),
        ),
        trap_sample(large_engine_encloses_the_optimum, jobs=ByEffort(4, 4, 6), cases=ByEffort(15, 15, 500)),
    ),
    twins=(
        Twin(
            "No bound of the engine for large instances is above half the optimum",
            _LARGE.against(partial(large_engine_encloses_the_optimum, fraction=Fraction(1, 2))),
        ),
    ),
)
