"""A certificate of format 3, taken apart for the extracted program, with the hints that it needs.

The theorem holds for all evidence, so a mistake here can only lose a good proof.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from proofs_checks.proved_checker.envelope import Envelope, as_sent
from verified.checkers import certificate as plain
from verified.checkers import native
from verified.checkers.certificate import Figures, Ranges, Ranked, are_naturals, read_number, require
from verified.checkers.valuation import ranges_of, refusing_the_undefined
from verified.checkers.work_limits import require_few_enough_pairs
from verified.model.criterion import Criterion
from verified.model.instance import Instance


class Evidence(Envelope):
    """`proof` goes into the request, and the steps of `trees` follow it. Raises as `Envelope` does."""

    def __init__(
        self, instance: Instance, certificate: Mapping[str, Any], criterion: Criterion, order: Sequence[int]
    ) -> None:
        super().__init__(instance)
        self.require_readable(certificate)
        bound, steps = plain.read_claim(dict(certificate), criterion, needs_format_3=True)
        ranges = ranges_of(instance)
        entries: Any = []
        worst: list[Any] = []
        if ranges is None:
            require(
                certificate["kind"] == "tree" and "rows" not in certificate, "this proof is only for ranges"
            )
            needs_optima = criterion == "relative-regret" and instance.precedences
            require(
                needs_optima or "optima" not in certificate, "`optima` are only for regret under precedences"
            )
            entries = certificate.get("optima", [])
            require(type(entries) is list, "`optima` must be a list")
        else:
            if isinstance(certificate.get("worst"), dict):
                plain.require_schedule(ranges, certificate["worst"].get("order"))
            ranked = None if ranges.precedences or ranges.budget is not None else plain.ranked_of(ranges)
            if criterion == "regret" and ranked:
                plain.require_schedule(ranges, list(order))
                worst = [_worst_rival(ranked, list(order), certificate.get("worst"))]
            elif criterion == "regret":
                entries = _optima_of_corners(ranges, certificate)
        optima = [self.optimum(entry) for entry in entries]
        needs_no_argument = bound == 0 and steps in ([], ())
        argument = (
            ["scenarios"] if needs_no_argument or not ranges else self._argument(certificate, criterion)
        )
        self._add_steps(certificate, steps)
        self.proof = [as_sent(bound), argument, optima, worst]

    def _add_steps(self, certificate: Mapping[str, Any], steps: Iterable[Any]) -> None:
        if certificate["kind"] != "tree":
            self.trees.append(steps)
        elif not self.instance.ranges:
            self.add_tree(steps, self.instance.scenario_count)
        elif type(rows := certificate.get("rows")) is list:
            self.add_tree(steps, len(rows))
        else:
            if steps:
                require_few_enough_pairs(self.instance.job_count)
            self.add_tree(steps, self.instance.job_count + 1)

    def _argument(self, certificate: Mapping[str, Any], criterion: Criterion) -> list[Any]:
        if certificate["kind"] != "tree" and (ranges := ranges_of(self.instance)):
            # The program is sound for a fixed number of 0 too, but the format does not allow one.
            ranked = plain.ranked_of(ranges)
            require(ranked and ranked.unit, "this kind needs equal weights or equal times, above 0")
        if certificate["kind"] == "levels":
            return ["levels"]
        if certificate["kind"] == "tree" and "rows" not in certificate:
            return ["scenarios"]
        rows: Any = certificate.get("rows")
        require(type(rows) is list, "`rows` must be a list")
        if certificate["kind"] == "ranks":
            return ["ranks", list(map(_naturals, rows))]
        units: Any = certificate.get("units")
        require(type(units) is list and len(units) == 2, "`units` must hold a time and a weight")
        sent_units = [as_sent(read_number(unit, "certificate: `units`")) for unit in units]
        return ["rows", sent_units, [self._row(row, criterion) for row in rows]]

    def _row(self, row: Any, criterion: Criterion) -> list[Any]:
        require(isinstance(row, dict), "a row needs `p` and `w`")
        rival = self.order(row.get("rival")) if criterion == "regret" else []
        return [[_naturals(row.get("p")), _naturals(row.get("w"))], rival]


def _naturals(numbers: Any) -> list[int]:
    require(are_naturals(numbers), "expected a list of whole numbers from 0 up")
    return list(numbers)


def _worst_rival(ranked: Ranked, order: list[int], given: Any) -> list[list[int]]:
    """The ranks of the order's worst rival, and the duals that show it."""
    if isinstance(given, dict):
        rival, duals = _naturals(given.get("rival")), _naturals(given.get("duals"))
        if given["order"] == order and ranked.unit:
            return [rival, duals]
        # The program does not need it, but a certificate that says something false is rejected.
        plain.require_best_rival(
            ranked, ranked.ranks_in(given["order"]), plain.read_ranks(ranked, rival), duals
        )
    ranks = ranked.ranks_in(order)
    if not ranked.unit:  # Every order then costs nothing.
        return [ranks, [0] * len(ranks)]
    with suppress(native.NoVerdict):
        return list(native.best_rival(ranked, ranks))
    return list(plain.best_rival(ranked, ranks))


def _optima_of_corners(ranges: Ranges, certificate: Mapping[str, Any]) -> list[Any]:
    """In the order of Corners.v: each figure in turn is at its bottom, then at its top, then between."""

    def turn(corner: Figures) -> list[int]:
        return [[*ends, x].index(x) for *ends, x in zip(ranges.low, ranges.high, corner, strict=True)]

    with refusing_the_undefined():
        corners = plain.corners(ranges)
    if not ranges.precedences:
        return []
    require(type(certificate.get("optima")) is list, "`optima` needs an entry for each corner")
    entries = {plain.read_figures(ranges, entry): entry for entry in certificate["optima"]}
    return [entries.get(corner) for corner in sorted(corners, key=turn)]
