"""The model in the CPLEX LP format, which HiGHS, SCIP and Gurobi read too.

Those solvers read every number as a float, and refuse or drop one outside a narrow range. A row is written in
whole numbers where they fit, and otherwise in decimals. When the costs themselves do not fit, all of them are
divided by one power of ten.
"""

from collections.abc import Iterator, Sequence
from decimal import Context, Decimal
from fractions import Fraction

from verified.formats.source import notify
from verified.formats.writers.ordering_model import (
    CostRow,
    Goal,
    cost_rows,
    legend,
    triangles,
    variable,
    variables,
)
from verified.model.instance import Instance

# CPLEX reads lines of up to 560 characters, and a term has at most 50.
_TERMS_A_LINE = 8
# Past this, a default integrality tolerance of 1e-6 can move a cost by a whole unit.
_SAFE_COEFFICIENT = 10**6
# HiGHS refuses a coefficient from the first of these up. It and SCIP take one up to the second for zero.
_TOO_LARGE = 10**15
_NEGLIGIBLE = Fraction(1, 10**9)
# Costs below this drown in a solver's tolerances.
_TOO_SMALL = Fraction(1, 10**3)
# Rescaled costs reach about this power of ten.
_RESCALED_POWER = 5
_FLOAT_DIGITS = 17


def to_lp(instance: Instance, offsets: Goal = None) -> str:
    """A mixed integer program whose optimum, times 10 ** `objective_power`, is the instance's."""
    binaries = variables(instance)
    rows = cost_rows(instance, offsets)
    power = _power(rows)
    comments = legend(instance, offsets)
    if power:
        comments.append(f"z is in units of 1e{power}.")
        notify(f"solvers cannot read costs of this size, so the model's objective is in units of 1e{power}")
    if any(_largest_coefficient(row) > _SAFE_COEFFICIENT for row in rows):
        notify(
            f"as whole numbers the coefficients pass {_SAFE_COEFFICIENT:,}, so a floating-point solver "
            f"may miss the optimum, and some may be rounded to {_FLOAT_DIGITS} digits; smt2 is exact"
        )
    lines = [f"\\ {comment}" for comment in comments]
    # SCIP knows only the variables that it has met in a row, and two jobs may have none that holds theirs.
    unused = [f"+ 0 {name}" for name in binaries] if instance.job_count == 2 else []
    lines += ["Minimize", *_wrapped(["worst_cost: z", *unused]), "Subject To"]
    for index, row in enumerate(rows):
        lines += _wrapped([f"scenario_{index}:", *_terms(row, power)])
    for index, (before, after) in enumerate(instance.precedences):
        lines.append(f" precedence_{index}: {variable(before, after)} = {int(before < after)}")
    for index, (first, second, both) in enumerate(triangles(instance)):
        lines.append(f" forward_{index}: {first} + {second} - {both} <= 1")
        lines.append(f" backward_{index}: {first} + {second} - {both} >= 0")
    if binaries:
        lines += ["Binary", *_wrapped(binaries)]
    return "\n".join([*lines, "End", ""])


def objective_power(instance: Instance, offsets: Goal = None) -> int:
    """The power of ten in whose units the model's objective is: 0 unless the costs are huge or tiny."""
    return _power(cost_rows(instance, offsets))


def _power(rows: Sequence[CostRow]) -> int:
    sizes = (Fraction(max([abs(row.constant), *(abs(c) for c, _ in row.terms)]), row.scale) for row in rows)
    largest = max(sizes)
    if largest == 0 or _TOO_SMALL <= largest < _TOO_LARGE:
        return 0
    return _decimal(largest).adjusted() - _RESCALED_POWER


def _largest_coefficient(row: CostRow) -> int:
    return max([row.scale, *(abs(coefficient) for coefficient, _ in row.terms + row.left)])


def _terms(row: CostRow, power: int) -> Iterator[str]:
    """left − Σ coefficient × variable ≥ constant, times the row's scale if that leaves it readable."""
    fits = max(_largest_coefficient(row), abs(row.constant)) < _TOO_LARGE
    whole = power == 0 and fits and row.scale <= _SAFE_COEFFICIENT
    divisor = 1 if whole else row.scale * Fraction(10) ** power
    for index, (factor, name) in enumerate(row.left):
        sign = "- " if factor < 0 else "+ " * (index > 0)
        yield f"{sign}{_decimal(Fraction(abs(factor), 1 if whole else row.scale)):g} {name}"
    for coefficient, name in row.terms:
        size = Fraction(abs(coefficient), divisor)
        if size > _NEGLIGIBLE:
            yield f"{'-' if coefficient > 0 else '+'} {_decimal(size):g} {name}"
    constant = Fraction(row.constant, divisor)
    yield f">= {_decimal(constant):g}" if abs(constant) > _NEGLIGIBLE else ">= 0"


def _decimal(number: Fraction) -> Decimal:
    return Context(prec=_FLOAT_DIGITS).divide(Decimal(number.numerator), Decimal(number.denominator))


def _wrapped(words: Sequence[str]) -> Iterator[str]:
    for start in range(0, len(words), _TERMS_A_LINE):
        yield " " + " ".join(words[start : start + _TERMS_A_LINE])
