"""The tree search as a whole: the root's LP, then complete searches for ever higher targets.

A search for a target just above the bound decides nearly every pair by reduced cost and ends quickly. Each
finished search proves its target, so the bound rises steadily, no time is lost to a poor first schedule, and
the last search alone is the certificate. This is iterative deepening (Korf 1985), with the steps chosen so
that each tree is a few times larger than the last (Wah and Shang 1994).

Every choice that could change the schedule found goes by counted work, never by the clock.
"""

from math import inf, log

from verified.algorithms.search.check_time import check_seconds
from verified.algorithms.search.float_costs import FloatCosts, RoundedCosts, RoundedMixes, UnroundedCosts
from verified.algorithms.search.large.rounds import first_answer
from verified.algorithms.search.partial_order import without_twins
from verified.algorithms.search.problem import BestSoFar
from verified.algorithms.search.proof import PassProof
from verified.algorithms.search.tree import Branching, Outdated, Pass, Tree

MEMORY_BYTES = 1 << 30
LEAST_MEMORY_BYTES = 1 << 22
MEMORY_RETREAT = 8  # after a failed allocation the search starts again with so many times less

FIRST_KEPT_WORK = 10**7  # from here, the root's bound is recorded each time that its work has doubled
SLOW_ROOT_WORK = 5 * 10**7  # a slower root is worth a first answer from the engine for large instances

FIRST_REACH = 24  # the first target lies 1/24 of the way from the root's bound to the best schedule
EFFORT_GROWTH = 3  # how many times more nodes each tree should have than the last
FEW_NODES = 10  # a tree this small says nothing about the next
LEAST_GROWTH, FIRST_GROWTH, MOST_GROWTH = 1.05, 1.6, 3.0  # of the target's distance from the root's bound
LEAST_POWER = 1.3
NEAR_POWER = 0.25  # a target is near the best schedule within this part of a step of growth
# A schedule that cuts the target's distance to this part is worth starting the pass again for: the pairs near
# the root are then decided afresh, so the tree is smaller, and so is its check.
RESTART_REACH = 0.85

WEAK_GAP = 30  # an LP more than 1/30 below the best schedule makes other branching rules worth a try
RACE_WORK = 1_000_000  # a pass shorter than this says little about its rule
MOST_FAVOUR = 16  # the most work that the leading rule gets for each unit given to a rival

# Where the tree may give up and there is no time limit, it does so after some tens of seconds of work.
MOST_ROOT_WORK = 10**10
MOST_PASS_WORK = 2 * 10**10
ROOT_PART = 0.4  # with a limit, the root's LP may take this part of the time left
CHECK_PART = 0.25  # and the check of a stopped search this part
QUICK_CHECK_SECONDS = 0.1  # though a check as short as this always may
UNLIMITED_CHECK_SECONDS = 1.5  # Without a limit only Ctrl-C stops it, and the answer should then come soon.
# The check makes a table of the pairs, and then repeats a small part of the search's work.
TABLE_PRODUCTS, WORK_A_PRODUCT = 6, 8

UNCERTIFIED = "the search found no better schedule, but the disk had no room for its proof"
OUT_OF_REACH = "past the reach of the tree search; with a time limit it searches for longer"


class GivenUp(Exception):
    """The tree has no hope of closing the gap."""


def search_tree(best: BestSoFar, *, may_give_up: bool = False) -> None:
    """Improve `best` until it is solved, or if `may_give_up` until that looks hopeless.

    With `may_give_up`, the caller has had a first answer from the engine for large instances.
    Raises `OutOfTime`, and `MemoryError` if even the least memory that it can work in is not to be had.
    """
    order, steps = without_twins(best.problem)
    rounded = RoundedMixes if best.problem.adversary else RoundedCosts
    kind: type[FloatCosts] = UnroundedCosts if UnroundedCosts.suit(best.problem) else rounded
    memory = MEMORY_BYTES
    while not best.solved:
        floats = kind(best, order, steps)
        if floats.refuted:
            best.prove(best.value, floats.steps.copy)
            return
        try:
            with Tree(floats, memory).opened() as tree:
                RisingTargets(tree, may_give_up=may_give_up).run()
            return
        except Outdated:
            kind = rounded
        except GivenUp:
            best.notes += (OUT_OF_REACH,) if best.budget.remaining() == inf else ()
            return
        except MemoryError:
            memory //= MEMORY_RETREAT
            if memory < LEAST_MEMORY_BYTES:
                raise


