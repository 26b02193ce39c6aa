"""`schedproof check`."""

import os
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from schedproof.cli.checker_option import CheckerName, CheckerOption
from schedproof.cli.input_options import (
    InputOptions,
    InstanceFile,
    notices_on_stderr,
    takes_input_options,
)
from schedproof.cli.output import JsonFlag, Threads, TimeLimit, emit_json
from schedproof.cli.tolerance_option import Tolerance

if TYPE_CHECKING:
    from verified import Instance, Verdict

_NUMBER = re.compile(r"\d[\d./]*(?:[eE][-+]?\d+)?")


@takes_input_options
def check(
    file: InstanceFile,
    result: Annotated[
        str,
        typer.Argument(
            metavar="RESULT",
            help="JSON, an order in plain text, or a solver's solution file; - is stdin. "
            "With --solve, also a number.",
        ),
    ],
    also_solve: Annotated[
        bool, typer.Option("--solve", help="Settle claims that lack a certificate by solving the instance.")
    ] = False,
    criterion: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="What the value is, where the result does not say."),
    ] = None,
    time_limit: TimeLimit = None,
    threads: Threads = None,
    tolerance: Tolerance = None,
    checker: CheckerOption = CheckerName.NATIVE,
    as_json: JsonFlag = False,
    *,
    input_options: InputOptions,
) -> None:
    """Verify a result, ours or anyone's, in exact arithmetic.

    Each field that is present is checked. An order is called optimal only on a certificate: the result's
    own, or with --solve one of ours. With --solve, the result may be a value with no order.

    \b
    Examples:
      schedproof check jobs.csv result.json
      echo cut, drill, paint | schedproof check jobs.csv -
      schedproof check jobs.csv highs.sol
      schedproof check jobs.csv 4503 --solve
      echo '{"order": [2, 0, 1], "status": "optimal"}' | schedproof check jobs.csv - --solve
    """
    import verified
    from proofs_checks.proved_checker import check_by
    from schedproof.cli.schedule_display import solve_progress
    from verified.checkers.claimed import claimed_criterion, is_value_alone
    from verified.formats import load_result
    from verified.formats.listing import CHECKED_AS_A_LIST, instance_meant_by
    from verified.formats.source import reading
    from verified.model.tolerance import parse_tolerance
    from verified.solving import objective_for

    if file == result == "-":
        raise verified.InputError("only one of FILE and RESULT can be stdin")
    if time_limit is not None and not also_solve:
        raise verified.InputError("--time-limit goes with --solve")
    allowance = parse_tolerance(tolerance, "--tolerance")
    judge = partial(check_by(checker), criterion=criterion, threads=threads, tolerance=allowance)
    found = input_options.read(file)
    instance = found.instance
    if _NUMBER.fullmatch(result) and not os.path.lexists(result):
        document = {"value": result}
    else:
        with notices_on_stderr():
            document = load_result(
                result,
                instance,
                offsets=lambda: objective_for(instance, criterion or "cost", threads=threads),
            )
    instance = instance_meant_by(document, instance, criterion)
    if also_solve and "front" in document:
        raise verified.InputError("--solve goes with a schedule; compare a front with `schedproof pareto`")
    with reading(result):
        judged_by = claimed_criterion(document, criterion)
        verdict = None if also_solve and is_value_alone(document, judged_by) else judge(instance, document)
    undecided = False
    if verdict is None or (also_solve and verdict.value is not None and verdict.optimum is None):
        with solve_progress() as progress:
            ours = verified.solve(
                instance,
                time_limit=time_limit,
                criterion=judged_by,
                threads=threads,
                progress=progress,
                check_certificate=False,
            )
        with reading(result):
            verdict = judge(instance, document, reference=ours)
        undecided = verdict.optimum is None
    listing = [CHECKED_AS_A_LIST] * (instance is not found.instance)
    verdict = replace(verdict, notes=[*verdict.notes, *listing, *found.notes])
    if as_json:
        emit_json(verdict.to_dict())
    else:
        print("\n".join(_lines(instance, verdict, solved=also_solve)))
    if not verdict.valid:
        raise typer.Exit(1)
    if undecided:
        raise verified.Undecided("the solve stopped before it reached the optimum")


def _lines(instance: "Instance", verdict: "Verdict", *, solved: bool) -> Iterator[str]:
    from schedproof.cli.schedule_display import named_order
    from verified.display.table import on_one_line
    from verified.model.numerals import percent, readable

    yield _headline(verdict, solved=solved)
    if not verdict.optimal and verdict.optimum is None:
        if verdict.valid and verdict.certified_bound is not None:
            yield f"  certified lower bound: {readable(verdict.certified_bound)}"
        if verdict.valid and verdict.value is not None and not solved:
            yield "  add --solve to compare it with a certified optimum"
    if verdict.gap and solved:
        yield f"  gap: {'at most ' * (verdict.optimum is None)}{percent(verdict.gap)}"
    if verdict.better:
        order, value = verdict.better
        yield f"  a better order, of value {readable(value)}: {named_order(instance, order)}"
    yield from (f"  problem: {problem}" for problem in verdict.problems)
    yield from (f"  unverified: {claim}" for claim in verdict.unverified)
    yield from (f"  note: {on_one_line(note)}" for note in verdict.notes)
    if verdict.checker == "coq":
        yield "  checker: coq, which is proved correct"


def _headline(verdict: "Verdict", *, solved: bool) -> str:
    from verified.model.numerals import readable

    value = "" if verdict.value is None else f"the value is {readable(verdict.value)}"
    optimum = "" if verdict.optimum is None else f"the optimum is {readable(verdict.optimum)}"
    if not verdict.valid:
        return f"INVALID, and not optimal: {optimum}" if verdict.better and optimum else "INVALID"
    if verdict.optimal:
        return f"Valid and optimal: {value}, and a certificate rules out less"
    if not value and not solved:
        return "Valid: each point is attained, and none dominates another" + (
            "" if verdict.unverified else "; none is missing"
        )
    headline = f"Valid: {value}" if value else "The value is not ruled out"
    if verdict.better:
        return f"{headline}. It is not optimal" + (f": {optimum}" if optimum else ".")
    return f"{headline}. Not certified as optimal."
