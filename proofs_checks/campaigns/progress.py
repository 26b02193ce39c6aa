"""A campaign's rate and time left, in words."""

from datetime import timedelta

from proofs_checks.campaigns.summary import Summary

# `timedelta` overflows not far above this.
_MOST_SECONDS = 10**12


class RateMeter:
    """Measures from its first reading, so that the shards of an earlier run do not inflate the rate."""

    def __init__(self) -> None:
        self._start: tuple[float, int, int] | None = None

    def describe(self, summary: Summary, now: float) -> str:
        self._start = self._start or (now, summary.cases, summary.shards_done)
        started, cases, shards = self._start
        totals = f"{summary.cases:,} cases, {summary.failures:,} failures"
        if summary.shards_done == shards or now <= started:
            return totals
        rate = (summary.cases - cases) / (now - started)
        seconds_a_shard = (now - started) / (summary.shards_done - shards)
        seconds_left = round(seconds_a_shard * (summary.shard_count - summary.shards_done))
        return f"{totals}, {rate:,.1f} cases/s, {timedelta(seconds=min(seconds_left, _MOST_SECONDS))} left"
