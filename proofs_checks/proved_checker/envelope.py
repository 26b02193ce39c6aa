"""A certificate's document, taken apart for the extracted program.

The theorem holds for every certificate, so a misreading of one here can only lose a good proof. `order` and
`as_sent` also carry the order and the instance's fractions, and those two are trusted.
"""

from collections.abc import Iterable, Mapping
from itertools import chain, islice
from typing import Any

from verified.checkers.bound import BadMultipliers, read_multipliers
from verified.checkers.certificate import CertificateError, are_naturals, read_number, require
from verified.checkers.lower_bound import CERTIFICATE_FORMAT
from verified.checkers.work_limits import require_small_enough
from verified.errors import InputError
from verified.model.criterion import Criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.numerals import quoted


def as_sent(number: Exact) -> int | list[int]:
    return number.numerator if number.denominator == 1 else [number.numerator, number.denominator]


class Envelope:
    """`proof` goes into the request. The steps of `trees` follow it, in the order of checking.

    Raises `CertificateError` for a document of the wrong shape, and `InputError` for one that this version
    cannot judge.
    """

    proof: list[Any]

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.trees: list[Iterable[Any]] = []

    def require_readable(self, certificate: Mapping[str, Any]) -> None:
        version = certificate.get("format")
        if type(version) is int and version > CERTIFICATE_FORMAT:
            raise InputError(f"this version reads formats 1 to 3, not {quoted(version)}", "certificate")

    def order(self, jobs: Any) -> list[int]:
        """The program reads job numbers as machine integers. Whether they are a schedule is for it to say."""
        listed = list(jobs) if isinstance(jobs, list | tuple) else None
        require(self._are_jobs(listed), "an order must be a list of job numbers")
        return listed or []

    def _are_jobs(self, jobs: Any) -> bool:
        return are_naturals(jobs) and max(jobs, default=-1) < self.instance.job_count

    def _require_heading(self, certificate: Mapping[str, Any], criterion: Criterion) -> None:
        version = certificate.get("format")
        require(type(version) is int and version in (1, 2), 'it needs "format": 1 or 2')
        require(certificate.get("criterion", "cost") == criterion, f"it is not about {criterion}")
        require(version == 2 or "criterion" not in certificate, "`criterion` needs format 2")
        needs_optima = criterion == "regret" and self.instance.precedences
        require(needs_optima or "optima" not in certificate, "`optima` are only for regret under precedences")

    def optimum(self, entry: Any) -> list[Any]:
        is_whole = isinstance(entry, dict) and isinstance(entry.get("certificate"), dict)
        require(is_whole, "each of `optima` needs an order and a certificate")
        self._require_heading(entry["certificate"], "cost")
        return [self.order(entry.get("order")), self._tree(entry["certificate"], 1)]

    def _tree(self, certificate: Mapping[str, Any], scenario_count: int) -> list[Any]:
        require(certificate.get("kind") == "tree", "its `kind` is not known, or not allowed here")
        steps: Any = certificate.get("steps")
        require(isinstance(steps, Iterable) and not isinstance(steps, str | dict), "`steps` must be a list")
        bound = read_number(certificate.get("bound"), "`bound`")
        self.add_tree(steps, scenario_count)
        return ["tree", certificate["format"], as_sent(bound)]

    def add_tree(self, steps: Iterable[Any], scenario_count: int) -> None:
        rest = iter(steps)
        opening = list(islice(rest, 2))
        if opening:
            alone = len(opening) == 1 and not self.instance.precedences
            require_small_enough(self.instance.job_count, scenario_count, opening[0], alone=alone)
        self.trees.append(chain(opening, rest))


class ListedEnvelope(Envelope):
    """For cost and regret on a list of scenarios. `optima` go into the request too."""

    def __init__(self, instance: Instance, certificate: Mapping[str, Any], criterion: Criterion) -> None:
        super().__init__(instance)
        self.require_readable(certificate)
        self._require_heading(certificate, criterion)
        optima = certificate.get("optima", [])
        require(type(optima) is list, "`optima` must be a list")
        self.optima = [self.optimum(entry) for entry in optima]
        is_dual = certificate.get("kind") == "dual"
        self.proof = self._dual(certificate) if is_dual else self._tree(certificate, instance.scenario_count)

    def _dual(self, certificate: Mapping[str, Any]) -> list[Any]:
        try:
            multipliers, triangles = read_multipliers(self.instance, certificate)
        except BadMultipliers as error:
            raise CertificateError(str(error)) from None
        mix = list(chain.from_iterable(multipliers.items()))
        return ["dual", mix] if triangles is None else ["dual", mix, list(chain.from_iterable(triangles))]
