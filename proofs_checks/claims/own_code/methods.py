"""Every exact method against the definition, each called as users call it."""

from proofs_checks.claims.own_code.definitions import *
from verified.algorithms.dp.plain import plain_front
from verified.algorithms.registry import METHODS
from verified.errors import Refusal, Undecided
from verified.solving import pareto_front, solve

# The rounding of `lp` is not exact, and `milp` takes as long as all the others together.
_EXACT = tuple(method for method in METHODS if method != "lp")
_QUICK = tuple(method for method in _EXACT if method != "milp")


@calls_a_method
def methods_find_the_optimum(instance: Instance, *, methods: Sequence[str] = _QUICK) -> Finding:
    problems, tags = [], []
    for criterion in CRITERIA:
        best = min(values_by_definition(instance, criterion).values())
        for method in methods:
            try:
                found = solve(instance, method, SOLVER_SECONDS, criterion=criterion, catch_interrupt=False)
            except Refusal:
                continue
            if found.status != "optimal" and found.seconds >= SOLVER_SECONDS:
                raise Undecided(f"method {method} did not finish")
            tags.append(_solved(method, criterion))
            ending = (
                f"method {method} leaves the least {criterion} between {found.lower_bound} and {found.value}"
            )
            problems += unless(found.lower_bound == best == found.value, f"{ending}, and it is {best}")
    return Finding(problems, tags=tags)


def _solved(method: str, criterion: str) -> str:
    return f"least {criterion} by {method}"


@calls_a_method
def efficient_sets_agree(instance: Instance) -> Finding:
    """The table that users run, against brute force and against the table as the paper writes it."""
    table, brute = (
        [point.costs for point in pareto_front(instance, name, SOLVER_SECONDS)] for name in ("auto", "brute")
    )
    problems = unless(table == brute, "the table and brute force give different efficient sets")
    if not instance.precedences:
        written = [point.costs for point in plain_front(instance)]
        problems += unless(written == table, "the two tables give different efficient sets")
    return Finding(problems, tags=("with several efficient vectors",) if len(table) > 1 else ())


_FAMILIES = ("general", "prec")
_GENERATED = generated_sample(
    methods_find_the_optimum, *_FAMILIES, jobs=ByEffort(5, 5, 7), cases=ByEffort(8, 8, 100)
)
OWN_METHODS = own_claim(
    id="own-methods",
    title="Every exact method finds the optimum",
    statement=f"For each criterion, each of the methods {', '.join(_EXACT)} refuses an instance or finds its "
    "optimum, and `pareto` finds its efficient set.",
    expected=Status.TESTED,
    evidence=(
        trap_sample(
            methods_find_the_optimum,
            jobs=ByEffort(4, 4, 6),
            cases=ByEffort(20, 25, 1500),
            must_meet=tuple(
                _solved(method, each) for method in _QUICK if method != "smith" for each in CRITERIA
            ),
        ),
        _GENERATED,
        generated_sample(
            partial(methods_find_the_optimum, methods=("milp",)),
            *_FAMILIES,
            jobs=ByEffort(4, 4, 6),
            cases=ByEffort(3, 3, 50),
            must_meet=tuple(_solved("milp", each) for each in CRITERIA),
        ),
        trap_sample(efficient_sets_agree, jobs=ByEffort(5, 5, 6), cases=ByEffort(20, 60, 2500)),
        generated_sample(
            efficient_sets_agree, *_FAMILIES, jobs=ByEffort(5, 5, 7), cases=ByEffort(16, 20, 200)
        ),
    ),
    twins=(
        Twin(
            "Method lp is exact too", _GENERATED.against(partial(methods_find_the_optimum, methods=("lp",)))
        ),
    ),
)
