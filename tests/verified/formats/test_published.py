import re

import pytest

from verified import InputError, Instance, optimum
from verified.model.ranges import Ranges


def test_chosen_orlib_instances_become_the_scenarios(read, examples):
    text = (examples / "wt4.txt").read_text()
    instance = read(text, name="wt4.txt", instances="3,1")
    assert [(s.name, s.p, s.w) for s in instance.scenarios] == [
        ("instance 3", (6, 6, 4, 3), (1, 8, 2, 2)),
        ("instance 1", (7, 3, 9, 4), (2, 5, 1, 6)),
    ]
    assert read(text, jobs=4, instances=[3, 1]) == instance
    assert read(text, jobs=4).scenario_count == 3
    assert "all 3 instances become scenarios" in read.notices


def test_psplib_keeps_source_and_sink(read, examples):
    text = (examples / "project.sm").read_text()
    expected = Instance.of([0, 5, 4, 1, 0], [1] * 5, [(0, 1), (0, 2), (1, 3), (2, 4), (3, 4)], range(1, 6))
    assert read(text.lower().encode("utf-16")) == expected
    assert "resources are ignored" in read.notices


def test_prec_sumc(read, examples):
    expected = Instance.of([6, 1, 4, 2], [1] * 4, [(0, 1), (2, 3)], range(1, 5))
    assert read((examples / "chains.txt").read_text()) == expected


def test_a_budget_of_delays_is_read_as_ranges(read, examples):
    instance = read((examples / "delays.txt").read_text(), instances="2", gamma=3)
    assert instance.ranges == Ranges((4, 4, 1, 8, 0), (1,) * 5, (7, 5, 6, 10, 0), None, 3)
    assert instance.precedences == ((0, 4), (1, 4), (2, 4), (3, 4))


@pytest.mark.parametrize(
    ("name", "old", "new", "options", "message"),
    [
        ("wt4.txt", "", "", {}, "give the number of jobs with --jobs"),
        ("wt4.txt", " 14", "", {"jobs": 4}, "35 numbers do not divide into instances of 4"),
        ("wt4.txt", "", "", {"jobs": 4, "instances": "0"}, "from 1 to 3"),
        ("wt4.txt", "", "", {"jobs": 4, "instances": "1-999999999"}, "from 1 to 3"),
        (
            "wt4.txt",
            " 14",
            " -14",
            {"format": "orlib"},
            "line 3: expected a whole number that is not negative",
        ),
        ("project.sm", "   2        1", "   2        3", {}, "line 8: expected job 2, 1 mode"),
        ("project.sm", "2   3\n", "2   9\n", {}, "line 7: a successor is not among the jobs 1 to 5"),
        ("project.sm", "5       2    0", "5       2", {}, "line 17: expected job 2, mode 1, a duration"),
        ("project.sm", "REQUESTS/", "", {}, "the section REQUESTS/DURATIONS is missing"),
        ("chains.txt", "3 4\n4 2", "3 4\n3 2", {}, "line 8: job 3 is repeated"),
        ("chains.txt", "\n4\n", "\n5\n", {}, "the processing time of job 5 is missing"),
        ("chains.txt", "\n4\n", "\n1000000000\n", {}, "line 2: too many jobs"),
        ("chains.txt", "1 2\n", "1 2\n2 1\n", {}, "cycle: 1 → 2 → 1"),
        ("delays.txt", "", "", {"gamma": 1}, "choose one of the 2 instances"),
        ("delays.txt", "", "", {"instances": "1", "gamma": -1}, "--gamma: -1 is negative"),
        ("delays.txt", "5, 2, 7", "5, 2", {"instances": "1", "gamma": 1}, "line 2: expected n and two lists"),
        ("fano.hgr", "", "", {}, "this is a graph, not an instance"),
    ],
)
def test_refusals(read, examples, name, old, new, options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read((examples / name).read_text().replace(old, new), **options)


def test_the_published_orlib_file_needs_no_name(read, shared_data):
    instance = read((shared_data / "orlib_wt" / "wt40.txt").read_bytes())
    assert (instance.job_count, instance.scenario_count) == (40, 125)
    assert (instance.scenarios[1].p[:2], instance.scenarios[1].w[:2]) == ((56, 25), (1, 9))
    assert "125 instances of 40 jobs" in read.notices


def test_a_published_psplib_file(read, shared_data):
    instance = read((shared_data / "psplib_sm" / "j301_1.sm").read_bytes())
    # The file's own horizon is the sum of its durations.
    assert (instance.job_count, sum(instance.scenarios[0].p), len(instance.precedences)) == (32, 158, 48)


@pytest.mark.parametrize(
    ("name", "options", "value"),
    [
        ("prec_sumc/instance10.txt", {}, 228),
        ("bold_goerigk/instances10.txt", {"instances": "1", "gamma": 3, "list_scenarios": True}, 4503),
    ],
)
def test_published_optima_are_reproduced(read, shared_data, name, options, value):
    assert optimum(read((shared_data / name).read_bytes(), **options), method="milp").value == value
