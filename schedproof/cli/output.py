"""Where commands print: results on stdout, everything else on stderr."""

import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from verified.errors import InputError

if TYPE_CHECKING:
    from rich.console import Console
    from rich.progress import Progress

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON document and nothing else.")]
TimeLimit = Annotated[float | None, typer.Option(metavar="SECONDS", help="Stop solving after this long.")]
CriterionOption = Annotated[
    str,
    typer.Option(
        "--criterion",
        metavar="NAME",
        help="What an order is judged by: cost, regret, relative-regret, expected, cvar=0.9 or owa=3,2,1.",
    ),
]
Threads = Annotated[
    int | None, typer.Option(metavar="N", help="Search on N threads.", show_default="one a core")
]
PlotFile = Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the answer: .png, .svg or .pdf.")]


def require_outputs(file: str, *, out: Path | None = None, plot: Path | None = None) -> None:
    """Before any work: refuse a picture of an unknown kind, and an output that would replace the input."""
    if plot:
        from schedproof.plots import require_picture_path

        require_picture_path(plot)
    for path in filter(None, (out, plot)):
        with suppress(OSError):
            if file != "-" and path.samefile(file):
                raise InputError("this is the input; write to another file", source=str(path))


def emit_json(document: object) -> None:
    from verified.formats.json_text import pieces

    sys.stdout.writelines(pieces(document))
    print()


def console(*, stderr: bool = False) -> "Console":
    """A console with markup off, so that names from a user's file stay text. Style with `rich.text.Text`."""
    from rich.console import Console

    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def notice(text: str) -> None:
    print(f"note: {text}", file=sys.stderr)


def progress_bar() -> "Progress":
    """A bar on stderr that vanishes when done, and draws nothing unless stderr is a terminal."""
    from rich import progress

    screen = console(stderr=True)
    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        console=screen,
        transient=True,
        disable=not screen.is_terminal,
        redirect_stdout=False,
    )
