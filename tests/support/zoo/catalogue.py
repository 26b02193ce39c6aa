"""Every solver of the zoo, with the options that state its promise and the verdict that it must get."""

from collections.abc import Callable
from dataclasses import dataclass, field

from proofs_checks.oracle.run import run_solver
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.solvers import Function
from verified import solve
from verified.model.precedence import topological_order
from zoo import faults, highs, on_ranges, parts, rules


@dataclass(frozen=True)
class Exhibit:
    solver: Callable
    verdict: str
    options: dict = field(default_factory=dict)
    slow: bool = False
    cause: str | None = None
    """Words of the likely cause that the oracle must name. Of any other solver it must name none."""
    witness_jobs: int = 4
    """The most jobs that the shrunk instance may have."""

    @property
    def name(self):
        return self.solver.__name__

    def is_met_by(self, report):
        _, named, cause = report.explanation().partition("Likely cause:")
        small = report.failure is None or report.failure.instance.job_count <= self.witness_jobs
        return report.verdict == self.verdict and small and (self.cause in cause if self.cause else not named)

    def run(self, **overrides):
        settings = Settings.of(**self.options | overrides)
        return run_solver(Function(self.solver, returns_front=settings.expect.goal == "pareto"), settings)


SINGLE = {"kind": "single"}
REGRET = {"criterion": "regret"}
FRONT = {"expect": "pareto"}

WRONG = (
    Exhibit(faults.float_ratios, "wrong", SINGLE),
    # Two ratios that are one double need costs past 2⁵³, so under the default limit this solver is right.
    Exhibit(faults.double_ratios, "wrong", SINGLE | {"max_value": 2**63 - 1}),
    Exhibit(faults.division_by_zero, "crash", SINGLE),
    Exhibit(faults.cross_multiplying, "wrong", SINGLE),
    Exhibit(faults.overflow_32, "wrong"),
    Exhibit(faults.overflow_64, "wrong", {"max_value": 2**80}),
    Exhibit(faults.small_infinity, "infeasible"),
    Exhibit(faults.mip_gap, "wrong"),
    # With larger numbers HiGHS fails at once, for reasons other than its gap.
    Exhibit(highs.default_gap, "wrong", {"max_value": 10_000}, slow=True),
    # These two are right on up to 64 jobs, so there is nothing to shrink to.
    Exhibit(
        faults.mask_64, "infeasible", SINGLE | {"max_jobs": 65, "shrink_time": 0}, slow=True, witness_jobs=65
    ),
    Exhibit(
        faults.mask_64_of_predecessors,
        "infeasible",
        {"expect": "feasible", "precedences": True, "max_jobs": 65, "shrink_time": 0},
        slow=True,
        witness_jobs=65,
    ),
    Exhibit(faults.float_value, "wrong"),
    Exhibit(faults.averaging, "wrong", cause="the mean"),
    Exhibit(faults.regret, "wrong", cause="worst regret"),
    Exhibit(faults.cost_for_regret, "wrong", REGRET, cause="worst cost"),
    Exhibit(faults.first_scenario, "wrong", cause="alone, the first"),
    Exhibit(faults.last_scenario, "wrong", cause="alone, the last"),
    Exhibit(faults.best_single_scenario, "wrong", cause="one scenario alone"),
    Exhibit(faults.start_times, "wrong", cause="start times"),
    Exhibit(faults.first_times_only, "wrong"),
    *(Exhibit(solver, "wrong", {"max_jobs": 5}) for solver in rules.UNSOUND),
    Exhibit(faults.adjacent_swaps, "wrong"),
    Exhibit(faults.insertions, "wrong"),
    Exhibit(faults.printed_predecessors, "wrong"),
    Exhibit(faults.one_vector_a_cell, "wrong"),
    Exhibit(faults.ties_break_precedences, "infeasible", {"kind": "common-p", "precedences": True}),
    Exhibit(faults.repaired_precedences, "wrong", {"precedences": True}),
    Exhibit(faults.merges_duplicates, "infeasible"),
    Exhibit(faults.positions_for_jobs, "wrong", cause="position"),
    Exhibit(faults.counts_from_one, "malformed"),
    Exhibit(faults.mean_as_approximation, "wrong", {"expect": "ratio=2"}, cause="the mean"),
    Exhibit(faults.front_drops_ties, "wrong", FRONT),
    Exhibit(faults.front_keeps_weak, "wrong", FRONT),
    Exhibit(faults.front_by_weighted_sums, "wrong", FRONT),
)

# Their brute force is slow on more jobs.
FEW = {"max_jobs": 4, "shrink_time": 5}
ON_MODELS = (
    Exhibit(on_ranges.midpoints, "wrong", FEW | REGRET | {"kind": "interval"}, cause="only the midpoints"),
    Exhibit(on_ranges.two_extremes, "wrong", FEW | REGRET | {"kind": "interval"}, cause="two extremes"),
    Exhibit(on_ranges.ignores_the_budget, "wrong", FEW | {"kind": "budget"}, cause="only the tops"),
    Exhibit(on_ranges.rounds_the_budget, "wrong", FEW | {"kind": "budget"}, cause="budget down"),
    Exhibit(on_ranges.widest_ranges, "wrong", FEW | {"kind": "budget"}, cause="widest ranges"),
    Exhibit(on_ranges.equally_likely, "wrong", FEW | {"criterion": "cvar=0.5"}, cause="equally likely"),
    Exhibit(on_ranges.absolute_regret, "wrong", FEW | {"criterion": "relative-regret"}, cause="worst regret"),
)


def branch_and_bound(instance):
    """Branch and bound"""
    order = parts.first_optimum(instance, range(instance.job_count))
    return {"order": order, "value": parts.worst(instance, order)}


def other_ties(instance):
    """Branch and bound that breaks ties the other way"""
    return parts.first_optimum(instance, range(instance.job_count)[::-1])


def exact_smith(instance):
    """Smith's rule in fractions"""
    return parts.smith(instance.scenarios[0].p, instance.scenarios[0].w)


def whole_front(instance):
    """The efficient set"""
    return parts.as_front(parts.subset_table(instance))


def lp_rounding(instance):
    """The paper's 2-approximation"""
    return solve(instance, method="lp")


def any_schedule(instance):
    """Any order that keeps the precedences"""
    return topological_order(instance.job_count, instance.precedences)


CORRECT = (
    Exhibit(branch_and_bound, "pass", {"precedences": True}),
    Exhibit(other_ties, "pass"),
    Exhibit(rules.shorter_and_heavier, "pass", {"max_jobs": 5}),
    Exhibit(exact_smith, "pass", SINGLE | {"max_value": 2**80}),
    Exhibit(faults.regret, "pass", REGRET | {"max_jobs": 6}),
    Exhibit(faults.counts_from_one, "pass", {"index_base": 1}),
    Exhibit(faults.float_value, "pass", {"tolerance": "1e-9"}),
    Exhibit(whole_front, "pass", FRONT | {"precedences": True}),
    Exhibit(lp_rounding, "pass", {"expect": "ratio=2", "kind": "common-p", "precedences": True}),
    Exhibit(any_schedule, "pass", {"expect": "feasible", "precedences": True}),
)
