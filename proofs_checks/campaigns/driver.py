"""Hand out the shards that a folder lacks, and record each as it comes back."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from proofs_checks.audit.paper import Paper
from proofs_checks.campaigns.folder import SUMMARY, claimed_for, record
from proofs_checks.campaigns.plan import Plan
from proofs_checks.campaigns.shard import Shard, run_shard
from proofs_checks.campaigns.summary import Summary, read_summary
from proofs_checks.runs.executors import Executor, Lost, local_processes, work_until_stopped
from proofs_checks.runs.folder import RunFolder
from verified.errors import InputError, Undecided
from verified.formats.json_text import dumps
from verified.formats.source import PathLike

# Past this many, the workers' deaths are hardly the fault of particular shards.
_MOST_LOST_SHARDS = 5


def run_campaign(
    plan: Plan,
    folder: PathLike,
    *,
    paper: Paper | None = None,
    executor: Executor | None = None,
    progress: Callable[[Summary], None] = lambda _: None,
    notify: Callable[[str], None] = lambda _: None,
) -> Summary:
    """Start or resume a campaign, by default on every local core. Its summary counts the `paper`'s claims.

    Ctrl-C, a lost cluster or a shard that keeps killing its worker give an incomplete summary.
    Raises `InputError` if the folder is in use, holds other settings or cannot be written.
    """
    lost: list[int] = []

    def take(number: int, answer: Shard | Lost) -> None:
        if isinstance(answer, Lost):
            notify(f"shard {number} was not finished: {answer.why}")
            lost.append(number)
            if len(lost) == _MOST_LOST_SHARDS:
                raise Undecided("workers keep dying, so the campaign stops here")
        else:
            record(out, answer)
            summary.add_shard(number, answer.tally)
            progress(summary)

    with claimed_for(Path(folder), plan) as out:
        summary = _summarise(out, paper)
        if summary.shards_done:
            notify(
                f"{summary.shards_done:,} of {summary.shard_count:,} shards are already recorded in {folder}"
            )
        if summary.complete:
            return summary
        progress(summary)
        work = partial(run_shard, summary.plan)
        try:
            work_until_stopped(executor or local_processes(), work, summary.missing_shards(), take, notify)
        except InputError:
            with suppress(InputError):
                _summarise(out, paper)
            if summary.shards_done:
                notify("the finished shards are kept; the same command resumes the campaign")
            raise
        return _summarise(out, paper)


def _summarise(out: RunFolder, paper: Paper | None) -> Summary:
    """Total the journal afresh, since a stop may come between recording a shard and counting it."""
    summary = read_summary(out.path, paper)
    out.write(SUMMARY, dumps(summary.to_dict(), indent=1) + "\n")
    return summary
