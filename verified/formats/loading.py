"""Open a file, tell its format from its content, and hand it to that format's reader."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import PurePath
from typing import TypedDict, Unpack, cast

from verified import limits
from verified.errors import InputError
from verified.formats.account import Reading, notes_on
from verified.formats.cells.delimited import SEPARATORS
from verified.formats.cells.opening import DataFrame, Source, content_of, name_of_table, sheets_in
from verified.formats.cells.spelling import decimal_mark
from verified.formats.detection import format_of
from verified.formats.json_text import parse_json
from verified.formats.listing import passing_for_a_list, with_listed_scenarios
from verified.formats.published.bold_goerigk import read_bold_goerigk
from verified.formats.published.orlib import read_orlib
from verified.formats.published.prec_sumc import read_prec_sumc
from verified.formats.published.psplib_sm import read_psplib
from verified.formats.source import collected_notices, deliver, notify, reading
from verified.formats.tables.assemble import read_sheets
from verified.formats.tables.choices import Choices, Names, listed
from verified.formats.tables.header import find_header
from verified.formats.tables.headings import JOBS
from verified.formats.tables.orientation import side_header
from verified.model.fields import suggestion
from verified.model.instance import Instance
from verified.model.numbers import Exact, exact
from verified.model.numerals import quoted

_NAMING_OPTIONS = (
    *(flag.replace("-", "_") for flag in JOBS.flags.values()),
    *("ignore_row", "ignore_column", "keep"),
)
_TABLE_OPTIONS = ("decimal", "transpose", "sheet", *_NAMING_OPTIONS)
# These choose no figure, so a format that has no use for them is still read as the user means it.
_HARMLESS_OPTIONS = ("decimal", "sheet", "keep", "job_column", "scenario_column")
_BUDGET_OPTIONS = ("budget", "gamma")
# Each format, with the options that mean something to it.
FORMATS = {
    "json": (),
    "csv": _TABLE_OPTIONS,
    "tsv": _TABLE_OPTIONS,
    "xlsx": _TABLE_OPTIONS,
    "orlib": ("instances", "jobs"),
    "psplib": (),
    "prec-sumc": (),
    "bold-goerigk": ("instances",),
}


class Options(TypedDict, total=False):
    """How to read a file. `docs/formats.md` explains each; None is the same as leaving one out."""

    format: str | None
    encoding: str | None
    decimal: str | None
    sheet: Names
    job_column: Names
    scenario_column: Names
    time_column: Names
    weight_column: Names
    max_time_column: Names
    max_weight_column: Names
    time_deviation_column: Names
    weight_deviation_column: Names
    probability_column: Names
    predecessor_column: Names
    successor_column: Names
    ignore_row: Names
    ignore_column: Names
    keep: Names
    transpose: bool | None
    instances: str | Iterable[int] | None
    jobs: int | None
    budget: Exact | float | str | None
    gamma: Exact | float | str | None
    list_scenarios: bool | None


def load(path: Source, **options: Unpack[Options]) -> Instance:
    """Read an instance from a file, a DataFrame, or standard input for `-`, in time linear in its size.

    `format` (one of `FORMATS`) and `encoding` override what the content suggests. For tables, `decimal`
    ("point" or "comma") settles cells such as 1,234, and `sheet` picks sheets. `job_column`,
    `scenario_column`, `time_column`, `weight_column`, `predecessor_column` and `successor_column` name
    columns, `ignore_row` and `ignore_column` leave some out, `keep` names what is data though it looks like
    something else, and `transpose` says that the jobs are columns. For benchmark files, `instances` picks by
    number from 1, and `jobs` is OR-Library's n. `max_time_column`, `max_weight_column`,
    `time_deviation_column` and `weight_deviation_column` name the columns of ranges, and `probability_column`
    that of probabilities. `budget`, or `gamma`, sets the budget of any file's ranges, and
    `list_scenarios` turns those into a list with the same worst costs. An option that would
    change the problem is refused if the file has no use for it.

    Raises `InputError`, naming the file, the place and the cause. Whatever is left out or has to be
    decided is reported as an `InputNotice` warning; `read` returns the same as data.
    """
    found = read(path, **options)
    for note in found.notes:
        deliver(note)
    return found.instance


def read(path: Source, **options: Unpack[Options]) -> Reading:
    """As `load`, but without warnings: the instance comes with the account of what was read and left out."""
    for key in options:
        if key not in Options.__annotations__:
            raise TypeError(f"unknown option {key!r}; {suggestion(key, Options.__annotations__)}")
    format = options.get("format")
    kind = None if format is None else format.lower().replace("_", "-")
    if kind is not None and kind not in FORMATS:
        raise InputError(f"unknown format {quoted(format)}; {suggestion(kind, FORMATS)}")
    decimal_mark(options.get("decimal"))
    with collected_notices() as notes, reading(name_of_table(path)):
        found = _read(path, kind, options)
        if options.get("list_scenarios"):
            found = replace(found, instance=with_listed_scenarios(found.instance))
        for note in notes_on(found.left_out):
            notify(note)
    given = {key: value for key, value in options.items() if is_given(value) and key not in _NAMING_OPTIONS}
    return replace(found, notes=tuple(dict.fromkeys(notes)), options=given | found.options)


def is_given(option: object) -> bool:
    return option is not None and option is not False and option != []


def _budgets(options: Options) -> dict[str, Exact]:
    given = {f"--{key}": options.get(key) for key in _BUDGET_OPTIONS}
    return {flag: exact(budget, flag) for flag, budget in given.items() if budget is not None}


def _with_budget(instance: Instance, options: Options) -> Instance:
    budgets = _budgets(options)
    if len(set(budgets.values())) > 1:
        raise InputError("--budget and --gamma mean the same; give one")
    for flag, budget in budgets.items():
        instance = instance.with_budget(budget, flag)
    return instance


def _read(path: Source, kind: str | None, options: Options) -> Reading:
    is_workbook = None if kind is None else kind == "xlsx"
    content = content_of(path, encoding=options.get("encoding"), is_workbook=is_workbook)
    if isinstance(content, bytes) or isinstance(path, DataFrame):
        return _read_table(content, "xlsx" if isinstance(content, bytes) else "csv", options)
    if not content or content.isspace():
        raise InputError("the file is empty")
    file_name = PurePath(path).name.removesuffix(".gz")
    if kind is None:
        kind = format_of(content, file_name)
        if kind == "orlib" and options.get("time_column"):
            kind = "csv"  # numbers alone, whose columns the user has named
    if kind in ("csv", "tsv"):
        return _read_table(content, kind, options)
    _refuse_unused(options, kind)
    instances = options.get("instances")
    match kind:
        case "json":
            instance = Instance.from_dict(parse_json(content, digits=limits.DIGITS, longest_list=limits.JOBS))
        case "orlib":
            instance = read_orlib(content, file_name=file_name, jobs=options.get("jobs"), instances=instances)
        case "psplib":
            instance = read_psplib(content)
        case "prec-sumc":
            instance = read_prec_sumc(content)
        case _:
            instance = read_bold_goerigk(content, instances=instances, has_budget=bool(_budgets(options)))
    instance = _with_budget(instance, options)
    return Reading(passing_for_a_list(instance) if kind == "bold-goerigk" else instance)


def _read_table(content: str | bytes, kind: str, options: Options) -> Reading:
    _refuse_unused(options, kind)
    choices = Choices(
        JOBS,
        {key.replace("_", "-"): cast(Names, options.get(key)) for key in _NAMING_OPTIONS},
        transpose=bool(options.get("transpose")),
        decimal=decimal_mark(options.get("decimal")),
    )
    sheets = sheets_in(
        content,
        lambda sheet: max(find_header(sheet, choices).strength, side_header(sheet, choices).strength),
        separators="\t" if kind == "tsv" else SEPARATORS,
    )
    wanted = listed(options.get("sheet"))
    if wanted and sheets[0].name is None:
        notify(f"--sheet is ignored, as the file is read as {kind}")
        wanted = []
    found = read_sheets(sheets, choices, wanted)
    instance = _with_budget(found.instance, options)
    has_budget = instance.ranges is not None and instance.ranges.budget is not None
    return replace(found, instance=instance if has_budget else passing_for_a_list(instance))


def _refuse_unused(options: Options, kind: str) -> None:
    for key, value in options.items():
        if is_given(value) and key not in (
            "format",
            "encoding",
            "list_scenarios",
            *_BUDGET_OPTIONS,
            *FORMATS[kind],
        ):
            flag = "--pick" if key == "instances" else f"--{key.replace('_', '-')}"
            picks_the_only_one = key == "instances" and listed(cast(Names, value)) == ["1"]
            if key not in _HARMLESS_OPTIONS and not picks_the_only_one:
                raise InputError(
                    f"it would change the problem, but a file read as {kind} cannot honour it", flag
                )
            notify(f"{flag} is ignored, as the file is read as {kind}")
