"""Sharing the time between local search and trees of places.

The work goes in rounds, each twice as long as the last up to a ceiling. In a round, local search tries to
beat the best schedule, and then the tree that would prove it optimal grows. A better schedule from either
starts that tree afresh. Smaller trees, for targets below the best schedule, supply the bound of a stopped
run. Work is counted rather than timed, so a finished search always gives the same order.
"""

from array import array
from collections.abc import Sequence
from contextlib import closing
from math import inf

from verified.algorithms.search import native
from verified.algorithms.search.check_time import check_seconds
from verified.algorithms.search.crew import Crew
from verified.algorithms.search.places.refutation import BRIEF_WORK, ByPlaces, BySets, Refutation
from verified.algorithms.search.places.sparse import SparseForm
from verified.algorithms.search.problem import BestSoFar

# A unit of work is about one weight read: some nanoseconds.
FIRST_ROUND = 100_000
SHORT_ROUND = 1_000_000  # up to here there is one local search, and no thought of being stopped
LONG_ROUND = 20_000_000  # from here local search has had its best chance, and gets a smaller part
LONGEST_ROUND = 10 * LONG_ROUND
MOST_WORK_WITHOUT_A_LIMIT = 1000 * LONGEST_ROUND
LOCAL_SEARCHES = 4  # side by side in a round that is not short
LESSER_PART = 8  # what does not bring the end nearer gets one eighth of a round
# When the long rounds begin, a gap of 1/40 or less to the first, quick bound shows that the LP is nearly
# tight. Closing it then takes the exact duals and the finer branching of the LP's tree.
TIGHT_GAP = 40

PRODUCTS_A_CHECK_WORK = 15  # with making the steps
MOST_CHECK_WORK_IF_STOPPED = 10_000_000


def search_places(best: BestSoFar, form: SparseForm) -> bool:
    """Improve `best`, and say whether the search is over. If not, the LP suits it better.

    The method is branch and bound on which job takes the last open place, with deadlines, Hall's condition,
    a Lagrangian bound, dominance and symmetry (docs/certificate.md). It takes exponential time at worst.
    Without a time limit it gives up, with a note, after a fixed amount of work. Raises `OutOfTime`.
    """
    with closing(Crew(best.budget.threads)) as crew:
        return _run_rounds(_PlaceSearch(best, form, crew))


def _run_rounds(search: "_PlaceSearch") -> bool:
    best = search.best
    work, spent, quick_bound = FIRST_ROUND, 0, best.bound
    while not best.solved:
        if work // 2 < LONG_ROUND <= work and (best.value - quick_bound) * TIGHT_GAP <= best.value:
            return False
        if spent > MOST_WORK_WITHOUT_A_LIMIT and best.budget.remaining() == inf:
            best.notes += ("the tree is too large to finish: give a time limit to search for longer",)
            break
        try:
            search.round(work)
        except OSError as error:
            best.notes += (f"stopped: the proof could not be written to disk ({error.strerror})",)
            break
        if work // 2 <= SHORT_ROUND:
            quick_bound = best.bound
        spent += work
        work = min(2 * work, LONGEST_ROUND)
    return True


class _PlaceSearch:
    def __init__(self, best: BestSoFar, form: SparseForm, crew: Crew) -> None:
        self.best, self.form, self.budget = best, form, best.budget
        self.crew = crew
        self.seeds_used = 0
        self.kinds: list[type[Refutation]] = [BySets, ByPlaces] if form.is_graph else [ByPlaces]
        self.finals: list[Refutation] = []  # one of each kind, for the best schedule's value
        self.lesser: Refutation | None = None
        self.stride = best.value - best.bound  # how far above the bound the next lesser target lies

    def round(self, work: int) -> None:
        best = self.best
        if work > FIRST_ROUND:
            self.crew.call_in()
        self.search_locally(work if work < LONG_ROUND else work // 4)
        if work > SHORT_ROUND:
            self.raise_bound(work // LESSER_PART)
        if not self.finals or self.finals[0].target > best.value:
            self.finals = [kind(self.form, best.value) for kind in self.kinds]
        for final in self.finals:
            if not best.solved and final.target == best.value:
                self.grow(final, work)
            if final.proved:
                self.keep(final)

    def search_locally(self, work: int) -> None:
        count = 1 if work <= SHORT_ROUND else LOCAL_SEARCHES
        start = array("q", self.form.oriented(self.best.order))
        arguments = start, self.seeds_used, count, work // count, self.crew.handle
        question = self.form.question(self.best.value)
        order = native.call(
            "places_improve", *question, *arguments, budget=self.budget, brief=work <= BRIEF_WORK
        )
        self.seeds_used += count
        self.offer(order)

    def raise_bound(self, work: int) -> None:
        """Prove targets between the bound and the best schedule, as long as their proofs check quickly."""
        best = self.best
        while self.stride and best.bound + 1 < best.value:
            if self.lesser is None or self.lesser.target >= best.value:
                self.stride = max(1, min(self.stride, (best.value - best.bound) // 2))
                self.lesser = self.kinds[0](self.form, best.bound + self.stride)
            tree = self.lesser
            self.grow(tree, work)
            too_long = tree.check_work > MOST_CHECK_WORK_IF_STOPPED
            if tree.proved and not too_long:
                self.keep(tree)
            elif self.stride == 1 and not too_long and not tree.failed:
                return  # the same tree goes on in the next round
            else:
                self.stride //= 2
            self.lesser = None

    def keep(self, tree: Refutation) -> None:
        seconds = check_seconds(self.best.problem, PRODUCTS_A_CHECK_WORK * tree.check_work, 0)
        self.best.prove(tree.target, tree.steps, seconds)

    def grow(self, tree: Refutation, work: int) -> None:
        enough = tree.work + work
        while tree.work < enough and not tree.proved and not tree.failed:
            self.budget.require_time()
            tree.advance(enough - tree.work, self.budget, self.crew)
        self.offer(tree.order)

    def offer(self, order: Sequence[int] | None) -> None:
        """Take an order of the sparse form, if there is one."""
        if order:
            own = self.form.oriented(order)
            self.best.offer(own, max(self.best.problem.costs(own)))
