"""Time the three checkers beside the search, each on one core.

    schedproof build-checker
    python benchmarks/proved_checker.py

The Python checker is far slower than the others, so it is timed on short proofs only.
"""

from functools import partial
from statistics import geometric_mean

from runner import Shape, Table, at_most, cpu_seconds, duration, require, run, timed

from proofs_checks.proved_checker import ProvedChecker, built_program
from verified import Instance, Result, solve
from verified.checkers.lower_bound import Judge

LONG_SEARCHES = "cover:30:100 general:30:30 general:40:10"
SHORT_SEARCHES = "general:20:5 weights:70:3 prec:30:5 cover:15:40"
LONG_SECONDS = 1
TARGET = 0.15  # for the native check ÷ the search, on each search that is long
MOST_STEPS_FOR_PYTHON = 3000


def bound_by(checker: str, instance: Instance, result: Result) -> object:
    if checker == "coq":
        with ProvedChecker() as program:
            return program.judge(instance, result.order, result.certificate).bound
    judge = Judge(checker)
    bound = judge.certified(instance, result.certificate, "cost").bound
    require(judge.name == checker, f"the {checker} checker gave no verdict")
    return bound


def checkers(seeds: int = 3, limit: float = 15) -> None:
    built_program()
    solve(Shape("general", 20, 5).instance(0))  # loads both libraries
    table, ratios = Table("Instance", "Steps", "Search", "Native", "Native ÷ search", "Coq", "Python"), []
    for shape in map(Shape.parse, f"{SHORT_SEARCHES} {LONG_SEARCHES}".split()):
        for seed in range(seeds):
            instance = shape.instance(seed)
            search = partial(solve, instance, time_limit=limit, threads=1, check_certificate=False)
            result, searching = timed(search, cpu_seconds)
            steps, seconds = sum(1 for _ in result.certificate["steps"]), {}
            for checker in "native", "coq", "python":
                if checker != "python" or steps <= MOST_STEPS_FOR_PYTHON:
                    bound, seconds[checker] = timed(partial(bound_by, checker, instance, result), cpu_seconds)
                    require(bound == result.lower_bound, f"{shape}, seed {seed}: {checker} disagrees")
            ratio = seconds["native"] / searching
            if searching > LONG_SECONDS and result.certified:
                ratios.append(ratio)
            others = (duration(seconds[name]) if name in seconds else "" for name in ("coq", "python"))
            times = map(duration, (searching, seconds["native"]))
            table.row(f"{shape}, seed {seed}", f"{steps:,}", *times, f"{ratio:.2f}", *others)
    require(bool(ratios), "no search was long")
    if ratios:
        table.row(
            "**Searches of over a second, geometric mean**",
            "",
            "",
            "",
            f"{geometric_mean(ratios):.2f}",
            "",
            "",
        )
        at_most("Native check ÷ search, the worst of those", max(ratios), TARGET)


if __name__ == "__main__":
    run(checkers)
