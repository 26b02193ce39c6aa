import json
from dataclasses import dataclass
from fractions import Fraction

import pytest

from proofs_checks.audit.witness import read, written
from verified.errors import InputError
from verified.model.instance import Instance
from verified.model.numbers import Exact


@dataclass(frozen=True)
class Case:
    instance: Instance
    shares: tuple[Exact, ...]
    pair: tuple[str, frozenset[int]]


def of_a_record(case: Case, *, slack: int = 0) -> list[str]: ...
def of_an_instance(instance: Instance) -> list[str]: ...


INSTANCE = Instance.of([1, "1/3"], [10**60, 0], [[1, 0]])
CASE = Case(INSTANCE, (Fraction(1, 2), 3), ("x", frozenset({2, 1})))


@pytest.mark.parametrize(("check", "case"), [(of_a_record, CASE), (of_an_instance, INSTANCE)])
def test_a_case_survives_json_with_its_instance_at_the_top(check, case):
    stored = json.loads(json.dumps(written(check, case)))
    assert stored["instance"] == INSTANCE.to_dict()
    assert read(check, stored) == (case,)


@pytest.mark.parametrize(
    "damage",
    [
        {"shares": [0.5]},
        {"shares": ["1/0"]},
        {"shares": [True]},
        {"shares": 3},
        {"pair": ["x"]},
        {"instance": 1},
    ],
)
def test_a_damaged_case_is_refused(damage):
    with pytest.raises(InputError, match="witness"):
        read(of_a_record, written(of_a_record, CASE) | damage)
