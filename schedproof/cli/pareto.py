"""`schedproof pareto`."""

from typing import Annotated

import typer

from schedproof.cli.input_options import InputOptions, InstanceFile, note_lines, takes_input_options
from schedproof.cli.output import JsonFlag, PlotFile, TimeLimit, emit_json, require_outputs


@takes_input_options
def pareto(
    file: InstanceFile,
    method: Annotated[str, typer.Option(metavar="NAME", help="auto, dp or brute.")] = "auto",
    time_limit: TimeLimit = None,
    as_json: JsonFlag = False,
    plot: PlotFile = None,
    *,
    input_options: InputOptions,
) -> None:
    """List the efficient cost vectors, with an order for each.

    A vector is efficient when no order is as cheap in every scenario and cheaper in one.

    \b
    Examples:
      schedproof pareto jobs.csv --plot front.png
      schedproof generate unit --jobs 40 --scenarios 2 | schedproof pareto - --json
    """
    import verified
    from schedproof.cli.schedule_display import front_lines
    from verified.formats.source import reading
    from verified.model.result import front_document

    require_outputs(file, plot=plot)
    found = input_options.read(file)
    instance = found.instance
    try:
        front = verified.pareto_front(instance, method, time_limit)
    except verified.Refusal:
        with reading(file):
            raise
    if as_json:
        emit_json(front_document(instance, front) | ({"notes": list(found.notes)} if found.notes else {}))
    else:
        print("\n".join([*front_lines(instance, front), *note_lines(found.notes)]))
    if plot:
        from schedproof.plots import draw_front

        draw_front(instance, front, plot)
