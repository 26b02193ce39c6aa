"""`check` on results as people and solvers write them."""

import json
import random
from fractions import Fraction
from pathlib import Path

import highspy
import layouts
import pyscipopt
import pytest

from verified import InputError, Instance, check, load, optimum
from verified.formats import load_result
from verified.formats.writers import to_json_text, to_lp

CASES = Path(__file__).parent / "cases"
# The order a, b, c of named.csv, whose value is 36.
SOLUTIONS = {
    "HiGHS": (CASES / "named.highs.sol").read_text(),
    "Gurobi": "# Solution for model cost\n# Objective value = 3.6e+01\nz 36\nx_0_1 1\nx_0_2 1\nx_1_2 1\n",
    "Gurobi JSON": json.dumps(
        {
            "SolutionInfo": {"Status": 2, "ObjVal": "3.6e+01"},
            "Vars": [
                {"VarName": "z", "X": 36},
                *({"VarName": f"x_{n}", "X": 1} for n in ("0_1", "0_2", "1_2")),
            ],
        }
    ),
    "SCIP": "solution status: optimal solution found\nobjective value:   36\n"
    + "".join(f"x_{n}   1 \t(obj:0)\n" for n in ("0_1", "0_2", "1_2"))
    + "z   36 \t(obj:1)\n",
    "CPLEX": '<?xml version = "1.0" standalone="yes"?>\n<CPLEXSolution version="1.2">\n <header\n'
    '   objectiveValue="36"\n   solutionStatusString="integer optimal solution"/>\n <variables>\n'
    '  <variable name="z" index="0" value="36"/>\n'
    + "".join(f'  <variable name="x_{n}" index="1" value="0.9999999"/>\n' for n in ("0_1", "0_2", "1_2"))
    + " </variables>\n</CPLEXSolution>\n",
}


@pytest.fixture
def judged(cli, tmp_path):
    def run(name, claim, *options):
        (tmp_path / "claim").write_text(
            claim if isinstance(claim, str) else json.dumps(claim), encoding="utf-8"
        )
        done = cli("check", CASES / name, tmp_path / "claim", "--json", *options)
        return {"exit": done.exit_code, "stderr": done.stderr} | json.loads(done.stdout or "{}")

    return run


@pytest.mark.parametrize(
    ("name", "claim", "value"),
    [
        ("one-based.csv", (CASES / "one-based.claim.json").read_text(), 17),
        ("one-based.csv", (CASES / "one-based.claim.txt").read_text(), 17),
        ("one-based.csv", "2-3-1", 17),
        ("one-based.csv", "[2, 3, 1]", 17),
        ("one-based.csv", "1 2 0", 17),
        ("named.csv", (CASES / "named.claim.txt").read_text(), 36),
        ("named.csv", "job\na\nb\nc\n", 36),
        ("named.csv", "# by Ann\nSequence: a -> b → c\nObjective = 36\ncosts: 35, 36", 36),
        ("named.csv", "['a', 'b', 'c']", 36),
        ("named.csv", {"order": [1, 2, 3], "value": 36}, 36),
        ("named.csv", {"sequence": ["a", "b", "c"], "Objective Value": 36, "cost": [35, 36]}, 36),
        ("shuffled-ids.csv", '"0" "1" "2"', 17),
    ],
)
def test_orders_as_people_write_them(judged, name, claim, value):
    verdict = judged(name, claim)
    assert (verdict["exit"], verdict["value"], verdict["unverified"]) == (0, value, [])
    assert verdict["stderr"].startswith(f"read {CASES / name}: 3 jobs, ")


@pytest.mark.parametrize(
    "jobs",
    [
        None,
        [1, 2, 3],
        [2, 0, 1],
        [3, 1, 2],
        ["cut it", "a, b", "weld (2): x"],
        ["a\rEnd", 'x"y,z;', "Note: b"],
    ],
)
@pytest.mark.parametrize("criterion", ["cost", "regret"])
def test_what_solve_prints_is_accepted(cli, tmp_path, jobs, criterion):
    path = tmp_path / "instance.json"
    path.write_text(to_json_text(Instance.of([3, 1, "7/3"], [[1, 5, 2], [2, 4, 3]], jobs=jobs)))
    solved = cli("solve", path, "--criterion", criterion).stdout
    (tmp_path / "printed").write_text(solved)
    assert "Valid and optimal" in cli("check", path, tmp_path / "printed", "--solve").stdout


def test_where_names_and_positions_both_fit_positions_are_meant(judged):
    verdict = judged("shuffled-ids.csv", {"order": [0, 1, 2], "value": 17})
    assert (verdict["exit"], verdict["value"]) == (1, 35)
    assert "it holds, with the value 17, if these are names" in verdict["notes"][1]
    assert judged("shuffled-ids.csv", {"order": [0, 1, 2], "value": 18})["notes"][1:] == []


