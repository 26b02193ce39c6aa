"""The solution files of HiGHS, Gurobi, SCIP and CPLEX for the model that `convert --to lp` writes.

All list the values of variables, and most give the objective. For i < j, `x_i_j` is 1 when job i is before
job j. Some leave out the variables that are 0.

A file claims less than it seems to. Its objective z is only at least the order's value, since the model asks
no more. Its variables are whole only within a tolerance, which lets z fall a little below that value. And its
"optimal" means that a lower bound lies within a gap of z.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import Any

from verified.errors import InputError
from verified.formats.source import notify
from verified.formats.writers.lp_file import objective_power
from verified.formats.writers.ordering_model import Goal, cost_rows, variable, variables
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.numerals import parse_numeral, quoted

# By default Gurobi, CPLEX and HiGHS call a solution optimal when their bound is within this share of it.
USUAL_GAP = Fraction(1, 10**4)

_NUMBER = r"[-+]?[\d.][-+\d.eE]*+"
_NAME = r"z|x_\d++_\d++"
# `name value`, perhaps after a row number, and in GLPK's report before a star.
_VALUE = re.compile(rf"^[ \t]*+(?:\d++[ \t]++)?({_NAME})[ \t*=]++({_NUMBER})", re.MULTILINE)
# HiGHS's pretty style: the primal value, in some versions a dual value and a type, and the name.
_PRETTY_VALUE = re.compile(
    rf"^ *+\d++ ++(?:[A-Z]{{2}} ++)?\S++ ++\S++ ++({_NUMBER}) .*?\b({_NAME}) *+$", re.MULTILINE
)
_CPLEX_VARIABLE = re.compile(r"<variable\s([^<>]*+)>")
_ATTRIBUTE = re.compile(r"""(\w++)\s*+=\s*+["']([^"']*+)""")
_OBJECTIVE = re.compile(rf"""objective ?(?:value)?[ :="']++(?:worst_cost = )?({_NUMBER})""", re.IGNORECASE)
# SCIP searches until no gap is left, and CPLEX's status 101 says that none was.
_OPTIMAL_WITHOUT_GAP = re.compile(
    r'^solution status: optimal solution found|"integer optimal solution"|solutionStatusValue="101"',
    re.MULTILINE,
)
_OPTIMAL_WITHIN_GAP = re.compile(
    r'^Model status:?\s++Optimal *+$|^Status: ++INTEGER OPTIMAL|solutionStatusValue="102"'
    r'|solutionStatusString="[^"]*?(?i:optimal[\W_]*+(?:solution[\W_]*+)?(?:within[\W_]*+)?(?:tol|mipgap))',
    re.MULTILINE,
)
_RAW_GLPK = re.compile(r"(?:\s*+c\b.*+)*+\s*+s (?:mip|bas|ipt) \d++ \d++ ")
_SOLVERS_SIGN = re.compile(
    r"\s*+(?:Model status|Columns *+\n|solution status:|<\?xml|<CPLEXSolution"
    r"|# Solution for|# Objective value)"
)
_ORDER_VARIABLE = re.compile(r"\bx_\d++_\d++")
_LISTS_EVERY_VARIABLE = re.compile(r"^# (?:Columns \d|Objective value =)|\AColumns *+$", re.MULTILINE)
_END_OF_PRIMAL_VALUES = re.compile(r"^# (?:Rows|Dual)|^Rows *+$|</CPLEXSolution>", re.MULTILINE)
_GUROBI_OPTIMAL = 2
# Ten times the integrality tolerance that these solvers have by default, or more.
_NEARLY_WHOLE = Fraction(1, 10**4)


@dataclass(frozen=True)
class Solution:
    """`objectives` has each figure that the file gives for the objective.

    If the file says "optimal", `gap` is the share of the objective by which it may be too high. `bound` is a
    lower bound that the file states outright.
    """

    values: dict[str, Exact]
    objectives: list[Exact]
    gap: Exact | None
    bound: Exact | None = None
    is_complete: bool = False

    def document(self, instance: Instance, offsets: Goal) -> dict[str, Any]:
        if not self.values:
            raise InputError("the solver's file holds no solution")
        order = self._order(instance)
        unit = Fraction(10) ** objective_power(instance, offsets)
        document = {
            "order": order,
            "order_names": [instance.job_name(job) for job in order],
            "status": "feasible" if self.gap is None else "optimal",
            "solver_objectives": [normalised(figure * unit) for figure in self.objectives],
            "solver_slack": self._slack(instance, offsets),
        }
        bound = self.bound
        if bound is None and self.gap is not None and self.objectives:
            bound = min(self.objectives) * (1 - self.gap)
        return (
            document
            if bound is None
            else document | {"solver_bound": normalised(max(bound * unit, Fraction(0)))}
        )

    def _slack(self, instance: Instance, goal: Goal) -> Exact:
        """The most by which rounding the variables changes the model's objective."""
        errors = {name: abs(Fraction(value - round(value))) for name, value in self.values.items()}
        rows = cost_rows(instance, goal)
        changes = [
            Fraction(sum(errors.get(name, 0) * abs(c) for c, name in row.terms), row.scale) for row in rows
        ]
        has_duals = any(len(row.left) > 1 for row in rows)
        return normalised(sum(changes) if has_duals else max(changes))

    def _order(self, instance: Instance) -> list[int]:
        """In an order, a job's place is the number of jobs before it."""
        known = set(variables(instance))
        if strange := sorted(self.values.keys() - known - {"z"}):
            raise InputError(f"the model of this instance has no variable {quoted(strange[0])}")
        if self.is_complete and len(known) > 1 and (missing := sorted(known - self.values.keys())):
            raise InputError(f"{missing[0]} is missing: the file is cut short, or is for another instance")
        jobs = range(instance.job_count)
        earlier: list[set[int]] = [set() for _ in jobs]
        for first, second in combinations(jobs, 2):
            value = self.values.get(variable(first, second), 0)
            if not any(whole - _NEARLY_WHOLE <= value <= whole + _NEARLY_WHOLE for whole in (0, 1)):
                raise InputError(f"{variable(first, second)} is neither 0 nor 1, so this is no schedule")
            before, after = (first, second) if round(value) else (second, first)
            earlier[after].add(before)
        order = sorted(jobs, key=lambda job: len(earlier[job]))
        for job in order:
            for before in earlier[job]:
                if behind := earlier[before] - earlier[job]:
                    cycle = " → ".join(map(instance.job_name, (before, job, min(behind), before)))
                    raise InputError(f"the variables are no order, as they have the cycle {cycle}")
        return order


def solution_in(text: str, instance: Instance) -> Solution | None:
    """The solution in a solver's file, or None if the text is not one."""
    if _RAW_GLPK.match(text):
        raise InputError(
            "this is HiGHS's raw GLPK style (write_solution_style 2), whose variables have no names; "
            "write the solution in the default style"
        )
    named = _ORDER_VARIABLE.search(text)
    has_variables = (
        named[0] not in (instance.jobs or ()) if named else _OBJECTIVE.match(text) and "(obj:" in text
    )
    primal = _END_OF_PRIMAL_VALUES.split(text, maxsplit=1)[0]
    exact_values = _VALUE.findall(primal) or _cplex_values(primal)
    if not has_variables and not (
        _SOLVERS_SIGN.match(text) and (exact_values or not text.lstrip().startswith("#"))
    ):
        return None
    if text.count("</CPLEXSolution>") > 1:
        notify("only the first of the file's solutions is checked")
    values = _parsed(exact_values or [(name, value) for value, name in _PRETTY_VALUE.findall(primal)])
    objectives = [parse_numeral(stated[1])] if (stated := _OBJECTIVE.search(text)) else []
    # The styles that are meant for people round z to six digits.
    if "z" in values and not (objectives and ("Column name" in text or not exact_values)):
        objectives.append(values["z"])
    gap = USUAL_GAP if _OPTIMAL_WITHIN_GAP.search(text) else 0 if _OPTIMAL_WITHOUT_GAP.search(text) else None
    return Solution(values, objectives, gap, is_complete=bool(_LISTS_EVERY_VARIABLE.search(text)))


def gurobi_json_solution(document: Mapping[str, Any]) -> Solution:
    try:
        info = document["SolutionInfo"]
        values = _parsed((entry["VarName"], entry["X"]) for entry in document.get("Vars", []))
        stated = _parsed((key, info[key]) for key in ("ObjVal", "ObjBound", "MIPGap") if key in info) | values
        figures = [stated[key] for key in ("ObjVal", "z") if key in stated]
        gap = stated.get("MIPGap", USUAL_GAP) if info.get("Status") == _GUROBI_OPTIMAL else None
        return Solution(values, figures, gap, stated.get("ObjBound"))
    except (KeyError, TypeError, AttributeError):
        raise InputError('expected "SolutionInfo", and "Vars" that each have "VarName" and "X"') from None


def _cplex_values(text: str) -> list[tuple[str, str]]:
    elements = (dict(_ATTRIBUTE.findall(attributes)) for attributes in _CPLEX_VARIABLE.findall(text))
    return [(element.get("name", ""), element.get("value", "")) for element in elements]


def _parsed(pairs: Iterable[tuple[str, object]]) -> dict[str, Exact]:
    values: dict[str, Exact] = {}
    for name, figure in pairs:
        value = parse_numeral(figure if isinstance(figure, str) else quoted(figure, 400))
        if values.setdefault(str(name), value) != value:
            raise InputError(f"{quoted(name)} has two values")
    return values