class RisingTargets:
    def __init__(self, tree: Tree, *, may_give_up: bool) -> None:
        self.tree, self.best, self.budget = tree, tree.best, tree.best.budget
        self.may_give_up, self.time_allowed = may_give_up, self.budget.remaining()
        self.rules = [Branching.PAIR]  # the last winner first
        self.favour = 1
        self.root = -max(self.best.problem.offsets)  # the bound of the root's LP

    def run(self) -> None:
        try:
            self._solve_root()
        finally:
            self._keep_root()
        if self.tree.is_full and not self.best.solved:  # Its bound is then weak, and every node is slow.
            if self.may_give_up:
                raise GivenUp
            self.may_give_up = True
        self._raise_targets()

    def _solve_root(self) -> None:
        # The engine for large instances knows no adversary.
        next_kept, answered = FIRST_KEPT_WORK, self.may_give_up or self.best.problem.adversary is not None
        while not self.best.solved:
            solved, work = self.tree.advance_root()
            if solved:
                return
            if work > next_kept:
                next_kept = 2 * work
                self._keep_root()
            if work > SLOW_ROOT_WORK and not answered:
                answered = True
                first_answer(self.best)
            late = self.budget.remaining() < (1 - ROOT_PART) * self.time_allowed
            if self.may_give_up and (late or (self.time_allowed == inf and work > MOST_ROOT_WORK)):
                raise GivenUp

    def _keep_root(self) -> None:
        proved = self.tree.root_bound()
        if proved:
            self.root = proved[0]
            self._keep(*proved, work=0)

    def _raise_targets(self) -> None:
        best = self.best
        reach, growth = max(1, (best.value - self.root) // FIRST_REACH), FIRST_GROWTH
        previous = None
        while not best.solved:
            # A target just short of the best schedule would mean searching much the same tree twice.
            near = best.value - self.root <= _times(reach, growth**NEAR_POWER)
            winner = self._race(best.value if near else self.root + reach)
            if winner is None:
                continue
            proved = min(winner.target, best.value)
            if not winner.proof.lost:
                self._keep(proved, winner.proof, winner.work)
            elif proved == best.value:
                best.notes += (UNCERTIFIED,)
                return
            if winner.nodes < FEW_NODES:
                growth = MOST_GROWTH
            elif previous:  # fit nodes = reach ** power to the last two trees
                power = log(winner.nodes / previous[1]) / (log(reach) - log(previous[0]))
                growth = max(EFFORT_GROWTH ** (1 / max(power, LEAST_POWER)), LEAST_GROWTH)
            previous = reach, max(winner.nodes, 1)
            reach = max(reach + 1, _times(reach, growth))

    def _race(self, target: int) -> Pass | None:
        """The first pass to finish a search for the target, or None once the target is out of date.

        A run of wins earns a rule most of the time.
        """
        passes = [Pass(self.tree, rule, target) for rule in self.rules]
        while True:
            current = min(passes, key=lambda each: each.work * (1 if each is passes[0] else self.favour))
            self.tree.advance(current)
            if current.done:
                break
            if self.best.value - self.root < _times(target - self.root, RESTART_REACH):
                return None
            if self.may_give_up and self.time_allowed == inf and current.work > MOST_PASS_WORK:
                raise GivenUp
            if len(passes) == 1 and current.work >= RACE_WORK and self._is_weak():
                self.rules += Branching.LAST, Branching.FIRST
                passes += [Pass(self.tree, rule, target) for rule in self.rules[1:]]
        if current.work >= RACE_WORK and len(passes) > 1:
            self.favour = min(2 * self.favour, MOST_FAVOUR) if current is passes[0] else 2
            self.rules.sort(key=lambda rule: rule != current.branching)
        return current

    def _is_weak(self) -> bool:
        best = self.best
        return (best.value - self.root) * WEAK_GAP > best.value + max(best.problem.offsets)

    def _keep(self, bound: int, proof: PassProof, work: int) -> None:
        """A bound short of the optimum is what a stopped search returns, so its check must fit the limit."""
        best, problem = self.best, self.best.problem
        products = problem.jobs**2 * (self.tree.pooled + TABLE_PRODUCTS) + work / WORK_A_PRODUCT
        seconds = check_seconds(problem, products, self.tree.multiplier_bits) + proof.seconds_to_list()
        worthwhile = CHECK_PART * self.time_allowed if self.time_allowed < inf else UNLIMITED_CHECK_SECONDS
        allowed = min(max(worthwhile, QUICK_CHECK_SECONDS), self.budget.seconds_for_a_check())
        if bound >= best.value or seconds <= allowed:
            best.prove(bound, lambda: proof.steps(bound), seconds)
        best.report(bound)


def _times(count: int, factor: float) -> int:
    """The product, for counts beyond the range of floats too."""
    return count * int(1024 * factor) // 1024
