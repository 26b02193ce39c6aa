"""The cells of the table that an efficient schedule needs to pass through."""

from collections.abc import Sequence
from operator import ge, le

from verified.algorithms.dp.plain import Cell, Profile, profiles_of
from verified.algorithms.protocol import Budget, OutOfTime
from verified.model.instance import Instance

MOST_PROFILES = 500
MOST_CELLS = 600_000

# Each cell with n(c) jobs, and for each way into it the earlier cell and the last job's profile.
Level = dict[Cell, list[tuple[Cell, int]]]


class TableTooLarge(Exception):
    """Says which limit the table passes."""


def ordered_profiles(instance: Instance) -> tuple[list[Profile], list[int]]:
    """The profiles, and for each the bit set of those whose jobs all go before its own.

    Without precedences, a goes before b when it is nowhere longer and nowhere lighter: exchanging such a
    pair that stands the other way round raises no cost, so no efficient vector is lost. With precedences
    that exchange may be illegal; each job is then a profile of its own, behind its predecessors.
    """
    profiles = profiles_of(instance)
    if (instance.job_count if instance.precedences else len(profiles)) > MOST_PROFILES:
        raise TableTooLarge(f"more than {MOST_PROFILES} different jobs")
    if not instance.precedences:
        return profiles, [
            sum(
                1 << a
                for a, earlier in enumerate(profiles)
                if earlier is not later and _goes_first(earlier, later)
            )
            for later in profiles
        ]
    singles = {job: profile._replace(jobs=(job,)) for profile in profiles for job in profile.jobs}
    needs = [0] * instance.job_count
    for before, after in instance.precedences:
        needs[after] |= 1 << before
    return [singles[job] for job in range(instance.job_count)], needs


def levels(profiles: Sequence[Profile], needs: Sequence[int], budget: Budget) -> list[Level]:
    """The reachable cells by n(c), from 1 to n. Listed first, so that a hopeless table is refused early."""
    counts = [len(profile.jobs) for profile in profiles]
    unfinished = {(0,) * len(counts): (1 << len(counts)) - 1}
    found: list[Level] = []
    room = min(MOST_CELLS, 20 * MOST_CELLS // len(counts))
    for _ in range(sum(counts)):
        level: Level = {}
        left_after = {}
        for cell, left in unfinished.items():
            if budget.expired():
                raise OutOfTime
            ready = [t for t, needed in enumerate(needs) if left >> t & 1 and not needed & left]
            # Each subset of the ready profiles leads to a cell of its own.
            if len(level) > room or 1 << len(ready) > MOST_CELLS:
                raise TableTooLarge("too many cells")
            for t in ready:
                grown = (*cell[:t], cell[t] + 1, *cell[t + 1 :])
                level.setdefault(grown, []).append((cell, t))
                left_after[grown] = left ^ 1 << t if grown[t] == counts[t] else left
        room -= len(level)
        found.append(level)
        unfinished = left_after
    return found


def _goes_first(a: Profile, b: Profile) -> bool:
    return all(map(le, a.p, b.p)) and all(map(ge, a.w, b.w))
