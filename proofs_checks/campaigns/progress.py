"""A campaign's rate and time left, as a bar on a terminal and as an occasional line elsewhere."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import TYPE_CHECKING

from proofs_checks.campaigns.summary import Summary

if TYPE_CHECKING:
    from rich.progress import Progress

_SECONDS_BETWEEN_LINES = 10


class Pace:
    """Measures from its first reading, so that the shards of an earlier run do not inflate the rate."""

    def __init__(self) -> None:
        self._start: tuple[float, int, int] | None = None

    def describe(self, summary: Summary, now: float) -> str:
        self._start = self._start or (now, summary.cases, summary.shards_done)
        started, cases, shards = self._start
        standing = f"{summary.cases:,} cases, {summary.failures:,} failures"
        if summary.shards_done == shards or now <= started:
            return standing
        rate = (summary.cases - cases) / (now - started)
        seconds_a_shard = (now - started) / (summary.shards_done - shards)
        seconds_left = min(round(seconds_a_shard * (summary.shard_count - summary.shards_done)), 10**12)
        return f"{standing}, {rate:,.1f} cases/s, {timedelta(seconds=seconds_left)} left"


@contextmanager
def showing_pace(bar: "Progress") -> Iterator[Callable[[Summary], None]]:
    """A `progress` function for `run_campaign`."""
    pace, readings, last_line = Pace(), 0, 0.0
    with bar:
        task = bar.add_task("", total=None)

        def show(summary: Summary) -> None:
            nonlocal readings, last_line
            now, readings = time.monotonic(), readings + 1
            words = pace.describe(summary, now)
            bar.update(task, description=words, completed=summary.shards_done, total=summary.shard_count)
            if bar.disable and readings > 1 and (readings == 2 or now - last_line >= _SECONDS_BETWEEN_LINES):
                print(f"shard {summary.shards_done:,} of {summary.shard_count:,}: {words}", file=sys.stderr)
                last_line = now

        yield show
