"""`schedproof campaign`: a long sweep that can be stopped and resumed."""

import time
from pathlib import Path
from typing import Annotated, Any

import typer

from schedproof.cli import oracle_options as options
from schedproof.cli.output import JsonFlag, emit_json, notice
from schedproof.cli.progress import showing_progress

_DEFAULT_CASES = 10_000
_DEFAULT_VERTICES = 6


@options.takes_oracle_options(*options.SOLVER, *options.INSTANCES)
def campaign(
    name: Annotated[str, typer.Argument(metavar="NAME", help="One of the campaigns above.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where finished shards are recorded.")],
    command: Annotated[
        list[str] | None, typer.Argument(metavar="[-- COMMAND...]", help="For oracle: the solver to test.")
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Local processes.", show_default="one a core")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers instead.")
    ] = None,
    vertices: Annotated[
        int | None, typer.Option(metavar="N", help="For vertex-cover: 3 to 7.", show_default="6")
    ] = None,
    cases: Annotated[
        int | None, typer.Option(metavar="N", help="For the others: how many.", show_default="10000")
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="The same seed gives the same cases.", show_default="0")
    ] = None,
    *,
    given: dict[str, Any],
    as_json: JsonFlag = False,
) -> None:
    """Run a long sweep on every core or a Dask cluster. The same command resumes it.

    \b
      vertex-cover   both bounds on every 3-uniform hypergraph with --vertices N
      label-cover    completeness and soundness
      approximation  the LP's rounding, and its worst ratio for each number of jobs
      solvers        the exact methods agree, and every certificate checks
      models         ranges, budgets and risk criteria agree with brute force
      checkers       the Python checker and the proved one agree on damaged certificates
      model-checkers the same, on the certificates for ranges and risk
      oracle         your command; the options from --expect on are the oracle's

    \b
    Examples:
      schedproof campaign vertex-cover --vertices 6 --out sweep
      schedproof campaign solvers --cases 100000 --out run --scheduler tcp://127.0.0.1:8786
      schedproof campaign oracle --cases 50000 --persistent --out run -- ./solver
    """
    from proofs_checks.campaigns import Plan, Summary, run_campaign
    from proofs_checks.campaigns.progress import RateMeter
    from proofs_checks.claims.registry import our_paper
    from proofs_checks.runs.executors import executor_for

    executor = executor_for(workers, scheduler, notice)
    if name == "vertex-cover":
        vertices = _DEFAULT_VERTICES if vertices is None else vertices
    else:
        cases, seed = _DEFAULT_CASES if cases is None else cases, seed or 0
    chosen = _oracle_options(given)
    if name != "oracle" and chosen == _oracle_options({}):
        chosen = {}
    plan = Plan(name=name, vertices=vertices, cases=cases, seed=seed, command=command or [], options=chosen)
    with showing_progress("shards", with_status=True) as advance:
        meter = RateMeter()

        def progress(summary: Summary) -> None:
            advance(summary.shards_done, summary.shard_count, meter.describe(summary, time.monotonic()))

        summary = run_campaign(
            plan, out, paper=our_paper(), executor=executor, progress=progress, notify=notice
        )
    if as_json:
        emit_json(summary.to_dict())
    else:
        print(summary.text())
    raise typer.Exit(summary.exit_code)


def _oracle_options(given: dict[str, Any]) -> dict[str, Any]:
    """The options with their defaults filled in, so that two spellings of the same settings compare equal."""
    settings = options.settings_of(given).to_dict()
    return {key: value for key, value in settings.items() if key not in options.DRAWS}
