"""What a solver is held to, and how hard the oracle looks. Every option's default is stated here alone."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from typing import Any

from proofs_checks.sampling.domain import DOUBLE_LIMIT, INT32_LIMIT, Domain, require_whole
from verified.errors import InputError
from verified.model.criterion import Criterion, parse_criterion
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, exact, to_json
from verified.model.objective import Objective
from verified.model.tolerance import parse_tolerance
from verified.objectives import Cost, type_on

MOST_JOBS = 1000
MOST_SCENARIOS = 1000
LONGEST_TIMEOUT = 86_400
# An efficient set grows so fast with the scenarios that more of them would test only patience.
PARETO_SCENARIOS = 3
# Regret on ranges is judged at every corner, and each range doubles their number.
_MOST_RANGES_FOR_REGRET = 6
_A_LIST = Instance((Scenario((1,), (1,)),))


@dataclass(frozen=True)
class Expectation:
    """What the solver promises. `ratio` is the most that its value may be, in optima.

    `tolerance` applies to the numbers that it states, never to what its order is worth.
    `ratio_of` gives each instance a ratio of its own.
    """

    goal: str
    ratio: Exact = 1
    criterion: Criterion = Cost.criterion
    tolerance: Exact = 0
    ratio_of: Callable[[Instance], object] | None = None

    def on(self, instance: Instance) -> "Expectation":
        """The promise for this instance, with a number for its ratio."""
        if self.ratio_of is None:
            return self
        return replace(self, ratio=Expectation.parse(f"ratio={self.ratio_of(instance)}").ratio, ratio_of=None)

    @property
    def objective(self) -> type[Objective]:
        """How to speak of an order's value. An efficient set is one of costs under any criterion."""
        return Cost if self.goal == "pareto" else type_on(_A_LIST, self.criterion)

    @staticmethod
    def parse(text: str) -> "Expectation":
        if text in ("optimal", "feasible", "pareto"):
            return Expectation(text)
        if not text.startswith("ratio="):
            raise InputError(f"expect={text!r}: expected optimal, feasible, pareto or ratio=R")
        try:
            ratio = exact(text.removeprefix("ratio="))
        except InputError as error:
            raise InputError(f"expect={text!r}: {error}") from None
        if ratio < 1:
            raise InputError(f"expect={text!r}: expected a ratio of at least 1")
        return Expectation("ratio", ratio)

    def __str__(self) -> str:
        return f"ratio={to_json(self.ratio)}" if self.goal == "ratio" else self.goal


@dataclass(frozen=True)
class Dialect:
    """How the solver writes its answer: its number for the first job, and whether a log comes with it."""

    index_base: int = 0
    last_line: bool = False


PLAIN = Dialect()


