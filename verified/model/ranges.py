"""The scenarios that lie within ranges, which are too many to list."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from math import comb

from verified import limits
from verified.errors import InputError, Refusal
from verified.model.numbers import Exact, normalised, to_json
from verified.model.numerals import long_repr
from verified.model.scenario import Scenario


@dataclass(frozen=True)
class Ranges:
    """Each time lies between `p` and `p_max`, and each weight between `w` and `w_max`. None means fixed.

    A `budget` bounds the sum of the shares of their ranges that the figures use (Bertsimas and Sim). With
    one, only one of `p_max` and `w_max` is given.

    This object stands where an instance's list of scenarios would, and refuses to be counted or walked. So
    code that knows only lists cannot mistake it for one, and answer a neighbouring problem. The exception is
    ranges from a file that earlier releases read as a list: those `pass_for_a_list`, which is `listed`.
    """

    p: tuple[Exact, ...]
    w: tuple[Exact, ...]
    p_max: tuple[Exact, ...] | None = None
    w_max: tuple[Exact, ...] | None = None
    budget: Exact | None = None
    pass_for_a_list: bool = field(default=False, compare=False, repr=False)

    __repr__ = long_repr

    @cached_property
    def listed(self) -> tuple[Scenario, ...]:
        """Scenarios with the same worst costs: the two ends, or each way to spend a whole budget."""
        if self.budget is None:
            return replace(self.bottom, name="min"), replace(self.top, name="max")
        if self.budget.denominator > 1:
            raise InputError("only a whole budget can be listed", "--list-scenarios")
        # The closing job of Bold and Goerigk's instances has no range.
        jobs = len(self.p) - (self.w_max is None and self.top.p[-1:] == (0,))
        first, count = 0 if self.w_max is None else jobs, min(int(self.budget), jobs)
        limits.require_instance_size(len(self.p), comb(jobs, count))
        return tuple(
            self.at(dict.fromkeys(own, 1)) for own in combinations(range(first, first + jobs), count)
        )

    def _as_a_list(self) -> tuple[Scenario, ...]:
        if not self.pass_for_a_list:
            raise Refusal(
                "this needs a list of scenarios, and the instance has ranges; "
                "`solve` with method auto, `check` and `value` take them, and --list-scenarios makes a list"
            )
        return self.listed

    def __len__(self) -> int:
        return len(self._as_a_list())

    def __iter__(self) -> Iterator[Scenario]:
        return iter(self._as_a_list())

    def __getitem__(self, index: int) -> Scenario:
        return self._as_a_list()[index]

    def __bool__(self) -> bool:
        return True

    @property
    def bottom(self) -> Scenario:
        return Scenario(self.p, self.w)

    @property
    def top(self) -> Scenario:
        """Every figure at the top of its range, which a budget may not allow."""
        return Scenario(self.p_max or self.p, self.w_max or self.w)

    @property
    def widths(self) -> tuple[Exact, ...]:
        """Top less bottom, for each of the 2n figures: the times, then the weights."""
        top = self.top
        return tuple(high - low for low, high in zip(self.p + self.w, top.p + top.w, strict=True))

    def at(self, shares: dict[int, Exact]) -> Scenario:
        """The scenario in which these figures, numbered as in `widths`, use these shares of their ranges."""
        top, jobs = self.top, len(self.p)
        figures, tops = [*self.p, *self.w], top.p + top.w
        for figure, share in shares.items():
            figures[figure] = normalised(figures[figure] + share * (tops[figure] - figures[figure]))
        return Scenario(tuple(figures[:jobs]), tuple(figures[jobs:]))

    def corners(self) -> tuple[Scenario, ...]:
        """The vertices of the set of scenarios, by the number of figures raised. `Refusal` if too many."""
        free = [figure for figure, width in enumerate(self.widths) if width]
        most = min(limits.CORNERS, limits.JOB_SCENARIO_PAIRS // max(1, len(self.p)))
        found = []
        for shares in self._corner_shares(free):
            found.append(shares)
            if len(found) > most:
                raise Refusal(
                    f"regret is greatest at a corner of the ranges, and these {len(free)} ranges have more "
                    f"than {most:,} corners, too many to list. Regret takes any number of ranges only if all "
                    "weights, or all times, are equal and fixed, with no precedences and no budget"
                )
        return tuple(map(self.at, found))

    def _corner_shares(self, free: Sequence[int]) -> Iterator[dict[int, Exact]]:
        whole, part = divmod(len(free) if self.budget is None else min(self.budget, len(free)), 1)
        for count in range(whole + 1):
            for raised in combinations(free, count):
                shares: dict[int, Exact] = dict.fromkeys(raised, 1)
                yield shares
                if part and count == whole:
                    yield from (shares | {figure: part} for figure in free if figure not in shares)

    def mirrored(self) -> "Ranges":
        return Ranges(self.w, self.p, self.w_max, self.p_max, self.budget)

    def to_dict(self) -> dict[str, object]:
        rows = {"p": self.p, "p_max": self.p_max, "w": self.w, "w_max": self.w_max}
        document = {key: list(map(to_json, row)) for key, row in rows.items() if row is not None}
        return {**document} if self.budget is None else {**document, "budget": to_json(self.budget)}
