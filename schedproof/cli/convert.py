"""`schedproof convert`: an instance as it was read, or its model for another solver."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from schedproof.cli.input_options import InputOptions, InstanceFile, notices_on_stderr, takes_input_options
from schedproof.cli.output import CriterionOption, JsonFlag, require_outputs
from verified.errors import InputError


class Target(StrEnum):
    JSON = "json"
    CSV = "csv"
    LP = "lp"
    SMT2 = "smt2"
    OPTIONS = "options"


@takes_input_options
def convert(
    file: InstanceFile,
    to: Annotated[
        Target | None,
        typer.Option(case_sensitive=False, help="What to write. By default json, or the extension of --out."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write this file instead of stdout.")
    ] = None,
    criterion: CriterionOption = "cost",
    as_json: JsonFlag = False,
    *,
    input_options: InputOptions,
) -> None:
    """Print an instance as it was read, or its model for another solver.

    With --to options, print how a table was read, as options that you can correct and pass back.

    \b
    Examples:
      schedproof convert jobs.xlsx
      schedproof convert jobs.xlsx --to options
      schedproof convert wt40.txt --pick 1-3 --to csv
      schedproof convert jobs.csv --out model.lp --criterion regret
      schedproof convert jobs.csv --to smt2 | z3 -in
    """
    from verified.formats.atomic import write_text
    from verified.formats.json_text import dumps
    from verified.formats.writers import MODEL_WRITERS, WRITERS
    from verified.formats.writers.compact_models import require_compact
    from verified.formats.writers.ordering_model import variables
    from verified.model.criterion import parse_criterion
    from verified.objectives import type_on
    from verified.solving import objective_for

    target = to or (Target.JSON if as_json or out is None else _target_of(out))
    if as_json and target not in (Target.JSON, Target.OPTIONS):
        raise InputError(f"--json and --to {target} ask for different things")
    if parse_criterion(criterion).name != "cost" and target not in MODEL_WRITERS:
        raise InputError(
            f"--criterion {criterion} goes with --to lp or --to smt2; an instance has no criterion"
        )
    require_outputs(file, out=out)
    found = input_options.read(file, summary=False)
    with notices_on_stderr():
        if target == Target.OPTIONS:
            text = (dumps(found.options) if as_json else _as_typed(found.options)) + "\n"
        elif target in MODEL_WRITERS:
            variables(found.instance)  # refuses a model that is too large before anything is solved
            require_compact(type_on(found.instance, criterion))
            text = MODEL_WRITERS[target](found.instance, objective_for(found.instance, criterion))
        else:
            text = WRITERS[target](found.instance)
    if out is None:
        # As bytes, so that a redirected table is UTF-8 whatever the locale.
        sys.stdout.buffer.write(text.encode())
        sys.stdout.buffer.flush()
    else:
        write_text(out, text)


def _as_typed(options: dict[str, Any]) -> str:
    """Keywords of `load`, as they are typed in a shell."""
    from verified.formats.cells.sheet import option
    from verified.formats.tables.choices import listed

    flags = {key.replace("_", "-"): value for key, value in options.items()}
    return " ".join(
        f"--{flag}" if value is True else option(flag, *listed(value)) for flag, value in flags.items()
    )


def _target_of(out: Path) -> Target:
    try:
        return Target(out.suffix.lower().removeprefix("."))
    except ValueError:
        raise InputError(
            f"the extension is none of {', '.join(Target)}; give --to", source=str(out)
        ) from None
