"""What a solver is held to, and how hard the oracle looks."""

from dataclasses import asdict, dataclass
from typing import Any

from proofs_checks.sampling.domain import DOUBLE_LIMIT, INT32_LIMIT, Domain, require_whole
from verified.errors import InputError
from verified.model.numbers import Exact, exact, to_json

MOST_JOBS = 1000
MOST_SCENARIOS = 1000
LONGEST_TIMEOUT = 86_400
# An efficient set grows so fast with the scenarios that more of them would test only patience.
_PARETO_SCENARIOS = 3


@dataclass(frozen=True)
class Expectation:
    """What the solver promises. `ratio` is the most that its cost may be, in optima."""

    goal: str
    ratio: Exact = 1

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


@dataclass(frozen=True, kw_only=True)
class Settings:
    """One run of the oracle. The same settings always give a solver the same cases."""

    expect: Expectation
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
        kind: str = "general",
        precedences: bool = False,
        min_value: int = 0,
        max_value: int | None = None,
        max_cost: int | None = None,
        max_jobs: int = 8,
        max_scenarios: int | None = None,
        cases: int = 500,
        seed: int = 0,
        timeout: float = 10.0,
        persistent: bool = False,
        shrink_time: float = 30.0,
    ) -> "Settings":
        """Settings from the command line's options. Raises `InputError`, naming a bad one."""
        expectation = Expectation.parse(expect)
        if max_cost is None:
            max_cost = _default_max_cost(min_value, max_value, max_jobs)
        if max_scenarios is None:
            max_scenarios = _PARETO_SCENARIOS if expectation.goal == "pareto" else Domain.max_scenarios
        domain = Domain(
            kind=kind,
            precedences=precedences,
            min_value=min_value,
            max_value=max_cost if max_value is None else max_value,
            max_cost=max_cost,
            max_jobs=max_jobs,
            max_scenarios=max_scenarios,
        )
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
        options |= options.pop("domain") | {"expect": str(self.expect)}
        del options["min_jobs"], options["min_scenarios"]
        return options


def _default_max_cost(min_value: int, max_value: int | None, max_jobs: int) -> int:
    if max_value is None:
        return DOUBLE_LIMIT
    # Someone who gives a limit this large is stating the width of their integers.
    limit = max_value if max_value >= INT32_LIMIT else DOUBLE_LIMIT
    # Unless not even two jobs would fit: then they are asking for large numbers, whatever these cost.
    return limit if (2 * min_value) ** 2 <= limit else (max_jobs * max(min_value, max_value)) ** 2
