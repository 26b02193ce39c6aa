"""`schedproof worst-case`: how bad a heuristic can be at each size."""

import re
import shlex
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout
from functools import partial
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from schedproof.cli import oracle_options as options
from schedproof.cli.output import CriterionOption, JsonFlag, PlotFile, emit_json, notice, require_outputs
from schedproof.cli.progress import showing_progress
from verified.errors import InputError

if TYPE_CHECKING:
    from proofs_checks.worst_case.result import WorstCase


@options.takes_oracle_options("timeout", "persistent", "index_base", "last_line")
def worst_case(
    heuristic: Annotated[
        list[str], typer.Argument(metavar="FILE.py:FUNCTION | -- COMMAND...", help="The heuristic.")
    ],
    *,
    jobs: Annotated[str, typer.Option(metavar="SIZES", help="Such as 5, 2-8 or 2,4,8.")] = "2-5",
    scenarios: Annotated[
        str | None, typer.Option(metavar="SIZES", help="Likewise.", show_default="2, or 1 for single")
    ] = None,
    kind: Annotated[
        str,
        typer.Option(
            "--class",
            "--kind",
            metavar="CLASS",
            help="general, common-p, common-w, unit-p, unit-w or single.",
        ),
    ] = "general",
    criterion: CriterionOption = "cost",
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="The time for each size.")] = 20,
    seed: Annotated[int, typer.Option(metavar="N", help="The seed of the search.")] = 0,
    min_value: Annotated[int, typer.Option(metavar="N", help="The least time or weight.")] = 0,
    max_value: Annotated[int, typer.Option(metavar="N", help="The largest that the search tries.")] = 1000,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Save the instances, certificates and plot here.")
    ] = None,
    plot: PlotFile = None,
    as_json: JsonFlag = False,
    given: dict[str, Any],
) -> None:
    """Find the instance of each size on which a heuristic is farthest from the optimum.

    A function takes an instance and returns an order. If it is plain Python, its worst ratio over all data of
    a small size is also proved. A command is asked as `oracle` asks it.

    \b
    Examples:
      schedproof worst-case mine.py:by_mean --class unit-p --jobs 2-8 --scenarios 2,4 --out worst
      schedproof worst-case --jobs 6 --persistent -- ./heuristic
    """
    from proofs_checks.runs.folder import claimed, require_writable
    from proofs_checks.runs.verdicts import exit_code
    from proofs_checks.worst_case import finding, folder

    counts = _sizes("--scenarios", scenarios or ("1" if kind == "single" else "2"))
    sizes = list(product(counts, _sizes("--jobs", jobs)))
    with _naming_flags():
        for m, n in sizes:
            finding.shape_of(kind, n, m, min_value, max_value)
    require_outputs("-", plot=plot)
    if plot:
        require_writable(plot, is_folder=False)
    name = shlex.join(heuristic)
    cases: list[WorstCase] = []
    with ExitStack() as stack:
        saved = out and stack.enter_context(claimed(out, folder.WORST_CASES))
        try:
            # What a function prints must not mix with the results.
            with redirect_stdout(sys.stderr), showing_progress("sizes") as progress:
                find = partial(finding.worst_case, _function(heuristic) or heuristic, kind=kind, seed=seed)
                given |= {"min_value": min_value, "max_value": max_value, "time_limit": time_limit}
                for m, n in sizes:
                    progress(len(cases), len(sizes), f"{n} jobs, {m} scenarios")
                    smaller = [case.instance for case in cases if case.jobs <= n]
                    with _naming_flags():
                        cases.append(
                            find(jobs=n, scenarios=m, criterion=criterion, start_from=smaller, **given)
                        )
        except KeyboardInterrupt:
            notice("stopped by Ctrl-C; nothing is saved")
            raise typer.Exit(exit_code("interrupted")) from None
        finally:
            if cases and as_json:
                emit_json(folder.document(name, cases) | {"complete": len(cases) == len(sizes)})
            elif cases:
                print(_report(cases))
        if saved:
            folder.save(saved, name, cases, partial(_draw, name, cases))
    if plot:
        _draw(name, cases, plot)


@contextmanager
def _naming_flags() -> Iterator[None]:
    """Reword an error about the keyword `jobs=0` as one about `--jobs 0`."""
    try:
        yield
    except InputError as error:
        if match := re.fullmatch(r"(\w+)=(.*)", str(error)):
            raise InputError(f"{options.flag_of(match[1])} {match[2]}") from None
        raise


def _sizes(flag: str, text: str) -> list[int]:
    spans = [re.fullmatch(r"\s*([0-9]{1,4})(?:-([0-9]{1,4}))?\s*", part) for part in text.split(",")]
    ranges = [range(int(span[1]), int(span[2] or span[1]) + 1) if span else () for span in spans]
    if not all(ranges):
        raise InputError(f"expected sizes such as 5, 2-8 or 2,4,8, got {text!r}", flag)
    return sorted({size for each in ranges for size in each})


def _function(words: list[str]) -> Callable[..., object] | None:
    """The function that the words name, or None if they are a command."""
    from proofs_checks.runs.user_file import module_of
    from verified.formats.source import read_bytes, reading

    if len(words) == 1 and words[0].endswith(".py") and not shutil.which(words[0]):
        raise InputError("name a function, as in FILE.py:FUNCTION, or a command after --", source=words[0])
    if len(words) > 1 or not (named := re.fullmatch(r"(.+\.py):(.*)", words[0])):
        return None
    with reading(named[1]):
        code = read_bytes(named[1])
    function = getattr(module_of(Path(named[1]).resolve(), code), named[2], None)
    if not callable(function):
        raise InputError(f"has no function called {named[2]!r}", source=named[1])
    return function  # type: ignore[no-any-return]


def _report(cases: list["WorstCase"]) -> str:
    from proofs_checks.worst_case.result import ratios_table

    worst = max(cases, key=lambda case: case.ratio)
    sizes_by_reason: dict[str, list[str]] = {}
    for case in cases:
        if case.reason and case is not worst:
            sizes_by_reason.setdefault(case.reason, []).append(case.size)
    reasons = [f"No bound for {'; '.join(sizes)}: {reason}." for reason, sizes in sizes_by_reason.items()]
    return "\n".join([*ratios_table(cases).lines(), *reasons, "", f"The worst found has {worst}"])


def _draw(name: str, cases: list["WorstCase"], path: Path) -> None:
    from proofs_checks.worst_case.picture import ratios_picture
    from schedproof.plots import save_picture

    save_picture(lambda: ratios_picture(name, cases), path)
