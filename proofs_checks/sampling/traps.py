"""Instances aimed at the places where solvers of this problem go wrong.

A trap takes its choices from `pick(low, high)`. Hypothesis can stand behind that function and
shrink each choice; a lower choice always means a simpler instance.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations

from proofs_checks.sampling.domain import Domain, Rows
from proofs_checks.sampling.range_traps import Pick, on_ranges, with_probabilities
from verified.model.instance import Instance


@dataclass(frozen=True)
class _Table:
    """The shape to fill, and the range of values that is safe to fill it with."""

    pick: Pick
    jobs: int
    scenarios: int
    low: int
    high: int
    common_p: bool
    domain: Domain

    def number(self, spread: int) -> int:
        return self.pick(self.low, min(self.high, self.low + spread))

    def rows(self, entry: Callable[[], int], *, common: bool = False) -> Rows:
        if common:
            return [[entry() for _ in range(self.jobs)]] * self.scenarios
        return [[entry() for _ in range(self.jobs)] for _ in range(self.scenarios)]

    def fill(self, entry: Callable[[], int]) -> tuple[Rows, Rows]:
        return self.rows(entry, common=self.common_p), self.rows(entry)

    def magnitude(self) -> int:
        """A size for numbers: often the largest allowed, else even over the powers of two."""
        bits = self.high.bit_length()
        return max(self.low, min(self.high, 1 << self.pick(bits // 3, bits + bits // 3)))

    def constant(self, value: int) -> Rows:
        return self.rows(lambda: value)


def _small(table: _Table) -> tuple[Rows, Rows]:
    spread = table.pick(2, 9)
    return table.fill(lambda: table.number(spread))


def _uniform(table: _Table) -> tuple[Rows, Rows]:
    return table.fill(lambda: table.number(100))


def _zeros(table: _Table) -> tuple[Rows, Rows]:
    """Half the numbers are zero, so a quarter of the jobs are (0, 0)."""
    return table.fill(lambda: table.number(9) if table.pick(0, 1) else 0)


def _ties(table: _Table) -> tuple[Rows, Rows]:
    """Jobs of different sizes with equal ratios, which many orders serve equally well."""
    p = table.rows(lambda: 1 + table.number(3), common=table.common_p)
    return p, [[time * table.pick(1, 2) for time in row] for row in p]


def _duplicates(table: _Table) -> tuple[Rows, Rows]:
    p, w = _small(table)
    jobs = [table.pick(0, job) for job in range(table.jobs)]
    scenarios = [table.pick(0, scenario) for scenario in range(table.scenarios)]
    p, w = ([[rows[s][j] for j in jobs] for s in scenarios] for rows in (p, w))
    return p, w


def _close_ratios(table: _Table) -> tuple[Rows, Rows]:
    """Ratios x/(x − 1) for neighbouring x, which differ by about 1/x²."""
    top = table.magnitude()
    p = table.rows(lambda: top - table.pick(0, table.jobs), common=table.common_p)
    return p, [[time - 1 for time in row] for row in p]


def _near_ties(table: _Table) -> tuple[Rows, Rows]:
    """All orders cost nearly the same, so a relative gap or tolerance accepts any of them."""
    top = table.magnitude()
    if table.pick(0, 1):
        # Where a gap of 10⁻⁴ hides the optimum, and a solver's floats are still exact.
        top = min(table.high, 10 ** table.pick(4, 6))
    return table.fill(lambda: top - table.pick(0, 20))


def _large(table: _Table) -> tuple[Rows, Rows]:
    top = table.magnitude()
    return table.fill(lambda: table.pick(table.low, top))


def _lopsided(table: _Table) -> tuple[Rows, Rows]:
    """Tiny numbers beside ones so large that a single input overflows a narrow integer."""
    p, w = _small(table)
    room = table.domain.max_cost // (table.jobs * max(1, *map(sum, p)))
    top = max(table.low, min(table.domain.max_value, room))
    w = [[top - value if table.pick(0, 1) else value for value in row] for row in w]
    return (w, p) if not table.common_p and table.pick(0, 1) else (p, w)


def _conflict(table: _Table) -> tuple[Rows, Rows]:
    """Each job matters in one scenario only, as in the reduction from Partition."""
    times = [1 + table.number(30) for _ in range(table.jobs)]
    owners = [table.pick(0, table.scenarios - 1) for _ in times]
    w = [
        [time + table.pick(0, 2) if s == owner else 0 for time, owner in zip(times, owners, strict=True)]
        for s in range(table.scenarios)
    ]
    return [times] * table.scenarios, w


def _indicators(table: _Table, chosen: Callable[[int], Sequence[int]]) -> Rows:
    """Row s is 1 at the jobs `chosen(s)` and 0 elsewhere, or the nearest allowed values."""
    members = [{job % table.jobs for job in chosen(s)} for s in range(table.scenarios)]
    return [[table.low + (job in row) for job in range(table.jobs)] for row in members]


def _gap(table: _Table) -> tuple[Rows, Rows]:
    """The LP's gap family (§3), or its cyclic form, in which the times vary too."""
    w = _indicators(table, lambda s: [s])
    if table.common_p or not table.pick(0, 1):
        return table.constant(1), w
    return _indicators(table, lambda s: [s + 1]), w


