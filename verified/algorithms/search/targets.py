"""The compiled search as a whole: the root LP, then complete searches for ever higher targets.

A search for a target just above the bound decides nearly every pair by reduced cost and ends quickly. Each
finished search proves its target, so the bound rises steadily, no time is lost to a poor first schedule, and
the last search alone is the certificate.
"""

from math import log

from verified.algorithms.search import layout
from verified.algorithms.search.floats import Arrays
from verified.algorithms.search.lines import Lines, WideLines
from verified.algorithms.search.loader import Advance
from verified.algorithms.search.mixing import prove_by_mix
from verified.algorithms.search.partial_order import without_twins
from verified.algorithms.search.problem import Standing
from verified.algorithms.search.runner import WORK_AT_ONCE, Outdated, OutOfRoom, Proof, Runner
from verified.algorithms.search.workspace import Workspace

FIRST_REACH = 24  # the first target lies 1/24 of the way from the root's bound to the best schedule
EFFORT_GROWTH = 3  # how much larger each tree should be than the last
WEAK_GAP = 30  # an LP more than 1/30 below the best schedule makes other branching rules worth a try
MOST_FAVOUR = 16  # the most work that the leading rule gets for each unit given to a rival
QUICK_CHECK = 300_000  # numbers in a proof, or their equal in setting up: under a second
UNCERTIFIED = "the search found no better schedule, but its proof was too large to keep"


def search_compiled(standing: Standing, arrays: Arrays, advance: Advance) -> None:
    """Improve `standing` until it is solved. Raises `OutOfTime`."""
    order, steps = without_twins(standing.problem)
    while not standing.solved:
        lines = Lines(arrays, order, steps) if arrays.exact else WideLines(arrays, order, steps, standing)
        if isinstance(lines, WideLines) and lines.refuted:
            standing.prove(standing.value, lines.steps.copy)
            return
        try:
            RisingTargets(standing, lines, advance).run()
        except Outdated:
            continue
        except OutOfRoom:
            standing.notes += ("stopped: the LP outgrew the memory set aside for it",)
        return


class RisingTargets:
    def __init__(self, standing: Standing, lines: Lines, advance: Advance) -> None:
        self.standing, self.lines, self.advance = standing, lines, advance
        self.runners = [self._runner(layout.PAIR)]  # the last winner first
        self.favour = 1
        self.root = 0

    def run(self) -> None:
        first = self.runners[0]
        try:
            first.solve_root()
        finally:
            if first.state["rank"]:
                self._keep_root(*first.root_bound())
        self._raise_targets()

    def _runner(self, rule: int) -> Runner:
        return Runner(self.standing, Workspace(self.advance, self.lines), rule)

    def _keep(self, bound: int, proof: Proof, scenarios: int) -> None:
        """A bound short of the optimum is what a stopped search returns, so it must be quick to check."""
        effort = proof.size + self.standing.problem.jobs**2 * (scenarios + 2) // 20
        if bound >= self.standing.value or effort <= QUICK_CHECK:
            self.standing.prove(bound, lambda: self.lines.steps + proof.steps())
        self.standing.report(bound)

    def _keep_root(self, bound: int, proof: Proof) -> None:
        problem, mix = self.standing.problem, proof.steps()[0][1]
        # Where Smith's rule proves as much with the same mix, its check needs no table of pairs.
        if problem.jobs > 128 and (problem.common_p or problem.common_w) and mix:
            prove_by_mix(self.standing, dict(zip(mix[::2], mix[1::2], strict=True)))
        self._keep(bound, proof, len(mix) // 2)
        self.root = max(bound, self.standing.bound)

    def _raise_targets(self) -> None:
        standing = self.standing
        reach, growth, previous = max(1, (standing.value - self.root) // FIRST_REACH), 1.5, None
        while not standing.solved:
            # A target just short of the best schedule would mean searching much the same tree twice.
            near = standing.value - self.root <= _times(reach, growth**0.5)
            winner = self._race(standing.value if near else self.root + reach)
            proved = min(winner.target, standing.value)
            if winner.proof.kept:
                self._keep(proved, winner.proof, len(winner.space.pool))
            elif proved == standing.value:
                standing.notes += (UNCERTIFIED,)
                return
            if winner.state["nodes"] < 10:
                growth = 3.0
            elif previous:  # fit work = reach ** power to the last two trees
                power = log(winner.work / previous[1]) / max(log(reach) - log(previous[0]), 0.01)
                growth = max(EFFORT_GROWTH ** (1 / max(power, 1.3)), 1.05)
            previous, reach = (reach, winner.work), max(reach + 1, _times(reach, growth))

    def _race(self, target: int) -> Runner:
        """The first runner to finish a search for the target. A run of wins earns most of the time."""
        runners = self.runners
        for runner in runners:
            runner.begin(target)
        while True:
            runner = min(runners, key=lambda each: each.work * (1 if each is runners[0] else self.favour))
            if runner.step() == layout.TREE_CLOSED:
                break
            weak = (self.standing.value - self.root) * WEAK_GAP > self.standing.value
            if weak and len(runners) == 1 and runner.work >= WORK_AT_ONCE:
                for rule in layout.LAST, layout.FIRST:
                    runners.append(self._runner(rule))
                    runners[-1].solve_root()
                    runners[-1].begin(target)
        if runner.work >= WORK_AT_ONCE and len(runners) > 1:
            self.favour = min(2 * self.favour, MOST_FAVOUR) if runner is runners[0] else 2
            runners.sort(key=lambda each: each is not runner)
        return runner


def _times(count: int, factor: float) -> int:
    """The product, for counts beyond the range of floats too."""
    return count * int(1024 * factor) // 1024
