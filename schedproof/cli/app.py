"""The `schedproof` command: its subcommands, and how errors become messages and exit codes."""

import functools
import io
import os
import sys
import traceback
from collections.abc import Callable
from importlib import import_module
from typing import Annotated, Any, NoReturn

import typer

from verified.errors import InputError, SolverFault, Undecided
from verified.version import VERSION

BAD_INPUT = 2
UNDECIDED_OR_OUR_FAULT = 3
# In the order of --help. Each is a function of that name in a module of that name.
COMMANDS = (
    *("audit", "replay", "solve", "pareto", "check", "reproduce", "oracle", "worst-case"),
    *("corpus", "campaign", "reduce", "generate", "convert", "build-checker"),
)

# Plain help, because importing Rich would double the time that --help takes.
app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"schedproof {VERSION}")
        raise typer.Exit


@app.callback()
def _overview(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Audit, test and solve robust single machine scheduling: order the jobs so that the worst
    scenario has the least total weighted completion time.

    \b
    Examples:
      schedproof audit --out report                    check the paper's claims
      schedproof solve jobs.csv                        an optimal order, with a certificate
      schedproof check jobs.csv result.json            verify anyone's result
      schedproof reproduce table.csv --instances data  judge a table of results
      schedproof oracle -- ./my_solver                 find and shrink a solver's bugs

    Exit codes: 0 all held; 1 a check failed; 2 bad usage or input; 3 undecided, or a fault of ours.
    """


def _reporting_errors(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def guarded(*arguments: Any, **options: Any) -> None:
        try:
            command(*arguments, **options)
        except InputError as error:
            _fail(f"error: {error}", BAD_INPUT)
        except Undecided as error:
            _fail(f"undecided: {error}", UNDECIDED_OR_OUR_FAULT)
        except SolverFault as error:
            _fail(f"fault in schedproof: {error}", UNDECIDED_OR_OUR_FAULT)
        except MemoryError:
            _fail("undecided: out of memory", UNDECIDED_OR_OUR_FAULT)

    return guarded


def _fail(message: str, exit_code: int) -> NoReturn:
    print(message, file=sys.stderr)
    raise typer.Exit(exit_code)


for _name in COMMANDS:
    _identifier = _name.replace("-", "_")
    _command = getattr(import_module(f"{__package__}.{_identifier}"), _identifier)
    app.command(_name)(_reporting_errors(_command))


def main() -> None:
    # The readers have digit limits of their own; Python's would only break our messages.
    sys.set_int_max_str_digits(0)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            app(prog_name="schedproof")
        finally:
            sys.stdout.flush()
    except OSError as error:
        # Unwritten output would fail again, noisily, when Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if not isinstance(error, BrokenPipeError):
            print(f"error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except Exception:
        # Python's own exit code, 1, would read as "a check failed".
        traceback.print_exc()
        print("fault in schedproof: please report the trace above with your input", file=sys.stderr)
        sys.exit(UNDECIDED_OR_OUR_FAULT)
