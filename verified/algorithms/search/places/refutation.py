"""Proofs under construction that no schedule has a value below a target."""

from abc import ABC, abstractmethod
from array import array
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from verified.algorithms.protocol import Budget
from verified.algorithms.search import native
from verified.algorithms.search.crew import Crew
from verified.algorithms.search.places.sparse import SparseForm
from verified.algorithms.search.problem import Step
from verified.algorithms.search.spool import Kept, Spool, StreamedSteps, listed

NEXT, ASSIGN = range(2)  # `StepCode` in native/places/tree.cpp
# Fixed, rather than fitted to the threads, so that any number of them builds the same tree.
SUBTREES_AT_ONCE = 128
# A subtree starts without multipliers, so a shorter stint would mostly learn them again.
LEAST_WORK_EACH = 300_000
MOST_WORK_EACH = 5_000_000  # a subtree does not watch the clock
BRIEF_WORK = 50_000_000  # Ctrl-C can wait for the end of a call that does no more
MOST_BYTES_IN_MEMORY = 100_000_000  # about 1 GB as lists
WORK_FOR_A_CASE = 1000  # what Python spends on one that the core hands back
MOST_WAITING_SETS = 1_000_000

Suffix = tuple[int, ...]  # the schedule's last job first


class _Explored(NamedTuple):
    steps: Kept
    unreached: list[Suffix]


class Refutation(ABC):
    """It grows until it is `proved` or has `failed`. Then an `order` of the form may beat the target."""

    opening_rule: str

    def __init__(self, form: SparseForm, target: int) -> None:
        self.form, self.target = form, target
        self.proved = self.failed = False
        self.order: Sequence[int] | None = None
        self.work = 0
        self.check_work = 0
        self._question = form.question(target)
        self._spool = Spool(MOST_BYTES_IN_MEMORY)

    @abstractmethod
    def advance(self, work: int, budget: Budget, crew: Crew) -> None:
        """Take on some of the open cases, for at most about this much work."""

    @abstractmethod
    def _pieces(self) -> Iterable[Kept]:
        """The runs of steps, in the certificate's order."""

    def steps(self) -> Iterable[Step]:
        """The proof: a list, unless that would not fit in memory."""
        return StreamedSteps(self._read) if self._spool.overflowed else listed(self._read())

    def _read(self) -> Iterator[Step]:
        yield [self.opening_rule, "w" if self.form.mirrored else "p"]
        jobs, scenarios = self.form.problem.jobs, self.form.problem.scenarios
        fetched = self._spool.reader()
        for kept in self._pieces():
            yield from _steps_in(fetched(kept).cast("H").tolist(), jobs, scenarios)

    def _explore(
        self, suffixes: list[Suffix], work_each: int, budget: Budget, crew: Crew
    ) -> Iterator[_Explored]:
        flat = array("q", [number for suffix in suffixes for number in (len(suffix), *suffix)])
        arguments = len(suffixes), flat, self.opening_rule == "places", work_each, crew.handle
        brief = len(suffixes) * work_each <= BRIEF_WORK
        reply = native.Reply(
            native.call("places_explore", *self._question, *arguments, budget=budget, brief=brief)
        )
        for _ in suffixes:
            self.work += reply.number()
            self.check_work += reply.number()
            order, steps = reply.items().tolist(), reply.packed()
            unreached = _suffixes_in(reply.items().tolist())
            if order and not self.failed:
                self.order, self.failed = order, True
            self.work += WORK_FOR_A_CASE * (1 + len(unreached))
            yield _Explored(self._spool.keep(steps), unreached)


class ByPlaces(Refutation):
    """The tree of places, depth first. It fails only by finding a schedule below the target."""

    opening_rule = "places"

    def __init__(self, form: SparseForm, target: int) -> None:
        super().__init__(form, target)
        self._unreached: list[Suffix] = [()]
        self._subtrees: dict[Suffix, Kept] = {}

    def advance(self, work: int, budget: Budget, crew: Crew) -> None:
        suffixes = self._unreached[-SUBTREES_AT_ONCE:]
        del self._unreached[-SUBTREES_AT_ONCE:]
        work_each = min(max(work // len(suffixes), LEAST_WORK_EACH), MOST_WORK_EACH)
        for suffix, explored in zip(suffixes, self._explore(suffixes, work_each, budget, crew), strict=True):
            self._subtrees[suffix] = explored.steps
            self._unreached += explored.unreached
        self.proved = not self._unreached and not self.failed

    def _pieces(self) -> Iterable[Kept]:
        # Every step lists its jobs in rising order, so sorting the suffixes gives preorder.
        return map(self._subtrees.__getitem__, sorted(self._subtrees))


class BySets(Refutation):
    """The queue of sets, which merges the suffixes that hold the same jobs.

    For a graph, forgetting their order loses nothing, and a few hundred sets can stand for millions of
    suffixes. Otherwise it may fail on a target that is true.
    """

    opening_rule = "sets"

    def __init__(self, form: SparseForm, target: int) -> None:
        super().__init__(form, target)
        self._queue: deque[Suffix] = deque([()])
        self._waiting: set[Suffix] = {()}
        self._steps: list[Kept] = []

    def advance(self, work: int, budget: Budget, crew: Crew) -> None:
        count = min(len(self._queue), SUBTREES_AT_ONCE, 1 + work // LEAST_WORK_EACH)
        sets = [self._queue.popleft() for _ in range(count)]
        for taken, explored in zip(sets, self._explore(sets, 0, budget, crew), strict=True):
            self._waiting.remove(taken)
            self._steps.append(explored.steps)
            for suffix in explored.unreached:
                larger = tuple(sorted(suffix))
                if larger not in self._waiting:
                    self._waiting.add(larger)
                    self._queue.append(larger)
        self.failed |= len(self._queue) > MOST_WAITING_SETS
        self.proved = not self._queue and not self.failed

    def _pieces(self) -> Iterable[Kept]:
        return self._steps


def _steps_in(numbers: list[int], jobs: int, scenarios: int) -> Iterator[Step]:
    """A step is its code and a list after its length. `next` goes on with its number of maps, and those."""
    at = 0
    while at < len(numbers):
        code, start = numbers[at], at + 2
        at = start + numbers[at + 1]
        if code == ASSIGN:
            yield ["assign", numbers[start:at]]
            continue
        candidates, maps = numbers[start:at], []
        at += 1
        for _ in range(numbers[at - 1]):
            maps.append([numbers[at : at + jobs], numbers[at + jobs : at + jobs + scenarios]])
            at += jobs + scenarios
        yield ["next", candidates, maps]


def _suffixes_in(numbers: list[int]) -> list[Suffix]:
    """Each comes after its length."""
    rest = iter(numbers)
    return [tuple(islice(rest, length)) for length in rest]
