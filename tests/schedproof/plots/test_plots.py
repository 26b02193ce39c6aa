from fractions import Fraction
from xml.etree import ElementTree

import pytest

from schedproof.plots import draw_front, draw_schedule
from verified import InputError, Instance, Result, pareto_front, solve
from verified.display.table import short_number
from verified.model.evaluate import scenario_costs

NAMES = ["$\\frac{$", "<script>&"]
NAMED = Instance.from_dict(
    {
        "jobs": NAMES,
        "p": [3, 2],
        "scenarios": [{"name": NAMES[0], "w": [1, 5]}, {"name": "rush", "w": [6, 1]}],
    }
)


def texts(path):
    return [(node.text or "").strip() for node in ElementTree.parse(path).findall(".//{*}text")]


def in_given_order(instance):
    order = tuple(range(instance.job_count))
    costs = tuple(scenario_costs(instance, order))
    return Result("given", "feasible", order, max(costs), costs, 0, 0.0)


def test_a_schedule_shows_names_as_text_and_marks_the_worst(tmp_path):
    draw_schedule(NAMED, solve(NAMED, method="brute"), tmp_path / "schedule.svg")
    assert {*NAMES, "rush", "28 (worst)", "23"} <= set(texts(tmp_path / "schedule.svg"))


def test_many_jobs_and_scenarios_are_summarised(tmp_path):
    instance = Instance.of([1] * 1000, [[weight] * 1000 for weight in range(40)])
    draw_schedule(instance, in_given_order(instance), tmp_path / "schedule.svg")
    shown = texts(tmp_path / "schedule.svg")
    assert {"the 16 worst of 40 scenarios", "24", "39"} <= set(shown)
    assert "23" not in shown
    assert any("a block is 5 jobs" in text for text in shown)


@pytest.mark.parametrize("p", [[], [0, 0], [10**400, 1], [Fraction(1, 10**400)]])
def test_numbers_beyond_floats_and_empty_schedules_are_drawn(tmp_path, p):
    instance = Instance.of(p, [1] * len(p))
    result = in_given_order(instance)
    draw_schedule(instance, result, tmp_path / "schedule.svg")
    assert f"{short_number(result.value)} (worst)" in texts(tmp_path / "schedule.svg")


@pytest.mark.parametrize(
    ("instance", "label"),
    [(NAMED, "cost in scenario $\\frac{$"), (Instance.of([1, 1], [[1, 2], [2, 1], [1, 1]]), "scenario")],
)
def test_fronts_of_two_and_of_more_scenarios(tmp_path, instance, label):
    draw_front(instance, pareto_front(instance), tmp_path / "front.svg")
    best = solve(instance, method="brute").value
    assert {label, "2 efficient cost vectors", f"least worst-case cost, {best}"} <= set(
        texts(tmp_path / "front.svg")
    )


def test_the_extension_chooses_the_format(tmp_path):
    front = pareto_front(NAMED)
    for name, signature in [("front.PNG", b"\x89PNG"), ("front.pdf", b"%PDF")]:
        draw_front(NAMED, front, tmp_path / name)
        assert (tmp_path / name).read_bytes().startswith(signature)
    with pytest.raises(InputError, match=r"front\.gif: .*\.png, \.svg or \.pdf"):
        draw_front(NAMED, front, tmp_path / "front.gif")


def test_a_rounded_number_is_marked():
    shown = map(short_number, [1234567, Fraction(167, 2), Fraction(1, 3), 10**15 + 1])
    assert list(shown) == ["1,234,567", "83.5", "≈0.333333", "≈1.00000e+15"]
