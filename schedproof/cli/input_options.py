"""The options with which every command reads an instance, declared once."""

import dataclasses
import functools
import inspect
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from verified import Instance, Reading

InstanceFile = Annotated[
    str,
    typer.Argument(metavar="FILE", help="An instance: JSON, a table or a benchmark file; - is stdin."),
]
Repeated = list[str] | None
_TABLES = "Tables"


def _table_option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel=_TABLES)


@dataclasses.dataclass(frozen=True)
class InputOptions:
    """How to read an instance. Each field is an option and a keyword of `verified.load`."""

    format: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="Read as json, csv, tsv, xlsx, orlib, psplib, prec-sumc or bold-goerigk, "
            "whatever the content suggests.",
        ),
    ] = None
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The text's encoding, such as cp1250.")
    ] = None
    decimal: Annotated[
        str | None,
        _table_option("point|comma", "The decimal mark, for cells like 1,234."),
    ] = None
    sheet: Annotated[Repeated, _table_option("NAME", "The sheet to read; repeat it for several.")] = None
    job_column: Annotated[Repeated, _table_option("COL", "The column that names the jobs.")] = None
    scenario_column: Annotated[Repeated, _table_option("COL", "The column that names the scenarios.")] = None
    time_column: Annotated[Repeated, _table_option("COL", "A column of times; several are scenarios.")] = None
    weight_column: Annotated[
        Repeated, _table_option("COL", "A column of weights; several are scenarios.")
    ] = None
    max_time_column: Annotated[Repeated, _table_option("COL", "The tops of the times' ranges.")] = None
    max_weight_column: Annotated[Repeated, _table_option("COL", "The tops of the weights' ranges.")] = None
    time_deviation_column: Annotated[Repeated, _table_option("COL", "How far each time may rise.")] = None
    weight_deviation_column: Annotated[Repeated, _table_option("COL", "How far each weight may rise.")] = None
    probability_column: Annotated[Repeated, _table_option("COL", "The scenarios' probabilities.")] = None
    predecessor_column: Annotated[Repeated, _table_option("COL", "A column of jobs that come before.")] = None
    successor_column: Annotated[Repeated, _table_option("COL", "A column of jobs that come after.")] = None
    ignore_row: Annotated[Repeated, _table_option("ROW", "Leave out a row, by its number or name.")] = None
    ignore_column: Annotated[
        Repeated, _table_option("COL", "Leave out a column, by its number or heading.")
    ] = None
    keep: Annotated[Repeated, _table_option("NAME", "A job or scenario that is data after all.")] = None
    transpose: Annotated[
        bool, typer.Option("--transpose", help="The jobs are the columns.", rich_help_panel=_TABLES)
    ] = False
    instances: Annotated[
        str | None,
        typer.Option(
            "--instances",
            "--pick",
            metavar="LIST",
            help="Benchmark files: which instances, from 1, as in 1,4,10-12.",
        ),
    ] = None
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", help="OR-Library: the jobs in an instance, if not in the file's name."),
    ] = None
    budget: Annotated[
        str | None,
        typer.Option(metavar="NUMBER", help="Ranges: the most that the shares used of them may add up to."),
    ] = None
    gamma: Annotated[str | None, typer.Option(metavar="NUMBER", help="The same as --budget.")] = None
    list_scenarios: Annotated[
        bool, typer.Option("--list-scenarios", help="Turn ranges into a list with the same worst costs.")
    ] = False

    def __post_init__(self) -> None:
        # A whole budget is stored as a number, and runs that are resumed are known by their options.
        for key in "budget", "gamma":
            if isinstance(text := getattr(self, key), str) and re.fullmatch("[0-9]{1,9}", text):
                object.__setattr__(self, key, int(text))

    def load(self, file: str, *, summary: bool = True) -> "Instance":
        return self.read(file, summary=summary).instance

    def read_listed(self, file: str) -> "Reading":
        """As `read`, for solvers that were written when tables and published files always gave a list.

        Ranges stay ranges in a JSON file, under `--budget`, or if they cannot be listed.
        """
        from verified.errors import InputError
        from verified.formats.listing import with_listed_scenarios

        found = self.read(file)
        if self.budget is None and not file.lower().removesuffix(".gz").endswith(".json"):
            with suppress(InputError):
                return dataclasses.replace(found, instance=with_listed_scenarios(found.instance))
        return found

    def read(self, file: str, *, summary: bool = True) -> "Reading":
        """Read `file` with these options, and say on stderr what was read and what was left out."""
        from schedproof.cli.output import notice
        from verified.formats import read
        from verified.formats.source import name_of_source

        options = {key: value for key, value in dataclasses.asdict(self).items() if value != []}
        with notices_on_stderr(), warnings.catch_warnings():
            # openpyxl warns of the styles and extensions that it would lose if it saved the workbook.
            warnings.filterwarnings("ignore", module="openpyxl")
            found = read(file, **options)
        if summary:
            print(f"read {name_of_source(file)}: {found.summary}", file=sys.stderr)
        for note in found.notes:
            notice(note)
        return found


def note_lines(notes: Iterable[str]) -> list[str]:
    """What was left out or is doubtful, to stand on stdout below a verdict."""
    from verified.display.table import on_one_line

    lines = [f"Note: {on_one_line(note)}" for note in notes]
    return ["", *lines] if lines else []


def takes_input_options(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the fields of `InputOptions` in place of the command's `input_options`."""
    shared = inspect.signature(InputOptions).parameters
    own = dict(inspect.signature(command, eval_str=True).parameters)
    del own["input_options"]
    parameters = [*own.values(), *(p.replace(kind=p.KEYWORD_ONLY) for p in shared.values())]

    @functools.wraps(command)
    def expanded(*arguments: Any, **options: Any) -> None:
        chosen = {name: options.pop(name) for name in shared if name in options}
        command(*arguments, input_options=InputOptions(**chosen), **options)

    expanded.__dict__["__signature__"] = inspect.Signature(parameters)
    expanded.__annotations__ = {p.name: p.annotation for p in parameters}
    return expanded


@contextmanager
def notices_on_stderr() -> Iterator[None]:
    """Print what the readers in the block ignored or decided, even when they then fail."""
    from schedproof.cli.output import notice
    from verified.formats.source import collected_notices

    with collected_notices() as notices:
        try:
            yield
        finally:
            for text in dict.fromkeys(notices):
                notice(text)
