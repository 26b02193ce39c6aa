"""The proof that one pass of the tree search writes, from the core's log to the certificate's steps."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial

from verified.algorithms.search.float_costs import FloatCosts
from verified.algorithms.search.problem import Step
from verified.algorithms.search.spool import Kept, Spool, StreamedSteps, listed

RULES = ("bound", "fix", "empty", "first", "last")  # `Rule` in native/tree/proof.hpp, which describes a log
BOUND, FIX = RULES.index("bound"), RULES.index("fix")
HEADER = 4
NUMBER_SECONDS = 6e-8


class PassProof:
    """Steps in preorder. They arrive in segments that grow side by side, as native/tree/pass.hpp explains."""

    def __init__(self, floats: FloatCosts, cycle_shift: int, most_bytes: int) -> None:
        self.size = 0  # in numbers
        self.lost = False  # whether the disk was full
        self._floats = floats
        self._cycle_shift = cycle_shift  # the bits that a cycle's multiplier in the log still lacks
        self._spool = Spool(most_bytes)
        # Each segment's stretches of the core's log, and steps made in Python.
        self._segments: defaultdict[int, list[Kept | list[Step]]] = defaultdict(list)
        self._following: dict[int, int | None] = {0: None}

    def open_segment(self, segment: int, *, after: int) -> None:
        self._following[segment], self._following[after] = self._following[after], segment

    def add_log(self, segment: int, log: memoryview) -> None:
        self.size += len(log)
        if self.lost or not log:
            return
        try:
            self._segments[segment].append(self._spool.keep(log))
        except OSError:
            self.lost = True
            self._segments.clear()

    def add_steps(self, segment: int, steps: list[Step]) -> None:
        self.size += sum(HEADER + sum(len(part) for part in step if type(part) is list) for step in steps)
        self._segments[segment].append(steps)

    def seconds_to_list(self) -> float:
        """Roughly, to turn the log into steps and hand those to the checker."""
        return self.size * NUMBER_SECONDS

    def steps(self, target: int) -> Iterable[Step]:
        """The proof for a target no higher than the pass's own: a list if there is room and time for one."""
        is_late = self.seconds_to_list() > self._floats.best.budget.seconds_to_answer() / 2
        if not self._spool.overflowed and not is_late:
            with suppress(MemoryError):
                return listed(self._trimmed(target))
        return StreamedSteps(partial(self._trimmed, target))

    def _trimmed(self, target: int) -> Iterator[Step]:
        """Where a `fix` proves the target outright it becomes a `bound`, and the steps below it are left out.

        That is often so in the part of the tree that was searched before the best schedule was found.
        """
        yield from self._floats.steps
        is_in_full = self._floats.exact and not self._cycle_shift
        enough, cases_to_skip = self._floats.scaled(target - 1), 0
        for piece in self._pieces():
            if isinstance(piece, list):
                for step in piece:
                    if cases_to_skip:
                        cases_to_skip += _cases_pushed(step[0], len(step) - 1) - 1
                    else:
                        yield step
                continue
            numbers, reals, end = piece.cast("q").tolist(), piece.cast("d"), 0
            while end < len(numbers):
                rule, start = numbers[end], end + HEADER
                middle = start + numbers[end + 1]
                end = middle + numbers[end + 2]
                if cases_to_skip:
                    cases_to_skip += _cases_pushed(RULES[rule], middle - start) - 1
                elif rule > FIX:
                    yield [RULES[rule], *numbers[start:end]]
                else:
                    if rule == FIX and reals[start - 1] > enough:
                        rule, cases_to_skip = BOUND, 1
                    step = [RULES[rule], numbers[start:middle], numbers[middle:end]]
                    yield step if is_in_full else self._in_full(step)

    def _in_full(self, step: Step) -> Step:
        _, mix, cycles = step
        mix[::2] = map(self._floats.scenarios.__getitem__, mix[::2])
        cycles[3::4] = [weight << self._cycle_shift for weight in cycles[3::4]]
        return step

    def _pieces(self) -> Iterator[memoryview | list[Step]]:
        read = self._spool.reader()
        segment: int | None = 0
        while segment is not None:
            for piece in self._segments.get(segment, ()):
                yield piece if isinstance(piece, list) else read(piece)
            segment = self._following[segment]


def _cases_pushed(rule: str, jobs: int) -> int:
    return jobs if rule in ("first", "last") else int(rule == "fix")