def test_a_reading_is_never_chosen_because_it_makes_the_claim_true():
    instance = Instance.of([3, 1, 2], [1, 5, 2], jobs=[2, 3, 1])
    verdict = check(instance, {"order": [2, 3, 1], "value": 17})
    assert (verdict.valid, verdict.value) == (False, 35)
    assert "if these are positions from 1" in verdict.notes[1]
    assert not check(Instance.of([1, 2, 3], [1, 1, 1]), {"order": [1, 2, 2, 3]}).valid


@pytest.mark.parametrize(
    "key", ["objective", "cost", "obj", "ObjVal", "total_cost", "worst_case", "z", "optimum"]
)
def test_a_false_value_under_a_usual_name_is_invalid(judged, key):
    assert judged("named.csv", {"order": ["a", "b", "c"], key: 36})["exit"] == 0
    assert judged("named.csv", {"order": ["a", "b", "c"], key: 30})["exit"] == 1


def test_every_stated_value_is_checked_and_a_cost_is_no_regret(judged):
    assert judged("named.csv", (CASES / "named.objective.json").read_text())["exit"] == 1
    assert judged("named.csv", {"order": [0, 1, 2], "value": 36, "objective": 30})["exit"] == 1
    assert (
        judged("named.csv", {"order": [0, 1, 2], "cost": 36, "regret": 18}, "--criterion", "regret")["exit"]
        == 0
    )
    assert judged("named.csv", {"order": [0, 1, 2], "cost": 18}, "--criterion", "regret")["exit"] == 1


@pytest.mark.parametrize("solver", SOLUTIONS)
def test_solution_files(judged, solver):
    text = SOLUTIONS[solver]
    verdict = judged("named.csv", text)
    assert (verdict["exit"], verdict["value"], verdict["optimal"]) == (0, 36, False)
    assert ["within its gap" in note for note in verdict["notes"]] == [True] * (
        solver in ("HiGHS", "Gurobi JSON")
    )
    assert bool(verdict["unverified"]) == (solver != "Gurobi")  # which states no status
    assert judged("named.csv", text.replace("36", "35", 1))["exit"] == 1
    noisy = judged("named.csv", text.replace("36", "35.999999"))
    assert (noisy["exit"], "within its tolerance of 36" in noisy["notes"][0]) == (0, True)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("x_0_2 1", "x_0_2 0", "they have the cycle"),
        ("x_0_2 1", "x_0_2 0.5", "x_0_2 is neither 0 nor 1"),
        ("x_0_2 1\n", "", "x_0_2 is missing"),
        ("x_0_2", "x_0_3", "has no variable 'x_0_3'"),
        (SOLUTIONS["HiGHS"], "Model status\nInfeasible\n", "holds no solution"),
        (SOLUTIONS["HiGHS"], "a b zebra", "'zebra' is not a job's number or name"),
        (SOLUTIONS["HiGHS"], "# nothing", "there is no order"),
    ],
)
def test_a_file_that_holds_no_schedule(judged, old, new, message):
    verdict = judged("named.csv", SOLUTIONS["HiGHS"].replace(old, new))
    assert (verdict["exit"], message in verdict["stderr"]) == (2, True)


def test_a_large_objective_that_is_too_low_by_one_is_invalid():
    instance = Instance.of([10**7], [1])
    assert check(instance, {"order": [0], "solver_objectives": [10**7 + Fraction(1, 10)]}).valid
    assert not check(instance, {"order": [0], "solver_objectives": [10**7 - 1]}).valid
    assert not check(instance, {"order": [0], "solver_objectives": [10**7, 10**7 + 1]}).valid


@pytest.mark.parametrize(
    ("instance", "claim", "value", "note"),
    [
        ("a1.csv", "slack-z.gurobi.sol", 1446, "objective 1542 is above its order's value 1446"),
        (
            "n8t10000s9.json",
            "n8t10000s9.grb.sol",
            653719768,
            "its variables are whole only within a tolerance",
        ),
        ("g58.json", "g58.grb.json", 280488, "means within its gap: that no value is below 280465"),
    ],
)
def test_a_solvers_file_is_judged_by_what_it_really_claims(judged, instance, claim, value, note):
    verdict = judged(f"solvers/{instance}", (CASES / "solvers" / claim).read_text(), "--solve")
    assert (verdict["exit"], verdict["value"], verdict["unverified"]) == (0, value, [])
    assert note in verdict["notes"][0]


