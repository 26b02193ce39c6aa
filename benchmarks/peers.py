"""The solvers that `search` is compared with: `python peers.py NAME SECONDS < instance.json`.

Each general solver gets Potts' model in its compact form: one binary a pair, one two-sided row a triple,
precedences and all they imply fixed, an integer objective, no gap, one thread. Building the model is not
timed. OR-Tools and highspy cannot share a process, so each run is a process of its own.
"""

import json
import sys
import time
from collections.abc import Callable
from itertools import combinations

from verified import Instance, solve
from verified.model.evaluate import weighted_completion, worst_cost
from verified.model.precedence import descendant_masks

Answer = tuple[float, bool, list[float]]  # seconds, whether it is claimed optimal, the pairs' values


class Model:
    """Minimise t ≥ constant + slopes · x for each scenario, with 0 ≤ x_ab + x_bc − x_ac ≤ 1."""

    def __init__(self, instance: Instance) -> None:
        jobs = range(instance.job_count)
        after = descendant_masks(len(jobs), instance.precedences)
        self.pairs = list(combinations(jobs, 2))
        self.bounds = [(after[a] >> b & 1, 1 - (after[b] >> a & 1)) for a, b in self.pairs]
        number = {pair: k for k, pair in enumerate(self.pairs)}
        self.triangles = [(number[a, b], number[b, c], number[a, c]) for a, b, c in combinations(jobs, 3)]
        self.scenarios = [
            (
                weighted_completion(s.p, s.w, jobs[::-1]),
                [s.p[a] * s.w[b] - s.p[b] * s.w[a] for a, b in self.pairs],
            )
            for s in instance.scenarios
        ]
        self.ceiling = max(sum(s.p) * sum(s.w) for s in instance.scenarios)


def timed(run: Callable[[], object]) -> tuple[float, object]:
    started = time.perf_counter()
    status = run()
    return time.perf_counter() - started, status


def cp_sat(model: Model, limit: float) -> Answer:
    from ortools.sat.python import cp_model

    program = cp_model.CpModel()
    x = [program.new_int_var(low, high, "") for low, high in model.bounds]
    t = program.new_int_var(0, model.ceiling, "")
    for ab, bc, ac in model.triangles:
        program.add_linear_constraint(x[ab] + x[bc] - x[ac], 0, 1)
    for constant, slopes in model.scenarios:
        program.add(cp_model.LinearExpr.weighted_sum(x, slopes) + constant <= t)
    program.minimize(t)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2  # puts the triangles in the LP
    solver.parameters.max_time_in_seconds = limit
    seconds, status = timed(lambda: solver.solve(program))
    done = status == cp_model.OPTIMAL
    return seconds, done, [solver.value(pair) for pair in x] if done else []


def highs(model: Model, limit: float) -> Answer:
    import highspy

    solver, count = highspy.Highs(), len(model.pairs)
    for option, value in {
        "output_flag": False,
        "threads": 1,
        "mip_rel_gap": 0.0,
        "time_limit": limit,
    }.items():
        solver.setOptionValue(option, value)
    for column, (low, high) in enumerate([*model.bounds, (0, model.ceiling)]):
        solver.addCol(float(column == count), low, high, 0, [], [])
        solver.changeColIntegrality(column, highspy.HighsVarType.kInteger)
    rows = len(model.triangles)
    columns = [column for triangle in model.triangles for column in triangle]
    solver.addRows(rows, [0] * rows, [1] * rows, 3 * rows, range(0, 3 * rows, 3), columns, [1, 1, -1] * rows)
    for constant, slopes in model.scenarios:
        solver.addRow(-highspy.kHighsInf, -constant, count + 1, range(count + 1), [*slopes, -1])
    seconds, _ = timed(solver.run)
    done = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return seconds, done, list(solver.getSolution().col_value)[:count]


def scip(model: Model, limit: float) -> Answer:
    import pyscipopt

    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.setParam("limits/time", limit)
    x = [solver.addVar(vtype="B", lb=low, ub=high) for low, high in model.bounds]
    t = solver.addVar(vtype="I", ub=model.ceiling, obj=1)
    for ab, bc, ac in model.triangles:
        solver.addCons(0 <= (x[ab] + x[bc] - x[ac] <= 1))  # noqa: SIM300
    for constant, slopes in model.scenarios:
        solver.addCons(
            pyscipopt.quicksum(d * pair for d, pair in zip(slopes, x, strict=True)) + constant <= t
        )
    seconds, _ = timed(solver.optimize)
    done = solver.getStatus() == "optimal"
    return seconds, done, [solver.getVal(pair) for pair in x] if done else []


PEERS = {"CP-SAT": cp_sat, "HiGHS": highs, "SCIP": scip}


def run_peer(name: str, instance: Instance, limit: float) -> dict[str, object]:
    """The value reported is recomputed from the peer's order, not taken from its objective."""
    model = Model(instance)
    seconds, done, x = PEERS[name](model, limit)
    if not done:
        return {"seconds": limit, "value": None}
    ahead = [0] * instance.job_count
    for (a, b), forward in zip(model.pairs, x, strict=True):
        ahead[b if forward > 0.5 else a] += 1
    return {
        "seconds": seconds,
        "value": worst_cost(instance, sorted(range(len(ahead)), key=ahead.__getitem__)),
    }


def run_search(instance: Instance, limit: float) -> dict[str, object]:
    from verified import check

    result = solve(instance, "search", limit, check_certificate=False)
    check_seconds, verdict = timed(lambda: check(instance, result))
    if not verdict.valid:
        raise SystemExit(f"the result was rejected: {verdict.problems}")
    return {
        "seconds": result.seconds if verdict.optimal else limit,
        "value": result.value if verdict.optimal else None,
        "check_seconds": check_seconds,
    }


if __name__ == "__main__":
    solver_name, seconds_allowed = sys.argv[1], float(sys.argv[2])
    given = Instance.from_dict(json.load(sys.stdin))
    if solver_name == "search":
        print(json.dumps(run_search(given, seconds_allowed)))
    else:
        print(json.dumps(run_peer(solver_name, given, seconds_allowed)))
