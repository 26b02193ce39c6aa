"""Hand out the shards that a folder lacks, and record each as it comes back."""

from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from pathlib import Path

from proofs_checks.campaigns import folder as stored
from proofs_checks.campaigns.executors import Executor, Lost, local_processes
from proofs_checks.campaigns.plan import Plan
from proofs_checks.campaigns.shard import run_shard
from proofs_checks.campaigns.summary import Summary, read_summary
from verified.errors import InputError, Undecided
from verified.formats.atomic import write_text
from verified.formats.json_text import dumps
from verified.formats.source import PathLike

# Past this many, the workers' deaths are hardly the fault of particular shards.
_MOST_LOST_SHARDS = 5


def run_campaign(
    plan: Plan,
    folder: PathLike,
    *,
    executor: Executor | None = None,
    progress: Callable[[Summary], None] = lambda _: None,
    notify: Callable[[str], None] = lambda _: None,
) -> Summary:
    """Start or resume a campaign, by default on every local core.

    Ctrl-C, a lost cluster or a shard that keeps killing its worker give an incomplete summary.
    Raises `InputError` if the folder is in use, holds other settings or cannot be written.
    """
    out = Path(folder)
    with stored.claimed(out, plan):
        summary = read_summary(out)
        if summary.shards_done:
            notify(f"{summary.shards_done:,} of {summary.shard_count:,} shards are already recorded in {out}")
        try:
            if not summary.complete:
                _write_summary(out, summary)
                progress(summary)
                _work(summary, out, executor or local_processes(), progress, notify)
        except (KeyboardInterrupt, Undecided) as stop:
            notify(str(stop) or "stopped by Ctrl-C")
            summary = read_summary(out)  # The stop may have come between recording a shard and counting it.
        except InputError:
            with suppress(InputError):
                _write_summary(out, summary)
            if summary.shards_done:
                notify("the finished shards are kept; the same command resumes the campaign")
            raise
        _write_summary(out, summary)
    return summary


def _work(
    summary: Summary,
    out: Path,
    executor: Executor,
    progress: Callable[[Summary], None],
    notify: Callable[[str], None],
) -> None:
    lost = 0
    with closing(executor(partial(run_shard, summary.plan), summary.missing_shards())) as answers:
        for number, answer in answers:
            if isinstance(answer, Lost):
                notify(f"shard {number} was not finished: {answer.why}")
                if (lost := lost + 1) == _MOST_LOST_SHARDS:
                    raise Undecided("workers keep dying, so the campaign stops here")
                continue
            stored.record(out, answer)
            summary.add(number, answer.tally)
            progress(summary)


def _write_summary(out: Path, summary: Summary) -> None:
    write_text(out / stored.SUMMARY, dumps(summary.to_dict(), indent=1) + "\n")