@pytest.mark.parametrize(
    ("instance", "claim", "old", "new"),
    [
        ("g58.json", "g58.grb.json", '"ObjBound": 280465', '"ObjBound": 280486'),
        ("n8t10000s9.json", "n8t10000s9.grb.sol", "653719765", "653719760"),
        ("n8t10000s9.json", "n8t10000s9.grb.sol", "9.9999990108612391e-01", "1"),
        ("a1.csv", "slack-z.gurobi.sol", "1542", "1445"),
        ("a1.csv", "slack-z.gurobi.sol", "# Solution for model worst_cost", "Model status\nOptimal"),
    ],
)
def test_what_a_solvers_file_really_claims_can_be_false(judged, instance, claim, old, new):
    text = (CASES / "solvers" / claim).read_text()
    assert old in text
    assert judged(f"solvers/{instance}", text.replace(old, new), "--solve")["exit"] == 1


@pytest.mark.parametrize(
    ("status", "within_gap_is_valid"),
    [
        ('solutionStatusValue="102"', True),
        ('solutionStatusString="integer optimal, tolerance"', True),
        ('solutionStatusString="OptimalTol"', True),
        ('solutionStatusValue="101"', False),
        ('solutionStatusString="integer optimal solution"', False),
    ],
)
def test_every_spelling_of_a_cplex_status_is_judged_alike(cli, tmp_path, status, within_gap_is_valid):
    def exit_code(longer):
        """The worse of two orders, which costs `longer` − 100,000 more than the other."""
        (tmp_path / "jobs.csv").write_text(f"p\n{longer}\n100000\n")
        z = 2 * longer + 100000
        variables = f'<variable name="z" value="{z}"/><variable name="x_0_1" value="1"/>'
        (tmp_path / "sol").write_text(f"<CPLEXSolution><header {status}/>{variables}</CPLEXSolution>")
        return cli("check", tmp_path / "jobs.csv", tmp_path / "sol", "--solve").exit_code

    assert (exit_code(100003), exit_code(100300)) == (0 if within_gap_is_valid else 1, 1)


@pytest.mark.filterwarnings("ignore::verified.formats.InputNotice")
@pytest.mark.parametrize("scale", [1, Fraction(1, 7000), 10**12])
def test_what_highs_and_scip_write(tmp_path, scale):
    plain = layouts.random_instance(random.Random(1))
    times = [[time * scale for time in scenario.p] for scenario in plain.scenarios]
    instance = Instance.of(times, [[w % 9 for w in s.w] for s in plain.scenarios], plain.precedences)
    model, solution = tmp_path / "model.lp", tmp_path / "solution"
    model.write_text(to_lp(instance))
    highs, scip = highspy.Highs(), pyscipopt.Model()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(model))
    highs.run()
    scip.hideOutput()
    scip.readProblem(str(model))
    scip.optimize()
    best = optimum(instance, method="brute").value
    for style in (0, 1, 3, 4, None):
        scip.writeBestSol(str(solution)) if style is None else highs.writeSolution(str(solution), style)
        verdict = check(instance, load_result(solution, instance))
        assert (verdict.problems, verdict.value) == ([], best), style
    highs.writeSolution(str(solution), 2)
    with pytest.raises(InputError, match="HiGHS's raw GLPK style"):
        load_result(solution, instance)


def test_the_model_for_regret_takes_off_each_scenarios_optimum(cli):
    written = cli("convert", CASES / "named.csv", "--to", "lp", "--criterion", "regret").stdout
    assert written == to_lp(load(CASES / "named.csv"), (17, 31))
    assert cli("convert", CASES / "named.csv", "--criterion", "regret").exit_code == 2


@pytest.mark.parametrize(
    "text",
    [
        "a-b-c",
        "a - b - c",
        "a < b < c",
        "a => b => c",
        "1. a\n2. b\n3. c",
        "- a\n- b\n- c",
        "Order: a, b, c.",
    ],
)
def test_an_order_as_people_punctuate_it(tmp_path, text):
    (tmp_path / "claim").write_text(text)
    assert load_result(tmp_path / "claim", load(CASES / "named.csv")) == {"order": ["a", "b", "c"]}


def test_a_false_value_in_a_comment_is_invalid(tmp_path):
    instance = load(CASES / "named.csv")
    (tmp_path / "claim").write_text("# objective: 30\na b c")
    assert not check(instance, load_result(tmp_path / "claim", instance)).valid


def test_spaces_at_the_ends_of_a_solvers_lines(tmp_path):
    (tmp_path / "claim").write_text(SOLUTIONS["HiGHS"].replace("\n", " \n"))
    assert load_result(tmp_path / "claim", load(CASES / "named.csv"))["status"] == "optimal"


def test_json_in_a_code_fence_is_reported_as_json(tmp_path):
    (tmp_path / "claim").write_text('```json\n{"order": [0, 1, 2]}\n```')
    with pytest.raises(InputError, match="line 1, column 1: invalid JSON"):
        load_result(tmp_path / "claim", load(CASES / "named.csv"))
