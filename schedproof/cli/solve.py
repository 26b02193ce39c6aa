"""`schedproof solve`."""

from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from schedproof.cli.input_options import InputOptions, InstanceFile, note_lines, takes_input_options
from schedproof.cli.output import (
    CriterionOption,
    JsonFlag,
    PlotFile,
    Threads,
    TimeLimit,
    emit_json,
    notice,
    require_outputs,
)


@takes_input_options
def solve(
    file: InstanceFile,
    method: Annotated[
        str, typer.Option(metavar="NAME", help="auto, search, smith, brute, z3, milp, dp or lp.")
    ] = "auto",
    criterion: CriterionOption = "cost",
    time_limit: TimeLimit = None,
    threads: Threads = None,
    as_json: JsonFlag = False,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also save the result and its certificate as JSON.")
    ] = None,
    plot: PlotFile = None,
    *,
    input_options: InputOptions,
) -> None:
    """Find the order whose worst scenario costs least.

    Every method but lp is exact; lp is the paper's 2-approximation. At the time limit or Ctrl-C you get
    the best order so far and a certified bound.

    \b
    Examples:
      schedproof solve jobs.csv --plot schedule.png
      schedproof solve jobs.csv --criterion regret
      schedproof solve ranges.csv --budget 2
      schedproof solve jobs.csv --criterion cvar=0.9
      schedproof solve big.json --time-limit 60 --out result.json
      schedproof generate weights --jobs 40 --scenarios 5 | schedproof solve - --json
    """
    import verified
    from schedproof.cli.schedule_display import result_lines, solve_progress
    from verified.formats import atomic, json_text
    from verified.formats.source import reading

    require_outputs(file, out=out, plot=plot)
    found = input_options.read(file)
    instance = found.instance
    try:
        with solve_progress() as progress:
            result = verified.solve(
                instance, method, time_limit, criterion=criterion, threads=threads, progress=progress
            )
    except verified.Refusal:
        with reading(file):
            raise
    own_notes = result.notes
    result = replace(result, notes=(*found.notes, *own_notes))
    # Printed first, so that an unwritable file does not lose a long solve.
    if as_json:
        emit_json(result.to_dict())
    else:
        print("\n".join([*result_lines(instance, result), *note_lines(found.notes)]))
    for note in own_notes:
        notice(note)
    if out:
        atomic.write_text(out, chain(json_text.pieces(result.to_dict()), "\n"))
    if plot:
        from schedproof.plots import draw_schedule

        draw_schedule(instance, result, plot)
