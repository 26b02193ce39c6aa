"""From the search's word on a problem that stands for a model, to its word on the model."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from verified.algorithms.protocol import Outcome
from verified.algorithms.search.problem import Step
from verified.algorithms.search.spool import StreamedSteps
from verified.model.objective import Certificate

PLACE_OF_MIX = {"bound": 1, "fix": 1, "smith": 1, "pairs": 1, "squares": 1, "relax": 2}


def rewritten(outcome: Outcome, keys: Callable[[Certificate], Certificate]) -> Outcome:
    """With the keys that `keys` makes for each of its certificates. The objective adds their heading."""
    certificate = outcome.certificate or {}
    return replace(
        outcome,
        certificate=certificate | keys(certificate),
        weaker=tuple(rewritten(spare, keys) for spare in outcome.weaker),
        costs=None,
    )


def with_mixes(steps: Iterable[Step], change: Callable[[list[int]], list[int]]) -> Iterable[Step]:
    """The steps with each mix changed. They are a list if they came as one."""

    def changed(step: Step) -> Step:
        place = PLACE_OF_MIX.get(step[0])
        return step if place is None else [*step[:place], change(step[place]), *step[place + 1 :]]

    return (
        list(map(changed, steps)) if isinstance(steps, list) else StreamedSteps(partial(map, changed, steps))
    )