@dataclass(frozen=True, kw_only=True)
class Settings:
    """One run of the oracle. The same settings always give a solver the same cases."""

    expect: Expectation
    dialect: Dialect
    domain: Domain
    cases: int
    seed: int
    timeout: float
    persistent: bool
    shrink_time: float

    @staticmethod
    def of(
        *,
        expect: str = "optimal",
        criterion: str = Expectation.criterion,
        tolerance: object = Expectation.tolerance,
        index_base: int = Dialect.index_base,
        last_line: bool = Dialect.last_line,
        kind: str = Domain.kind,
        precedences: bool = Domain.precedences,
        min_value: int = Domain.min_value,
        max_value: int | None = None,
        max_cost: int | None = None,
        min_jobs: int = Domain.min_jobs,
        max_jobs: int | None = None,
        max_scenarios: int | None = None,
        cases: int = 500,
        seed: int = 0,
        timeout: float = 10.0,
        persistent: bool = False,
        shrink_time: float = 30.0,
    ) -> "Settings":
        """Settings from the command line's options. Raises `InputError`, naming a bad one."""
        parsed = parse_criterion(criterion)
        expectation = replace(
            Expectation.parse(expect),
            criterion=parsed.text,
            tolerance=parse_tolerance(tolerance),
        )
        if type(index_base) is not int or index_base not in (0, 1):
            raise InputError(f"index_base={index_base!r}: expected 0 or 1")
        require_whole("min_jobs", min_jobs, 1)
        if min_jobs > MOST_JOBS:
            raise InputError(f"min_jobs={min_jobs}: expected at most {MOST_JOBS}")
        if max_jobs is None:
            max_jobs = max(min_jobs, Domain.max_jobs)
        if max_cost is None:
            max_cost = _default_max_cost(min_value, max_value, max_jobs)
        if max_scenarios is None:
            max_scenarios = PARETO_SCENARIOS if expectation.goal == "pareto" else Domain.max_scenarios
        domain = Domain(
            kind=kind,
            precedences=precedences,
            min_value=min_value,
            max_value=max_cost if max_value is None else max_value,
            max_cost=max_cost,
            min_jobs=min_jobs,
            max_jobs=max_jobs,
            max_scenarios=max_scenarios,
        )
        domain = _suited(domain, expectation)
        require_whole("cases", cases, 1)
        require_whole("seed", seed, 0)
        if max_jobs > MOST_JOBS:
            raise InputError(f"max_jobs={max_jobs}: expected at most {MOST_JOBS}")
        if max_scenarios > MOST_SCENARIOS:
            raise InputError(f"max_scenarios={max_scenarios}: expected at most {MOST_SCENARIOS}")
        if not 0 < timeout <= LONGEST_TIMEOUT:
            raise InputError(f"timeout={timeout}: expected seconds, above 0 and at most {LONGEST_TIMEOUT}")
        if not 0 <= shrink_time <= LONGEST_TIMEOUT:
            raise InputError(f"shrink_time={shrink_time}: expected seconds, from 0 to {LONGEST_TIMEOUT}")
        return Settings(
            expect=expectation,
            dialect=Dialect(index_base, bool(last_line)),
            domain=domain,
            cases=cases,
            seed=seed,
            timeout=float(timeout),
            persistent=bool(persistent),
            shrink_time=float(shrink_time),
        )

    @staticmethod
    def from_dict(data: Any) -> "Settings":
        try:
            return Settings.of(**data)
        except (TypeError, AttributeError):
            raise InputError("these are not the settings of an oracle run", "settings") from None

    def to_dict(self) -> dict[str, Any]:
        """The arguments of `of` that give these settings."""
        options = asdict(self)
        options |= options.pop("domain") | options.pop("dialect")
        expect = self.expect
        options |= {
            "expect": str(expect),
            "criterion": expect.criterion,
            "tolerance": to_json(expect.tolerance),
        }
        for implied in "min_scenarios", "most_ranges", "has_probabilities":
            del options[implied]
        return options


def _suited(domain: Domain, expect: Expectation) -> Domain:
    """The part of the domain on which the criterion has a meaning, with what it adds to an instance."""
    name, parameters = parse_criterion(expect.criterion)
    if domain.varying_sides:
        if expect.goal == "pareto" or name not in ("cost", "regret"):
            asked = "an efficient set" if expect.goal == "pareto" else name
            raise InputError(f"kind={domain.kind!r}: {asked} needs a list of scenarios")
        has_rivals = domain.is_unit("w") and not domain.precedences
        lists_corners = expect.objective.needs_optima and not has_rivals
        return replace(domain, most_ranges=_MOST_RANGES_FOR_REGRET) if lists_corners else domain
    if expect.goal == "pareto":
        return domain
    if name == "owa":
        return replace(domain, min_scenarios=len(parameters), max_scenarios=len(parameters))
    if name == "relative-regret":  # It divides by each scenario's optimum.
        return replace(domain, min_value=max(1, domain.min_value))
    return replace(domain, has_probabilities=name in ("expected", "cvar"))


def _default_max_cost(min_value: int, max_value: int | None, max_jobs: int) -> int:
    if max_value is None:
        return DOUBLE_LIMIT
    # Someone who gives a limit this large is stating the width of their integers.
    limit = max_value if max_value >= INT32_LIMIT else DOUBLE_LIMIT
    # Unless not even two jobs would fit: then they are asking for large numbers, whatever these cost.
    return limit if (2 * min_value) ** 2 <= limit else (max_jobs * max(min_value, max_value)) ** 2
