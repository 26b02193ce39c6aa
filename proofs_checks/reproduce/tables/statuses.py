"""What a run's status claims, and how much less that is if a floating-point solver says it."""

import re
from fractions import Fraction

from proofs_checks.reproduce.tables.headings import squeezed
from verified.formats.results.solver_files import USUAL_GAP
from verified.formats.tables.words import Terms, folded, words_in

_YES = frozenset({"yes", "y", "true", "t", "✓", "✔", "*"})
FLAGS = _YES | {"no", "n", "false", "f", "0", "1", "-", ""}
_OPTIMAL = Terms("optimal, koptimal, optimum, opt, solved, proven, proved, closed, to optimality, optimaltol")
_NOT_OPTIMAL = Terms(
    "no, not, non, sub, near, nearly, local, locally, almost, unproven, unknown, infeasible, limit, timeout, "
    "time out, relaxation, possibly, probably, maybe"
)
_OTHER_STATUSES = Terms("feasible, open, heuristic, suboptimal, unsolved, best known, tl, timelimit, ub")
_WITHIN_A_GAP = Terms("tol, tolerance, optimaltol, mipgap, within gap")
_CODE = re.compile(r"(\d+)(?:\.0+)?")
_CPLEX_OPTIMAL, _CPLEX_WITHIN_GAP, _GUROBI_OPTIMAL = "101", "102", "2"
GUROBI_HEADINGS = frozenset({"objval", "objbound", "mipgap"})
_SOLVERS = Terms("gurobi, grb, cplex, highs, xpress, cbc, mosek, mip, milp, ilp")


def is_a_status(cell: str) -> bool:
    return any(terms.within(cell) for terms in (_OPTIMAL, _NOT_OPTIMAL, _OTHER_STATUSES))


def says_optimal(status: str, title: str = "status", *, is_gurobi: bool = False) -> bool:
    """Solvers disagree on codes: 2 is optimal to Gurobi and merely feasible to CP-SAT."""
    if code := _CODE.fullmatch(status):
        if "status" not in squeezed(title):
            return code[1] == "1"
        return code[1] in (_CPLEX_OPTIMAL, _CPLEX_WITHIN_GAP) or (is_gurobi and code[1] == _GUROBI_OPTIMAL)
    return folded(status) in _YES or (_OPTIMAL.within(status) and not _NOT_OPTIMAL.within(status))


def says_infeasible(status: str) -> bool:
    return squeezed(status) in ("infeasible", "kinfeasible", "integerinfeasible")


def solver_gap(status: str, method: str, *, is_gurobi: bool) -> Fraction | None:
    """The share by which a solver's "optimal" may be too high, or None if nothing shows a solver."""
    code = words_in(status)[:1]
    if code == (_CPLEX_OPTIMAL,):
        return Fraction(0)
    has_tolerance = code == (_CPLEX_WITHIN_GAP,) or _WITHIN_A_GAP.within(status)
    return USUAL_GAP if has_tolerance or is_gurobi or _SOLVERS.within(method) else None
