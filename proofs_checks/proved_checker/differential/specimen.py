"""One input for all the checkers."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from verified.model.criterion import Criterion, criterion_named
from verified.model.instance import Instance

RULES = (
    *("first", "last", "bound", "fix", "empty", "swap"),
    *("smith", "relax", "pairs", "squares", "places", "sets", "next", "assign"),
)


@dataclass(frozen=True)
class Specimen:
    instance: Instance
    order: list[int]
    criterion: Criterion
    certificate: dict[str, Any]

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"instance": self.instance.to_dict()}

    @staticmethod
    def from_dict(document: dict[str, Any]) -> "Specimen":
        instance, criterion = Instance.from_dict(document["instance"]), criterion_named(document["criterion"])
        return Specimen(instance, document["order"], criterion, document["certificate"])

    def features(self, step: int | None = None) -> Iterator[str]:
        """The rules of its steps, or of the one with this number, and what else the certificate uses."""
        certificate = self.certificate
        if certificate.get("kind") == "dual":
            yield "dual with triangles" if certificate.get("triangles") else "dual"
        if self.criterion == "regret":
            yield "regret with optima" if "optima" in certificate else "regret"
        steps = certificate.get("steps")
        if isinstance(steps, list):
            for each in steps if step is None else steps[step : step + 1]:
                if isinstance(each, list) and each and each[0] in RULES:
                    yield "next with a map" if each[0] == "next" and any(each[2:]) else each[0]


FEATURES = (*RULES, "next with a map", "dual", "dual with triangles", "regret", "regret with optima")
