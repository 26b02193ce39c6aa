"""How a long run shows that it is alive, and how many workers it takes."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from schedproof.cli.output import progress_bar

WorkersOption = Annotated[
    int | None, typer.Option(min=1, metavar="N", help="Worker processes. Default: one a core, up to 8.")
]
_SECONDS_BETWEEN_LINES = 10


@contextmanager
def showing_progress(what: str, *, with_status: bool = False) -> Iterator[Callable[[int, int, str], None]]:
    """A bar on a terminal, and elsewhere a line now and then. It is told the steps done, of how many.

    The third argument names the last step or, `with_status`, says how the run stands. A status goes
    into the lines too, and these then begin at the first step.
    """
    next_line = time.monotonic() + (0 if with_status else _SECONDS_BETWEEN_LINES)
    done_at_start = None
    with progress_bar() as bar:
        task = bar.add_task(f"{'starting':<30}", total=None)

        def advance(done: int, total: int, words: str) -> None:
            nonlocal next_line, done_at_start
            bar.update(
                task, completed=done, total=total, description=words if with_status else f"{words:<30.30}"
            )
            if done_at_start is None:
                done_at_start = done
            if bar.disable and done > done_at_start and time.monotonic() >= next_line:
                print(f"{done:,} of {total:,} {what} done{f': {words}' * with_status}", file=sys.stderr)
                next_line = time.monotonic() + _SECONDS_BETWEEN_LINES

        yield advance