def _cover(table: _Table) -> tuple[Rows, Rows]:
    """Unit times and a scenario for each edge of a hypergraph (§2.2)."""
    size = table.pick(2, 3)
    edges = _indicators(table, lambda _: _shuffled(table.pick, table.jobs)[:size])
    return table.constant(1), edges


def _inversions(table: _Table) -> tuple[Rows, Rows]:
    """Scenarios that count inverted pairs, as in the reduction from Label Cover (§2.1)."""
    pairs = [_shuffled(table.pick, table.jobs)[:4] for _ in range(table.scenarios)]
    return _indicators(table, lambda s: pairs[s][::2]), _indicators(table, lambda s: pairs[s][1::2])


_BUILDERS: dict[str, Callable[[_Table], tuple[Rows, Rows]]] = {
    "small": _small,
    "uniform": _uniform,
    "zeros": _zeros,
    "ties": _ties,
    "duplicates": _duplicates,
    "close-ratios": _close_ratios,
    "near-ties": _near_ties,
    "large": _large,
    "lopsided": _lopsided,
    "conflict": _conflict,
    "gap": _gap,
    "cover": _cover,
    "inversions": _inversions,
}
TRAPS = tuple(_BUILDERS)
_MANY_SCENARIOS = ("gap", "cover", "inversions")
_USUAL_SCENARIOS = 3


def trap_instance(pick: Pick, domain: Domain, traps: Sequence[str]) -> Instance:
    """An instance that the domain admits, built by one of the named traps."""
    trap = traps[pick(0, len(traps) - 1)]
    jobs = pick(domain.min_jobs, domain.job_limit)
    scenarios = jobs if trap == "gap" else _scenario_count(pick, domain, trap)
    scenarios = max(domain.min_scenarios, min(domain.scenario_limit, scenarios))
    kind = domain.kind
    if domain.varying_sides:
        # Two scenarios give the ends of the ranges.
        table = _Table(pick, jobs, 2, domain.min_value, domain.safe_value(jobs), False, domain)
        p, w = _BUILDERS[trap](table)
        if pick(0, 1) or p[0] == p[1]:
            p, w = w, p
        return on_ranges(pick, domain, domain.fitted(p, w, _arcs(pick, jobs) if domain.precedences else ()))
    if kind == "general":
        kind = ("general", "general", "common-p", "common-w")[pick(0, 3)]
    common = kind not in ("general", "single")
    table = _Table(pick, jobs, scenarios, domain.min_value, domain.safe_value(jobs), common, domain)
    p, w = _BUILDERS[trap](table)
    if kind in ("common-w", "unit-w"):
        p, w = w, p
    instance = domain.fitted(p, w, _arcs(pick, jobs) if domain.precedences else ())
    return with_probabilities(pick, instance) if domain.has_probabilities else instance


def _scenario_count(pick: Pick, domain: Domain, trap: str) -> int:
    """Mostly a few: more scenarios cost time and seldom show a new fault."""
    most = domain.scenario_limit
    if trap not in _MANY_SCENARIOS and pick(0, 7) < 7:
        most = min(most, max(domain.min_scenarios, _USUAL_SCENARIOS))
    # One scenario is the easy case, so it has to be drawn twice.
    count = pick(domain.min_scenarios, most)
    return count if count > 1 else pick(count, most)


def _arcs(pick: Pick, jobs: int) -> list[tuple[int, int]]:
    """Forward arcs of a shuffled order, so that the job numbers are no topological order."""
    count = pick(0, jobs) if jobs > 1 else 0
    if not count:
        return []
    pairs = list(combinations(_shuffled(pick, jobs), 2))
    return list(dict.fromkeys(pairs[pick(0, len(pairs) - 1)] for _ in range(count)))


def _shuffled(pick: Pick, count: int) -> list[int]:
    left = list(range(count))
    return [left.pop(pick(0, len(left) - 1)) for _ in range(count)]
