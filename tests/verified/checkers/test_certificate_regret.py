"""A regret certificate proves its bound and every scenario's own optimum."""

import json
import sys
from copy import deepcopy
from fractions import Fraction

import pytest
from awkward import awkward_instances, defined_optimum
from hypothesis import given, settings

from verified import Instance, solve
from verified.checkers.certificate import CertificateError, main
from verified.checkers.lower_bound import Certified, certified_by

# The optima are 5 and 2. The order 0, 1 has regrets 0 and 2, and the order 1, 0 has 2 and 0.
FREE = Instance.of([1, 1], [[3, 1], [0, 2]])
FREE_OPTIMA = (5, 2)


def tree(bound, steps, **more):
    return {"format": 2, "kind": "tree", "bound": bound, "steps": steps} | more


def regret(bound, steps, **more):
    return tree(bound, steps, criterion="regret", **more)


BY_CASES = [["first", 0, 1], ["bound", [1, 1], []], ["bound", [0, 1], []]]
# The precedence makes the optima 7/2 and 1; without it the first would be 5/2.
BOUND = Instance.of([Fraction(1, 2)] * 2, [[1, 3], [2, 0]], [(0, 1)])
OPTIMA = [{"order": [0, 1], "certificate": tree(bound, [["bound", [0, 1], []]])} for bound in ("7/2", 1)]


def test_without_precedences_the_checker_finds_the_optima_itself():
    assert certified_by(FREE, regret(2, BY_CASES), criterion="regret") == Certified(2, FREE_OPTIMA)
    assert certified_by(FREE, regret(0, []), criterion="regret") == Certified(0, FREE_OPTIMA)


def test_with_precedences_each_optimum_has_its_own_proof():
    assert certified_by(BOUND, regret(0, [], optima=OPTIMA), criterion="regret") == Certified(
        0, (Fraction(7, 2), 1)
    )


@pytest.mark.parametrize(("mix", "bound"), [([1, 1], 1), ([3, 1], Fraction(1, 2)), ([1, 0], 0)])
def test_a_dual_certificate_has_the_optima_taken_off(mix, bound):
    dual = {"format": 2, "kind": "dual", "criterion": "regret", "scenarios": mix}
    assert certified_by(FREE, dual, criterion="regret") == Certified(bound, FREE_OPTIMA)


def first_optimum(**change):
    return regret(0, [], optima=[OPTIMA[0] | change, OPTIMA[1]])


@pytest.mark.parametrize(
    ("instance", "certificate", "criterion", "cause"),
    [
        (FREE, regret(3, BY_CASES), "regret", "do not reach"),
        (FREE, regret(1, []), "regret", "1 case"),
        (FREE, tree(2, BY_CASES), "regret", "not about regret"),
        (FREE, regret(2, BY_CASES), "cost", "not about cost"),
        (FREE, {"format": 2, "kind": "dual", "scenarios": [1, 1]}, "regret", "not about regret"),
        (FREE, regret(2, BY_CASES) | {"format": 1}, "regret", "needs format 2"),
        (FREE, tree(0, []) | {"format": 1}, "cost", "1 case"),
        (FREE, regret(0, [], optima=OPTIMA), "regret", "only for regret under precedences"),
        (BOUND, regret(0, []), "regret", "an entry for each scenario"),
        (BOUND, regret(0, [], optima=OPTIMA[:1]), "regret", "an entry for each scenario"),
        (BOUND, regret(0, [], optima=[None, None]), "regret", "scenario 0: it needs an order"),
        (BOUND, regret(0, [], optima=[OPTIMA[0]] * 2), "regret", "scenario 1: the bound is above"),
        (BOUND, first_optimum(order=[1, 0]), "regret", "breaks a precedence"),
        (BOUND, first_optimum(certificate=tree(3, [["bound", [0, 1], []]])), "regret", "costs more than"),
        (BOUND, first_optimum(certificate=tree("7/2", [["smith", [0, 1]]])), "regret", "do not reach"),
        (BOUND, first_optimum(certificate=None), "regret", "no certificate"),
    ],
)
def test_what_is_not_proved_is_rejected(instance, certificate, criterion, cause):
    with pytest.raises(CertificateError, match=cause):
        certified_by(instance, certificate, criterion=criterion)


@settings(max_examples=40)
@given(awkward_instances(max_jobs=4))
def test_the_certified_optima_are_the_true_ones(instance):
    result = solve(instance, "search", criterion="regret")
    alone = [Instance((scenario,), instance.precedences) for scenario in instance.scenarios]
    certified = certified_by(instance, result.certificate, criterion="regret")
    assert certified == Certified(result.value, tuple(map(defined_optimum, alone)))


@pytest.fixture
def alone(tmp_path, capsys):
    def run(instance, result):
        paths = [tmp_path / "instance.json", tmp_path / "result.json"]
        for path, document in zip(paths, (instance, result), strict=True):
            path.write_text(document if isinstance(document, str) else json.dumps(document))
        return main(list(map(str, paths))), "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    ("change", "code", "words"),
    [
        ({}, 0, "optimal: regret 2\n"),
        ({"scenario_optima": [5, 3]}, 1, "`scenario_optima` are wrong"),
        ({"value": 5}, 1, "`value` is wrong: it is 2"),
        ({"criterion": "cost"}, 1, "not about cost"),
        ({"criterion": "mean"}, 2, "unknown `criterion`"),
        ({"criterion": "cost", "certificate": tree(0, [])}, 1, "only proved for regret"),
    ],
)
def test_the_file_alone_judges_a_regret_result(alone, change, code, words):
    result = deepcopy(solve(FREE, "search", criterion="regret").to_dict())
    exit_code, output = alone(FREE.to_dict(), result | change)
    assert (exit_code, words in output) == (code, True)


def test_long_numbers_need_no_change_to_the_process(alone):
    limit, huge = sys.get_int_max_str_digits(), "7" * 20_000
    instance = f'{{"scenarios": [{{"p": [{huge}], "w": ["1/3"]}}]}}'
    result = {"order": [0], "certificate": tree(f"{huge}/3", [["smith", [0, 1]]])}
    assert alone(instance, result) == (0, f"optimal: value {huge}/3\n")
    assert alone(instance, result | {"value": 1})[0] == 1
    assert sys.get_int_max_str_digits() == limit
