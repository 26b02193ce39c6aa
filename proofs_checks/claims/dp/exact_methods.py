"""The exact methods against each other, each called as users call it."""

from proofs_checks.claims.dp.definitions import *
from verified.algorithms.dp.plain import plain_front
from verified.algorithms.smith import smith_order
from verified.checkers.schedule import costs_of
from verified.model.result import Result
from verified.solving import optimum, pareto_front

_NOT_BY_SMITH = "that Smith's bound does not settle"


def _uncertified(result: Result) -> list[str]:
    return unless(result.certified, "method search gives no certificate that its schedule is optimal")


@calls_a_method
def methods_agree(instance: Instance) -> Finding:
    """The table that users run against the table as written, and every exact method against brute force."""
    table, brute = (
        [point.costs for point in pareto_front(instance, name, SOLVER_SECONDS)] for name in ("auto", "brute")
    )
    problems = unless(table == brute, "the table and brute force give different efficient sets")
    methods = ["brute", "z3", "search"]
    if not instance.precedences:
        methods.append("dp")
        written = [point.costs for point in plain_front(instance)]
        problems += unless(written == table, "the two tables give different efficient sets")
    results = {name: optimum(instance, name, SOLVER_SECONDS) for name in methods}
    values = [result.value for result in results.values()]
    best = min(map(max, table))
    found = f"the table gives {best}, and the methods {shown(methods)} give {shown(values)}"
    problems += unless(set(values) == {best}, found) + _uncertified(results["search"])
    return Finding(problems, tags=("with several efficient vectors",) if len(table) > 1 else ())


@calls_a_method
def search_agrees_with_the_table(instance: Instance) -> Finding:
    """For more than 10 jobs, where method search runs its compiled core and brute force is too slow."""
    found = optimum(instance, "search", SOLVER_SECONDS)
    best = min(max(point.costs) for point in pareto_front(instance, "auto", SOLVER_SECONDS))
    smith = max(
        costs_of(instance, smith_order(each.p, each.w))[s] for s, each in enumerate(instance.scenarios)
    )
    problems = unless(found.value == best, f"method search gives {found.value}, and the table {best}")
    problems += _uncertified(found)
    return Finding(problems, tags=(_NOT_BY_SMITH,) if smith < best else ())


EXACT_METHODS = (
    instance_search(
        methods_agree,
        precedences=True,
        min_scenarios=2,
        jobs=ByEffort(5, 5, 6),
        cases=ByEffort(10, 100, 2500),
    ),
    generated_sample(methods_agree, "general", "prec", jobs=ByEffort(5, 5, 7), cases=ByEffort(16, 20, 200)),
    generated_sample(
        search_agrees_with_the_table,
        "general",
        "weights",
        "times",
        "prec",
        jobs=ByEffort(11, 11, 14),
        most_scenarios=2,  # With three, the table takes several times as long.
        cases=ByEffort(8, 12, 200),
        must_meet=(_NOT_BY_SMITH,),
    ),
)
