"""One input for all the checkers."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from verified.model.criterion import Criterion, parse_criterion
from verified.model.instance import Instance

RULES = (
    *("first", "last", "bound", "fix", "empty", "swap"),
    *("smith", "relax", "pairs", "squares", "places", "sets", "next", "assign"),
)

RANKED_RULES = ("stretch", "split", "bound", "fix", "empty")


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
        instance, criterion = (
            Instance.from_dict(document["instance"]),
            parse_criterion(document["criterion"]).text,
        )
        return Specimen(instance, document["order"], criterion, document["certificate"])

    def features(self, step: int | None = None) -> Iterator[str]:
        """The rules of its steps, or of the one with this number, and what else the certificate uses."""
        certificate = self.certificate
        if certificate.get("format") == 3:
            yield from self._model_features(step)
            return
        if certificate.get("kind") == "dual":
            yield "dual with triangles" if certificate.get("triangles") else "dual"
        if self.criterion == "regret":
            yield "regret with optima" if "optima" in certificate else "regret"
        steps = certificate.get("steps")
        if isinstance(steps, list):
            for each in steps if step is None else steps[step : step + 1]:
                if isinstance(each, list) and each and each[0] in RULES:
                    yield "next with a map" if each[0] == "next" and any(each[2:]) else each[0]

    def _model_features(self, step: int | None) -> Iterator[str]:
        certificate, ranges, name = self.certificate, self.instance.ranges, self.criterion.partition("=")[0]
        kind, steps = certificate.get("kind"), certificate.get("steps")
        if kind in ("levels", "ranks") and isinstance(steps, list):
            rules = [
                each[0]
                for each in (steps if step is None else steps[step : step + 1])
                if isinstance(each, list) and each
            ]
            yield from (f"{kind}: {rule}" for rule in rules if rule in RANKED_RULES)
        elif ranges:
            yield f"{name} by rows" if "rows" in certificate else "deviations"
        else:
            yield name
        yield from (f"{name} with {key}" for key in ("optima", "worst") if key in certificate)


MODEL_FEATURES = (
    *("cost by rows", "regret by rows", "deviations", "relative-regret", "expected", "cvar", "owa"),
    *("levels: stretch", "ranks: split", "ranks: bound", "ranks: fix", "ranks: empty"),
    *("regret with optima", "relative-regret with optima", "regret with worst"),
)
FEATURES = (*RULES, "next with a map", "dual", "dual with triangles", "regret", "regret with optima")
